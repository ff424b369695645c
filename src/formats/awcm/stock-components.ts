import { didYouMean, quote } from '../../diagnostics/suggest.js';
import {
  type BuiltInComponent,
  type ComponentContext,
  type ComponentSupport,
  META_FOLDER,
} from '../../engine/contract/components.js';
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
import { CONTENT_FOLDER } from './detect.js';
import { type Listing, listingFile } from './listings.js';
import { withPages } from './navigation.js';
import { factsOf, type PageFacts } from './pages.js';
import { NAVIGATION_TEMPLATE } from './themes.js';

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

function makeHomePage(context: ComponentContext): void {
  const pages = listedPages(context)
    .filter(({ path }) => /^[\p{L}\p{N}_]/u.test(path))
    .sort((left, right) => compareText(right.path, left.path));
  writeListing(context, 'index.html', { kind: 'home', title: 'Home', pages });
}

async function makeSitemap(context: ComponentContext): Promise<void> {
  // A component may list a page of its own making.
  const entries = [...entriesIn(context, META_FOLDER), ...entriesIn(context, CONTENT_FOLDER)];
  const sources = new Map(entries.map(({ path, source }) => [path, source]));
  const items = (readSitemap(context) ?? sitemapOf(await readPages(context))).map(({ title, url }) => ({
    title,
    url: sources.has(url) ? encodePath(url) : url,
  }));
  writeListing(context, '000_nav_all_files.html', { kind: 'sitemap', title: 'Sitemap', items });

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
