import { diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import type { JobRecord } from '../cache/records.js';

export const MAX_PAGES_OVER_LIMIT = 3;

/**
 * Reaching a limit can take seconds, and a fault in a layout would cost them for every page. So the jobs after the
 * third that reaches one are given up. Only their order counts, so neither the cache nor threads change which they are.
 */
export class Cutoff {
  #overLimit: { index: number; record: JobRecord }[] = [];

  note(index: number, record: JobRecord): void {
    if (record.failure?.code !== 'limit-exceeded') return;
    this.#overLimit = [...this.#overLimit, { index, record }].sort((left, right) => left.index - right.index);
  }

  allows(index: number): boolean {
    return index <= (this.#overLimit[MAX_PAGES_OVER_LIMIT - 1]?.index ?? Infinity);
  }

  /** Stands for each job that was given up. All have the place of the last fault, and so are reported as one. */
  recordForSkipped(fallback: (index: number) => Location): JobRecord | undefined {
    const last = this.#overLimit[MAX_PAGES_OVER_LIMIT - 1];
    if (!last) return undefined;
    const { file, line, column } = last.record.failure ?? {};
    const message = `After ${MAX_PAGES_OVER_LIMIT} pages had gone past a limit, the rest were not made. Mend those first.`;
    const at = file === undefined ? fallback(last.index) : { file, line, column };
    return { hash: '', reason: 'new', reads: [], outputs: [], failure: diagnostic('limit-exceeded', message, at) };
  }
}
