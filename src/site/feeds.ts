import type { Context } from '../engine/contract/context.js';
import { encodePath, escapeHtml } from '../languages/html/text.js';
import { HOME, newestFirst, NOT_FOUND, type Page } from './model.js';
import { summaryOf } from './queries.js';

export const FEED = 'feed.xml';
const SITEMAP = 'sitemap.xml';
const FEED_ENTRIES = 30;
/** The limit of the sitemap protocol. */
const SITEMAP_URLS = 50_000;
const DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n';

/** The full URL of a file of the site. Undefined while only the site's path is known. */
export function addressOf(path: string, context: Context): string | undefined {
  const { origin, path: base } = context.setting('baseUrl');
  return origin && origin + base + encodePath(context.mount + path).replace(/(?<=^|\/)index\.html$/, '');
}

/** XML has no way to write most control characters. */
const xml = (text = ''): string => escapeHtml(text.toWellFormed().replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' '));

/** By path. The protocol takes only full URLs, so without the site's address there is none. */
export function sitemaps(pages: Iterable<Page>, context: Context): [path: string, text: string][] {
  if (addressOf('', context) === undefined) return [];
  const document = (element: string, lines: string[]): string =>
    `${DECLARATION}<${element} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${lines.join('')}</${element}>\n`;
  const location = (path: string): string => `<loc>${xml(addressOf(path, context))}</loc>`;
  const urls = [...pages]
    .filter(
      ({ path, fields, layout, body }) =>
        path !== NOT_FOUND &&
        fields.get('sitemap')?.value !== false &&
        (layout !== 'none' || body?.kind === 'document'),
    )
    .map(
      ({ path, date, updated = date }) =>
        `<url>${location(path)}${updated ? `<lastmod>${updated}</lastmod>` : ''}</url>\n`,
    );
  if (urls.length <= SITEMAP_URLS) return [[SITEMAP, document('urlset', urls)]];
  const parts = Array.from({ length: Math.ceil(urls.length / SITEMAP_URLS) }, (_, index): [string, string] => [
    `sitemap.${index + 1}.xml`,
    document('urlset', urls.slice(index * SITEMAP_URLS, (index + 1) * SITEMAP_URLS)),
  ]);
  return [
    [
      SITEMAP,
      document(
        'sitemapindex',
        parts.map(([path]) => `<sitemap>${location(path)}</sitemap>\n`),
      ),
    ],
    ...parts,
  ];
}

/** The newest dated pages as Atom. Its ids are full URLs, so without the site's address there is none. */
export function feed(pages: ReadonlyMap<string, Page>, context: Context): string | undefined {
  const entries = [...pages.values()]
    .filter(({ date, isHidden }) => date && !isHidden)
    .sort(newestFirst)
    .slice(0, FEED_ENTRIES);
  const home = xml(addressOf('', context));
  if (entries.length === 0 || home === '') return undefined;
  const { title = pages.get(HOME)?.title, author = title, description } = context.setting('site') ?? {};
  const changed = ({ date = '', updated = date }: Page): string => updated;
  const latest = entries.map(changed).reduce((left, right) => (Date.parse(right) > Date.parse(left) ? right : left));
  const entryOf = (page: Page): string => {
    const url = xml(addressOf(page.path, context));
    const terms = [...page.terms.categories, ...page.terms.tags].map((term) => `<category term="${xml(term.title)}"/>`);
    return `<entry>
  <title>${xml(page.title)}</title>
  <id>${url}</id>
  <link rel="alternate" href="${url}"/>
  <published>${xml(page.date)}</published>
  <updated>${changed(page)}</updated>
  <summary>${xml(summaryOf(page))}</summary>${terms.join('')}
</entry>\n`;
  };
  return `${DECLARATION}<feed xmlns="http://www.w3.org/2005/Atom">
<title>${xml(title)}</title>${description ? `\n<subtitle>${xml(description)}</subtitle>` : ''}
<id>${home}</id>
<link rel="alternate" href="${home}"/>
<link rel="self" href="${xml(addressOf(FEED, context))}"/>
<updated>${latest}</updated>
<author><name>${xml(author)}</name></author>
${entries.map(entryOf).join('')}</feed>\n`;
}
