import { renameSync, rmSync } from 'node:fs';
import { isWindows } from '../platform.js';
import { hasErrorCode } from '../system-error.js';

/** About five seconds in all. */
const PAUSES_MILLISECONDS = [10, 20, 40, 80, 160, 320, 640, 1280, 2560];

/**
 * Windows refuses to rename or delete what another program has open, and virus scanners and indexers open each new
 * file for a moment. Elsewhere the same errors are final. graceful-fs retries only asynchronous renames.
 */
export function retryWhileInUse(change: () => void): void {
  for (const pause of isWindows() ? PAUSES_MILLISECONDS : []) {
    try {
      change();
      return;
    } catch (thrown) {
      if (!hasErrorCode(thrown, 'EPERM', 'EACCES', 'EBUSY', 'ENOTEMPTY')) throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  change();
}

export function rename(from: string, to: string): void {
  retryWhileInUse(() => renameSync(from, to));
}

/** Deletes a file, a link or a whole folder, if there is one. */
export function remove(file: string): void {
  retryWhileInUse(() => rmSync(file, { recursive: true, force: true }));
}
