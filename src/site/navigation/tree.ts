// This folder gives each page its place in the site. languages.ts finds the site's languages, and this file builds the
// tree of folders for each and puts each folder in order, by the keys that placement.ts reads. listings.ts and
// taxonomies.ts add the pages that list others. Last, menu.ts builds the menu from the folders and from written.ts.
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import type { PlanContext } from '../../engine/contract/format.js';
import { percentDecode } from '../../languages/html/text.js';
import { baseName, compareText, joinPath, parentPath, pathBelow } from '../../system/files/paths.js';
import { type Fields, itemsOf, placeOf, textOf } from '../data/fields.js';
import { Keys } from '../data/keys.js';
import { type Edition, HOME, generatedPage, newestFirst, type Page, stemOf, titleOfName } from '../model.js';
import { isAtOrBelow } from '../sources/names.js';
import { pathInSite, pathsOfUrl, type Symlinks } from '../sources/symlinks.js';
import { commonName, siteLanguageOf } from './languages.js';
import { addFolderListings, addListings } from './listings.js';
import { placement } from './placement.js';
import { hasLabelledNav } from './written.js';

/** The table of contents of mdBook and GitBook. */
const SUMMARY = 'SUMMARY.html';

/** Positions in a list, by `stemOf`. */
type Ranks = ReadonlyMap<string, number>;

/** `guide.de.html` answers to `guide` as well. */
function namesOf({ path, edition, commonName: name }: Page): string[] {
  return edition?.kind === 'folder' || name === undefined ? [stemOf(path)] : [name, stemOf(path)];
}

/** `part-2` sorts before `part-10`. */
function sortKey({ path }: Page): string {
  return stemOf(path)
    .toLowerCase()
    .replace(/\d+/g, (digits) => digits.padStart(12, '0'));
}

