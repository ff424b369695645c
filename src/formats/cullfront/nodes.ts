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
  /** `once`: unless the output has this ID more than once. */
  readonly writesId: 'always' | 'once' | 'never';
  /** Where the ID is defined, and where this use of it is asked for. */
  readonly defined: SourcePosition | undefined;
  readonly used: SourcePosition | undefined;
  readonly isSingleton: boolean;
  readonly attributes: readonly Attribute[];
  readonly content: readonly Node[];
  readonly children: readonly Node[];
}

/** A magic marker whose ID does not resolve. Only the finished HTML shows whether it stands in a script. */
export interface UnresolvedMarker {
  readonly kind: 'unresolved';
  readonly id: string;
  readonly position: SourcePosition;
  readonly chain: Location[];
}

export type Node =
  | ElementNode
  | UnresolvedMarker
  | { readonly kind: 'text'; readonly text: MappedText }
  /** `lines`: its nodes are children, which stand on lines of their own. */
  | { readonly kind: 'group'; readonly nodes: readonly Node[]; readonly lines: boolean };
