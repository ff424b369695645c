import type { Facts } from '../languages/html/facts.js';

/** One file of the site, as the rules see it. */
export interface CheckedFile {
  /** From the top of the site, with forward slashes. */
  readonly path: string;
  /** Absent for what is not HTML, CSS or SVG, and for a page that failed to build. */
  readonly facts?: Facts;
  /** Its format says that it is only ever shown inside another page. */
  readonly partial?: boolean;
  /** What the build puts before a URL of this file when it publishes it. Facts hold URLs as they were written. */
  readonly prefixFor?: (url: string) => string;
  /** The text that the offsets in `facts` refer to. */
  text(): string;
}

/** Where the site is served. */
export interface SiteAddress {
  /** Such as `https://me.github.io`; unknown when only a path was given. */
  readonly origin?: string;
  /** Percent-encoded; starts and ends with a slash. */
  readonly path: string;
}

export interface CheckedSite {
  readonly files: ReadonlyMap<string, CheckedFile>;
  readonly address: SiteAddress;
  /** Whether the user declared that a script creates this id. */
  readonly isScriptId: (id: string) => boolean;
}
