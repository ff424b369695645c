// The types that the site layer shares: what a format hands over (`SiteSources`), and what the plan makes of it (`SiteModel`).
import type { Location } from '../diagnostics/diagnostic.js';
import type { SourceText } from '../diagnostics/source-text.js';
import type { Copy, Plan } from '../engine/contract/format.js';
import type { MarkdownDocument } from '../languages/markdown/read.js';
import type { Checkout } from '../system/files/checkout.js';
import { type Field, type Fields, NO_FIELDS } from './data/fields.js';
import type { Symlinks } from './sources/symlinks.js';

export const HOME = 'index.html';
export const NOT_FOUND = '404.html';
export const TAXONOMIES = ['tags', 'categories'] as const;
export type Taxonomy = (typeof TAXONOMIES)[number];

export interface Body {
  /** A `document` is whole HTML, which gets no layout. */
  readonly kind: 'markdown' | 'html' | 'document';
  readonly source: SourceText;
  /** The folder that confines the source. */
  readonly within: string;
  /** Where the text starts, after any front matter. */
  readonly start: number;
  readonly isTemplate: boolean;
}

/** A page as its format hands it over, before it has a title and a place in the site. */
export interface PageSource {
  /** The output path. */
  readonly path: string;
  readonly body: Body;
  /** Its front matter, with whatever else the format gives it. */
  readonly fields: Fields;
  /** For a clone: the row of data that it was made for. */
  readonly row?: Field;
}

/** One line of a navigation that the author has written. Without a link it is a section. */
export interface NavigationEntry {
  /** Default: the title of its page. */
  readonly label?: string;
  /** As a link in a page would be written: a source file, a folder or a full URL. */
  readonly link?: string;
  readonly children: readonly NavigationEntry[];
  readonly at: Location;
}

export interface WrittenNavigation {
  /** The output path of the home page, or of the folder's index, that the entries stand below. */
  readonly index: string;
  /** The file that relative links count from. It need not exist. */
  readonly linksFrom: string;
  readonly entries: readonly NavigationEntry[];
  /** The pages that it leaves out stay out of the menu. Otherwise they follow its entries. */
  readonly isComplete?: boolean;
  /** It is the text of a page, such as SUMMARY.md. That page reports its broken links, and `nav_title` beats its labels. */
  readonly isFromPage?: boolean;
}

/** What a format finds in a project. The site layer makes the rest: navigation, listings, tags, redirects, a 404 page. */
export interface SiteSources {
  readonly pages: readonly PageSource[];
  /** The files to publish as they are. */
  readonly copies?: readonly Copy[];
  /** The pages whose source could not be read, which has been reported. */
  readonly unmade?: Plan['unmade'];
  readonly leftOut?: Plan['leftOut'];
  /** The files and folders that exist only in this checkout, so that no link may lead to them. */
  readonly ignored?: ReadonlySet<string>;
  /** The files and folders that are left out because they look private, which has been reported. */
  readonly privateFiles?: ReadonlySet<string>;
  /** Files that the format itself has left out as drafts. A page's `draft` key needs no entry here. */
  readonly drafts?: readonly string[];
  readonly symlinks?: Symlinks;
  /** Whether the sources are also read on GitHub, so that its own forms of link, such as `../../issues`, must work. */
  readonly isReadOnGitHub?: boolean;
  /** The keys, such as `title` and `nav`, of a folder that has no index page. */
  readonly fieldsOfFolder?: (folder: string) => Fields;
  /** The navigations that the format's own files give. Each replaces the `nav` key and the SUMMARY.md of its index. */
  readonly navigations?: readonly WrittenNavigation[];
}

/** An output path, perhaps with an id in that page, or else a full URL. */
export interface MenuLink {
  readonly path?: string;
  readonly id?: string;
  readonly url?: string;
}

export interface MenuItem {
  readonly label?: string;
  /** A section has none. */
  readonly link?: MenuLink;
  /** The page that it links to. */
  readonly page?: Page;
  readonly children: MenuItem[];
  /** How many of the children, from the first, the author has listed. */
  written: number;
  parent?: MenuItem;
  /** Its index among its parent's children. An item outside the menu, such as a tag's, has a parent but no position. */
  position?: number;
  /** Its children show on every page that shows it. */
  isOpen?: boolean;
  /** The link of the first page below it. */
  firstLink?: MenuLink;
}

/** What one page shows of a list of pages. */
export interface Listing {
  readonly kind: 'folder' | 'blog' | 'archive';
  readonly entries: readonly Page[];
  /** The paths of all the pages over which the list is spread. */
  readonly parts: readonly string[];
  /** Of a blog. */
  readonly archive?: Page;
}

