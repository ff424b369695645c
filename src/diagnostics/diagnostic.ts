// Diagnostics: each fault is a plain value with a stable code, a message and a place. Printing one is report/'s job.
// mapped-text.ts keeps, for a text that was put together from sources, where each part came from.
import type { Severity } from './codes/definition.js';
import { type Code, CODES } from './codes/index.js';

export type { Code, Severity };

/** A place in a source file. `file` is relative to the source folder; positions start at 1. */
export interface Location {
  file: string;
  line?: number;
  column?: number;
}

export interface Diagnostic extends Partial<Location> {
  code: string;
  severity: Severity;
  /** The cause, then the way out. */
  message: string;
  /** The inclusions that led here, innermost first. */
  chain?: Location[];
  /** The other place of a fault that has two, such as the first use of a duplicate id. */
  related?: Location[];
  /** The first twenty output pages on which the fault shows, and how many there are in all. */
  pages?: string[];
  pageCount?: number;
  /** The URL, id or name at fault. `ignore` patterns and the baseline match on it. */
  subject?: string;
}

export type DiagnosticDetails = Pick<Diagnostic, 'chain' | 'related' | 'subject'>;

export function diagnostic(code: Code, message: string, at?: Location, details?: DiagnosticDetails): Diagnostic {
  const made: Diagnostic = { code, severity: CODES.get(code)?.severity ?? 'error', message, ...at };
  if (details?.chain?.length) made.chain = details.chain;
  if (details?.related?.length) made.related = details.related;
  if (details?.subject !== undefined) made.subject = details.subject;
  return made;
}

/** Carries a diagnostic out of work that cannot go on. The engine catches it and continues with the next page. */
export class DiagnosticError extends Error {
  override name = 'DiagnosticError';

  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

export function fail(code: Code, message: string, at?: Location, details?: DiagnosticDetails): never {
  throw new DiagnosticError(diagnostic(code, message, at, details));
}

/** What JavaScript throws when it runs out of stack, or of room in one string or list. */
const EXHAUSTION = /^(?:Maximum call stack size exceeded|Invalid (?:string|array) length)/;

/** The diagnostic inside a caught value, placed `at` if it has no place yet. Anything else is thrown again. */
export function caught(thrown: unknown, at?: Location): Diagnostic {
  if (thrown instanceof RangeError && EXHAUSTION.test(thrown.message)) {
    const message = 'Something here nests too deeply or is too long. Look for a cycle, or for a value that multiplies.';
    return diagnostic('limit-exceeded', message, at);
  }
  if (!(thrown instanceof DiagnosticError)) throw thrown;
  return thrown.diagnostic.file === undefined ? { ...thrown.diagnostic, ...at } : thrown.diagnostic;
}

/** For a `catch` that may pass over a fault of the site, because it is reported elsewhere, but not over a bug. */
export function rethrowUnlessDiagnostic(thrown: unknown): void {
  caught(thrown);
}

export function formatLocation({ file, line, column }: Partial<Location>): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}
