// Finds where the link of a written navigation entry leads, by the same rules as for a link in a page.
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { percentDecode, relativeUrl } from '../../languages/html/text.js';
import { HAS_SCHEME_OR_HOST } from '../links/links.js';
import { type Target, targetOfUrl } from '../links/targets.js';
import type { MenuLink, NavigationEntry, Page, SiteModel, WrittenNavigation } from '../model.js';

/** The id in the page's own spelling. Undefined if the page is known to lack it. */
function idIn({ body, document }: Page, id: string, context: Context): string | undefined {
  if (!document || body?.isTemplate || context.setting('markdown') === 'pandoc') return id;
  const { ids, names } = document.details.outline;
  const all = [...ids.map(([own]) => own), ...names, 'top'];
  return [id, id.toLowerCase()].find((spelling) => all.includes(spelling));
}

/** Undefined for an entry that leads to a draft or, which is reported, nowhere. */
export function linkOfEntry(
  { link: url = '', at }: NavigationEntry,
  { linksFrom, isFromPage }: WrittenNavigation,
  site: SiteModel,
  context: Context,
): MenuLink | undefined {
  if (HAS_SCHEME_OR_HOST.test(url)) return { url };
  const report = (problem: string): void => {
    if (isFromPage) return;
    context.report(diagnostic('broken-navigation', `${quote(url)} ${problem}`, at, { subject: url }));
  };
  const find = (path: string): Target => targetOfUrl(site, context, linksFrom, path);
  const [, path = '', id = ''] = /^([^?#]*)[^#]*#?(.*)$/s.exec(url) ?? [];
  // A file's name is often written as it is, and may hold "#" or "%".
  const literal = find(url);
  const [found, fragment] = literal.kind === 'missing' && path ? [find(percentDecode(path)), id] : [literal, ''];
  if (found.kind === 'repository') return { url: found.url + (fragment && `#${fragment}`) };
  if (found.kind === 'draft') return undefined;
  if (!('path' in found)) {
    const names = isFromPage ? [] : Array.from(site.bySource.keys(), (file) => relativeUrl(linksFrom, file));
    const way = didYouMean(path, names) || ' Correct the entry or remove it.';
    report(`is no page, folder or file of the site, so the navigation leaves it out.${way}`);
    return undefined;
  }
  if (fragment === '') return { path: found.path };
  const page = site.pages.get(found.path);
  const known = page ? idIn(page, percentDecode(fragment), context) : fragment;
  if (known === undefined) report('names no heading or id of that page, so the entry leads to its top.');
  return { path: found.path, id: known };
}
