import { type Diagnostic, DiagnosticError } from '../../../diagnostics/diagnostic.js';
import { UsageError, type ErrorDescriber, type CallOrigin } from './errors.js';

/** Every call of a function of the project goes through here. It remembers which of them an error came from. */
export class Calls {
  /** An error is rethrown unchanged, because the project may catch it, so its origin is kept here. */
  readonly #origins = new Map<unknown, CallOrigin>();
  readonly #waiting = new Set<() => void>();

  constructor(readonly describer: ErrorDescriber) {}

  /** `files` collects what the call reads. */
  async run<Result>(origin: CallOrigin, files: Set<string> | undefined, work: () => Result): Promise<Awaited<Result>> {
    let abandon = (): void => undefined;
    try {
      return await new Promise<Result>((resolve, reject) => {
        abandon = () =>
          reject(new UsageError('fil-callback-failed', `${origin.who} waits for a promise that nothing will settle.`));
        this.#waiting.add(abandon);
        Promise.resolve(this.describer.tracker.recording(files, work)).then(resolve, reject);
      });
    } catch (thrown) {
      if (!this.#origins.has(thrown)) this.#origins.set(thrown, origin);
      throw thrown;
    } finally {
      this.#waiting.delete(abandon);
    }
  }

  /**
   * For when the process has nothing left to do, though a call has not returned. The latest is the one that is stuck.
   */
  abandonLatest(): void {
    [...this.#waiting].at(-1)?.();
  }

  /** What an error that the project did not catch means. */
  explain(thrown: unknown, code: 'fil-load-failed' | 'fil-callback-failed' = 'fil-callback-failed'): Diagnostic {
    if (thrown instanceof DiagnosticError) return thrown.diagnostic;
    const origin = this.#origins.get(thrown) ?? { who: 'The project' };
    this.#origins.clear();
    return this.describer.describe(thrown, origin, code);
  }
}
