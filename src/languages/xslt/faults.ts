import { caught, type Code, DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import { isStackOverflow } from './limits.js';
import { locationOf } from './xml/origins.js';
import type { Place } from './xml/tree.js';

const MAX_CHAIN = 10;

export function failAt(place: Place, code: Code, message: string, subject?: string): never {
  return fail(code, message, locationOf(place), { subject });
}

/** For use during a transform, which places the fault. */
export function unknownName(message: string, subject: string): never {
  return fail('xslt-unknown-name', message, undefined, { subject });
}

/** What to throw for a caught value: a fault without a place gets `place` and the chain of `calls`, outermost first. */
export function placed(thrown: unknown, place: Place, calls: readonly Place[] = []): unknown {
  let fault = thrown;
  if (isStackOverflow(thrown)) {
    const message =
      'Expressions, definitions or transforms nest too deeply here. Look for one that leads back to itself.';
    fault = new DiagnosticError({ code: 'limit-exceeded', severity: 'error', message });
  }
  if (!(fault instanceof DiagnosticError) || fault.diagnostic.file !== undefined) return fault;
  const found = caught(fault, locationOf(place));
  const callers = [...new Set(calls.toReversed())].filter((call) => call !== place && call.source);
  const chain = callers.slice(0, MAX_CHAIN).flatMap((call) => locationOf(call) ?? []);
  return new DiagnosticError(chain.length > 0 ? { ...found, chain } : found);
}
