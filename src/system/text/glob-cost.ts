/**
 * How costly a glob can be: the time to match it grows at worst as the text's length to this power, which is the number
 * of its stars and groups. A repeated group has no such bound.
 */
export function degreeOf(pattern: string): number {
  return /[+*]\(|\)[+*]/.test(pattern) ? Infinity : (pattern.match(/\*+|[{(]|\]\+/g)?.length ?? 0);
}
