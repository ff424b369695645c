// This folder runs the pipeline for the preview. It publishes nothing, and keeps in memory what the next build can
// reuse: the cache, the source files that were read, running Fil projects, and the pages that passed the checks.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { PassedPages } from './passed-pages.js';
import { Cache } from '../../engine/cache/cache.js';
import { COMPONENTS_FOLDER, META_FOLDER } from '../../engine/contract/components.js';
import type { Format } from '../../engine/contract/format.js';
import { locateSource } from '../../settings/resolve.js';
import type { Options, Settings } from '../../settings/settings.js';
import { lockFolder } from '../../system/files/lock.js';
import { realPath } from '../../system/files/paths.js';
import { isProgram, type ComponentFolder } from '../../pipeline/components/component-folders.js';
import { lastGoodSite, type SiteSnapshot, snapshotOf } from '../../pipeline/save/history.js';
import type { BuildEnvironment, BuiltSite } from '../../pipeline/environment.js';
import { runPhases } from '../../pipeline/phases.js';
import { type ChosenProject, refuseUnsafeFolders } from '../../pipeline/projects/projects.js';
import { OutputFolder } from '../../pipeline/publish/output-folder.js';
import type { Observer, Result } from '../../pipeline/result.js';
import type { Run } from '../../pipeline/run.js';
import { trySaving } from '../../pipeline/save/stored-cache.js';
import { clearBuildRecord, storeBuildRecord } from '../../pipeline/save/build-record.js';
import { withSettings } from '../../pipeline/with-settings.js';
import { KeptReaders } from './kept-readers.js';
import { LiveFormats } from './live-formats.js';
import { WatchScope } from './watch-scope.js';

export interface BuildSessionHooks {
  readonly observer: Observer;
  /** A build is about to depend on what this folder holds. From now on, each change in it must reach `forget`. */
  readonly onRead: (folder: string) => void;
  /** A Fil project's own watcher says that the site is stale. */
  readonly requestBuild: () => void;
}

export interface BuildOutcome {
  readonly result: Result;
  /** Present when every page could be made, whatever the checks found. */
  readonly site: BuiltSite | undefined;
  /** Components or a Fil project ran, and may have written anywhere. */
  readonly ranPrograms: boolean;
}

/** Builds one site again and again, in memory, and reads again only what it is told has changed. One build at a time. */
export class BuildSession {
  /** The settings of the last build in which they were valid. */
  settings: Settings | undefined;
  readonly #files: KeptReaders;
  readonly #live: LiveFormats;
  readonly #stop = new AbortController();
  readonly #unlocks: (() => void)[] = [];
  #scope: WatchScope | undefined;
  #cache: Cache | undefined;
  #passed = new PassedPages();
  /** The output of the last build that got as far as making pages. */
  #last: { files: BuiltSite['files']; failed: boolean } | undefined;
  #lastGood: BuiltSite['files'] | undefined;
  #lastGoodSnapshot: SiteSnapshot | undefined;
  #isComplete = false;
  #ranPrograms = false;
  #areComponentsRunning = false;

  constructor(
    readonly options: Options,
    readonly hooks: BuildSessionHooks,
  ) {
    this.#files = new KeptReaders(hooks.onRead);
    this.#live = new LiveFormats(hooks.requestBuild);
  }

  /** Whether builds write at this absolute path themselves. */
  isBuildOutput(file: string): boolean {
    return this.#scope?.isBuildOutput(file) ?? false;
  }

  /** Drops what is known of these absolute paths, which have changed. It must not be called during a build. */
  forget(paths: readonly string[]): void {
    this.#files.forget(paths);
    this.#live.noteChanges(paths.filter((file) => !this.isBuildOutput(file)));
  }

  /** Drops all that is known of the sources, for when it is not known which of them have changed. */
  async forgetAll(): Promise<void> {
    this.#files.clear();
    await this.#live.close();
  }

