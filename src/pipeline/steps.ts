// The phase of the site steps: each step makes its files from the parts that it took from the pages.
import { unmapped } from '../diagnostics/mapped-text.js';
import type { Format, Job, PageInfo, SiteInfo } from '../engine/contract/format.js';
import type { PagePart } from '../engine/contract/step.js';
import { DependencyResolver } from '../engine/dependencies/dependency-resolver.js';
import { RecordingContext } from '../engine/dependencies/recording-context.js';
import { type JobResult, runJobs } from '../engine/jobs/run-jobs.js';
import { collectParts, headMarkup } from '../engine/jobs/step-parts.js';
import { Project } from '../engine/project.js';
import { compareText } from '../system/files/paths.js';
import { addTo } from '../system/multimap.js';
import { type OutputFile, renderedFile } from './output/output-file.js';
import type { OutputFiles } from './output/output-files.js';
import type { PlannedProject } from './plan.js';
import type { Run } from './run.js';

/** What the steps took from a page, by their names. The path counts from the top of the whole site. */
type PageParts = readonly [path: string, parts: Readonly<Record<string, unknown>> | undefined];

interface CopyJob {
  readonly path: string;
  readonly hash: string | undefined;
  readonly info: PageInfo | undefined;
}

interface CombineJob {
  readonly step: string;
  readonly parts: readonly PagePart<unknown>[];
  readonly site: SiteInfo | undefined;
}

/** Runs work of this phase as the jobs of a format, so that it is cached and traced as pages are. */
async function runAsJobs<Data>(
  jobs: readonly Job<Data>[],
  render: Format<Data>['render'],
  { placement, files, services }: Pick<Project, 'placement' | 'files' | 'services'>,
  run: Run,
): Promise<{ results: JobResult[]; resolver: DependencyResolver }> {
  const format: Format<Data> = { plan: () => ({ jobs: [], shared: undefined }), render };
  const resolver = new DependencyResolver(new Project(placement, format, files, services), undefined);
  const results = await runJobs(jobs, resolver);
  for (const { record } of results) {
    const { diagnostics = [], failure } = record;
    for (const reported of failure ? [...diagnostics, failure] : diagnostics) run.reportIn(placement, reported);
  }
  return { results, resolver };
}

/** Replaces copied pages by the same with the steps' markup, and returns their parts. They still count as copies. */
async function editCopies(
  jobs: readonly Job<CopyJob>[],
  project: Project,
  { files }: OutputFiles,
  run: Run,
): Promise<PageParts[]> {
  const { mount } = project.placement;
  const originals = new Map(jobs.map(({ data }) => [data.path, files.get(mount + data.path) as OutputFile]));
  const render: Format<CopyJob>['render'] = async ({ path, info }) => {
    const original = originals.get(path) as OutputFile;
    const content = (await original.trace()).output ?? unmapped(original.text());
    return { outputs: [{ path, content, encoding: original.encoding, info }] };
  };
  const { results, resolver } = await runAsJobs(jobs, render, project, run);
  return results.flatMap((result) =>
    result.record.outputs.map((made): PageParts => {
      const edited = renderedFile(made, result, resolver);
      const { path, content, facts } = edited;
      const original = originals.get(made.path) as OutputFile;
      files.set(path, { ...original, content, facts, text: () => edited.text(), trace: () => edited.trace() });
      return [path, made.parts];
    }),
  );
}

/** A rendered page has its parts in its job's record. A copied one gets a job only if a step has to change it. */
async function partsOf(
  { project, plan, resolver }: PlannedProject,
  output: OutputFiles,
  run: Run,
): Promise<PageParts[]> {
  const { placement, services } = project;
  const infos = new Map(plan.copies?.map(({ path, info }) => [path, info]));
  const pages: PageParts[] = [];
  const jobs: Job<CopyJob>[] = [];
  for (const file of output.files.values()) {
    if (file.project !== project || file.facts?.type !== 'html') continue;
    const path = file.path.slice(placement.mount.length);
    if (file.made) {
      pages.push([file.path, file.made.result.record.outputs.find((made) => made.path === path)?.parts]);
      continue;
    }
    const info = infos.get(path);
    const page = { path, info, isCopy: true, html: () => file.text() };
    const context = new RecordingContext(resolver);
    if (headMarkup(services.steps, page, context) === '') {
      pages.push([file.path, collectParts(services, page, context)]);
    } else {
      jobs.push({ page: path, variant: 'steps', origin: file.origin, data: { path, hash: file.content?.hash, info } });
    }
  }
  return jobs.length > 0 ? pages.concat(await editCopies(jobs, project, output, run)) : pages;
}

/** Runs the second halves of one kind of step: those for the project, or those that span all projects. */
async function combine(
  pages: readonly PageParts[],
  { project, plan }: PlannedProject,
  spansProjects: boolean,
  output: OutputFiles,
  run: Run,
): Promise<void> {
  const { files, services } = project;
  const placement = spansProjects ? { ...project.placement, mount: '', ownSettings: undefined } : project.placement;
  const steps = services.steps.filter((step) => (step.spansProjects ?? false) === spansProjects);
  const byStep = new Map<string, PagePart<unknown>[]>();
  for (const [path, parts] of pages.toSorted(([left], [right]) => compareText(left, right))) {
    for (const { name } of steps) {
      if (parts?.[name] !== undefined) addTo(byStep, name, [path.slice(placement.mount.length), parts[name]]);
    }
  }
  const jobs = [...byStep].map(([step, parts]): Job<CombineJob> => ({
    // No page can have this path, so the job's place in the cache is its own.
    page: `/steps/${step}`,
    origin: { file: '' },
    data: { step, parts, site: plan.info },
  }));
  const render: Format<CombineJob>['render'] = async ({ step, parts, site }, context) => {
    const combining = Object.assign(context, { stored: (hash: string) => services.cache.blob(hash) });
    const outputs = (await steps.find(({ name }) => name === step)?.combine(parts, site, combining)) ?? [];
    return { outputs: outputs.map((made) => ({ ...made, auxiliary: true })) };
  };
  const { results, resolver } = await runAsJobs(jobs, render, { placement, files, services }, run);
  for (const result of results) {
    for (const made of result.record.outputs) {
      if (output.files.has(placement.mount + made.path)) continue;
      output.add({ ...renderedFile(made, result, resolver), origin: { file: made.path }, project });
    }
  }
}

export async function runSteps(projects: readonly PlannedProject[], output: OutputFiles, run: Run): Promise<void> {
  const all: PageParts[][] = [];
  for (const planned of projects) {
    const pages = await partsOf(planned, output, run);
    all.push(pages);
    await combine(pages, planned, false, output, run);
  }
  const top = projects.find(({ project }) => project.placement.mount === '') ?? projects[0];
  if (top) await combine(all.flat(), top, true, output, run);
}
