/** The time to match a glob can grow as the text's length to this power. A repeated group has no such bound. */
export function degreeOf(pattern: string): number {
  return /[+*]\(|\)[+*]/.test(pattern) ? Infinity : (pattern.match(/\*+|[{(]|\]\+/g)?.length ?? 0);
}
