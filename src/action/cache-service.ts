import { fileURLToPath } from 'node:url';
import { runProgram } from '../system/processes/programs.js';
import type { ActionRun } from './action-run.js';
import { DONE_MARK, type Transfer } from './cache-protocol.js';

/** We give up when the client logs this. It would try five times, for half a minute, and most builds take less. */
const SECOND_FAILED_TRY = /^Attempt 2 of \d+ failed with error: (.*?)\. Retrying/m;
const CLIENT_COMPLAINT = /^::(?:warning|error)::(.*)$/m;

export interface TransferResult {
  readonly succeeded: boolean;
  readonly problem?: string;
  /** The service itself is in trouble, and not just one entry, so trying more would only cost time. */
  readonly isOutage?: boolean;
}

/**
 * One restore or save, by the real client in a child process. The client cannot be cancelled, and it reports trouble
 * as annotations, of which a step has only ten; a process can be ended, and its output read.
 */
export async function transferCache(
  request: Transfer,
  folder: string,
  { inputs: { cacheSeconds: timeoutSeconds }, scratch }: ActionRun,
): Promise<TransferResult> {
  const inherited = Object.entries(process.env).filter((entry): entry is [string, string] => entry[1] !== undefined);
  const giveUp = new AbortController();
  let output = '';
  const script = fileURLToPath(new URL('cache-transfer.js', import.meta.url));
  const result = await runProgram(process.execPath, [script, JSON.stringify(request)], {
    cwd: folder,
    env: {
      ...Object.fromEntries(inherited),
      // The client stores paths relative to the workspace. This way an entry fits wherever the cache folder is.
      GITHUB_WORKSPACE: folder,
      // The client packs its archive here, and may be ended before it has cleaned up.
      RUNNER_TEMP: scratch,
      // The runner turns the current service on for JavaScript actions only. Without it nothing is ever cached.
      ACTIONS_CACHE_SERVICE_V2: 'true',
    },
    timeoutSeconds,
    signal: giveUp.signal,
    onOutput(text) {
      output += text;
      if (SECOND_FAILED_TRY.test(output)) giveUp.abort();
    },
  });
  if (output.includes(`${DONE_MARK}true`)) return { succeeded: true };
  if (result.outcome === 'timed-out') {
    return {
      succeeded: false,
      problem: `no result in ${timeoutSeconds} seconds (the input cache-timeout)`,
      isOutage: true,
    };
  }
  const problem = (SECOND_FAILED_TRY.exec(output) ?? CLIENT_COMPLAINT.exec(output))?.[1];
  return {
    succeeded: false,
    problem: problem ?? (output.includes(DONE_MARK) ? undefined : 'the cache client stopped'),
    isOutage: giveUp.signal.aborted,
  };
}
