import type { PassedPages } from '../checks/passed.js';
import { route } from '../checks/urls.js';
import { diagnostic, fail } from '../diagnostics/diagnostic.js';
import type { Cache } from '../engine/cache/cache.js';
import type { GeneratedFile } from '../engine/components.js';
import type { Format, FormatDefinition } from '../engine/format.js';
import { Project } from '../engine/project.js';
import { Services } from '../engine/services.js';
import type { Settings } from '../settings/settings.js';
import { checkFiles } from './check.js';
import { Compilation } from './compile.js';
import { findWorkshops, type LoadedProject, type Workshop } from './components/workshops.js';
import { type ChosenProject, chooseProjects, type OpenFiles } from './projects.js';
import type { Run } from './run.js';
import { prefixer } from './site/base-path.js';
import { placeholderFile, type SiteFile } from './site/site-file.js';
import { SiteMap } from './site/site-map.js';
import { isFatal } from './verdict/levels.js';

/** What making a site needs from its caller. A single build has all of it fresh; a session keeps some between builds. */
export interface Workbench {
  readonly formats: readonly FormatDefinition[];
  readonly cache: Cache;
  readonly passed?: PassedPages;
  readonly openFiles: OpenFiles;
  loadFormat(project: ChosenProject): Promise<Format>;
  /** Has the components of a folder run. The folder must stay locked until the site is of no more use. */
  inWorkshop<Value>(workshop: Workshop, work: () => Promise<Value>): Promise<Value>;
  /** The files in the output folder that Pagekiln did not write. */
  foreignFiles(): string[];
}

/** Makes a site in memory: components, plan, render, check. It publishes nothing, and reports to the run. */
export class SiteMaker {
  /** Empty until every project has been planned. */
  files: ReadonlyMap<string, SiteFile> = new Map();
  /** Assets that a project keeps in the output folder itself. */
  keptInOutput: readonly string[] = [];

  constructor(
    readonly settings: Settings,
    readonly run: Run,
    readonly bench: Workbench,
  ) {}

  async make(): Promise<void> {
    const { settings, run, bench } = this;
    const chosen = await chooseProjects(settings, bench.formats, (found) => run.report(found), bench.openFiles);
    if (run.result.diagnostics.some(isFatal)) return;
    const folders = chosen.map(({ folder }) => folder);
    run.result.formats = chosen.map(({ formatName }) => formatName);

    const services = new Services(settings, bench.cache);
    try {
      const loaded = await Promise.all(
        chosen.map(async (placement): Promise<LoadedProject> => {
          const format = await bench.loadFormat(placement);
          const open = (): Project =>
            new Project(placement, format, bench.openFiles(settings, placement.folder, folders), services);
          return { folder: placement.folder, support: format.components, ownSettings: placement.ownSettings, open };
        }),
      );
      const workshops = findWorkshops(loaded, settings, run);
      if (!run.complete) return;
      const generated = new Map<string, ReadonlyMap<string, GeneratedFile>>();
      for (const workshop of workshops) {
        const { runComponents } = await import('./components/components.js');
        const written = await bench.inWorkshop(workshop, () =>
          run.phase('components', () => runComponents(workshop, services, run)),
        );
        generated.set(workshop.folder, written);
      }

      const site = new SiteMap((problem) => run.report([problem]));
      const compilations = [];
      for (const { folder, open } of loaded) {
        const compilation = new Compilation(open(), site, run, generated.get(folder));
        compilations.push(compilation);
        await compilation.compile();
      }
      run.result.cache.converted = services.markdown.converted;
      run.result.threads = services.threads;
      // Without one of its projects, every link into that project would seem broken.
      if (compilations.some(({ plan }) => !plan)) return;
      this.#finish(site.files);
      if (compilations.some(({ plan }) => plan?.assetsInOutput)) this.keptInOutput = bench.foreignFiles();
      if (settings.check) await run.phase('check', () => checkFiles(this.#reachable(), settings, run, bench.passed));
    } finally {
      services.close();
    }
  }

  #reachable(): ReadonlyMap<string, SiteFile> {
    if (this.keptInOutput.length === 0) return this.files;
    const kept = this.keptInOutput.map((path) => [path, placeholderFile(path, { file: path })] as const);
    return new Map([...kept, ...this.files]);
  }

  #finish(files: ReadonlyMap<string, SiteFile>): void {
    const { settings, run } = this;
    const mounts = new Set([...files.values()].map(({ mount }) => mount));
    const prefixers = new Map([...mounts].map((mount) => [mount, prefixer(mount, files, settings)]));
    const served = new Map(files);
    for (const [path, file] of files) {
      const prefixFor = prefixers.get(file.mount);
      if (prefixFor && file.facts) served.set(path, { ...file, prefixFor });
    }
    this.files = served;
    run.result.files.total = files.size;
    if (!run.complete) return;
    if (files.size === 0) {
      fail('empty-site', 'The build produced no files. Add a page, or name the right source folder.');
    }
    if (!route('', files)) {
      run.report([
        diagnostic(
          'missing-index',
          'The site has no index.html at its top, so its address gives a 404. Add a home page.',
        ),
      ]);
    }
  }
}
