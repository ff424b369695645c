import { route } from '../checks/urls.js';
import { diagnostic, fail } from '../diagnostics/diagnostic.js';
import { Cache } from '../engine/cache/cache.js';
import type { GeneratedFile } from '../engine/components.js';
import { Project } from '../engine/project.js';
import { Services } from '../engine/services.js';
import { FORMATS } from '../formats/index.js';
import { locateSource } from '../settings/resolve.js';
import type { Options, Settings } from '../settings/settings.js';
import { lockFolder } from '../system/lock.js';
import { isSystemError, reasonOf } from '../system/system-error.js';
import { checkFiles } from './check.js';
import { Compilation } from './compile.js';
import { findWorkshops, type LoadedProject } from './components/workshops.js';
import { compareSites, lastGoodSite, recallFrom, recordSite, type SiteRecord } from './history.js';
import { chooseProjects, openFiles, refuseUnsafeFolders } from './projects.js';
import { OutputFolder } from './publish/output-folder.js';
import { publish } from './publish/publish.js';
import type { Observer, Result } from './result.js';
import type { Run } from './run.js';
import { prefixer, withBasePath } from './site/base-path.js';
import { type Content, placeholderFile, type SiteFile } from './site/site-file.js';
import { SiteMap } from './site/site-map.js';
import { reachVerdict } from './verdict/verdict.js';
import { withSettings } from './with-settings.js';

export interface BuildHooks extends Observer {
  /** Another build of the site, to list the changes against. */
  readonly compareWith?: SiteRecord;
}

/** One build: components, plan, render, check, publish, save. */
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

      await run.attempt(() => this.#makeSite(cache, output));
      const { complete } = run;
      const { compareWith } = this.hooks;
      await reachVerdict(
        settings,
        run,
        recallFrom(() => compareWith ?? earlier(), this.#files),
      );
      if (compareWith && complete) run.result.changes = compareSites(compareWith, this.#files);

      if (!run.failed) await run.attempt(() => run.phase('publish', () => this.#publish(output)));
      if (settings.cache && !settings.dryRun) await run.phase('save', () => this.#save(cache, complete));
      Object.assign(run.result.cache, { restored: cache.restored, changed: settings.cache && cache.changed });
    } finally {
      for (const unlock of this.#unlocks) unlock();
    }
  }

  async #lock(folder: string): Promise<void> {
    this.#unlocks.push(
      await lockFolder(folder, () => this.hooks.onLog?.(`Waiting for another build that uses ${folder}`)),
    );
  }

  async #makeSite(cache: Cache, output: OutputFolder): Promise<void> {
    const { settings, run } = this;
    const chosen = chooseProjects(settings, FORMATS);
    const folders = chosen.map(({ folder }) => folder);
    run.result.formats = chosen.map(({ formatName }) => formatName);

    const services = new Services(settings, cache);
    try {
      const loaded = await Promise.all(
        chosen.map(async (placement): Promise<LoadedProject> => {
          const format = await placement.definition.load();
          const open = (): Project =>
            new Project(placement, format, openFiles(settings, placement.folder, folders), services);
          return { folder: placement.folder, support: format.components, open };
        }),
      );
      const workshops = findWorkshops(loaded, settings, run);
      if (!run.complete) return;
      const generated = new Map<string, ReadonlyMap<string, GeneratedFile>>();
      for (const workshop of workshops) {
        const { runComponents } = await import('./components/components.js');
        await this.#lock(workshop.root);
        generated.set(workshop.folder, await run.phase('components', () => runComponents(workshop, services, run)));
      }

      const site = new SiteMap((problem) => run.report([problem]));
      const compilations = [];
      for (const { folder, open } of loaded) {
        const compilation = new Compilation(open(), site, run, generated.get(folder));
        compilations.push(compilation);
        await compilation.compile();
      }
      run.result.cache.converted = services.markdown.converted;
      // Without one of its projects, every link into that project would seem broken.
      if (compilations.some(({ plan }) => !plan)) return;
      this.#finishSite(site.files);
      const kept = compilations.some(({ plan }) => plan?.assetsInOutput) ? output.foreignFiles() : [];
      const reachable = new Map([
        ...kept.map((path) => [path, placeholderFile(path, { file: path })] as const),
        ...this.#files,
      ]);
      if (settings.check) await run.phase('check', () => checkFiles(reachable, settings, run));
    } finally {
      services.close();
    }
  }

  #finishSite(files: ReadonlyMap<string, SiteFile>): void {
    const { settings, run } = this;
    const mounts = new Set([...files.values()].map(({ mount }) => mount));
    const prefixers = new Map([...mounts].map((mount) => [mount, prefixer(mount, files, settings)]));
    const served = new Map(files);
    for (const [path, file] of files) {
      const prefixFor = prefixers.get(file.mount);
      if (prefixFor && file.facts) served.set(path, { ...file, prefixFor });
    }
    this.#files = served;
    run.result.files.total = files.size;
    if (!run.complete) return;
    if (files.size === 0)
      fail('empty-site', 'The build produced no files. Add a page, or name the right source folder.');
    if (!route('', files)) {
      run.report([
        diagnostic(
          'missing-index',
          'The site has no index.html at its top, so its address gives a 404. Add a home page.',
        ),
      ]);
    }
  }

  #publish(output: OutputFolder): void {
    const site = new Map<string, Content>();
    for (const [path, file] of this.#files) if (file.content) site.set(path, withBasePath(file, file.content));
    const { write, remove } = publish(site, output, this.settings.dryRun);
    Object.assign(this.run.result.files, { written: write, removed: remove });
  }

  /** Also after a failure, so that mending one page does not render all the others again. */
  #save(cache: Cache, complete: boolean): void {
    if (!this.run.failed) recordSite(this.#files, cache);
    try {
      cache.save(this.settings.cacheDir, complete);
    } catch (thrown) {
      if (!isSystemError(thrown)) throw thrown;
      const message = `The cache could not be saved: ${reasonOf(thrown)}. Choose another folder with --cache-dir.`;
      this.run.report([diagnostic('cache-unavailable', message)]);
    }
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
