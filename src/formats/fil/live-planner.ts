import { setTimeout as sleep } from 'node:timers/promises';
import type { LivePlanner, Plan, PlanContext } from '../../engine/contract/format.js';
import { LiveProject } from './live.js';
import { type PlannedPages, planSite, SAVED, sessionOptions } from './plan.js';

/** How long the project's own watchers may take to notice a change that ours has seen. */
const WATCHER_MILLISECONDS = 200;
/** Outside the project, hidden, or an editor's backup: it counts only if the project is known to have read it. */
const UNLIKELY_SOURCE = /(?:^|\/)[.#]|~$/;

/** Keeps a Fil project running, and starts it anew when a change cannot be followed in any cheaper way. */
export class FilPlanner implements LivePlanner<string, PlannedPages> {
  #project: LiveProject | undefined;
  #code = new Set<string>();
  /** The files that items and pages were made from. */
  #content = new Set<string>();
  #isNotified = false;
  #isRunning = false;
  #isClosed = false;

  constructor(readonly requestBuild: () => void) {}

  async plan(
    context: PlanContext<string, PlannedPages>,
    changed: readonly string[],
  ): Promise<Plan<string, PlannedPages>> {
    // Looked at, so that it stays in the cache for the next build.
    context.kept(SAVED);
    if (this.#project && (await this.#needsRestart(changed, context))) await this.#stop();
    if (this.#isClosed) throw new Error('The preview has been closed.');
    this.#isNotified = false;
    this.#project ??= new LiveProject({ ...sessionOptions(context), onChange: () => this.#notify() });
    this.#isRunning = true;
    const site = await this.#project.site(changed).finally(() => (this.#isRunning = false));
    this.#code = new Set(site.provenance.code);
    this.#content = new Set(site.provenance.nodes.flatMap(({ files }) => files));
    // Looking for a file has it watched, also outside the project's folder.
    for (const file of [...this.#code, ...this.#content]) context.find(file, context.workspace);
    return planSite(site, context);
  }

  close(): Promise<void> {
    this.#isClosed = true;
    if (this.#isRunning) this.#project?.kill();
    return this.#stop();
  }

  async #stop(): Promise<void> {
    const project = this.#project;
    this.#project = undefined;
    await project?.close();
  }

  #notify(): void {
    this.#isNotified = true;
    this.requestBuild();
  }

  /** Modules load once. Of a new or a deleted file, only a watcher of the project can tell what it affects. */
  async #needsRestart(changed: readonly string[], context: PlanContext<string, PlannedPages>): Promise<boolean> {
    const holdsCode = (folder: string): boolean => [...this.#code].some((file) => file.startsWith(`${folder}/`));
    if (changed.some((file) => file === '' || this.#code.has(file) || holdsCode(file))) return true;
    const isFollowed = (file: string): boolean =>
      this.#content.has(file) ? context.find(file, context.workspace).kind === 'file' : UNLIKELY_SOURCE.test(file);
    if (changed.every(isFollowed)) return false;
    if (!this.#isNotified) await sleep(WATCHER_MILLISECONDS);
    return !this.#isNotified;
  }
}
