import type { Document } from '../document.js';
import { stripEnd } from '../text.js';
import type { Element } from '../tree.js';

/** `tight`: in a list item whose text gets no paragraph. `outdented`: in a block that continues an item. */
export type ListState = 'plain' | 'tight' | 'outdented';

/** What a rule looks at: the text up to the next blank line, and where its result goes. */
export interface Chunk {
  readonly text: string;
  /** The chunk and all that follows it in the same parent. */
  readonly source: string;
  readonly parent: Element;
  readonly listState: ListState;
  readonly document: Document;
  /** Parses `text` as further blocks of `parent`, by default in the chunk's own list state. */
  readonly parse: (text: string, parent: Element, listState?: ListState) => void;
}

export interface BlockMatch {
  /** The new last child of the parent. A rule that extends an earlier block, or defines something, makes none. */
  readonly block?: Element;
  /** How much of the source the rule used, by default the whole chunk. */
  readonly length?: number;
}

export type BlockRule = (chunk: Chunk) => BlockMatch | undefined;

/** For a construct that may interrupt another: parses the lines before it. */
export function parseUpTo({ text, parent, parse }: Chunk, index: number): void {
  if (index > 0) parse(stripEnd(text.slice(0, index), '\n'), parent);
}
