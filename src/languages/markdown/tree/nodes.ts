// The syntax tree is mdast (https://github.com/syntax-tree/mdast), with two kinds of node added for syntax extensions.
import type { Node, Nodes } from 'mdast';

/** HTML that an extension made. It is written as it is. */
export interface Markup extends Node {
  readonly type: 'markup';
  readonly html: string;
}

/** Text that the extension's `complete` turns into HTML later, when a page that shows it is rendered. */
export interface Deferred extends Node {
  readonly type: 'deferred';
  readonly text: string;
  readonly argument: string;
}

declare module 'mdast' {
  interface PhrasingContentMap {
    markup: Markup;
  }
  interface RootContentMap {
    markup: Markup;
    deferred: Deferred;
  }
}

export function markup(html: string): Markup {
  return { type: 'markup', html };
}

/** The offset in the source at which a node starts. A node that an extension made has none, and gives 0. */
export function startOf(node: Node): number {
  return node.position?.start.offset ?? 0;
}

export function endOf(node: Node): number {
  return node.position?.end.offset ?? 0;
}

/** Calls `visit` for a node and all below it, in the order of the source. */
export function walk(node: Nodes, visit: (node: Nodes) => void): void {
  visit(node);
  if ('children' in node) for (const child of node.children) walk(child, visit);
}
