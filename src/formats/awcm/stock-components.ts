// AWCM's three stock components, built in so that a site needs no Python: the data files, the home page, the sitemap.
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import {
  type BuiltInComponent,
  type ComponentContext,
  type ComponentSupport,
  META_FOLDER,
} from '../../engine/contract/components.js';
import { textOfCopy } from '../../engine/sources/stray-syntax.js';
import { encodePath } from '../../languages/html/text.js';
import { assetPath } from '../../system/assets.js';
import { compareText, normalizePath } from '../../system/files/paths.js';
import { entriesIn, type Entry, listedPages } from './content.js';
import {
  type Group,
  GROUP_FILES,
  GROUP_KINDS,
  type GroupKind,
  groupsToJson,
  readGroups,
  readSitemap,
  refuseData,
  SITEMAP_FILE,
  type SitemapItem,
} from './data-files.js';
import { CONTENT_FOLDER, THEMES_FOLDER } from './detect.js';
import { type Listing, listingFile } from './listings.js';
import { withPages } from './navigation.js';
import { factsOf, type PageFacts } from './pages.js';
import { NAVIGATION_TEMPLATE } from './themes.js';

const SITEMAP_PAGE = '000_nav_all_files.html';

type KnownPage = PageFacts & { readonly path: string };

async function readPages(context: ComponentContext): Promise<KnownPage[]> {
  const pages = [];
  for (const { path, source } of listedPages(context)) {
    pages.push({ path, ...(await factsOf(context, context.read(source))) });
  }
  return pages;
}

function groupsOf(pages: readonly KnownPage[], kind: GroupKind): Group[] {
  const groups = new Map<string, Group & { pages: string[] }>();
  for (const { path, tags, categories } of pages) {
    for (const named of kind === 'tag' ? tags : categories) {
      const group = groups.get(named.name);
      if (!group) groups.set(named.name, { ...named, pages: [path] });
      else if (group.pages.at(-1) !== path) group.pages.push(path);
    }
  }
  return [...groups.values()];
}

function sitemapOf(pages: readonly KnownPage[]): SitemapItem[] {
  return pages.map(({ title, path }) => ({ title, url: path }));
}

function writeListing(context: ComponentContext, page: string, listing: Listing): void {
  context.write(`${META_FOLDER}/${page}`, listing, () => listingFile(listing, context));
}

async function collectData(context: ComponentContext): Promise<void> {
  const pages = await readPages(context);
  const sitemap = sitemapOf(pages);
  context.write(SITEMAP_FILE, sitemap, () => `${JSON.stringify(sitemap, null, 2)}\n`);
  for (const kind of GROUP_KINDS) {
    const groups = groupsOf(pages, kind);
    context.write(GROUP_FILES[kind], groups, () => groupsToJson(groups));
  }
}

/**
 * The pages of `content/` that have no tag and no category. AWCM's manual promises that such a page stays out of the
 * generated pages, and authors rely on that to keep one unannounced. A project whose own component rewrites the data
 * files has taken charge of the lists, so there the built-in ones list all that they are given, as the stock files do.
 */
function unlistedAmong(pages: readonly KnownPage[], context: ComponentContext): Set<string> {
  const isRewritten = (file: string): boolean => context.generated.has(file) && !context.generated.get(file)?.data;
  if ([SITEMAP_FILE, ...Object.values(GROUP_FILES)].some(isRewritten)) return new Set();
  return new Set(pages.filter(({ tags, categories }) => tags.length + categories.length === 0).map(({ path }) => path));
}

function reportEmpty(page: string, unlisted: ReadonlySet<string>, context: ComponentContext): void {
  const [first] = unlisted;
  if (first === undefined) return;
  const message = `${page} lists nothing, because no page has a tag or a category. Add <meta name="tags" content="…"> to each page that belongs there.`;
  context.report(diagnostic('empty-list', message, { file: `${CONTENT_FOLDER}/${first}` }, { subject: page }));
}

async function makeHomePage(context: ComponentContext): Promise<void> {
  const unlisted = unlistedAmong(await readPages(context), context);
  const pages = listedPages(context)
    .filter(({ path }) => /^[\p{L}\p{N}_]/u.test(path) && !unlisted.has(path))
    .sort((left, right) => compareText(right.path, left.path));
  if (pages.length === 0) reportEmpty('index.html', unlisted, context);
  writeListing(context, 'index.html', { kind: 'home', title: 'Home', pages });
}

/** Every site gets a sitemap, so an empty one matters only if a theme sends readers there. */
function isSitemapLinked(context: ComponentContext): boolean {
  const templates = context.walk(THEMES_FOLDER).filter(({ path }) => path.endsWith('.thtml'));
  return templates.some(({ path }) => textOfCopy(path, context)?.text.includes(SITEMAP_PAGE));
}

async function makeSitemap(context: ComponentContext): Promise<void> {
  // A component may list a page of its own making.
  const entries = [...entriesIn(context, META_FOLDER), ...entriesIn(context, CONTENT_FOLDER)];
  const sources = new Map(entries.map(({ path, source }) => [path, source]));
  const known = await readPages(context);
  const unlisted = unlistedAmong(known, context);
  const items = (readSitemap(context) ?? sitemapOf(known))
    .filter(({ url }) => !unlisted.has(url))
    .map(({ title, url }) => ({ title, url: sources.has(url) ? encodePath(url) : url }));
  if (items.length === 0 && isSitemapLinked(context)) reportEmpty(SITEMAP_PAGE, unlisted, context);
  writeListing(context, SITEMAP_PAGE, { kind: 'sitemap', title: 'Sitemap', items });

  for (const kind of GROUP_KINDS) {
    for (const { name, page, pages } of withPages(kind, readGroups(context, kind) ?? [])) {
      const entryFor = (written: string): Entry => {
        const path = normalizePath(written);
        const source = sources.get(path);
        if (source !== undefined) return { path, source };
        const problem = `${quote(name)} lists ${quote(written)}, which is not in content/.${didYouMean(path, sources.keys())}`;
        return refuseData(context, problem, { file: GROUP_FILES[kind] });
      };
      const title = `Articles with ${kind === 'tag' ? 'Tag' : 'Category'} ${name}`;
      writeListing(context, page, { kind: 'group', title, template: NAVIGATION_TEMPLATE, pages: pages.map(entryFor) });
    }
  }
}

const STOCK_COMPONENTS: readonly BuiltInComponent[] = [
  {
    name: '000_collect_data.py',
    stockHash: 'b6725bda02186136180bf729ee02bf9dd6adbdad23fe33b6759c824f227b848c',
    byDefault: true,
    run: collectData,
  },
  {
    name: '001_make_homepage.py',
    stockHash: '606b5ca968fc239d1602903cac78674b7f212f536dcfc06f1a4b22a2056fafce',
    byDefault: false,
    run: makeHomePage,
  },
  {
    name: '999_mksitemap.py',
    stockHash: 'a819c36dcc993077137373d0cc651ee2ebf3783635f041fe2fd1b7bf18d2f116',
    byDefault: true,
    run: makeSitemap,
  },
];

export const COMPONENT_SUPPORT: ComponentSupport = {
  builtIn({ awcm = {} }) {
    if (awcm.builtInComponents === false) return [];
    return STOCK_COMPONENTS.map((component) =>
      component.run === makeHomePage && awcm.homePage ? { ...component, byDefault: true } : component,
    );
  },
  searchPaths: { PYTHONPATH: assetPath('python') },
  outputFolder: 'output',
};
