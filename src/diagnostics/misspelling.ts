import { distance } from 'fastest-levenshtein';
import { nearest } from './suggest.js';

const folded = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');
const withoutDigits = (name: string): string => name.replace(/\d+/g, '');
const sorted = (name: string): string => name.split('').sort().join('');

function isOneSlip(typed: string, meant: string): boolean {
  if (typed === meant) return true;
  // "item1" and "item2" are two names, and so are most short words that differ by a letter.
  if (withoutDigits(typed) === withoutDigits(meant) || Math.max(typed.length, meant.length) < 4) return false;
  const edits = distance(typed, meant);
  return edits === 1 || (edits === 2 && sorted(typed) === sorted(meant));
}

/**
 * The candidate that `name` differs from by one slip of the hand, or only by letter case and separators. `nearest`
 * finds a suggestion for a name that is known to be wrong; this is strict enough to decide that a name is wrong.
 */
export function misspeltFrom(name: string, candidates: Iterable<string>): string | undefined {
  const typed = folded(name);
  const close = [...candidates].filter((other) => other !== name && isOneSlip(typed, folded(other)));
  return nearest(name, close) ?? close.sort()[0];
}