/** The position of the first link to each page, and to each folder above it, in a table of contents. */
function linkRanks(
  { body, document, path, commonName: name }: Page,
  symlinks: Symlinks,
  prefix: string,
): Map<string, number> {
  const ranks = new Map<string, number>();
  if (!body || !document) return ranks;
  for (const [url, isListed] of document.details.contents) {
    const file = percentDecode(url.replace(/#.*/s, ''));
    if (file === '' || !(isListed || (name ?? stemOf(path)) === stemOf(SUMMARY))) continue;
    const inSite = pathsOfUrl(joinPath(prefix, body.source.path), file, symlinks)
      .flatMap((candidate) => [candidate, pathInSite(candidate, symlinks)])
      .find((candidate) => isAtOrBelow(prefix, candidate));
    let stem = inSite === undefined ? '' : stemOf(pathBelow(prefix, inSite));
    for (; stem && !ranks.has(stem); stem = parentPath(stem)) ranks.set(stem, ranks.size);
  }
  return ranks;
}

/** The position of each entry in a folder's `nav` list. */
function namedRanks(folder: Page, context: Context): Map<string, number> {
  const present = new Set(folder.children.flatMap(namesOf));
  const ranks = new Map<string, number>();
  // menu.ts reads a list with labels.
  if (hasLabelledNav(folder)) return ranks;
  for (const item of itemsOf(folder.fields.get('nav')) ?? []) {
    const name = textOf(item);
    if (name === undefined) continue;
    const stem = stemOf(joinPath(parentPath(folder.path), name));
    ranks.set(stem, ranks.size);
    // The list may be that of a `.meta` file, which also names pages that are not translated.
    if (folder.edition?.kind === 'suffix' && !folder.body) continue;
    if (present.has(stem) || context.find(joinPath(parentPath(folder.path), name)).kind !== 'missing') continue;
    const way = didYouMean(baseName(stem), [...present].map(baseName)) || ' Remove it from "nav".';
    const message = `${quote(name)} is no page or folder here.${way}`;
    context.report(diagnostic('ignored-value', message, placeOf(item), { subject: name }));
  }
  return ranks;
}

/** `summary` and `linked` are the ranks from the site's `SUMMARY.md` and from the folder's own index. */
function sortChildren(folder: Page, summary: Ranks, linked: Ranks, context: Context): void {
  const named = namedRanks(folder, context);
  const last = Number.MAX_SAFE_INTEGER;
  const entries = folder.children.map((page) => {
    const names = namesOf(page);
    const rankIn = (ranks: Ranks): number | undefined => ranks.get(names.find((name) => ranks.has(name)) ?? '/');
    const listed = rankIn(summary) ?? (rankIn(linked) ?? last - summary.size) + summary.size;
    return { page, named: rankIn(named) ?? last, order: page.order ?? last, listed, name: sortKey(page) };
  });
  entries.sort(
    (left, right) =>
      left.named - right.named ||
      left.order - right.order ||
      left.listed - right.listed ||
      newestFirst(left.page, right.page) ||
      compareText(left.name, right.name) ||
      compareText(left.page.path, right.page.path),
  );
  folder.children = entries.map(({ page }, position) => Object.assign(page, { position }));
}

/** Finds the index of a folder in one language, and makes one if none is written. */
class FolderIndexes {
  readonly #ofEditions = new Map<Edition | undefined, Map<string, Page>>();
  /** The folders that hold a page without a language's suffix. */
  readonly #unmarkedFolders = new Set(['']);

  constructor(
    private readonly pages: Map<string, Page>,
    private readonly fieldsOfFolder: (folder: string) => Fields,
    private readonly context: Context,
  ) {
    for (const page of pages.values()) {
      const { path, edition } = page;
      if (isIndex(page)) this.#of(edition).set(parentPath(path), page);
      if (edition?.kind === 'suffix' || page.isHidden) continue;
      for (let folder = parentPath(path); folder !== ''; folder = parentPath(folder)) this.#unmarkedFolders.add(folder);
    }
  }

  find(folder: string, edition: Edition | undefined): Page | undefined {
    return this.#of(edition).get(folder);
  }

  require(folder: string, edition: Edition | undefined): Page {
    const known = this.find(folder, edition);
    if (known) return known;
    const { pages, context } = this;
    const usual = joinPath(folder, HOME);
    const isTaken = edition?.kind === 'suffix' && (this.#unmarkedFolders.has(folder) || pages.has(usual));
    const path = isTaken ? joinPath(folder, `index.${edition.name}.html`) : usual;
    const fields = this.fieldsOfFolder(folder);
    const isHome = folder === topOf(edition);
    const title = new Keys(fields, context).text('title') ?? (isHome ? '' : titleOfName(baseName(folder)));
    const index: Page = {
      ...generatedPage(path, title, 'listing'),
      fields,
      ...placement(fields, context),
      edition,
      language: edition?.language ?? siteLanguageOf(context),
      commonName: pathBelow(topOf(edition), folder),
    };
    pages.set(path, index);
    this.#of(edition).set(folder, index);
    return index;
  }

  #of(edition: Edition | undefined): Map<string, Page> {
    const indexes = this.#ofEditions.get(edition) ?? new Map<string, Page>();
    this.#ofEditions.set(edition, indexes);
    return indexes;
  }
}

const topOf = (edition: Edition | undefined): string => (edition?.kind === 'folder' ? edition.name : '');

function isIndex({ path, edition }: Page): boolean {
  return edition?.kind === 'suffix' ? commonName(baseName(path), edition) === '' : baseName(path) === HOME;
}

/** The folder whose index is a page's parent. Undefined for the home page of a language. */
function folderAbove(page: Page): string | undefined {
  const folder = parentPath(page.path);
  if (!isIndex(page)) return folder;
  return folder === topOf(page.edition) ? undefined : parentPath(folder);
}

/** A folder whose only indexes have a suffix, such as `index.de.md`, still needs a page at its own address. */
function addPlainIndexes(pages: Map<string, Page>, home: Page | undefined): void {
  const added = new Map<string, Page>();
  for (const page of pages.values()) {
    const folder = parentPath(page.path);
    const path = joinPath(folder, HOME);
    if (page.edition?.kind !== 'suffix' || page.isHidden || !isIndex(page) || pages.has(path)) continue;
    const index = added.get(path) ?? {
      ...generatedPage(path, titleOfName(baseName(folder)), 'listing'),
      parent: home,
      isHidden: true,
    };
    index.children.push(page);
    added.set(path, index);
  }
  for (const index of added.values()) {
    pages.set(index.path, index);
    addListings(index, pages);
  }
}

/** The `SUMMARY.md` of the language that a page belongs to. */
export function summaryFor({ edition }: Page, pages: ReadonlyMap<string, Page>): Page | undefined {
  return pages.get(edition?.kind === 'suffix' ? `SUMMARY.${edition.name}.html` : joinPath(topOf(edition), SUMMARY));
}

/**
 * Gives every page its parent and its children, and every folder that holds pages an index. Each language is a tree of
 * its own. The result is their home pages, starting with that of the whole site.
 */
export function buildTree(
  pages: Map<string, Page>,
  fieldsOfFolder: (folder: string) => Fields,
  symlinks: Symlinks,
  context: Context & Pick<PlanContext, 'checkout'>,
): Page[] {
  const folders = new Set<Page>();
  const homes: Page[] = [];
  const indexes = new FolderIndexes(pages, fieldsOfFolder, context);
  if ([...pages.values()].some(({ edition }) => edition)) indexes.require('', undefined);
  // The loop also reaches the indexes that it adds.
  for (const page of pages.values()) {
    const folder = folderAbove(page);
    if (folder === undefined) {
      folders.add(page);
      if (page.path === HOME) homes.unshift(page);
      else homes.push(page);
    } else if (!page.isHidden) {
      page.parent = indexes.require(folder, page.edition);
      page.parent.children.push(page);
      folders.add(page.parent);
    }
  }
  const ranks = new Map<Page | undefined, Ranks>();
  const ranksIn = (page: Page | undefined): Ranks => {
    const known = ranks.get(page) ?? (page ? linkRanks(page, symlinks, context.checkout.prefix) : new Map());
    ranks.set(page, known);
    return known;
  };
  for (const folder of folders) sortChildren(folder, ranksIn(summaryFor(folder, pages)), ranksIn(folder), context);
  // A home page that belongs to no language leads to them all.
  const [top, ...others] = homes;
  if (top && (top.children.length === 0 || others.some(({ language }) => language === top.language))) {
    top.children.push(...others);
  }
  addPlainIndexes(pages, top);
  // A hidden page is nobody's child, but its breadcrumbs still need a parent.
  for (const page of pages.values()) {
    const folder = page.isHidden ? folderAbove(page) : undefined;
    if (folder === undefined) continue;
    page.parent ??= indexes.find(folder, page.edition) ?? indexes.find(topOf(page.edition), page.edition) ?? top;
  }
  const depthOf = (page: Page): number => page.path.split('/').length;
  for (const folder of [...folders].sort((left, right) => depthOf(left) - depthOf(right))) {
    addFolderListings(folder, pages, context);
  }
  return homes;
}
