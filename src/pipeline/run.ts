import { type Diagnostic, diagnostic, DiagnosticError, type Location } from '../diagnostics/diagnostic.js';
import { joinPath } from '../system/files/paths.js';
import { isSystemError, reasonOf } from '../system/system-error.js';
import { emptyResult, type Observer, type Phase, type Result } from './result.js';
import { isFatal } from './verdict/levels.js';

const USAGE_CODES = [
  'invalid-settings',
  'unknown-format',
  'unsafe-output',
  'cannot-listen',
  'unknown-page',
  'no-build-record',
];
const MACHINE_CODES = ['system-error', 'upload-failed', 'internal-error'];

/** Any thrown value as a diagnostic, so that no caller ever sees a stack trace. */
export function toDiagnostic(thrown: unknown): Diagnostic {
  if (thrown instanceof DiagnosticError) return thrown.diagnostic;
  if (isSystemError(thrown)) {
    const subject = thrown.path === undefined ? '' : ` ${thrown.path}`;
    const way = thrown.code === 'ENOSPC' ? 'Free some space' : 'Check the path and its permissions';
    return diagnostic(
      'system-error',
      `Cannot ${thrown.syscall ?? 'use'}${subject}: ${reasonOf(thrown)}. ${way}, then try again.`,
    );
  }
  const cause = process.env.PAGEKILN_DEBUG && thrown instanceof Error ? thrown.stack : undefined;
  const way = 'Please report it; PAGEKILN_DEBUG=1 shows where it happened.';
  return diagnostic('internal-error', `Pagekiln failed: ${cause ?? reasonOf(thrown)}. ${way}`);
}

export function exitCodeOf(diagnostics: readonly Diagnostic[], strict: boolean): Result['exitCode'] {
  if (diagnostics.some(({ code }) => MACHINE_CODES.includes(code))) return 3;
  if (diagnostics.some(({ code }) => USAGE_CODES.includes(code))) return 2;
  return diagnostics.some(({ severity }) => severity === 'error' || (strict && severity === 'warning')) ? 1 : 0;
}

/** A place in a project, counted from the source folder of the build in place of the project's `folder`. */
export function inFolder<Place extends Partial<Location>>(place: Place, folder: string): Place {
  return folder === '' || place.file === undefined ? place : { ...place, file: joinPath(folder, place.file) };
}

/** The state that the phases of one build or check add to. */
export class Run {
  readonly result = emptyResult(process.cwd());
  strict = false;
  /** Ends a running component when it fires. */
  signal: AbortSignal | undefined;
  readonly #started = performance.now();

  constructor(readonly observer: Observer) {}

  report(diagnostics: Iterable<Diagnostic>): void {
    for (const reported of diagnostics) this.result.diagnostics.push(reported);
  }

  /** Reports what a project's format found. Its paths count from the project's folder, and `page` from its mount. */
  reportIn({ folder, mount }: { folder: string; mount: string }, reported: Diagnostic, page?: string): void {
    const placed = { ...inFolder(reported, folder) };
    if (reported.chain) placed.chain = reported.chain.map((link) => inFolder(link, folder));
    if (reported.related) placed.related = reported.related.map((other) => inFolder(other, folder));
    if (page !== undefined && placed.file !== undefined) placed.pages = [mount + page];
    this.report([placed]);
  }

  /** Whether every page could be made. */
  get complete(): boolean {
    return !this.result.diagnostics.some(isFatal);
  }

  get failed(): boolean {
    return exitCodeOf(this.result.diagnostics, this.strict) !== 0;
  }

  async phase<Value>(name: Phase, work: () => Value | Promise<Value>): Promise<Value> {
    const started = performance.now();
    this.observer.onProgress?.(name, 0, 0);
    try {
      return await work();
    } finally {
      this.result.timings[name] = (this.result.timings[name] ?? 0) + Math.round(performance.now() - started);
    }
  }

  /** Whatever `work` throws becomes a diagnostic. */
  async attempt(work: () => Promise<void> | void): Promise<void> {
    try {
      await work();
    } catch (thrown) {
      this.report([toDiagnostic(thrown)]);
    }
  }

  finish(): Result {
    const { result } = this;
    result.exitCode = exitCodeOf(result.diagnostics, this.strict);
    result.ok = result.exitCode === 0;
    result.timings.total = Math.round(performance.now() - this.#started);
    return result;
  }
}
