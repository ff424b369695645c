import type { Diagnostic, Location } from '../../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../../diagnostics/source-text.js';

/** A place in a template. Its line and column are worked out only for a message. */
export interface Position {
  readonly source: SourceText;
  readonly offset: number;
}

/** Equal for one place, even if the host compiles its template anew for each use. */
export const keyOf = ({ source, offset }: Position): string => `${offset}:${source.path}`;

export const locate = ({ source, offset }: Position): Location => locationAt(source, offset);

/**
 * Places a diagnostic. The trail is a position followed by the includes and calls that led there, innermost first.
 * A diagnostic that has a place already gets the whole trail as its further chain.
 */
export function withTrail(found: Diagnostic, trail: readonly Position[]): Diagnostic {
  const locations = [...new Map(trail.map((position) => [keyOf(position), position])).values()].map(locate);
  const placed = found.file === undefined ? { ...found, ...locations.shift() } : found;
  const chain = [...(found.chain ?? []), ...locations];
  return chain.length > 0 ? { ...placed, chain } : placed;
}
