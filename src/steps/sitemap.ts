import type { Step } from '../engine/contract/step.js';
import { addressOf } from './addresses.js';
import { escapeXml, xmlFile } from './xml.js';

const SITEMAP = 'sitemap.xml';
const NAMESPACE = 'http://www.sitemaps.org/schemas/sitemap/0.9';
/** The protocol allows no more in one file. A larger site gets several, and an index of them. */
const URLS_PER_FILE = 50_000;

/** A page's part is the date of its last change, or nothing. */
export const sitemap: Step<string> = {
  name: 'sitemap',
  collect: ({ info }) => (info?.inSitemap ? (info.updated ?? info.date ?? '') : undefined),
  combine(pages, _, context) {
    // The protocol takes only full URLs.
    if (addressOf('', context) === undefined) return [];
    const location = (path: string): string => `<loc>${escapeXml(addressOf(path, context))}</loc>`;
    const urls = pages.map(([path, date]) => `<url>${location(path)}${date && `<lastmod>${date}</lastmod>`}</url>\n`);
    if (urls.length <= URLS_PER_FILE) return [xmlFile(SITEMAP, 'urlset', NAMESPACE, urls.join(''))];

    const files = Array.from({ length: Math.ceil(urls.length / URLS_PER_FILE) }, (_, index) => {
      const own = urls.slice(index * URLS_PER_FILE, (index + 1) * URLS_PER_FILE);
      return xmlFile(`sitemap.${index + 1}.xml`, 'urlset', NAMESPACE, own.join(''));
    });
    const index = files.map(({ path }) => `<sitemap>${location(path)}</sitemap>\n`).join('');
    return [xmlFile(SITEMAP, 'sitemapindex', NAMESPACE, index), ...files];
  },
};
