import type { Diagnostic, Location } from '../diagnostics/diagnostic.js';
import type { Settings } from '../settings/settings.js';

export type Phase = 'cache' | 'components' | 'plan' | 'render' | 'check' | 'publish' | 'save';

/** Where something that a diagnostic misses was defined in the last good build. */
export interface HistoryNote extends Location {
  /** The index of that diagnostic. */
  diagnostic: number;
  message: string;
}

/** How the site differs from another build of it. Paths are from the top of the site. */
export interface SiteChanges {
  added: string[];
  changed: string[];
  removed: string[];
  /** Files that are no pages, and are gone too. */
  removedFiles: string[];
  /** Ids that are gone from pages that remain, each as `page#id`. */
  removedAnchors: string[];
  /** The new and edited files that went into added and changed pages, from the source folder. */
  changedSources: string[];
}

/** The outcome of a build or a check. `--json` prints it as it is. */
export interface Result {
  ok: boolean;
  /** 0: built. 1: the site has errors. 2: wrong usage or settings. 3: a fault of Pagekiln or the machine. */
  exitCode: 0 | 1 | 2 | 3;
  /** What was compiled; copied files are not pages. */
  pages: { total: number; rendered: number; reused: number };
  /** Errors first, then by place. The same with a warm cache as with a cold one. */
  diagnostics: Diagnostic[];
  /** What only the cache knows, and therefore stands apart from `diagnostics`. */
  history: HistoryNote[];
  /** The absolute folder that `file` in a diagnostic is relative to. */
  source: string;
  /** The absolute output folder. */
  out?: string;
  /** One for each project of the site. */
  formats: string[];
  /** In a dry run, `written` and `removed` are what would be. `leftOut` are sources that were withheld, such as dot-files. */
  files: { total: number; written: string[]; removed: string[]; leftOut: string[] };
  /** Absent when the checks did not run. */
  checked?: { pages: number; links: number; ids: number };
  /** How many findings the baseline let pass. */
  baselined: number;
  /** `converted` counts the Markdown texts that the cache did not hold. */
  cache: { restored: boolean; changed: boolean; converted: number };
  /** The most threads that rendered one project. */
  threads: number;
  /** Milliseconds. */
  timings: Partial<Record<Phase, number>> & { total: number };
  /** Present when the caller gave a build to compare with, and every page could be made. */
  changes?: SiteChanges;
}

/** What a caller can watch while a build runs. */
export interface Observer {
  /** Called once, when options, file and defaults have been joined. */
  onSettings?(settings: Settings): void;
  onProgress?(phase: Phase, done: number, total: number): void;
  /** One line, from a component or from Pagekiln itself. A component's text is not to be trusted. */
  onLog?(line: string, component?: string): void;
}

export function emptyResult(source: string): Result {
  return {
    ok: true,
    exitCode: 0,
    pages: { total: 0, rendered: 0, reused: 0 },
    diagnostics: [],
    history: [],
    source,
    formats: [],
    files: { total: 0, written: [], removed: [], leftOut: [] },
    baselined: 0,
    cache: { restored: false, changed: false, converted: 0 },
    threads: 1,
    timings: { total: 0 },
  };
}
