// The tree that resolve.ts makes of an output's IDs, and that write.ts turns into HTML.
import type { Location } from '../../diagnostics/diagnostic.js';
import type { MappedText } from '../../diagnostics/mapped-text.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import type { Attribute } from './rows.js';

/** A place in a source, turned into a line and a column only when a message needs them. */
export interface SourcePosition {
  readonly source: SourceText;
  readonly offset: number;
}

export function placeOf({ source, offset }: SourcePosition): Location {
  return locationAt(source, offset);
}

export interface ElementNode {
  readonly kind: 'element';
  readonly tag: string;
  readonly id: string;
  /** `once` writes the id only if the output has this element just once. */
  readonly writesId: 'always' | 'once' | 'never';
  /** Where the ID is defined, and where this use of it is asked for. */
  readonly defined: SourcePosition | undefined;
  readonly used: SourcePosition | undefined;
  readonly isSingleton: boolean;
  readonly attributes: readonly Attribute[];
  readonly content: readonly Node[];
  readonly children: readonly Node[];
}

/** A magic marker that stays text. That is a fault unless it stands in a script, which only the finished HTML shows. */
export interface UnresolvedMarker {
  readonly kind: 'unresolved';
  readonly id: string;
  readonly position: SourcePosition;
  readonly chain: Location[];
  /** The text, if the ID is known and it is the marker before it that is mistyped. */
  readonly misspelt?: string;
}

export type Node =
  | ElementNode
  | UnresolvedMarker
  | { readonly kind: 'text'; readonly text: MappedText }
  /** `lines`: its nodes are children, which stand on lines of their own. */
  | { readonly kind: 'group'; readonly nodes: readonly Node[]; readonly lines: boolean };
