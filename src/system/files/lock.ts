import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fail } from '../../diagnostics/diagnostic.js';
import { statusOf } from '../processes/cpu-usage.js';
import { remove, retryWhileInUse } from './retry.js';
import { hashOf } from '../text/hash.js';
import { hasErrorCode, isSystemError, withPath } from '../system-error.js';

/** Where a lock's holder cannot be told from a later process with the same id, a stale lock would be waited on for ever. */
const WAIT_SECONDS = 600;
const heldHere = new Set<string>();

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    return hasErrorCode(thrown, 'EPERM');
  }
}

/** A process's id and, on Linux, its start time: the id of a build that was killed soon goes to another process. */
function identityOf(pid: number): string {
  const status = statusOf(pid);
  if (!status) return String(pid);
  return status.state === 'Z' ? 'ended' : `${pid} ${status.startTime}`;
}

function isHeld(file: string): boolean {
  try {
    const holder = readFileSync(file, 'utf8');
    const pid = Number.parseInt(holder);
    // An empty file is being written right now, unless it has been empty for a while.
    if (!pid) return Date.now() - statSync(file).mtimeMs < 2000;
    return pid === process.pid ? heldHere.has(file) : isRunning(pid) && identityOf(pid) === holder;
  } catch {
    return false;
  }
}

function create(file: string): void {
  try {
    writeFileSync(file, identityOf(process.pid), { flag: 'wx' });
  } catch (thrown) {
    // On a full disk the file is made, and stays empty.
    if (isSystemError(thrown) && thrown.syscall === 'write') remove(file);
    throw thrown;
  }
}

function tryCreate(file: string): boolean {
  try {
    // Windows refuses to create a file while the last one of its name is being deleted.
    retryWhileInUse(() => create(file));
    return true;
  } catch (thrown) {
    if (hasErrorCode(thrown, 'EEXIST')) return false;
    throw thrown;
  }
}

/** Removes the lock of a dead process. A second lock keeps a slow waiter from removing a quick one's fresh lock. */
function breakIfStale(file: string): void {
  const breaker = `${file}.break`;
  if (tryCreate(breaker)) {
    if (!isHeld(file)) remove(file);
    remove(breaker);
  } else if (!isHeld(breaker)) remove(breaker);
}

/** Waits until no other build of this user works in `folder`. Returns the function that lets the next one in. */
export async function lockFolder(folder: string, log: (line: string) => void): Promise<() => void> {
  const file = path.join(tmpdir(), `pagekiln-${process.getuid?.() ?? 0}-${hashOf(folder)}.lock`);
  const deadline = statusOf(process.pid) ? Infinity : Date.now() + WAIT_SECONDS * 1000;
  let announced = false;
  try {
    while (!tryCreate(file)) {
      if (Date.now() > deadline) {
        const message = `Another build has been using ${folder} for over ${WAIT_SECONDS} seconds.`;
        fail('system-error', `${message} Wait for it or end it; if there is none, delete ${file}.`);
      }
      if (!isHeld(file)) breakIfStale(file);
      else if (!announced) {
        announced = true;
        log(`Waiting for another build that uses ${folder}. Its process id is in ${file}.`);
      }
      await sleep(announced ? 50 : 1);
    }
  } catch (thrown) {
    // A container may have no writable temporary folder. It has no second build either.
    if (hasErrorCode(thrown, 'EROFS', 'EACCES', 'EPERM', 'ENOENT')) return () => undefined;
    throw withPath(thrown, file);
  }
  heldHere.add(file);
  return () => {
    heldHere.delete(file);
    remove(file);
  };
}
