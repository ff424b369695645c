import { distance } from 'fastest-levenshtein';

/** An existing name that an undefined one may have been meant for. */
export interface Resemblance {
  readonly name: string;
  /**
   * A `typo` is a difference that two real names hardly ever have, such as swapped letters. A `singular` lacks only the
   * final "s". A `similar` name could well be a word of its own, as "data" is beside "date".
   */
  readonly kind: 'typo' | 'singular' | 'similar';
}

const KINDS_BY_CERTAINTY = ['typo', 'singular', 'similar'];
/** Among shorter words, changing one letter very often gives another word. */
const LONG_NAME = 6;
const MAX_NAME_LENGTH = 100;

const folded = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
const withoutDigits = (name: string): string => name.replace(/\d/g, '');

/** The arguments are folded. The test is stricter than that of `didYouMean`, since a match can fail a build. */
function compare(typed: string, meant: string): Resemblance['kind'] | undefined {
  if (typed === meant) return 'typo';
  const longest = Math.max(typed.length, meant.length);
  if (longest < 3 || longest > MAX_NAME_LENGTH || Math.abs(typed.length - meant.length) > 2) return undefined;
  // "address2" is the next in a series, and no slip for "address1".
  if (withoutDigits(typed) === withoutDigits(meant)) return undefined;
  if (`${typed}s` === meant) return 'singular';
  let at = 0;
  while (typed[at] === meant[at]) at++;
  const isSwap = typed === meant.slice(0, at) + meant.charAt(at + 1) + meant.charAt(at) + meant.slice(at + 2);
  if (isSwap) return 'typo';

  const edits = distance(typed, meant);
  if (edits > 1) return edits === 2 && at > 0 && longest > LONG_NAME ? 'similar' : undefined;
  const isDoubled = typed.length > meant.length && typed[at] === typed[at - 1];
  if (isDoubled) return 'typo';
  // "math" and "path" are different words, and so are "county" and "count".
  if (at === 0) return longest >= LONG_NAME ? 'similar' : undefined;
  if (at === meant.length || longest === 3) return 'similar';
  return typed.length !== meant.length || longest >= LONG_NAME ? 'typo' : 'similar';
}

/** The likeliest of the candidates. Ties go to the first in sort order, so results are stable. */
export function findResemblance(name: string, candidates: Iterable<string>): Resemblance | undefined {
  const typed = folded(name);
  const rank = (found: Resemblance): string => `${KINDS_BY_CERTAINTY.indexOf(found.kind)}${found.name}`;
  let best: Resemblance | undefined;
  for (const candidate of candidates) {
    const kind = compare(typed, folded(candidate));
    const found = kind && { name: candidate, kind };
    if (found && (!best || rank(found) < rank(best))) best = found;
  }
  return best;
}
