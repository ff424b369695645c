// The part of the menu that one page shows, with its breadcrumbs and its neighbours. The page depends on this alone.
import type { Derivation } from '../../engine/contract/context.js';
import type { MenuItem, MenuLink, Page, SiteModel } from '../model.js';
import { MAX_NAVIGATION } from './listings.js';

const NEIGHBOURS = 5;

export interface Entry extends MenuLink {
  readonly title: string;
  /** It is only a label, and its link is that of the first page below it. */
  readonly isSection?: true;
  readonly isFolder?: true;
  /** The entries below it, if it is open. */
  readonly below?: Level;
}

export interface Level {
  readonly entries: Entry[];
  /** The page that lists the whole folder, if the entries are only a part of it. */
  readonly listing?: string;
}

export interface Surroundings {
  /** From the home page down to the parent. */
  readonly ancestors: Entry[];
  readonly menu?: Level;
  readonly previous?: Entry;
  readonly next?: Entry;
}

const entryOfPage = ({ path, label, title }: Page): Entry => ({ path, title: label ?? title });

function entryOf({ label, page, link, firstLink }: MenuItem): Entry {
  const title = label ?? page?.label ?? page?.title ?? '';
  return link ? { ...link, title } : { ...firstLink, title, isSection: true };
}

/** `trail` holds the items on the way to the current page. A written list is shown whole, however long it is. */
function levelOf({ children, written, page }: MenuItem, trail: readonly MenuItem[]): Level {
  const show = (item: MenuItem): Entry => {
    if (item.children.length === 0) return entryOf(item);
    const below = item.isOpen || trail.includes(item) ? levelOf(item, trail) : undefined;
    return { ...entryOf(item), isFolder: true, below };
  };
  const listing = page?.listings?.[0];
  if (children.length - written <= MAX_NAVIGATION || !listing) return { entries: children.map(show) };
  const position = trail.find(({ parent }) => parent?.children === children)?.position ?? 0;
  const size = 2 * NEIGHBOURS + 1;
  const start = Math.max(written, Math.min(position - NEIGHBOURS, children.length - size));
  return { entries: [...children.slice(0, written), ...children.slice(start, start + size)].map(show), listing };
}

function basisOf(item: MenuItem): unknown {
  const { page, written, children } = item;
  return [
    entryOf(item),
    page?.place === item,
    page?.label,
    page?.title,
    page?.listings,
    written,
    children.map(basisOf),
  ];
}

export const surroundings: Derivation<SiteModel, [path: string], Surroundings> = {
  name: 'surroundings',
  basis: ({ menus }) => menus.map((top) => [top.parent?.page?.path, basisOf(top)]),
  compute({ pages }, _, path) {
    const page = pages.get(path);
    const trail: MenuItem[] = [];
    for (let at = page?.place; at; at = at.parent) trail.unshift(at);
    return {
      ancestors: page?.parent ? trail.slice(0, -1).map(entryOf) : [],
      menu: trail[0] && levelOf(trail[0], trail),
      previous: page?.previous && entryOfPage(page.previous),
      next: page?.next && entryOfPage(page.next),
    };
  },
  describe: () => 'the navigation (the titles and order of the pages around it)',
  // To list those pages for every page would cost as much as the menus do.
  sources: () => [],
};
