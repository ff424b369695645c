// The site checks: rules that judge the finished output. They read each file's facts (its ids, links and references,
// which the HTML scanner collected when the file was made), so checking a cached page needs no parsing.
import type { Finding } from './finding.js';
import { findRoles, type Role } from './roles.js';
import { RULES } from './rules/index.js';
import type { CheckedFile, CheckedSite } from './site.js';
import { type View, Views } from './views.js';

/** Lets a caller that checks one site again and again pass over the pages that cannot have changed their verdict. */
export interface VerdictCache {
  /** Starts a check, which must use the views that this returns. */
  begin(site: CheckedSite): Views;
  /** The findings of a file that is shown as a page of its own. `judge` computes them. */
  check(page: CheckedFile, judge: () => Finding[]): Finding[];
}

const FILE_RULES = RULES.filter(({ scope }) => scope === 'file');
const PAGE_RULES = RULES.filter(({ scope }) => scope === 'page');

function checkOnPage(file: CheckedFile, view: View): Finding[] {
  return PAGE_RULES.flatMap((rule) => rule.check(file, view));
}

function checkWhereShown(file: CheckedFile, role: Role, views: Views, verdicts?: VerdictCache): Finding[] {
  const { hosts, standalone } = role;
  const checkAlone = (): Finding[] => checkOnPage(file, views.of(file));
  if (standalone === 'always' || (standalone === 'perhaps' && hosts.length === 0)) {
    return verdicts?.check(file, checkAlone) ?? checkAlone();
  }
  // A script may load this partial into any page.
  if (hosts.length === 0) return checkAlone().filter(({ holdsOnAnyPage }) => holdsOnAnyPage);

  const inHosts = hosts.flatMap((view) => checkOnPage(file, view).map((found) => ({ ...found, page: view.page.path })));
  if (standalone === 'never') return inHosts;
  // It may be a page or a partial, so only what is wrong either way is reported.
  const alone = new Set(checkAlone().map(({ offset }) => offset));
  return inHosts.filter(({ offset }) => alone.has(offset));
}

/** Applies every rule to every file. A page that did not change is checked too, since what it links to may have. */
export async function checkSite(site: CheckedSite, verdicts?: VerdictCache): Promise<Finding[]> {
  for (const rule of RULES) await rule.prepare?.(site);
  const views = verdicts?.begin(site) ?? new Views(site);
  const roleOf = findRoles(views);
  return [...site.files.values()]
    .filter((file) => file.facts)
    .flatMap((file) => [
      ...FILE_RULES.flatMap((rule) => rule.check(file, views.of(file))),
      ...checkWhereShown(file, roleOf(file), views, verdicts),
    ]);
}
