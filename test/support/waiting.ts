import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

/** Repeats `check` until it no longer throws, and throws its last error when that takes too long. */
export async function eventually(check, seconds = 30) {
  const deadline = Date.now() + seconds * 1000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(20);
    }
  }
}

export async function until(condition) {
  for (const deadline = Date.now() + 20_000; !condition(); await sleep(10)) {
    assert.ok(Date.now() < deadline, `Waited in vain for ${condition}`);
  }
}

/** Holds this thread up, so that nothing else can run on it meanwhile. */
export const blockFor = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
