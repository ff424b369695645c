// The render phase: runs the jobs of each plan, or takes their results from the cache, and adds the files to the site.
import { caught, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Copy, Job } from '../engine/contract/format.js';
import type { DependencyResolver } from '../engine/dependencies/dependency-resolver.js';
import { RecordingContext } from '../engine/dependencies/recording-context.js';
import { standingSuspicions } from '../engine/dependencies/suspicions.js';
import { outputConflict } from '../engine/jobs/output-conflict.js';
import { type JobResult, runJobs } from '../engine/jobs/run-jobs.js';
import type { Project } from '../engine/project.js';
import type { Services } from '../engine/services/services.js';
import { fileProblem } from '../engine/sources/file-problem.js';
import { foldName } from '../system/files/paths.js';
import { addLinkedAssets } from './output/linked-assets.js';
import { copiedFile, type OutputFile, placeholderFile, renderedFile } from './output/output-file.js';
import type { OutputFiles } from './output/output-files.js';
import type { PlannedProject } from './plan.js';
import { inFolder, type Run } from './run.js';

class ProjectRenderer {
  readonly #copied = new Set<string>();

  constructor(
    readonly project: Project,
    readonly output: OutputFiles,
    readonly run: Run,
  ) {}

  async render({ plan, resolver }: PlannedProject): Promise<void> {
    const { project, output, run } = this;
    const jobs = this.#withoutConflicts(plan.jobs);
    const results = await runJobs(jobs, resolver, (done) => run.observer.onProgress?.('render', done, jobs.length));
    for (const result of results) this.#addResult(result, resolver);
    for (const copy of [...results.flatMap(({ record }) => record.copies ?? []), ...(plan.copies ?? [])]) {
      this.#addCopy(copy);
    }
    const { folder, mount } = project.placement;
    for (const { page, origin } of plan.unmade ?? []) {
      if (!output.files.has(mount + page)) output.add(placeholderFile(mount + page, origin, folder));
    }
    for (const file of plan.leftOut ?? []) run.result.files.leftOut.push(project.fromSource(file));
    if (plan.linkedAssets) {
      addLinkedAssets(output, project, plan.linkedAssets, (path, source) => this.#addFile(path, source));
    }
    if (jobs.length < plan.jobs.length) return;
    // A page that could not be made might have cleared any suspicion.
    if (!plan.unmade?.length && !results.some(({ record }) => record.failure)) this.#reportSuspicions(results);
    this.#review(results, resolver);
  }

  #report(reported: Diagnostic, page?: string): void {
    this.run.reportIn(this.project.placement, reported, page);
  }

  /** Two jobs for one page would also share its place in the cache, so the second is not run. */
  #withoutConflicts(jobs: readonly Job[]): Job[] {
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

  #addResult(result: JobResult, resolver: DependencyResolver): void {
    const { job, record, reused } = result;
    const { folder, mount } = this.project.placement;
    for (const reported of record.diagnostics ?? []) this.#report(reported, job.page);
    if (record.failure) {
      const { failure } = record;
      this.#report(failure.file === undefined ? { ...failure, ...job.origin } : failure, job.page);
      const placeholder = placeholderFile(mount + job.page, job.origin, folder);
      this.output.add({ ...placeholder, project: this.project, made: { result, resolver } });
    }
    for (const output of record.outputs) this.output.add(renderedFile(output, result, resolver));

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

  #addFile(path: string, source: string): OutputFile | undefined {
    try {
      const file = copiedFile(path, source, this.project);
      this.output.add(file);
      return this.output.files.get(file.path) === file ? file : undefined;
    } catch (thrown) {
      this.#report(caught(thrown, { file: source }));
      return undefined;
    }
  }

  #reportSuspicions(results: readonly JobResult[]): void {
    const standing = standingSuspicions(results.map(({ record }) => record.suspicions));
    for (const [index, { job }] of results.entries()) {
      for (const finding of standing[index] ?? []) this.#report(finding, job.page);
    }
  }

  #review(results: readonly JobResult[], resolver: DependencyResolver): void {
    const { format } = this.project;
    if (!format.review) return;
    const context = new RecordingContext(resolver);
    try {
      format.review(
        results.map(({ record }) => record.summary),
        resolver.shared,
        context,
      );
    } catch (thrown) {
      this.#report(caught(thrown));
    }
    for (const reported of context.recording.diagnostics) this.#report(reported);
  }
}

export async function renderProjects(
  projects: readonly PlannedProject[],
  output: OutputFiles,
  services: Services,
  run: Run,
): Promise<void> {
  for (const planned of projects) await new ProjectRenderer(planned.project, output, run).render(planned);
  run.result.cache.converted = services.markdown.converted;
  run.result.threads = services.threads;
}
