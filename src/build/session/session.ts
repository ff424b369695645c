import { existsSync } from 'node:fs';
import path from 'node:path';
import { PassedPages } from '../../checks/passed.js';
import { Cache } from '../../engine/cache/cache.js';
import { COMPONENTS_FOLDER, META_FOLDER } from '../../engine/components.js';
import type { Format } from '../../engine/format.js';
import { FORMATS } from '../../formats/index.js';
import { locateSource } from '../../settings/resolve.js';
import type { Options, Settings } from '../../settings/settings.js';
import { lockFolder } from '../../system/lock.js';
import { realPath } from '../../system/paths.js';
import { isProgram, type Workshop } from '../components/workshops.js';
import { lastGoodSite, recallFrom, type SiteRecord, siteRecordOf } from '../history.js';
import { SiteMaker, type Workbench } from '../make-site.js';
import { type ChosenProject, refuseUnsafeFolders } from '../projects.js';
import { OutputFolder } from '../publish/output-folder.js';
import type { Observer, Result } from '../result.js';
import type { Run } from '../run.js';
import { trySaving } from '../stored-cache.js';
import { reachVerdict } from '../verdict/verdict.js';
import { emptyLedger, recordLedger } from '../why/ledger.js';
import { withSettings } from '../with-settings.js';
import { KeptFiles } from './kept-files.js';
import { LiveFormats } from './live-formats.js';
import { Territory } from './territory.js';

export interface SessionHooks {
  readonly observer: Observer;
  /** A build is about to depend on what this folder holds. From now on, each change in it must reach `forget`. */
  readonly onRead: (folder: string) => void;
  /** The project's own code says that the site is stale. */
  readonly requestBuild: () => void;
}

export type MadeSite = Pick<SiteMaker, 'settings' | 'files' | 'keptInOutput'>;

export interface Outcome {
  readonly result: Result;
  /** Present when every page could be made, whatever the checks found. */
  readonly site: MadeSite | undefined;
  /** The project's own programs ran, and may have written anywhere. */
  readonly ranCode: boolean;
}

/** Builds one site again and again, in memory, and reads again only what it is told has changed. One build at a time. */
export class Session {
  /** Of the last build that had valid ones. */
  settings: Settings | undefined;
  readonly #files: KeptFiles;
  readonly #live: LiveFormats;
  readonly #stop = new AbortController();
  readonly #unlocks: (() => void)[] = [];
  #territory: Territory | undefined;
  #cache = new Cache();
  #passed = new PassedPages();
  /** Of the last build that came to its pages. */
  #last: { files: MadeSite['files']; failed: boolean } | undefined;
  #lastGood: MadeSite['files'] | undefined;
  #lastRecord: SiteRecord | undefined;
  #isComplete = false;
  #ranCode = false;
  #inPrograms = false;

  constructor(
    readonly options: Options,
    readonly hooks: SessionHooks,
  ) {
    this.#files = new KeptFiles(hooks.onRead);
    this.#live = new LiveFormats(hooks.requestBuild);
  }

  /** Whether builds write at this absolute path themselves. */
  isWritten(file: string): boolean {
    return this.#territory?.isWritten(file) ?? false;
  }

  /** Takes absolute paths that have changed. Not to be called during a build. */
  forget(paths: readonly string[]): void {
    this.#files.forget(paths);
    this.#live.noteChanges(paths.filter((file) => !this.isWritten(file)));
  }

  /** For when it is not known what has changed. */
  async forgetAll(): Promise<void> {
    this.#files.clear();
    await this.#live.close();
  }

