import { caught, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { GeneratedFile } from '../engine/components.js';
import { fileProblem } from '../engine/file-problem.js';
import type { Copy, Job, Plan, PlanContext } from '../engine/format.js';
import { outputConflict } from '../engine/output-conflict.js';
import { ProjectCode, type ProjectCodeOptions } from '../engine/project-code.js';
import type { Project } from '../engine/project.js';
import { type Computed, RecordingContext } from '../engine/recording-context.js';
import { Round } from '../engine/round.js';
import { type JobResult, runJobs } from '../engine/run-jobs.js';
import { Checkout } from '../system/checkout.js';
import { foldName } from '../system/paths.js';
import type { Run } from './run.js';
import { addLinkedAssets } from './site/linked-assets.js';
import { copiedFile, placeholderFile, renderedFile, type SiteFile } from './site/site-file.js';
import { inFolder, type SiteMap } from './site/site-map.js';

/** Plans and renders one project, and adds its files to the site. */
export class Compilation {
  /** Absent until planning has succeeded. */
  plan: Plan | undefined;
  readonly #copied = new Set<string>();
  readonly #memos = new Map<string, Computed>();
  #lastRound: Round | undefined;

  constructor(
    readonly project: Project,
    readonly site: SiteMap,
    readonly run: Run,
    readonly generated: ReadonlyMap<string, GeneratedFile> = new Map(),
  ) {}

  async compile(): Promise<void> {
    const { project, run } = this;
    const plan = (this.plan = await run.phase('plan', () => this.#plan()));
    if (!plan) return;
    await run.phase('render', async () => {
      const round = this.#roundFor(plan.shared);
      const jobs = this.#withoutRivals(plan.jobs);
      const results = await runJobs(jobs, round, (done) => run.observer.onProgress?.('render', done, jobs.length));
      for (const result of results) this.#addResult(result, round);
      for (const copy of [...results.flatMap(({ record }) => record.copies ?? []), ...(plan.copies ?? [])]) {
        this.#addCopy(copy);
      }
      const { folder, mount } = project.placement;
      for (const { page, origin } of plan.unmade ?? []) {
        if (!this.site.files.has(mount + page)) this.site.add(placeholderFile(mount + page, origin, folder));
      }
      for (const file of plan.leftOut ?? []) run.result.files.leftOut.push(project.fromSource(file));
      if (plan.linkedAssets) {
        addLinkedAssets(this.site, project, plan.linkedAssets, (path, source) => this.#addFile(path, source));
      }
      if (jobs.length === plan.jobs.length) this.#review(results, round);
    });
  }

  #roundFor(shared: unknown): Round {
    if (!this.#lastRound || this.#lastRound.shared !== shared) {
      this.#lastRound = new Round(this.project, shared, this.#memos);
    }
    return this.#lastRound;
  }

  #report(reported: Diagnostic, page?: string): void {
    const { folder, mount } = this.project.placement;
    const placed = { ...inFolder(reported, folder) };
    if (reported.chain) placed.chain = reported.chain.map((link) => inFolder(link, folder));
    if (reported.related) placed.related = reported.related.map((other) => inFolder(other, folder));
    if (page !== undefined && placed.file !== undefined) placed.pages = [mount + page];
    this.run.report([placed]);
  }

  async #plan(): Promise<Plan | undefined> {
    const { project } = this;
    const recorder = new RecordingContext(new Round(project, undefined));
    const { settings, cache } = project.services;
    const log = (line: string, file: string): void => this.run.observer.onLog?.(line, project.fromSource(file));
    const keyOf = (name: string): string => `kept ${project.placement.formatName} ${project.jobId(name)}`;
    const context: PlanContext = Object.assign(recorder, {
      projectFile: project.placement.projectFile,
      generated: this.generated,
      checkout: new Checkout(project.files.root),
      run: async (jobs: readonly Job[], shared: unknown) =>
        (await runJobs(jobs, this.#roundFor(shared))).map(({ record }) => record.summary),
      startCode: (options: ProjectCodeOptions) => new ProjectCode({ root: project.files.root, settings, log }, options),
      kept: (name: string) => cache.value(keyOf(name)),
      keep: (name: string, value: Buffer) => cache.setValue(keyOf(name), value),
    });
    try {
      return await project.format.plan(context);
    } catch (thrown) {
      const fault = caught(thrown);
      const { folder } = project.placement;
      this.#report(
        folder && fault.file === undefined ? { ...fault, message: `In ${folder}/: ${fault.message}` } : fault,
      );
      return undefined;
    } finally {
      for (const reported of recorder.recording.diagnostics) this.#report(reported);
    }
  }

  /** Two jobs for one page would also share its place in the cache, so the second is not run. */
  #withoutRivals(jobs: readonly Job[]): Job[] {
    const { folder, mount } = this.project.placement;
    const claimed = new Map<string, Job>();
    for (const job of jobs) {
      const first = claimed.get(foldName(job.page));
      const how = first?.page === job.page ? '' : ', if letter case is ignored';
      if (!first) claimed.set(foldName(job.page), job);
      else {
        this.run.report([
          outputConflict(mount + job.page, inFolder(first.origin, folder), inFolder(job.origin, folder), how),
        ]);
      }
    }
    return [...claimed.values()];
  }

  #addResult(result: JobResult, round: Round): void {
    const { job, record, reused } = result;
    const { folder, mount } = this.project.placement;
    for (const reported of record.diagnostics ?? []) this.#report(reported, job.page);
    if (record.failure) {
      const { failure } = record;
      this.#report(failure.file === undefined ? { ...failure, ...job.origin } : failure, job.page);
      const placeholder = placeholderFile(mount + job.page, job.origin, folder);
      this.site.add({ ...placeholder, project: this.project, made: { result, round } });
    }
    for (const output of record.outputs) this.site.add(renderedFile(output, result, round));

    const { pages } = this.run.result;
    const count = record.failure ? 1 : record.outputs.filter((output) => !output.auxiliary).length;
    pages.total += count;
    pages[(job.reused ?? reused) ? 'reused' : 'rendered'] += count;
  }

  #addCopy({ path, source, within }: Copy): void {
    const { files } = this.project;
    const found = files.find(source, within);
    // Every page may ask for the same style sheet.
    const key = `${path}\0${found.path}`;
    if (this.#copied.has(key)) return;
    this.#copied.add(key);
    if (found.kind === 'file') this.#addFile(path, found.path);
    else this.#report(fileProblem(found, files, { within, at: { file: found.path } }));
  }

  #addFile(path: string, source: string): SiteFile | undefined {
    try {
      const file = copiedFile(path, source, this.project);
      this.site.add(file);
      return this.site.files.get(file.path) === file ? file : undefined;
    } catch (thrown) {
      this.#report(caught(thrown, { file: source }));
      return undefined;
    }
  }

  #review(results: readonly JobResult[], round: Round): void {
    const { format } = this.project;
    if (!format.review) return;
    const context = new RecordingContext(round);
    try {
      format.review(
        results.map(({ record }) => record.summary),
        round.shared,
        context,
      );
    } catch (thrown) {
      this.#report(caught(thrown));
    }
    for (const reported of context.recording.diagnostics) this.#report(reported);
  }
}
