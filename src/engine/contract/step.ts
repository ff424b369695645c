import type { Context } from './context.js';
import type { Output, PageInfo, SiteInfo } from './format.js';

/** A finished HTML page, as a step sees it. */
export interface StepPage {
  /** From the top of the project's site. */
  readonly path: string;
  /** Absent where the format says nothing of its pages. */
  readonly info: PageInfo | undefined;
  html(): string;
}

/** What a step has taken from one page, with that page's path. */
export type PagePart<Part> = readonly [path: string, part: Part];

/**
 * Work on the whole site, such as a sitemap. It has two halves so that one edit does not make it read every page
 * again. Its files are checked and published like any others, unless the site has a file of that name already.
 */
export interface Step<Part = unknown> {
  readonly name: string;
  /** What the step needs of one page, as plain JSON, or undefined to leave the page out. It is cached with the page. */
  collect(page: StepPage, context: Context): Part | undefined;
  /** Makes the files. It runs when a part, or something that it read, has changed; never without any part. */
  combine(parts: readonly PagePart<Part>[], site: SiteInfo | undefined, context: Context): Output[] | Promise<Output[]>;
}
