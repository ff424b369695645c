import { fail } from '../../diagnostics/diagnostic.js';

/** Each link and id takes far more memory as a fact, and as a finding, than as text. */
export function checkReferenceLimit(count: number, max: number): void {
  if (count <= max) return;
  const way = 'Look for an inclusion or loop that multiplies, or raise limits.references.';
  fail('limit-exceeded', `The page holds more than ${max} links and ids. ${way}`);
}
