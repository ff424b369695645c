import type { Observer } from '../pipeline/result.js';
import { inert } from '../report/inert.js';
import { painterFor } from '../report/style.js';
import type { Options } from '../settings/settings.js';
import { Progress } from './progress.js';

/** Shows on standard error what builds do while they run. */
export class Terminal {
  readonly paint = painterFor(process.stderr);
  #progress: Progress | undefined;

  /** The flags stand in for the settings until a build has resolved them. */
  constructor(public settings: Pick<Options, 'quiet' | 'verbose' | 'dryRun'>) {}

  readonly observer: Observer = {
    onSettings: (settings) => {
      this.settings = settings;
      this.#progress = process.stderr.isTTY && !settings.quiet ? new Progress(process.stderr) : undefined;
    },
    onProgress: (phase, done, total) => this.#progress?.show(phase, done, total),
    onLog: (line, component) => {
      if (this.settings.quiet) return;
      this.clear();
      const prefix = component === undefined ? '' : this.paint('dim', `${inert(component)} | `);
      process.stderr.write(`${prefix}${inert(line)}\n`);
    },
  };

  /** Makes room for other output. */
  clear(): void {
    this.#progress?.clear();
  }
}
