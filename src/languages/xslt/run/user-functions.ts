// Runs the functions that a stylesheet defines with `func:function`.
import { fail } from '../../../diagnostics/diagnostic.js';
import type { Place } from '../xml/tree.js';
import type { Value } from '../xpath/values.js';
import { afterwards, complete, type Paused } from './pausing.js';
import { Frame, type Routine } from './program.js';
import { invoke } from './templates.js';

/** The slot in which `func:result` leaves the value. */
export const RESULT_SLOT = 0;

/**
 * An expression cannot pause, so calls inside expressions use JavaScript's stack. This fixed bound is reached well
 * before the stack's, which differs between machines and threads.
 */
const MAX_NESTED_CALLS = 400;

/** Starts a function, which may pause like a template, and hands its result to `use`. */
export function startFunction(
  routine: Routine,
  values: Value[],
  { run, node, position, size }: Frame,
  place: Place,
  use: (result: Value) => void,
): Paused | undefined {
  const { at } = run;
  const frame = new Frame(run, node, position, size, [], undefined);
  const holder = new Frame(run, node, position, size, values, undefined);
  const args = Array.from(routine.parameters.keys(), (key, slot) => ({ key, slot }));
  const finish = (): void => {
    run.at = at;
    use(frame.variables[RESULT_SLOT] ?? '');
  };
  return afterwards(invoke(routine, frame, holder, { place, args }), finish, undefined);
}

/** Runs a function to its end, for a call inside an expression. */
export function callFunction(routine: Routine, values: Value[], caller: Frame, place: Place): Value {
  const { run } = caller;
  if (++run.nestedFunctions > MAX_NESTED_CALLS) {
    run.at = place;
    const advice = 'Look for endless recursion, or give the call an xsl:variable of its own, which may go deeper.';
    fail('limit-exceeded', `Functions nest more than ${MAX_NESTED_CALLS} deep inside expressions. ${advice}`);
  }
  let result: Value = '';
  complete(startFunction(routine, values, caller, place, (value) => (result = value)));
  run.nestedFunctions--;
  return result;
}
