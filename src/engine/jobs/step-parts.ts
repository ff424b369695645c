import type { Context } from '../contract/context.js';
import type { Step, StepPage } from '../contract/step.js';

/** What the steps take from one page, by their names. Undefined if none takes anything. */
export function collectParts(
  steps: readonly Step[],
  page: StepPage,
  context: Context,
): Record<string, unknown> | undefined {
  const parts = steps.map((step) => [step.name, step.collect(page, context)] as const);
  const taken = parts.filter(([, part]) => part !== undefined);
  return taken.length > 0 ? Object.fromEntries(taken) : undefined;
}
