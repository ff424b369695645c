import type { Root, RootContent } from 'mdast';
import type { Verbatim } from './tree/verbatim.js';

/** An extension of GitHub-flavoured Markdown. A format chooses its own from the list in syntax/index.ts. */
export interface Syntax {
  /** It is part of the cache's key, and the name by which a custom format asks for the extension. */
  readonly name: string;
  /** Imports what `rewrite` needs for this text. Undefined when there is nothing to wait for. */
  load?(text: string): Promise<unknown> | undefined;
  /** The stretches of the text that are not to be read as Markdown. `tree` is a first reading, without extensions. */
  findVerbatim?(text: string, tree: Root): Verbatim[];
  /** The nodes that take a node's place, or undefined to leave it. The other extensions then see them. */
  rewrite?(node: RootContent): RootContent[] | undefined;
  /**
   * For costly work that no title, heading or link depends on. `rewrite` returns a `deferred` node, and this makes its
   * HTML when a page is rendered, which may be on any thread. A plan that only wants titles never pays for it.
   */
  readonly deferred?: {
    /** Imports what `complete` needs. Undefined when there is nothing to wait for. */
    load(): Promise<unknown> | undefined;
    complete(text: string, argument: string): string;
  };
}

/** Resolves when every one of these has loaded. Undefined if all are ready, so that a caller need not wait at all. */
export function whenLoaded(loads: readonly (Promise<unknown> | undefined)[]): Promise<unknown> | undefined {
  const pending = loads.filter((load) => load !== undefined);
  return pending.length > 0 ? Promise.all(pending) : undefined;
}
