import { type Diagnostic, DiagnosticError } from '../../../diagnostics/diagnostic.js';
import { Fault, type Faults, type Occasion } from './faults.js';

/** The one way into the project's functions. It remembers which of them an error came from. */
export class Calls {
  /** The error itself travels on, because the project may catch it and look at it. */
  readonly #blamed = new Map<unknown, Occasion>();
  readonly #waiting = new Set<() => void>();

  constructor(readonly faults: Faults) {}

  /** `files` collects what the call reads. */
  async run<Result>(occasion: Occasion, files: Set<string> | undefined, work: () => Result): Promise<Awaited<Result>> {
    let abandon = (): void => undefined;
    try {
      return await new Promise<Result>((resolve, reject) => {
        abandon = () =>
          reject(new Fault('fil-callback-failed', `${occasion.who} waits for a promise that nothing will settle.`));
        this.#waiting.add(abandon);
        Promise.resolve(this.faults.footprint.recording(files, work)).then(resolve, reject);
      });
    } catch (thrown) {
      if (!this.#blamed.has(thrown)) this.#blamed.set(thrown, occasion);
      throw thrown;
    } finally {
      this.#waiting.delete(abandon);
    }
  }

  /** For when the process has nothing left to do, though a call has not returned. The latest is the one that is stuck. */
  abandonLatest(): void {
    [...this.#waiting].at(-1)?.();
  }

  /** What an error that the project did not catch means. */
  explain(thrown: unknown, code: 'fil-load-failed' | 'fil-callback-failed' = 'fil-callback-failed'): Diagnostic {
    if (thrown instanceof DiagnosticError) return thrown.diagnostic;
    const occasion = this.#blamed.get(thrown) ?? { who: 'The project' };
    this.#blamed.clear();
    return this.faults.describe(thrown, occasion, code);
  }
}
