import type { Location } from '../../diagnostics/diagnostic.js';
import type { RenderContext } from '../../engine/contract/context.js';

// Paths here count from the project root and have no leading slash.

/** `offset` is where the value stands in the page, if it does. */
export type Export = [name: string, value: string, offset?: number];

export interface Child {
  /** A path, or the URL of a `child-file`. */
  readonly src: string;
  readonly at: Location;
  /** Only a `child-file` has these. */
  readonly exports?: Export[];
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Thumbnail extends Size {
  readonly kind: 'thumbnail';
  readonly source: string;
}

export interface Title extends Size {
  readonly kind: 'title';
  readonly font: string;
  readonly emSize: number;
  readonly texture: string;
  readonly text: string;
}

export type Recipe = Thumbnail | Title | { readonly kind: 'listing-styles' };

/** A file that a page asks to be generated. */
export interface Product {
  readonly path: string;
  readonly recipe: Recipe;
}

/** What a transform did besides printing. */
export interface PageSummary {
  readonly exports: Export[];
  readonly children: Child[];
  readonly links: string[];
  /** The patterns of the files to copy. */
  readonly copies: string[];
  readonly products: (Product & { readonly at: Location })[];
  /** One of its views was shown the `links` of the site map. */
  sawLinks?: true;
  failed?: true;
}

/** One listing in the hierarchy. */
export interface Entry {
  readonly src: string;
  /** `src`, with a number for a page that is listed again. */
  readonly id: string;
  readonly parent?: Entry;
  /** Where it is listed. */
  readonly at: Location;
  readonly children: Entry[];
  /** Set for a `child-file`. */
  readonly fileExports?: Export[];
  /** Set once the page has been transformed. */
  summary?: PageSummary;
}

/** One transform of the whole hierarchy. */
export interface Pass {
  readonly number: number;
  /** The hierarchy that views see: the one that the pass before found. */
  readonly map: Entry;
  /** What this pass has found so far, by id. A page is complete before its children are run. */
  readonly entries: Map<string, Entry>;
}

export interface PageJob {
  readonly src: string;
  /** The id of its parent. */
  readonly parent?: string;
  /** Only the summary is wanted. */
  readonly draft?: true;
}

export type PippJob = PageJob | { readonly products: readonly Product[] };

export type PageContext = RenderContext<Pass>;

/** Lookups take the first export of a name. */
export function findExport(exports: readonly Export[] | undefined, name: string): Export | undefined {
  return exports?.find(([exported]) => exported === name);
}

/** Depth first, which is the order in which Pipp builds. */
export function inOrder(top: Entry, list: Entry[] = []): Entry[] {
  list.push(top);
  for (const child of top.children) inOrder(child, list);
  return list;
}
