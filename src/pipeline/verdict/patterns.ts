import { fail, type Location } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { degreeOf } from '../../system/text/glob-cost.js';

type Matcher = (text: string) => boolean;

/** picomatch refuses much longer ones. Such a pattern still matches itself. */
const LONGEST_GLOB = 10_000;
const MAX_UNTIMED_STEPS = 1e8;
const MAX_SECONDS = 2;

/** Glob patterns in which `*` also crosses slashes, since URLs are matched as well as paths. */
export async function loadMatcher(patterns: readonly string[], writtenAt: Location | undefined): Promise<Matcher> {
  if (patterns.length === 0) return () => false;
  const [{ default: picomatch }, { withinSeconds }] = await Promise.all([
    import('picomatch'),
    import('../../system/time-limit.js'),
  ]);
  const matcherOf = (pattern: string): Matcher => {
    const matches = picomatch(pattern, { dot: true, bash: true, nonegate: true });
    const degree = degreeOf(pattern);
    return (text) => {
      if (text.length ** degree <= MAX_UNTIMED_STEPS) return matches(text);
      const giveUp = (): never => {
        const cause = `The pattern ${quote(pattern)} took over ${MAX_SECONDS} seconds to compare with ${quote(text)}.`;
        return fail('invalid-settings', `${cause} Write it with fewer stars and groups.`, writtenAt);
      };
      return withinSeconds(MAX_SECONDS, () => matches(text), giveUp);
    };
  };
  const globs = patterns.filter((pattern) => pattern !== '' && pattern.length <= LONGEST_GLOB).map(matcherOf);
  return (text) => patterns.includes(text) || globs.some((matches) => matches(text));
}
