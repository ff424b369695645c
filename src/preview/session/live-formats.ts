import type { Format, LivePlanner } from '../../engine/contract/format.js';
import type { Placement } from '../../engine/project.js';
import { relativePath } from '../../system/files/paths.js';

interface RunningPlanner {
  readonly root: string;
  /** The project's format and settings, as JSON. The planner is restarted when they change. */
  readonly setup: string;
  readonly planner: LivePlanner;
  /** The paths that have changed since its last plan. That may be several builds ago, if a component has failed. */
  readonly changed: Set<string>;
}

/** Keeps a planner running between builds for each project whose format offers one, as Fil does. */
export class LiveFormats {
  readonly #running = new Map<string, RunningPlanner>();

  constructor(readonly requestBuild: () => void) {}

  /** The format, with its live planner in the place of `plan`. `root` is the project's folder. */
  async withLivePlanner(format: Format, placement: Placement, root: string): Promise<Format> {
    const key = JSON.stringify([root, placement.projectFile, placement.mount]);
    const setup = JSON.stringify([placement.formatName, placement.ownSettings]);
    const earlier = this.#running.get(key);
    if (earlier && earlier.setup !== setup) {
      this.#running.delete(key);
      await earlier.planner.close();
    }
    if (!format.live) return format;
    const running = this.#running.get(key) ?? {
      root,
      setup,
      planner: format.live(this.requestBuild),
      changed: new Set(),
    };
    this.#running.set(key, running);
    const plan: Format['plan'] = (context) => {
      const changed = [...running.changed];
      running.changed.clear();
      return running.planner.plan(context, changed);
    };
    return Object.assign(Object.create(format) as Format, { plan });
  }

  noteChanges(paths: readonly string[]): void {
    for (const { root, changed } of this.#running.values()) {
      for (const path of paths) changed.add(relativePath(root, path));
    }
  }

  /** Tells each planner that anything in its project may have changed. */
  noteUnknownChanges(): void {
    for (const { changed } of this.#running.values()) changed.add('');
  }

  async close(): Promise<void> {
    const running = [...this.#running.values()];
    this.#running.clear();
    await Promise.all(running.map(({ planner }) => planner.close()));
  }
}
