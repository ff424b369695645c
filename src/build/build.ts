import { diagnostic } from '../diagnostics/diagnostic.js';
import { Cache } from '../engine/cache/cache.js';
import { FORMATS } from '../formats/index.js';
import { locateSource } from '../settings/resolve.js';
import type { Options, Settings } from '../settings/settings.js';
import { lockFolder } from '../system/lock.js';
import { compareSites, lastGoodSite, recallFrom, recordSite, type SiteRecord } from './history.js';
import { SiteMaker, type Workbench } from './make-site.js';
import { openFiles, refuseUnsafeFolders } from './projects.js';
import { OutputFolder } from './publish/output-folder.js';
import { publish } from './publish/publish.js';
import type { Observer, Result } from './result.js';
import type { Run } from './run.js';
import { withBasePath } from './site/base-path.js';
import type { Content, SiteFile } from './site/site-file.js';
import { trySaving } from './stored-cache.js';
import { reachVerdict } from './verdict/verdict.js';
import { recordLedger } from './why/ledger.js';
import { withSettings } from './with-settings.js';

export interface BuildHooks extends Observer {
  /** Another build of the site, to list the changes against. */
  readonly compareWith?: SiteRecord;
}

/** One build: make the site, judge it, publish it, save the cache. */
class Build {
  readonly #unlocks: (() => void)[] = [];
  #files: ReadonlyMap<string, SiteFile> = new Map();

  constructor(
    readonly settings: Settings,
    readonly run: Run,
    readonly hooks: BuildHooks,
  ) {}

  async execute(): Promise<void> {
    const { settings, run } = this;
    refuseUnsafeFolders(settings);
    try {
      await this.#lock(settings.out);
      const output = new OutputFolder(settings.out);
      if (!settings.dryRun) output.recover();
      const cache = await run.phase('cache', () => (settings.cache ? Cache.load(settings.cacheDir) : new Cache()));
      const earlier = lastGoodSite(cache);

      const maker = new SiteMaker(settings, run, this.#workbench(cache, output));
      await run.attempt(() => maker.make());
      this.#files = maker.files;
      const { complete } = run;
      const { compareWith } = this.hooks;
      await reachVerdict(
        settings,
        run,
        recallFrom(() => compareWith ?? earlier(), this.#files),
      );
      if (compareWith && complete) run.result.changes = compareSites(compareWith, this.#files);

      // Only what is in memory is done meanwhile: the cache must not take the last room on a disk from the site.
      let write: (() => void) | undefined;
      const prepare = (): (() => void) => (write ??= this.#prepareSave(cache, complete));
      if (!run.failed) await run.attempt(() => run.phase('publish', () => this.#publish(output, prepare)));
      await run.phase('save', () => this.#save(prepare()));
      Object.assign(run.result.cache, { restored: cache.restored, changed: settings.cache && cache.changed });
    } finally {
      for (const unlock of this.#unlocks) unlock();
    }
  }

  async #lock(folder: string): Promise<void> {
    this.#unlocks.push(await lockFolder(folder, (line) => this.hooks.onLog?.(line)));
  }

  #workbench(cache: Cache, output: OutputFolder): Workbench {
    return {
      formats: FORMATS,
      cache,
      openFiles,
      loadFormat: ({ definition }) => definition.load(),
      inWorkshop: ({ root }, work) => this.#lock(root).then(work),
      foreignFiles: () => output.foreignFiles(),
    };
  }

  async #publish(output: OutputFolder, meanwhile: () => void): Promise<void> {
    const site = new Map<string, Content>();
    for (const [path, file] of this.#files) if (file.content) site.set(path, withBasePath(file, file.content));
    const { write, remove } = await publish(site, output, this.settings, meanwhile);
    Object.assign(this.run.result.files, { written: write, removed: remove });
  }

  /** Also after a failure, so that mending one page does not render all the others again. */
  #prepareSave(cache: Cache, complete: boolean): () => void {
    if (!this.settings.cache || this.settings.dryRun) return () => undefined;
    if (!this.run.failed) recordSite(this.#files, cache);
    recordLedger(this.#files, this.settings, cache, this.run.failed);
    return cache.prepareSave(this.settings.cacheDir, complete);
  }

  #save(write: () => void): void {
    const problem = trySaving(write);
    if (problem) this.run.report([diagnostic('cache-unavailable', problem)]);
  }
}

export function build(options: Options = {}, hooks: BuildHooks = {}): Promise<Result> {
  return withSettings(
    () => locateSource(options.source),
    options,
    hooks,
    (settings, run) => {
      run.result.out = settings.out;
      return new Build(settings, run, hooks).execute();
    },
  );
}
