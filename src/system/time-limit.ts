import { type Context, createContext, Script } from 'node:vm';

const RUN = new Script('work()');
let sandbox: Context | undefined;

/**
 * What `work` returns, or else what `whenLate` does. Only a script's time-out can interrupt code that never waits, such
 * as a regular expression. Each call starts a thread, so it is for work that may be slow.
 */
export function withinSeconds<Value>(seconds: number, work: () => Value, whenLate: () => Value): Value {
  try {
    return RUN.runInContext(Object.assign((sandbox ??= createContext()), { work }), {
      timeout: Math.ceil(seconds * 1000),
    }) as Value;
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw thrown;
    return whenLate();
  }
}
