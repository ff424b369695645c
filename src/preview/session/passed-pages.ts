import type { VerdictCache } from '../../checks/check-site.js';
import type { Finding } from '../../checks/finding.js';
import type { CheckedFile, CheckedSite } from '../../checks/site.js';
import { type View, Views } from '../../checks/views.js';

/** Records which files the rules look at while they check a page. */
class ObservedViews extends Views {
  consulted: string[] = [];

  override of(page: CheckedFile): View {
    const view = super.of(page);
    for (const { path } of view.members) this.consulted.push(path);
    return view;
  }
}

/** Compares what a rule can learn of a file without `Views.of`, and so without that being recorded. */
function looksAlike({ facts }: CheckedFile, other: CheckedFile | undefined): boolean {
  return other !== undefined && facts?.type === other.facts?.type && facts?.redirects === other.facts?.redirects;
}

/**
 * Remembers the pages that passed the last check, for one set of settings. Such a page is not checked again while the
 * site has the same paths, and no file that the rules looked at for it has been scanned anew.
 */
export class PassedPages implements VerdictCache {
  /** For each page that passed, the files that the rules looked at. */
  readonly #consulted = new Map<string, readonly string[]>();
  #files: CheckedSite['files'] = new Map();
  #views: ObservedViews | undefined;

  /** Starts a check, which must use the views that this returns. */
  begin(site: CheckedSite): Views {
    const changed = new Set<string>();
    let isAlike = site.files.size === this.#files.size;
    for (const [path, file] of site.files) {
      const before = this.#files.get(path);
      isAlike &&= looksAlike(file, before);
      if (file.facts !== before?.facts) changed.add(path);
    }
    for (const [path, consulted] of this.#consulted) {
      if (!isAlike || consulted.some((other) => changed.has(other))) this.#consulted.delete(path);
    }
    this.#files = site.files;
    return (this.#views = new ObservedViews(site));
  }

  /** The findings of a file that is judged as a page of its own. */
  check(page: CheckedFile, judge: () => Finding[]): Finding[] {
    if (this.#consulted.has(page.path)) return [];
    const consulted = [page.path];
    if (this.#views) this.#views.consulted = consulted;
    const findings = judge();
    // htmx selectors are matched against a page's text, which its facts do not cover, so such a page is always checked.
    if (findings.length === 0 && !page.facts?.selectors) this.#consulted.set(page.path, [...consulted]);
    return findings;
  }
}