/** The pages of one language that are marked by a folder (`de/guide.md`) or by a suffix (`guide.de.md`). */
export interface Edition {
  readonly kind: 'folder' | 'suffix';
  /** The folder or the suffix, as it is written. */
  readonly name: string;
  /** A BCP 47 tag. */
  readonly language: string;
}

export interface Page {
  /** The output path, which also names the page. */
  readonly path: string;
  readonly origin: Location;
  /** Empty for a home page that has none, until the site has its name. */
  title: string;
  /** The title is the text's own first heading. */
  readonly isHeaded?: boolean;
  /** Absent from a generated page, such as a listing or a tag's page. */
  readonly body?: Body;
  /** What the reader made of a Markdown text. Of a template it is the text before it is filled in. */
  readonly document?: MarkdownDocument;
  readonly layout: string;
  readonly fields: Fields;
  readonly row?: Field;
  readonly description?: string;
  /** RFC 3339. */
  readonly date?: string;
  readonly updated?: string;
  readonly order?: number;
  /** Its name in the navigation, if that is not the title. */
  label?: string;
  /** It stands in no navigation and no listing. */
  readonly isHidden?: boolean;
  readonly terms: Record<Taxonomy, Page[]>;
  /** A BCP 47 tag. Without one, the page is in the site's language. */
  language?: string;
  /** Absent from the pages that have no language's folder or suffix. */
  edition?: Edition;
  /** What it is called without that folder or suffix. Its translations have the same name. */
  commonName?: string;
  translations?: Page[];
  /** The index of its folder. The home page of each language has none. */
  parent?: Page;
  /** The pages of its folder or of its tag, in order. */
  children: Page[];
  /** Its index among its parent's children. */
  position?: number;
  /** The paths of the pages that list its children. */
  listings?: string[];
  /** The list, or the part of one, that it shows. */
  part?: Listing;
  /** Where it stands in the menu, which may differ from its folder. */
  place?: MenuItem;
  previous?: Page;
  next?: Page;
}

/** All that the plan has learnt. Pages see it only through derivations. */
export interface SiteModel {
  readonly pages: ReadonlyMap<string, Page>;
  /** By source file. A file with clones stands for its first. */
  readonly bySource: ReadonlyMap<string, Page>;
  readonly copies: ReadonlySet<string>;
  /** The page that each source which could not be read would have become. */
  readonly unmade: ReadonlyMap<string, string>;
  /** The sources of drafts, and the output paths that they would have. */
  readonly drafts: ReadonlySet<string>;
  /** The pictures and other files that are left out because only drafts use them. */
  readonly copiesOfDrafts: ReadonlySet<string>;
  readonly ignored: ReadonlySet<string>;
  readonly privateFiles: ReadonlySet<string>;
  readonly symlinks: Symlinks;
  readonly isReadOnGitHub: boolean;
  readonly taxonomies: Partial<Record<Taxonomy, Page>>;
  /** The home page of each language, starting with that of the whole site. */
  readonly homes: readonly Page[];
  /** The menu of each language, and the items of the pages outside those. */
  readonly menus: readonly MenuItem[];
  readonly name: string;
  readonly language: string;
  readonly checkout: Checkout;
  /** The feed's output path, if the site has one. */
  readonly feed?: string;
}

/** A page without a source. Unless some source asks for it, its faults are shown under its own path. */
export function generatedPage(path: string, title: string, layout: string, origin: Location = { file: path }): Page {
  return { path, title, layout, origin, fields: NO_FIELDS, terms: { tags: [], categories: [] }, children: [] };
}

/** A page's path with no extension. A folder's index has the folder's path. */
export function stemOf(path: string): string {
  return path.replace(/(?:^|\/)(?:index|readme)\.\w+$|\.(?:md|markdown|html?)$|\/$/i, '');
}

/** `getting-started` becomes `Getting started`. */
export function titleOfName(name: string): string {
  const words = name
    .replace(/^\d{4}-\d\d-\d\d-(?=.)|^\d{1,3}[-_](?=\D)/, '')
    .replace(/(?<!\d)-|-(?!\d)|_/g, ' ')
    .trim();
  return words.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase()) || name;
}

/** Pages without a date come before all others. */
export function newestFirst(left: Page, right: Page): number {
  if (left.date === undefined || right.date === undefined) return Number(!!left.date) - Number(!!right.date);
  return Date.parse(right.date) - Date.parse(left.date);
}
