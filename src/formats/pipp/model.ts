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
export interface GeneratedFile {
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
  readonly generatedFiles: (GeneratedFile & { readonly at: Location })[];
  /** Its stylesheet and its views, by site path. Each has the list of the site's own files that it consists of. */
  readonly stylesheets: Record<string, string[]>;
  /** Exports whose elements hold more than the text that was exported, each with the place where the rest begins. */
  cutExports?: [name: string, at: Location][];
  /** The names of its elements and attributes. */
  names?: string[];
  /** One of its views was shown the `links` of the site map. */
  showedLinks?: true;
  failed?: true;
}

/** One listing in the hierarchy. */
export interface MapEntry {
  readonly src: string;
  /** `src`, with a number for a page that is listed again. */
  readonly id: string;
  readonly parent?: MapEntry;
  /** Where it is listed. */
  readonly at: Location;
  readonly children: MapEntry[];
  /** Set for a `child-file`. */
  readonly fileExports?: Export[];
  /** Set once the page has been transformed. */
  summary?: PageSummary;
}

/** One transform of the whole hierarchy. */
export interface Pass {
  readonly number: number;
  /** The hierarchy that views see: the one that the pass before found. */
  readonly map: MapEntry;
  /** What this pass has found so far, by id. A page is complete before its children are run. */
  readonly entries: Map<string, MapEntry>;
}

export interface PageJob {
  readonly src: string;
  /** The id of its parent. */
  readonly parent?: string;
  /** The first pass sees an empty map, so its pages are never published. */
  readonly summaryOnly?: true;
}

export type PippJob = PageJob | { readonly generatedFiles: readonly GeneratedFile[] };

export type PageContext = RenderContext<Pass>;

/** Lookups take the first export of a name. */
export function findExport(exports: readonly Export[] | undefined, name: string): Export | undefined {
  return exports?.find(([exported]) => exported === name);
}

/** Depth first, which is the order in which Pipp builds. */
export function inOrder(top: MapEntry, list: MapEntry[] = []): MapEntry[] {
  list.push(top);
  for (const child of top.children) inOrder(child, list);
  return list;
}
