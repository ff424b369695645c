// The phase of the site steps: each step makes its files from the parts that it took from the pages.
import type { RenderContext } from '../engine/contract/context.js';
import type { Format, Job, SiteInfo } from '../engine/contract/format.js';
import type { PagePart, Step } from '../engine/contract/step.js';
import { DependencyResolver } from '../engine/dependencies/dependency-resolver.js';
import { RecordingContext } from '../engine/dependencies/recording-context.js';
import { runJobs } from '../engine/jobs/run-jobs.js';
import { collectParts } from '../engine/jobs/step-parts.js';
import { Project } from '../engine/project.js';
import { compareText } from '../system/files/paths.js';
import { addTo } from '../system/multimap.js';
import { renderedFile } from './output/output-file.js';
import type { OutputFiles } from './output/output-files.js';
import type { PlannedProject } from './plan.js';
import type { Run } from './run.js';

interface StepJob {
  readonly step: string;
  readonly parts: readonly PagePart<unknown>[];
  readonly site: SiteInfo | undefined;
}

/** The parts of a project's pages by step, in the order of the paths. */
function partsOf({ project, plan, resolver }: PlannedProject, output: OutputFiles): Map<string, PagePart<unknown>[]> {
  const { mount } = project.placement;
  const infos = new Map(plan.copies?.map(({ path, info }) => [path, info]));
  const byStep = new Map<string, PagePart<unknown>[]>();
  for (const file of output.files.values()) {
    if (file.project !== project || file.facts?.type !== 'html') continue;
    const path = file.path.slice(mount.length);
    // A page that is copied has no job to keep its parts.
    const page = { path, info: infos.get(path), html: () => file.text() };
    const parts = file.made
      ? file.made.result.record.outputs.find((made) => made.path === path)?.parts
      : collectParts(project.services.steps, page, new RecordingContext(resolver));
    for (const [step, part] of Object.entries(parts ?? {})) addTo(byStep, step, [path, part]);
  }
  for (const parts of byStep.values()) parts.sort(([left], [right]) => compareText(left, right));
  return byStep;
}

/** The steps as a format whose jobs are their second halves, so that those are cached and traced as pages are. */
function asFormat(steps: readonly Step[]): Format<StepJob> {
  return {
    plan: () => ({ jobs: [], shared: undefined }),
    async render({ step, parts, site }: StepJob, context: RenderContext) {
      const outputs = (await steps.find(({ name }) => name === step)?.combine(parts, site, context)) ?? [];
      return { outputs: outputs.map((output) => ({ ...output, auxiliary: true })) };
    },
  };
}

export async function runSteps(projects: readonly PlannedProject[], output: OutputFiles, run: Run): Promise<void> {
  for (const planned of projects) {
    const { project, plan } = planned;
    const { placement, files, services } = project;
    const jobs = [...partsOf(planned, output)].map(([step, parts]): Job<StepJob> => ({
      // No page can have this path, so the job's place in the cache is its own.
      page: `/steps/${step}`,
      origin: { file: '' },
      data: { step, parts, site: plan.info },
    }));
    const resolver = new DependencyResolver(
      new Project(placement, asFormat(services.steps), files, services),
      undefined,
    );
    for (const result of await runJobs(jobs, resolver)) {
      const { diagnostics = [], failure, outputs } = result.record;
      for (const reported of failure ? [...diagnostics, failure] : diagnostics) run.reportIn(placement, reported);
      for (const made of outputs) {
        if (output.files.has(placement.mount + made.path)) continue;
        output.add({ ...renderedFile(made, result, resolver), origin: { file: made.path }, project });
      }
    }
  }
}
