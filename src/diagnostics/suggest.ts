import { distance } from 'fastest-levenshtein';

/** The edit distance, in which two neighbours typed in the wrong order count as one slip. */
function slips(typed: string, meant: string): number {
  const edits = distance(typed, meant);
  if (edits !== 2 || typed.length !== meant.length) return edits;
  let first = 0;
  while (typed[first] === meant[first]) first++;
  return typed[first] === meant[first + 1] && typed[first + 1] === meant[first] ? 1 : 2;
}

/** The candidate that `name` is most likely a slip for. Ties go to the first in sort order, so results are stable. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const folded = name.toLowerCase();
  let best: string | undefined;
  let bestDistance = name.length < 4 ? 1 : Math.max(2, Math.min(4, Math.floor(name.length / 3)));
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > bestDistance) continue;
    const edits = slips(folded, candidate.toLowerCase());
    if (edits >= Math.max(name.length, candidate.length)) continue;
    if (edits < bestDistance || (edits === bestDistance && (best === undefined || candidate < best))) {
      best = candidate;
      bestDistance = edits;
    }
  }
  return best;
}

/** A sentence to append to a message, with its leading space; empty when nothing is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const match = nearest(name, candidates);
  return match === undefined ? '' : ` Did you mean ${quote(match)}?`;
}

/** A user's text for a message: quoted, on one line, of bounded length. Backslashes stay as they were typed. */
export function quote(text: string): string {
  const short = text.length > 200 ? `${text.slice(0, 200)}…` : text;
  return `"${short.replace(/\p{Cc}/gu, (character) => JSON.stringify(character).slice(1, -1))}"`;
}

/** A sentence to append when a parser meets a word processor's quotation mark; empty for any other character. */
export function typographicQuoteHint(character: string | undefined): string {
  return character && '“”„‟‘’‚‛«»'.includes(character)
    ? ` ${character} is a typographic quote; type a straight one (") instead.`
    : '';
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** "a, b and 3 more". */
export function firstFew(items: readonly string[], most: number): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}
