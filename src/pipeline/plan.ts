// The plan phase: each project's format says which pages exist, as a list of jobs. It runs on every build.
import { caught } from '../diagnostics/diagnostic.js';
import type { GeneratedFile } from '../engine/contract/components.js';
import type { Job, Plan, PlanContext } from '../engine/contract/format.js';
import { DependencyResolver } from '../engine/dependencies/dependency-resolver.js';
import { type Computed, RecordingContext } from '../engine/dependencies/recording-context.js';
import { runJobs } from '../engine/jobs/run-jobs.js';
import type { Project } from '../engine/project.js';
import { ProjectCode, type ProjectCodeOptions } from '../engine/services/project-code.js';
import { Checkout } from '../system/files/checkout.js';
import type { LoadedProject } from './components/component-folders.js';
import type { GeneratedByFolder } from './components/components.js';
import type { Run } from './run.js';

export interface PlannedProject {
  readonly project: Project;
  readonly plan: Plan;
  /** For the plan's jobs. */
  readonly resolver: DependencyResolver;
}

/** Gives one resolver for as long as the shared data stays the same object, so that no derivation is computed twice. */
function resolversOf(project: Project): (shared: unknown) => DependencyResolver {
  const memos = new Map<string, Computed>();
  let last: DependencyResolver | undefined;
  return (shared) => (last && last.shared === shared ? last : (last = new DependencyResolver(project, shared, memos)));
}

async function planProject(
  project: Project,
  generated: ReadonlyMap<string, GeneratedFile>,
  run: Run,
): Promise<PlannedProject | undefined> {
  const { placement, files, services } = project;
  const { settings, cache } = services;
  const resolverFor = resolversOf(project);
  const recorder = new RecordingContext(new DependencyResolver(project, undefined));
  const log = (line: string, file: string): void => run.observer.onLog?.(line, project.fromSource(file));
  const keyOf = (name: string): string => `kept ${placement.formatName} ${project.jobId(name)}`;
  const context: PlanContext = Object.assign(recorder, {
    projectFile: placement.projectFile,
    generated,
    checkout: new Checkout(files.root),
    run: async (jobs: readonly Job[], shared: unknown) =>
      (await runJobs(jobs, resolverFor(shared))).map(({ record }) => record.summary),
    startCode: (options: ProjectCodeOptions) => new ProjectCode({ root: files.root, settings, log }, options),
    kept: (name: string) => cache.value(keyOf(name)),
    keep: (name: string, value: Buffer) => cache.setValue(keyOf(name), value),
  });
  try {
    const plan = await project.format.plan(context);
    project.planValues = recorder.recording.values;
    return { project, plan, resolver: resolverFor(plan.shared) };
  } catch (thrown) {
    const fault = caught(thrown);
    const needsFolder = placement.folder !== '' && fault.file === undefined;
    run.reportIn(placement, needsFolder ? { ...fault, message: `In ${placement.folder}/: ${fault.message}` } : fault);
    return undefined;
  } finally {
    for (const reported of recorder.recording.diagnostics) run.reportIn(placement, reported);
  }
}

/** The projects that could be planned. The fault of any other has been reported. */
export async function planProjects(
  projects: readonly LoadedProject[],
  generated: GeneratedByFolder,
  run: Run,
): Promise<PlannedProject[]> {
  const planned: PlannedProject[] = [];
  for (const { folder, open } of projects) {
    const one = await planProject(open(), generated.get(folder) ?? new Map(), run);
    if (one) planned.push(one);
  }
  return planned;
}
