import type { Context } from './context.js';
import type { Output, PageInfo, SiteInfo } from './format.js';

/** A finished HTML page, as a step sees it. */
export interface StepPage {
  /** From the top of the project's site. */
  readonly path: string;
  /** Absent where the format says nothing of its pages. */
  readonly info: PageInfo | undefined;
  /** It is a source file that the format publishes as it is. */
  readonly isCopy: boolean;
  html(): string;
}

/** What a step has taken from one page, with that page's path. */
export type PagePart<Part> = readonly [path: string, part: Part];

export interface CollectContext extends Context {
  /**
   * Caches a text with the page, and returns its hash for the part to hold. Parts are parsed and hashed on every build,
   * so anything large belongs here.
   */
  store(text: string): string;
}

export interface CombineContext extends Context {
  /** A text that `collect` stored, in UTF-8. */
  stored(hash: string): Buffer;
}

/**
 * Work on the whole site, such as a sitemap. It has two halves so that one edit does not make it read every page
 * again. Its files are checked and published like any others, unless the site has a file of that name already.
 */
export interface Step<Part = unknown> {
  readonly name: string;
  /**
   * In a joined site, `combine` runs once for each project, and its paths count from that project's mount. With this
   * set, it runs once for all of them, and its paths count from the top of the site.
   */
  readonly spansProjects?: boolean;
  /** Markup to add to the head of a page, such as a script. It must be ASCII, since pages differ in their encoding. */
  head?(page: StepPage, context: Context): string | undefined;
  /** What the step needs of one page, as plain JSON, or undefined to leave the page out. It is cached with the page. */
  collect(page: StepPage, context: CollectContext): Part | undefined;
  /** Makes the files. It runs when a part, or something that it read, has changed; never without any part. */
  combine(
    parts: readonly PagePart<Part>[],
    site: SiteInfo | undefined,
    context: CombineContext,
  ): Output[] | Promise<Output[]>;
}