  async build(): Promise<Outcome> {
    let site: MadeSite | undefined;
    this.#ranCode = false;
    const { observer, onRead } = this.hooks;
    const result = await withSettings(
      () => {
        const place = locateSource(this.options.source);
        onRead(place.source);
        return place;
      },
      this.options,
      {
        onSettings: (settings) => observer.onSettings?.(settings),
        onLog: (line, component) => observer.onLog?.(line, component),
        onProgress: (phase, done, total) => {
          this.#stop.signal.throwIfAborted();
          observer.onProgress?.(phase, done, total);
        },
      },
      async (settings, run) => {
        try {
          site = await this.#make(settings, run);
        } finally {
          for (const unlock of this.#unlocks.splice(0)) unlock();
        }
      },
      { writesSarif: false },
    );
    this.#isComplete = site !== undefined;
    return { result, site, ranCode: this.#ranCode };
  }

  /** Frees memory. For a quiet moment between two builds. */
  tidy(): void {
    this.#cache.sweep(this.#isComplete);
    this.#isComplete = false;
  }

  /** Cuts a running build short, and ends the project's processes. No build works after it. */
  async stop(): Promise<void> {
    this.#stop.abort();
    await this.#live.close();
  }

  saveCache(): void {
    const { settings } = this;
    // Saving would bring a deleted project's folder back.
    if (!settings?.cache || settings.dryRun || !existsSync(settings.source)) return;
    if (this.#last) {
      if (this.#cache.changed) emptyLedger(this.#cache);
      recordLedger(this.#last.files, settings, this.#cache, this.#last.failed);
    }
    const problem = trySaving(() => this.#cache.save(settings.cacheDir, this.#isComplete));
    if (problem) this.hooks.observer.onLog?.(problem);
  }

  async #make(settings: Settings, run: Run): Promise<MadeSite | undefined> {
    refuseUnsafeFolders(settings);
    run.signal = this.#stop.signal;
    const territory = await this.#adopt(settings, run);
    territory.readSurroundings();
    const published = lastGoodSite(this.#cache);

    const maker = new SiteMaker(settings, run, this.#workbench(settings, territory));
    await run.attempt(() => maker.make());
    const { complete } = run;
    const { files, keptInOutput } = maker;
    const earlier = (): SiteRecord | undefined =>
      this.#lastGood ? (this.#lastRecord ??= siteRecordOf(this.#lastGood)) : published();
    await reachVerdict(settings, run, recallFrom(earlier, files));
    if (files.size > 0) this.#last = { files, failed: run.failed };
    if (!run.failed) [this.#lastGood, this.#lastRecord] = [files, undefined];
    run.result.cache.restored = this.#cache.restored;
    return complete ? { settings, files, keptInOutput } : undefined;
  }

  /** Other settings are a new start for all but the cache, which judges by content. */
  async #adopt(settings: Settings, run: Run): Promise<Territory> {
    const earlier = this.settings;
    if (this.#territory && JSON.stringify(earlier) === JSON.stringify(settings)) return this.#territory;
    await this.forgetAll();
    if (earlier?.cacheDir !== settings.cacheDir || earlier.cache !== settings.cache) {
      this.#cache = await run.phase('cache', () => (settings.cache ? Cache.load(settings.cacheDir) : new Cache()));
    }
    this.settings = settings;
    this.#passed = new PassedPages();
    return (this.#territory = new Territory(settings, this.hooks.onRead));
  }

  #workbench(settings: Settings, territory: Territory): Workbench {
    this.hooks.onRead(path.join(settings.source, COMPONENTS_FOLDER));
    return {
      formats: FORMATS,
      cache: this.#cache,
      passed: this.#passed,
      openFiles: (...where) => (this.#inPrograms ? this.#files.openFresh(...where) : this.#files.open(...where)),
      loadFormat: (project) => this.#loadFormat(project, territory),
      inWorkshop: (workshop, work) => this.#inWorkshop(workshop, work, territory),
      foreignFiles: () => new OutputFolder(settings.out).foreignFiles(),
    };
  }

  async #loadFormat(project: ChosenProject, territory: Territory): Promise<Format> {
    const root = realPath(path.join(territory.settings.source, project.folder));
    this.hooks.onRead(root);
    this.hooks.onRead(path.join(root, COMPONENTS_FOLDER));
    const format = await project.definition.load();
    if (format.live) {
      this.#ranCode = true;
      territory.readTree(root);
    }
    return this.#live.adopt(format, project, root);
  }

  async #inWorkshop<Value>(workshop: Workshop, work: () => Promise<Value>, territory: Territory): Promise<Value> {
    const { root, components } = workshop;
    this.#unlocks.push(await lockFolder(root, (line) => this.hooks.observer.onLog?.(line)));
    territory.addWorkshop(workshop);
    this.#files.forget([path.join(root, META_FOLDER)]);
    if (!components.some(isProgram)) return work();

    territory.readTree(root);
    territory.readInputs(workshop);
    // The watcher may be late to tell what the programs wrote, so nothing that was read before them is trusted.
    this.#files.clear();
    this.#live.noteUnknownChanges();
    this.#ranCode = this.#inPrograms = true;
    return work().finally(() => (this.#inPrograms = false));
  }
}
