// Builds the menu that pages show, which also gives them their breadcrumbs and their reading order. It is the tree of
// folders, except where the author has written a navigation. Pages that such a navigation leaves out follow its entries.
import type { Context } from '../../engine/contract/context.js';
import { itemsOf } from '../data/fields.js';
import type { MenuItem, NavigationEntry, Page, SiteModel, WrittenNavigation } from '../model.js';
import { wordsOf } from '../theme/languages/words.js';
import { MAX_NAVIGATION } from './listings.js';
import { linkOfEntry } from './menu-links.js';
import { summaryFor } from './tree.js';
import { navigationOfKey, navigationOfSummary } from './written.js';

const itemOf = (page: Page): MenuItem => ({ page, link: { path: page.path }, children: [], written: 0 });
const flatten = (items: readonly MenuItem[]): MenuItem[] => items.flatMap((item) => [item, ...flatten(item.children)]);
const isBelow = (index: Page, { parent }: Page): boolean => !!parent && (parent === index || isBelow(index, parent));

/** `nav` lists and `order` keys outrank a SUMMARY.md. */
function isOrderedByKeys(page: Page): boolean {
  return page.order !== undefined || !!itemsOf(page.fields.get('nav')) || page.children.some(isOrderedByKeys);
}

class MenuBuilder {
  /** The items without a place in a list: each language's menu, and the pages outside the menus. */
  readonly tops = new Map<Page, MenuItem>();
  readonly #written = new Map<Page, MenuItem[]>();
  /** The pages that no list takes up unless it names them. */
  readonly #omitted = new Set<Page>();

  constructor(
    private readonly site: SiteModel,
    private readonly context: Context,
  ) {}

  /** A page that is named twice stands at its first entry. One from another folder or language is only linked to. */
  addWritten(index: Page, navigation: WrittenNavigation): void {
    const items = this.#itemsOf(navigation.entries, index, navigation);
    const all = flatten(items);
    for (const item of [...all.filter(({ link }) => !link?.id), ...all.filter(({ link }) => link?.id)]) {
      const { page } = item;
      if (!page || page.place || !(isBelow(index, page) || (page === index && !page.parent))) continue;
      page.place = item;
      if (!item.link?.id) page.label = item.label ?? page.label;
    }
    this.#written.set(index, items);
    if (!navigation.isComplete) return;
    for (const page of this.site.pages.values()) if (isBelow(index, page)) this.#omitted.add(page);
  }

  addSummary(home: Page, summary: Page): void {
    const navigation = navigationOfSummary(home, summary);
    const items = navigation ? flatten(this.#itemsOf(navigation.entries, home, navigation)) : [];
    if (!navigation || !items.some(({ page }) => page && page !== summary)) return;
    if (isOrderedByKeys(home)) {
      for (const { page, label, link } of items) if (page && !link?.id) page.label ??= label;
    } else {
      this.addWritten(home, navigation);
      this.#omitted.add(summary);
    }
  }

  finish(): void {
    const { pages, homes } = this.site;
    for (const page of [...pages.values()].filter(({ place, parent }) => place && parent)) {
      this.#fill(page.place as MenuItem, page);
    }
    for (const page of [...homes, ...pages.values()]) this.#containerOf(page);
    for (const top of this.tops.values()) arrange(top);
  }

  #itemsOf(entries: readonly NavigationEntry[], index: Page, navigation: WrittenNavigation): MenuItem[] {
    return entries.flatMap((entry): MenuItem[] => {
      const children = this.#itemsOf(entry.children, index, navigation);
      let link = entry.link === undefined ? undefined : linkOfEntry(entry, navigation, this.site, this.context);
      let page = this.site.pages.get(link?.path ?? '');
      // One `.meta` file serves all the languages that have a suffix.
      if (page && index.edition?.kind === 'suffix' && !page.edition && !link?.id) {
        page = page.translations?.find(({ edition }) => edition === index.edition) ?? page;
        link = { path: page.path };
      }
      const written = children.length;
      if (link && !(page?.isHidden && page.body)) {
        const label = (navigation.isFromPage && !link.id ? page?.label : undefined) ?? entry.label;
        return [{ label: label ?? (page ? undefined : entry.link), page, link, children, written }];
      }
      return entry.label === undefined || written === 0 ? children : [{ label: entry.label, children, written }];
    });
  }

  /** The item that holds a page's children. A page outside the menu gets one that hangs from its parent's. */
  #containerOf(page: Page): MenuItem {
    let item = this.tops.get(page) ?? (page.parent && page.place);
    if (item) return item;
    const parent = page.parent && this.#containerOf(page.parent);
    // That may have filled a hidden folder, and so have placed this page.
    if (parent && page.place) return page.place;
    item = { ...itemOf(page), parent };
    this.tops.set(page, item);
    page.place ??= item;
    this.#fill(item, page);
    return item;
  }

  #fill(item: MenuItem, page: Page): void {
    item.children.push(...(this.#written.get(page) ?? []));
    item.written = item.children.length;
    for (const child of page.children) {
      // The page above the languages links to their home pages.
      if (!child.parent && !page.parent) {
        item.children.push({ ...itemOf(child), label: wordsOf(this.context, child.language).language_name });
      }
      if (child.parent !== page || child.position === undefined || child.place || this.#omitted.has(child)) continue;
      const own = itemOf(child);
      this.#fill(own, child);
      // A folder whose pages all stand elsewhere has nothing to show.
      if (child.body || own.children.length > 0) item.children.push((child.place = own));
    }
    const archive = page.part?.kind === 'blog' && page.part.parts[0] === page.path ? page.part.archive : undefined;
    if (archive && !archive.place) item.children.push(itemOf(archive));
  }
}

/** Links the items below `top` to their parents, and their pages to those before and after them. */
function arrange(top: MenuItem): void {
  const items = flatten([top]);
  for (const parent of items) {
    for (const [position, child] of parent.children.entries()) Object.assign(child, { parent, position });
  }
  const order = items.flatMap((item) => (item.page?.place === item ? [item.page] : []));
  for (const [index, page] of order.entries()) {
    Object.assign(page, { previous: order[index - 1], next: order[index + 1] });
  }
  // A closed section opens when the reader goes to its first page. One without pages could never be opened.
  const rows = top.children.reduce((total, { page, children }) => total + 1 + (page ? 0 : children.length), 0);
  for (const item of items.filter(({ children, page }) => children.length > 0 && !page?.place?.children.length)) {
    const inside = flatten(item.children);
    const first = inside.find((below) => below.page?.place === below);
    item.isOpen = !first || !!item.link || (item.parent === top && rows <= 2 * MAX_NAVIGATION);
    item.firstLink = (first ?? inside.find(({ link }) => link))?.link;
  }
}

/** Gives each page its `place`, `previous` and `next`. `handedIn` are the navigations that the format has read. */
export function buildMenus(site: SiteModel, handedIn: readonly WrittenNavigation[], context: Context): MenuItem[] {
  const builder = new MenuBuilder(site, context);
  const depthOf = ({ parent }: Page): number => (parent ? depthOf(parent) + 1 : 0);
  const indexes = [...site.pages.values()].filter(({ children, parent }) => children.length > 0 || !parent);
  for (const index of indexes.sort((left, right) => depthOf(left) - depthOf(right))) {
    const navigation = handedIn.find((one) => one.index === index.path) ?? navigationOfKey(index, context);
    const summary = index.parent ? undefined : summaryFor(index, site.pages);
    if (navigation) builder.addWritten(index, navigation);
    else if (summary) builder.addSummary(index, summary);
  }
  builder.finish();
  return [...builder.tops.values()];
}
