// Search. This folder gives each page a small script, takes the page's text and terms, and joins those into an index for
// each language. The code that runs in the reader's browser is in assets/search/.
import { readdirSync, readFileSync } from 'node:fs';
import type { Context } from '../../engine/contract/context.js';
import type { Output } from '../../engine/contract/format.js';
import type { PagePart, Step, StepPage } from '../../engine/contract/step.js';
import { shorten } from '../../languages/html/plain-text.js';
import { backPath, escapeHtml } from '../../languages/html/text.js';
import { assetPath } from '../../system/assets.js';
import { compareText } from '../../system/files/paths.js';
import { addTo } from '../../system/multimap.js';
import { DataFiles, type IndexedPage, writeIndex } from './index-files.js';
import { hitsOf, passagesOf } from './page-terms.js';
import { textOfPage } from './page-text.js';

const FOLDER = 'pagekiln-search/';
const MAX_TITLE_LENGTH = 200;

/** The theme's header or main column, or the place that a layout has marked for the button. */
const USES_THEME = /<[a-z][^<>]*?\s(?:class="(?:[^"<>]* )?pk-(?:header|main)[ "]|data-pk-search[\s=>])/;
/** Any other HTML file is a part for other pages, or a token that proves who owns the site. */
const WHOLE_PAGE = /<(?:!doctype|html|head|title|body)[\s>]/i;
const LANGUAGE = /<html(?:\s[^<>]*?)?\slang\s*=\s*["']?\s*([\w-]*)/i;
const NOT_FOUND = /(?:^|\/)404(?:\/index)?\.html$/;

/** A page that has the dialog but is not in the index has `false`. */
type Part = (IndexedPage & { readonly language: string }) | false;

function hasSearch(page: StepPage, context: Context): boolean {
  const setting = context.setting('search');
  if (setting !== undefined) return setting && WHOLE_PAGE.test(page.html());
  return page.info !== undefined && !page.isCopy && USES_THEME.test(page.html());
}

/** Pages that name no language join the language with the most pages, which comes first. */
function byLanguage(parts: readonly PagePart<Part>[]): [language: string, pages: PagePart<IndexedPage>[]][] {
  const counts = new Map<string, number>();
  for (const [, part] of parts) {
    if (part && part.language) counts.set(part.language, (counts.get(part.language) ?? 0) + 1);
  }
  const languages = [...counts].sort(([one, left], [other, right]) => right - left || compareText(one, other));
  const main = languages[0]?.[0] ?? '';
  const pages = new Map<string, PagePart<IndexedPage>[]>([[main, []]]);
  for (const [path, part] of parts) if (part) addTo(pages, part.language || main, [path, part]);
  return [...pages];
}

/** They are part of Pagekiln, whose version keys the cache, so reading them needs no record. */
function browserFiles(): Output[] {
  return readdirSync(assetPath('search'))
    .filter((name) => /\.(?:js|css)$/.test(name))
    .map((name) => ({ path: FOLDER + name, content: readFileSync(assetPath(`search/${name}`)) }));
}

export const search: Step<Part> = {
  name: 'search',
  spansProjects: true,

  head(page, context) {
    if (!hasSearch(page, context)) return undefined;
    // A 404 page is served at any depth, and `<base>` changes what a relative URL means.
    const needsFullPath = NOT_FOUND.test(page.path) || /<base\s/i.test(page.html());
    const top = needsFullPath ? context.setting('baseUrl').path : backPath(context.mount + page.path);
    return `<script src="${escapeHtml(top)}${FOLDER}start.js" defer="defer"></script>\n`;
  },

  collect(page, context) {
    if (!hasSearch(page, context)) return undefined;
    const { path, info } = page;
    if (info?.inSearch === false || NOT_FOUND.test(path)) return false;
    const html = page.html();
    const text = textOfPage(html, info?.title);
    if (text.redirects) return false;
    const title = shorten(text.title || path, MAX_TITLE_LENGTH);
    const passages = passagesOf(text.sections);
    return {
      language: (LANGUAGE.exec(html)?.[1] ?? '').toLowerCase().replaceAll('_', '-'),
      title,
      hits: context.store(hitsOf(title, passages)),
      passages: passages.map((passage) => context.store(JSON.stringify(passage))),
    };
  },

  combine(parts, _, context) {
    const data = new DataFiles();
    const catalogues = byLanguage(parts).map(([language, pages]) => [language, writeIndex(pages, data, context)]);
    return [
      ...browserFiles(),
      { path: `${FOLDER}index.json`, content: Buffer.from(JSON.stringify(catalogues)) },
      ...[...data.contents].map(([name, content]) => ({ path: `${FOLDER}data/${name}.json`, content })),
    ];
  },
};
