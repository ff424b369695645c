import { distance } from 'fastest-levenshtein';

const MIN_LENGTH = 4;

function isOneKeystrokeFrom(typed: string, meant: string): boolean {
  if (Math.abs(typed.length - meant.length) > 1) return false;
  if (distance(typed, meant) <= 1) return true;
  let first = 0;
  while (typed[first] === meant[first]) first++;
  return typed.slice(0, first) + typed.charAt(first + 1) + typed.charAt(first) + typed.slice(first + 2) === meant;
}

/**
 * The name that `typed` is very likely a slip for: in another letter case, or with one letter wrong, added, lost or
 * swapped. It is stricter than `nearest`, which only words a finding, because here the likeness is the finding.
 */
export function slipFor(typed: string, names: Iterable<string>): string | undefined {
  const withoutDigits = (name: string): string => name.replace(/\d/g, '');
  const isSlip = (name: string): boolean => {
    // Names such as "col1" and "col2" are a series.
    if (withoutDigits(name) === withoutDigits(typed)) return false;
    const [ours, theirs] = [typed.toLowerCase(), name.toLowerCase()];
    return ours === theirs || (Math.max(ours.length, theirs.length) >= MIN_LENGTH && isOneKeystrokeFrom(ours, theirs));
  };
  return [...names].filter(isSlip).sort()[0];
}
