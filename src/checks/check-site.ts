import type { Finding } from './finding.js';
import type { PassedPages } from './passed.js';
import { findRoles } from './roles.js';
import { checkIds, checkReferences } from './rules/ids.js';
import { LinkRule } from './rules/links.js';
import type { CheckedFile, Site } from './site.js';
import { type View, Views } from './views.js';

/** Applies every rule to every file. No finding is cached, so a page that did not change still sees what did. */
export async function checkSite(site: Site, passed?: PassedPages): Promise<Finding[]> {
  const files = [...site.files.values()].filter((file) => file.facts);
  const views = passed?.begin(site) ?? new Views(site);
  const links = new LinkRule(views);
  const roleOf = findRoles(views);
  const htmx = files.some((file) => file.facts?.selectors) ? await import('./rules/htmx.js') : undefined;

  const judge = (file: CheckedFile, view: View): Finding[] => [
    ...links.check(file, view),
    ...checkReferences(file, view),
    ...(htmx && file.facts?.selectors ? htmx.checkSelectors(file, view, views) : []),
  ];

  const judgeInRole = (file: CheckedFile): Finding[] => {
    const { hosts, standalone } = roleOf(file);
    if (standalone === 'always' || (standalone === 'perhaps' && hosts.length === 0)) {
      const judgeAlone = (): Finding[] => judge(file, views.of(file));
      return passed?.check(file, judgeAlone) ?? judgeAlone();
    }
    if (hosts.length === 0) {
      // A script may load it into any page, so only a URL that means the same everywhere can be judged.
      return links.check(file, views.of(file)).filter(({ subject }) => /^(?:\/|https?:)/i.test(subject));
    }
    const inHosts = hosts.flatMap((view) => judge(file, view).map((found) => ({ ...found, page: view.page.path })));
    if (standalone === 'never') return inHosts;
    const alone = new Set(judge(file, views.of(file)).map(({ offset }) => offset));
    return inHosts.filter(({ offset }) => alone.has(offset));
  };

  return files.flatMap((file) => [...checkIds(file), ...judgeInRole(file)]);
}
