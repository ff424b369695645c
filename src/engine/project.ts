// The engine renders the jobs of any format, and reuses a cached page while all that it read stays the same. Start with
// contract/format.ts, which says what a format must provide.
import type { Settings } from '../settings/settings.js';
import { type FileDates, type History, readHistory } from '../system/files/git.js';
import { hashOfJson } from '../system/text/hash.js';
import { joinPath, leavesFolder, relativePath } from '../system/files/paths.js';
import type { ProjectFiles } from '../system/files/project-files.js';
import type { Format } from './contract/format.js';
import { modificationTime } from './dependencies/reads.js';
import type { Services } from './services/services.js';

/** Where a project lies among the sources, and where its pages go in the site. */
export interface Placement {
  /** Its folder, relative to the source folder of the build. */
  readonly folder: string;
  /** Its folder in the site: empty, or ending in a slash. */
  readonly mount: string;
  readonly projectFile: string | undefined;
  readonly formatName: string;
  /** What the project's own `pagekiln.jsonc` says, if it is one of several. */
  readonly ownSettings?: Partial<Settings>;
}

/** One project of one format, for the length of one build. */
export class Project {
  /** A hash of what every page depends on without recording it: the format, the limits and `safe`. */
  readonly fingerprint: string;
  readonly settings: Settings;
  /** The keys of the cached values that its plan used. A worker that plans for itself is sent them. */
  planValues: ReadonlySet<string> = new Set();
  readonly #histories = new Map<string, History>();

  constructor(
    readonly placement: Placement,
    readonly format: Format,
    readonly files: ProjectFiles,
    readonly services: Services,
  ) {
    this.settings = { ...services.settings, ...placement.ownSettings };
    this.fingerprint = hashOfJson([placement.formatName, services.settings.limits, services.settings.safe]);
  }

  /** The name of a page's job in the cache. */
  jobId(page: string): string {
    return `${this.placement.folder}|${this.placement.mount}|${page}`;
  }

  /** A path of this project, counted from the source folder of the build. */
  fromSource(file: string): string {
    return joinPath(this.placement.folder, file);
  }

  dates(path: string, within: string): FileDates & { shallow: boolean } {
    const { files } = this;
    const found = files.find(path, within);
    const top = files.absolute(leavesFolder(found.path) ? files.workspace : '');
    let history = this.#histories.get(top);
    if (!history) this.#histories.set(top, (history = readHistory(top)));
    const committed = history.dates.get(relativePath(top, files.absolute(found.path)));
    if (committed) return { ...committed, shallow: history.shallow };
    const time = modificationTime(files, found);
    return { created: time, modified: time, shallow: false };
  }
}
