// What one page may ask about the others. A page never reads another page. It calls, for example,
// `context.derive(attribute, 'a.html', 'title')`, and is rebuilt only when that result changes. So each answer is small.
import type { Derivation } from '../engine/contract/context.js';
import type { Data } from '../languages/jinja/index.js';
import { dataOf, type Field, objectOf, stringsOf } from './data/fields.js';
import { HOME, type Page, type SiteModel } from './model.js';
import { LISTING_SIZE, MAX_NAVIGATION } from './navigation/tree.js';
import { summaryOf } from './pages/page.js';

const NEIGHBOURS = 5;

function pageAt({ pages }: SiteModel, path: string): Page {
  const page = pages.get(path);
  // Only a cached page can ask for one that is gone, and any other answer makes it stale.
  return page ?? { ...(pages.get(HOME) as Page), path: '', title: '', children: [] };
}

export const pathsOf = (pages: readonly Page[]): string[] => pages.map(({ path }) => path);

/** The next page in reading order: its first child, or else the next sibling of itself or of its nearest ancestor. */
function following(page: Page): Page | undefined {
  if (page.children[0]?.parent === page) return page.children[0];
  for (let at = page; at.parent && at.position !== undefined; at = at.parent) {
    const sibling = at.parent.children[at.position + 1];
    if (sibling) return sibling;
  }
  return undefined;
}

function preceding({ parent, position }: Page): Page | undefined {
  if (!parent || position === undefined) return undefined;
  let page = parent.children[position - 1];
  while (page?.children.length) page = page.children.at(-1);
  return page ?? parent;
}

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

export type PageLabel = [path: string, title: string];
export type Entry = [...PageLabel, isFolder: boolean];

/** One folder's entries in the navigation. */
export interface Level {
  readonly entries: Entry[];
  /** The page that lists the whole folder, if the entries are only a part of it. */
  readonly listing?: string;
}

function levelOf(folder: Page, current: Page | undefined): Level {
  const entryOf = (page: Page): Entry => [page.path, page.label ?? page.title, page.children.length > 0];
  const { children, listings } = folder;
  if (children.length <= MAX_NAVIGATION) return { entries: children.map(entryOf) };
  const position = current?.position ?? 0;
  const size = 2 * NEIGHBOURS + 1;
  const start = Math.max(0, Math.min(position - NEIGHBOURS, children.length - size));
  return { entries: children.slice(start, start + size).map(entryOf), listing: listings?.[0] };
}

/** All that a page's menu, breadcrumbs and pager show. */
export interface Surroundings {
  /** From the home page down to the parent. */
  readonly ancestors: PageLabel[];
  /** The folders from the top down to the page itself. */
  readonly levels: Level[];
  readonly previous?: PageLabel;
  readonly next?: PageLabel;
}

export const surroundings: Derivation<SiteModel, [path: string], Surroundings> = {
  name: 'surroundings',
  basis: ({ pages }) =>
    Array.from(pages.values(), ({ path, label, title, parent, position, children, listings }) => [
      path,
      label ?? title,
      parent?.path,
      position,
      pathsOf(children),
      listings,
    ]),
  compute(site, _, path) {
    const page = pageAt(site, path);
    const trail: Page[] = [];
    for (let at: Page | undefined = page; at; at = at.parent) trail.unshift(at);
    const labelOf = ({ path, label, title }: Page): PageLabel => [path, label ?? title];
    const [previous, next] = [preceding(page), following(page)];
    // A page outside the tree, such as a tag's, shows the folders above it only.
    const outside = trail.findIndex((at, depth) => depth > 0 && at.position === undefined);
    const open = outside < 0 ? trail : trail.slice(0, outside);
    return {
      ancestors: trail.slice(0, -1).map(labelOf),
      levels: open.map((folder, depth) => levelOf(folder, open[depth + 1])),
      previous: previous && labelOf(previous),
      next: next && labelOf(next),
    };
  },
  describe: () => 'the navigation (the titles and order of the pages around it)',
  // To list those pages for every page would cost as much as the menus do.
  sources: () => [],
};

/** The pages that one listing shows, and the paths of all the listings of its kind. */
export const listing: Derivation<SiteModel, [path: string], { entries: string[]; parts: string[] }> = {
  name: 'listing',
  compute(site, _, path) {
    const { part } = pageAt(site, path);
    const start = (part?.index ?? 0) * LISTING_SIZE;
    return {
      entries: pathsOf(part?.of.children.slice(start, start + LISTING_SIZE) ?? []),
      parts: part?.of.listings ?? [],
    };
  },
  describe: () => 'the list of pages that it shows',
};

/** The written pages below a folder, in the order of the navigation. */
export const pagesBelow: Derivation<SiteModel, [folder: string], string[] | null> = {
  name: 'pages',
  compute({ pages }, _, folder) {
    const top = pages.get(folder ? `${folder}/${HOME}` : HOME);
    const below = (page: Page): Page[] => page.children.flatMap((child) => [child, ...below(child)]);
    return top ? pathsOf(below(top).filter(({ body }) => body)) : null;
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
