// The syntax tree is mdast (https://github.com/syntax-tree/mdast), with some kinds of node added for syntax extensions.
import type { Node, Nodes, RootContent } from 'mdast';

/** HTML that an extension made. It is written as it is. */
export interface Markup extends Node {
  readonly type: 'markup';
  readonly html: string;
  /** The offset in the source at which a fault in one of its links or ids is shown. */
  readonly from?: number;
}

/** Text that the extension's `complete` turns into HTML later, when a page that shows it is rendered. */
export interface Deferred extends Node {
  readonly type: 'deferred';
  readonly text: string;
  readonly argument: string;
}

/** Nodes that are written with no element around them. Every extension sees them, also the one that grouped them. */
export interface Group extends Node {
  readonly type: 'group';
  readonly children: RootContent[];
  readonly areBlocks: boolean;
}

declare module 'mdast' {
  interface PhrasingContentMap {
    markup: Markup;
  }
  interface RootContentMap {
    markup: Markup;
    deferred: Deferred;
    group: Group;
  }
}

export function markup(html: string): Markup {
  return { type: 'markup', html };
}

export function group(blocks: readonly RootContent[]): Group {
  return { type: 'group', children: [...blocks], areBlocks: true };
}

/** A group of inline nodes, such as a title, that can stand among blocks. */
export function phrasing(inlines: readonly RootContent[]): Group {
  return { type: 'group', children: [...inlines], areBlocks: false };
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
