/** A star, or a test for one character. */
type Part = '*' | ((character: string) => boolean);

/** A set, whose first member may be a closing bracket, or else one character. */
const PARTS = /\[(?:![^]|[^!])[^\]]*\]|[^]/gu;
const codeOf = (character: string): number => character.codePointAt(0) ?? 0;

function rangesOf(set: string): (readonly [low: number, high: number])[] {
  return [...set.replace(/^!/, '').matchAll(/([^])(?:-([^]))?/gu)].map(
    ([, low = '', high = low]) => [codeOf(low), codeOf(high)] as const,
  );
}

function setOf(written: string): Part {
  const isNegated = written.startsWith('!');
  const ranges = rangesOf(written);
  return (character) =>
    ranges.some(([low, high]) => low <= codeOf(character) && codeOf(character) <= high) !== isNegated;
}

function partOf(written: string): Part {
  if (written === '*') return '*';
  if (written === '?') return () => true;
  return written.length > 2 ? setOf(written.slice(1, -1)) : (character) => character === written;
}

export function hasWildcards(pattern: string): boolean {
  return /[*?[]/.test(pattern);
}

/** A range such as `[z-a]`, which matches nothing. */
export function hasBackwardRange(pattern: string): boolean {
  return (pattern.match(PARTS) ?? []).some((part) => rangesOf(part.slice(1, -1)).some(([low, high]) => low > high));
}

/**
 * A test for names against `*`, `?`, `[a-c]` and `[!a]`, by the rules of Python's `fnmatchcase`. Glob libraries also
 * give a meaning to braces, parentheses and a leading `!`, and their regular expressions can take exponential time.
 */
export function wildcardMatcher(pattern: string): (name: string) => boolean {
  const parts = (pattern.match(PARTS) ?? []).map(partOf);
  return (name) => {
    const characters = Array.from(name);
    let next = 0;
    // Where to go on if the last star has to take one more character.
    let retry: { next: number; at: number } | undefined;
    for (let at = 0; at < characters.length;) {
      const part = parts[next++];
      if (part === '*') retry = { next, at };
      else if (part?.(characters[at] ?? '')) at++;
      else if (retry) [next, at] = [retry.next, ++retry.at];
      else return false;
    }
    return parts.slice(next).every((part) => part === '*');
  };
}

/** As in a shell, only a pattern that starts with a dot matches a name that does. */
export function shellMatcher(pattern: string): (name: string) => boolean {
  const matches = wildcardMatcher(pattern);
  return (name) => (pattern.startsWith('.') || !name.startsWith('.')) && matches(name);
}
