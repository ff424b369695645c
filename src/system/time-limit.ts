import { type Context, createContext, Script } from 'node:vm';
import { threadSeconds } from './processes/cpu-usage.js';

const RUN = new Script('work()');
/** Room for the clock to run ahead of the processor, so that an idle machine never needs a second attempt. */
const SLACK = 1.5;
/** How many times longer than the last an attempt may be. */
const MAX_GROWTH = 16;
let sandbox: Context | undefined;

/** Undefined when `work` was interrupted. Only a script's time-out can do that to code that never waits. */
function attempt<Value>(work: () => Value, seconds: number): { value: Value } | undefined {
  try {
    const context = Object.assign((sandbox ??= createContext()), { work });
    return { value: RUN.runInContext(context, { timeout: Math.min(Math.ceil(seconds * 1000), 2 ** 32 - 1) }) as Value };
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw thrown;
    return undefined;
  }
}

/**
 * What `work` returns, or what `whenLate` does if it needs more than `seconds` of processor time. It is for work whose
 * steps cannot be counted, such as a regular expression, and that may be slow: each call starts a thread.
 *
 * Node can interrupt only by the clock, and cannot resume. So work that was interrupted before it had its share of a
 * busy machine starts again with more time, and must be safe to repeat.
 */
export function withinSeconds<Value>(seconds: number, work: () => Value, whenLate: () => Value): Value {
  for (let allowed = seconds * SLACK; ;) {
    const before = threadSeconds();
    const finished = attempt(work, allowed);
    const used = threadSeconds() - before;
    if (used > seconds) return whenLate();
    if (finished) return finished.value;
    allowed *= Math.min((seconds / used) * SLACK, MAX_GROWTH);
  }
}
