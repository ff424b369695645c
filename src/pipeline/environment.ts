import type { VerdictCache } from '../checks/check-site.js';
import type { Cache } from '../engine/cache/cache.js';
import type { Format } from '../engine/contract/format.js';
import type { Settings } from '../settings/settings.js';
import type { ComponentFolder } from './components/component-folders.js';
import type { OutputFile } from './output/output-file.js';
import type { ChosenProject, OpenFiles } from './projects/projects.js';
import type { SiteSnapshot } from './save/history.js';

/** A site in memory, as far as the build got with it. */
export interface BuiltSite {
  readonly settings: Settings;
  /** By path. Empty unless every project could be planned. */
  readonly files: ReadonlyMap<string, OutputFile>;
  /** The assets that a project keeps in the output folder itself. Links may lead to them. */
  readonly keptInOutput: readonly string[];
}

/**
 * All that differs between the two callers of the phases. `pagekiln build` starts from the disk and writes to it. The
 * preview keeps files, cache and formats in memory from one build to the next, and publishes nothing.
 */
export interface BuildEnvironment {
  openCache(): Cache;
  /** The site to compare with, to say where a lost page or id used to be. It is parsed only if it is asked for. */
  earlierSite(cache: Cache): () => SiteSnapshot | undefined;
  readonly openFiles: OpenFiles;
  loadFormat(project: ChosenProject): Promise<Format>;
  /** Runs `work`, which runs a folder's components. The folder must stay locked until the site is of no more use. */
  inComponentFolder<Value>(folder: ComponentFolder, work: () => Promise<Value>): Promise<Value>;
  /** The files in the output folder that Pagekiln did not write. */
  foreignFiles(): string[];
  readonly verdicts?: VerdictCache;
  /** Called only for a site without errors. */
  publish?(site: BuiltSite): void;
  /** Called after a failure too. `complete` says that every page could be made. */
  save?(site: BuiltSite, cache: Cache, complete: boolean): void;
}
