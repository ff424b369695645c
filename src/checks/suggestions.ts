import { didYouMean } from '../diagnostics/suggest.js';
import type { CheckedSite } from './site.js';
import type { View } from './views.js';

/** About a second's work: enough for a thousand broken links on a site of two thousand files. */
const COMPARISONS = 2_000_000;

const spent = new WeakMap<CheckedSite, number>();

/**
 * Whether a search among so many names for a near one can still be afforded. When every link of a large site breaks at
 * once, comparing each with every file would take far longer than the build.
 */
export function maySuggest(site: CheckedSite, candidates: number): boolean {
  const before = spent.get(site) ?? 0;
  spent.set(site, before + candidates);
  return before < COMPARISONS;
}

/** The way out for an id that is missing from a page. */
export function adviceForId(id: string, view: View, candidates: ReadonlySet<string> = view.ids): string {
  const declare = view.scripted ? ' If a script creates it, add it to "scriptIds" in pagekiln.jsonc.' : '';
  return (
    (maySuggest(view.site, candidates.size) && didYouMean(id, candidates)) ||
    declare ||
    ' Add that id, or correct the name.'
  );
}
