// This folder gives each page its place in the site. This file builds the tree of folders and puts each folder in order,
// placement.ts reads the keys that steer that, and taxonomies.ts adds the pages of tags and categories.
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import type { PlanContext } from '../../engine/contract/format.js';
import { percentDecode } from '../../languages/html/text.js';
import { baseName, compareText, joinPath, parentPath, pathBelow } from '../../system/files/paths.js';
import { type Fields, itemsOf, placeOf, textOf } from '../data/fields.js';
import { Keys } from '../data/keys.js';
import { repositoryOf } from '../links/targets.js';
import { HOME, generatedPage, newestFirst, type Page, titleOfName } from '../model.js';
import { isAtOrBelow } from '../sources/names.js';
import { pathInSite, pathsOfUrl, type Symlinks } from '../sources/symlinks.js';
import { placement } from './placement.js';

/** The navigation shows all of a folder that has at most this many entries. */
export const MAX_NAVIGATION = 64;
export const LISTING_SIZE = 200;
/** The table of contents of mdBook and GitBook. */
const SUMMARY = 'SUMMARY.html';

/** Positions in a list, by `stemOf`. */
type Ranks = ReadonlyMap<string, number>;

/** What a page is called in its parent's folder, with no extension. A folder's index has the folder's name. */
function stemOf(path: string): string {
  return path.replace(/(?:^|\/)(?:index|readme)\.\w+$|\.(?:md|markdown|html?)$|\/$/i, '');
}

/** `part-2` sorts before `part-10`. */
function sortKey({ path }: Page): string {
  return stemOf(path)
    .toLowerCase()
    .replace(/\d+/g, (digits) => digits.padStart(12, '0'));
}

/** The position of the first link to each page, and to each folder above it, in a table of contents. */
function linkRanks({ body, document, path }: Page, symlinks: Symlinks, prefix: string): Map<string, number> {
  const ranks = new Map<string, number>();
  if (!body || !document) return ranks;
  for (const [url, isListed] of document.details.contents) {
    const file = percentDecode(url.replace(/#.*/s, ''));
    if (file === '' || !(isListed || path === SUMMARY)) continue;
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
  const present = new Set(folder.children.map(({ path }) => stemOf(path)));
  const ranks = new Map<string, number>();
  for (const item of itemsOf(folder.fields.get('nav')) ?? []) {
    const name = textOf(item);
    if (name === undefined) continue;
    const stem = stemOf(joinPath(parentPath(folder.path), name));
    ranks.set(stem, ranks.size);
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
    const stem = stemOf(page.path);
    const listed = summary.get(stem) ?? (linked.get(stem) ?? last - summary.size) + summary.size;
    return { page, named: named.get(stem) ?? last, order: page.order ?? last, listed, name: sortKey(page) };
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

/** Adds the pages that list a page's children. A page without a text of its own is the first of them. */
export function addListings(owner: Page, pages: Map<string, Page>): void {
  const count = Math.max(1, Math.ceil(owner.children.length / LISTING_SIZE));
  const listings = (owner.listings = Array.from({ length: count }, (_, index) =>
    index === 0 && !owner.body ? owner.path : owner.path.replace(/html$/, `${index + 1}.html`),
  ));
  for (const [index, path] of listings.entries()) {
    const part = { of: owner, index };
    if (path === owner.path) owner.part = part;
    else if (!pages.has(path)) {
      const layout = owner.body ? 'listing' : owner.layout;
      pages.set(path, {
        ...generatedPage(path, owner.title, layout, owner.origin),
        parent: owner,
        isHidden: true,
        part,
      });
    }
  }
}

/** Gives every page its parent and its children, and every folder that holds pages an index. */
export function buildTree(
  pages: Map<string, Page>,
  fieldsOfFolder: (folder: string) => Fields,
  symlinks: Symlinks,
  context: Context & Pick<PlanContext, 'checkout'>,
): void {
  const folders = new Set<Page>();
  const siteName = (): string => context.setting('site')?.title ?? baseName(repositoryOf(context, context) ?? 'Home');

  function indexOf(folder: string): Page {
    const path = joinPath(folder, HOME);
    let index = pages.get(path);
    if (!index) {
      const fields = fieldsOfFolder(folder);
      const name = titleOfName(baseName(folder)) || siteName();
      const title = new Keys(fields, context).text('title') ?? name;
      index = { ...generatedPage(path, title, 'listing'), fields, ...placement(fields, context) };
      pages.set(path, index);
    }
    return index;
  }

  // The loop also reaches the indexes that it adds.
  for (const page of pages.values()) {
    const folder = parentPath(page.path);
    if (page.path === HOME) folders.add(page);
    else if (page.isHidden) continue;
    else {
      page.parent = indexOf(baseName(page.path) === HOME ? parentPath(folder) : folder);
      page.parent.children.push(page);
      folders.add(page.parent);
    }
  }
  const summary = pages.get(SUMMARY);
  const ranksIn = (page: Page): Ranks => linkRanks(page, symlinks, context.checkout.prefix);
  const summaryRanks = summary ? ranksIn(summary) : new Map<string, number>();
  for (const folder of folders) {
    sortChildren(folder, summaryRanks, ranksIn(folder), context);
    if (!folder.body || folder.children.length > MAX_NAVIGATION) addListings(folder, pages);
  }
  // A hidden page is nobody's child, but its breadcrumbs still need a parent.
  for (const page of pages.values()) {
    if (!page.isHidden || page.path === HOME) continue;
    const folder = parentPath(baseName(page.path) === HOME ? parentPath(page.path) : page.path);
    page.parent ??= pages.get(joinPath(folder, HOME)) ?? pages.get(HOME);
  }
}
