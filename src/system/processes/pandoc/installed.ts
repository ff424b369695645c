import type { SpawnSyncReturns } from 'node:child_process';
import crossSpawn from 'cross-spawn';
import { fail } from '../../../diagnostics/diagnostic.js';
import { hasErrorCode } from '../../system-error.js';
import { childEnvironment } from '../environment.js';
import { findProgram } from '../programs.js';

export interface Pandoc {
  readonly program: string;
  readonly version: string;
  /** Options for its Haskell runtime. They change its speed, never its output. */
  readonly tuning: readonly string[];
}

/**
 * Pandoc allocates some 17 MB for a short page. With 3 MB of room for new objects, not its usual 8, they stay in the
 * processor's caches. With 32 MB for old ones, not 1, full collections become rare.
 */
const TUNING = ['+RTS', '-A3m', '-O32m', '-RTS'];

/** Thousands of times what pandoc needs to print its version. */
const VERSION_SECONDS = 120;

function askVersion(program: string, tuning: readonly string[]): SpawnSyncReturns<string> {
  const result = crossSpawn.sync(program, ['--version', ...tuning], {
    env: childEnvironment(),
    encoding: 'utf8',
    timeout: VERSION_SECONDS * 1000,
    killSignal: 'SIGKILL',
  });
  // To take this for a missing pandoc would change the site, by converting it with marked.
  if (hasErrorCode(result.error, 'ETIMEDOUT')) {
    fail(
      'system-error',
      `${program} --version gave no answer in ${VERSION_SECONDS} seconds. Mend it, or use --markdown marked.`,
    );
  }
  return result;
}

/** The installed pandoc, if it is 2.17 or later: older ones lack `pandoc.write`. */
export function findPandoc(): Pandoc | undefined {
  const program = findProgram('pandoc');
  if (program === undefined) return undefined;
  const tuned = askVersion(program, TUNING);
  // A pandoc can be compiled to refuse runtime options.
  const refusesTuning = tuned.status !== null && tuned.status !== 0;
  const { stdout, status } = refusesTuning ? askVersion(program, []) : tuned;
  const [version, major, minor] = (status === 0 ? /(\d+)\.(\d+)[.\d]*/.exec(stdout) : null) ?? [];
  const isRecent = Number(major) > 2 || (Number(major) === 2 && Number(minor) >= 17);
  return version !== undefined && isRecent ? { program, version, tuning: refusesTuning ? [] : TUNING } : undefined;
}
