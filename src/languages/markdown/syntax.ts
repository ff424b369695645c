import type { Root, RootContent } from 'mdast';
import { parseMarkdown } from './tree/parse.js';
import type { Verbatim } from './tree/verbatim.js';

/** An extension of GitHub-flavoured Markdown. A format chooses its own from the list in syntax/index.ts. */
export interface Syntax {
  /** It is part of the cache's key, and the name by which a custom format asks for the extension. */
  readonly name: string;
  /** Imports what `rewrite` needs for this text. Undefined when there is nothing to wait for. */
  load?(text: string): Promise<unknown> | undefined;
  /** For a new kind of block: makes the tree with the help of `next`, the parser. It must keep every offset. */
  parse?(text: string, next: (text: string) => Root): Root;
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

/** The parser, with the kinds of block that these extensions add. */
export function parserOf(syntax: readonly Syntax[]): (text: string) => Root {
  return syntax.reduce<(text: string) => Root>(
    (next, extension) => (text) => extension.parse?.(text, next) ?? next(text),
    parseMarkdown,
  );
}

/** Resolves when every one of these has loaded. Undefined if all are ready, so that a caller need not wait at all. */
export function whenLoaded(loads: readonly (Promise<unknown> | undefined)[]): Promise<unknown> | undefined {
  const pending = loads.filter((load) => load !== undefined);
  return pending.length > 0 ? Promise.all(pending) : undefined;
}
