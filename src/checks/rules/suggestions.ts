import type { Site } from '../site.js';

/** About a second's work: enough for a thousand broken links on a site of two thousand files. */
const COMPARISONS = 2_000_000;

const spent = new WeakMap<Site, number>();

/**
 * Whether a search among so many names for a near one can still be afforded. When every link of a large site breaks at
 * once, comparing each with every file would take far longer than the build.
 */
export function maySuggest(site: Site, candidates: number): boolean {
  const before = spent.get(site) ?? 0;
  spent.set(site, before + candidates);
  return before < COMPARISONS;
}