  async build(): Promise<BuildOutcome> {
    let site: BuiltSite | undefined;
    this.#ranPrograms = false;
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
          site = await this.#runPhases(settings, run);
        } finally {
          for (const unlock of this.#unlocks.splice(0)) unlock();
        }
      },
      { writesSarif: false },
    );
    this.#isComplete = site !== undefined;
    return { result, site, ranPrograms: this.#ranPrograms };
  }

  /** Drops the cache entries that are no longer used. Call it between builds. */
  freeMemory(): void {
    this.#cache?.sweep(this.#isComplete);
    this.#isComplete = false;
  }

  /** Cuts a running build short, and ends the project's processes. No build works after it. */
  async stop(): Promise<void> {
    this.#stop.abort();
    await this.#live.close();
  }

  saveCache(): void {
    const { settings } = this;
    const cache = this.#cache;
    // Saving would bring a deleted project's folder back.
    if (!cache || !settings?.cache || settings.dryRun || !existsSync(settings.source)) return;
    if (this.#last) {
      if (cache.changed) clearBuildRecord(cache);
      storeBuildRecord(this.#last.files, settings, cache, this.#last.failed);
    }
    const problem = trySaving(() => cache.save(settings.cacheDir, this.#isComplete));
    if (problem) this.hooks.observer.onLog?.(problem);
  }

  async #runPhases(settings: Settings, run: Run): Promise<BuiltSite | undefined> {
    refuseUnsafeFolders(settings);
    run.signal = this.#stop.signal;
    const scope = await this.#applySettings(settings);
    scope.watchBaselineAndGit();
    const { site, complete } = await runPhases(settings, run, this.#environment(settings, scope));
    const { files } = site;
    if (files.size > 0) this.#last = { files, failed: run.failed };
    if (!run.failed) [this.#lastGood, this.#lastGoodSnapshot] = [files, undefined];
    return complete ? site : undefined;
  }

  /** When the settings change, everything kept is dropped except the cache, whose keys cover the settings. */
  async #applySettings(settings: Settings): Promise<WatchScope> {
    const earlier = this.settings;
    if (this.#scope && JSON.stringify(earlier) === JSON.stringify(settings)) return this.#scope;
    await this.forgetAll();
    if (earlier?.cacheDir !== settings.cacheDir || earlier.cache !== settings.cache) this.#cache = undefined;
    this.settings = settings;
    this.#passed = new PassedPages();
    return (this.#scope = new WatchScope(settings, this.hooks.onRead));
  }

  #environment(settings: Settings, scope: WatchScope): BuildEnvironment {
    this.hooks.onRead(path.join(settings.source, COMPONENTS_FOLDER));
    return {
      openCache: () => (this.#cache ??= settings.cache ? Cache.load(settings.cacheDir) : new Cache()),
      earlierSite: (cache) => {
        const published = lastGoodSite(cache);
        return () => (this.#lastGood ? (this.#lastGoodSnapshot ??= snapshotOf(this.#lastGood)) : published());
      },
      verdicts: this.#passed,
      openFiles: (...where) =>
        this.#areComponentsRunning ? this.#files.openFresh(...where) : this.#files.open(...where),
      loadFormat: (project) => this.#loadFormat(project, scope),
      inComponentFolder: (componentFolder, work) => this.#inComponentFolder(componentFolder, work, scope),
      foreignFiles: () => new OutputFolder(settings.out).foreignFiles(),
    };
  }

  async #loadFormat(project: ChosenProject, scope: WatchScope): Promise<Format> {
    const root = realPath(path.join(scope.settings.source, project.folder));
    this.hooks.onRead(root);
    this.hooks.onRead(path.join(root, COMPONENTS_FOLDER));
    const format = await project.definition.load();
    if (format.live) {
      this.#ranPrograms = true;
      scope.watchTree(root);
    }
    return this.#live.withLivePlanner(format, project, root);
  }

  async #inComponentFolder<Value>(
    componentFolder: ComponentFolder,
    work: () => Promise<Value>,
    scope: WatchScope,
  ): Promise<Value> {
    const { root, components } = componentFolder;
    this.#unlocks.push(await lockFolder(root, (line) => this.hooks.observer.onLog?.(line)));
    scope.addComponentFolder(componentFolder);
    this.#files.forget([path.join(root, META_FOLDER)]);
    if (!components.some(isProgram)) return work();

    scope.watchTree(root);
    scope.watchInputs(componentFolder);
    // The watcher may be late to tell what the programs wrote, so nothing that was read before them is trusted.
    this.#files.clear();
    this.#live.noteUnknownChanges();
    this.#ranPrograms = this.#areComponentsRunning = true;
    return work().finally(() => (this.#areComponentsRunning = false));
  }
}
