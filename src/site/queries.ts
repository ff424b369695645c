// What one page may ask about the others. A page never reads another page. It calls, for example,
// `context.derive(attribute, 'a.html', 'title')`, and is rebuilt only when that result changes. So each answer is small.
import type { Derivation } from '../engine/contract/context.js';
import type { Data } from '../languages/jinja/index.js';
import { dataOf, type Field, objectOf, stringsOf } from './data/fields.js';
import { HOME, type Listing, type Page, type SiteModel } from './model.js';
import { summaryOf } from './pages/page.js';

function pageAt({ pages }: SiteModel, path: string): Page {
  const page = pages.get(path);
  // Only a cached page can ask for one that is gone, and any other answer makes it stale.
  return page ?? { ...(pages.get(HOME) as Page), path: '', title: '', children: [] };
}

export const pathsOf = (pages: readonly Page[]): string[] => pages.map(({ path }) => path);

/** The attributes that templates see as plain values. */
export const VALUES = {
  title: (page) => page.title,
  nav_title: (page) => page.label ?? page.title,
  description: (page) => page.description ?? '',
  summary: summaryOf,
  date: (page) => page.date ?? null,
  updated: (page) => page.updated ?? null,
  source: (page) => page.body?.source.path ?? null,
  row: (page) => (page.row ? dataOf(page.row) : null),
  meta: (page) => objectOf(page.fields),
  count: (page) => page.children.length,
  language: (page, site) => page.language ?? site.language,
} satisfies Record<string, (page: Page, site: SiteModel) => Data>;

/** The attributes whose values are other pages, given by their paths. */
export const RELATIONS = {
  parent: (page) => page.parent?.path ?? null,
  children: (page) => pathsOf(page.children),
  translations: (page) => pathsOf(page.translations ?? []),
  tags: (page) => pathsOf(page.terms.tags),
  categories: (page) => pathsOf(page.terms.categories),
} satisfies Record<string, (page: Page) => string | string[] | null>;

const ATTRIBUTES = new Map<string, (page: Page, site: SiteModel) => Data>(Object.entries({ ...VALUES, ...RELATIONS }));

/** Undefined when the page has no such attribute and no such key. With `null` for the name, it lists the page's keys. */
export const attribute: Derivation<SiteModel, [path: string, name: string | null], Data | undefined> = {
  name: 'attribute',
  compute(site, _, path, name) {
    const page = pageAt(site, path);
    if (name === null) return [...page.fields.keys()];
    const field = page.fields.get(name);
    const read = ATTRIBUTES.get(name);
    return read ? read(page, site) : field && dataOf(field);
  },
  describe: (path, name) => (name === null ? `the list of keys of ${path}` : `the "${name}" of ${path}`),
  sources(site, _, path, name) {
    const { fields, body } = pageAt(site, path);
    const isFromText = name === null || name === 'title' || name === 'summary';
    const source = fields.get(name ?? '')?.source ?? (isFromText ? body?.source : undefined);
    return source ? [source.path] : [];
  },
};

/** What a listing shows, with each page given by its path. */
export const listing: Derivation<
  SiteModel,
  [path: string],
  { kind: Listing['kind']; entries: string[]; parts: readonly string[]; archive?: string }
> = {
  name: 'listing',
  compute(site, _, path) {
    const { kind = 'folder', entries = [], parts = [], archive } = pageAt(site, path).part ?? {};
    return { kind, entries: pathsOf(entries), parts, archive: archive?.path };
  },
  describe: () => 'the list of pages that it shows',
};

/** The written pages below a folder, folder by folder, each in its order. */
export const pagesBelow: Derivation<SiteModel, [folder: string], string[] | null> = {
  name: 'pages',
  compute({ pages, homes }, _, folder) {
    const top = pages.get(folder ? `${folder}/${HOME}` : HOME);
    const below = (page: Page): Page[] => page.children.flatMap((child) => [child, ...below(child)]);
    if (!top) return null;
    const ofOtherLanguages = folder ? [] : homes.slice(1).flatMap((home) => [home, ...below(home)]);
    return pathsOf([...new Set([...below(top), ...ofOtherLanguages])].filter(({ body }) => body));
  },
  describe: (folder) => `the list of pages in ${folder}/`,
};

/** The home page of a page's language, and those of all the site's languages if it has several. */
export const homePages: Derivation<SiteModel, [path: string], { own: string; all: string[] }> = {
  name: 'home pages',
  compute(site, _, path) {
    const { edition } = pageAt(site, path);
    // Where `en/index.html` exists, it stands for English, and not the `index.html` above it.
    const byLanguage = new Map(site.homes.map((home) => [home.language, home]));
    return {
      own: site.homes.find((home) => home.edition === edition)?.path ?? HOME,
      all: byLanguage.size > 1 ? pathsOf([...byLanguage.values()]) : [],
    };
  },
  describe: () => "the site's languages",
};

export const siteFacts: Derivation<
  SiteModel,
  [],
  { title: string; feed?: string; icon?: string; tags?: string; categories?: string }
> = {
  name: 'site',
  compute: (site) => ({
    title: site.name,
    feed: site.feed,
    icon: ['favicon.svg', 'favicon.png', 'favicon.ico'].find((name) => site.copies.has(name)),
    tags: site.taxonomies.tags?.path,
    categories: site.taxonomies.categories?.path,
  }),
  describe: () => "the site's title, icon, feed and tag pages",
};

/** The strings of a page's row and keys, with their places. It serves only to trace a finding, so no page depends on it. */
export const writtenStrings: Derivation<SiteModel, [path: string], Field[]> = {
  name: 'strings',
  compute(site, _, path) {
    const { row, fields } = pageAt(site, path);
    return [...(row ? [row] : []), ...fields.values()].flatMap(stringsOf);
  },
};
