// A busy machine is one that gives a program only a part of a processor. These tests bring that about in ways that do
// not depend on the real load, and assert outcomes, never durations.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { runProgram } from '../../src/system/processes/programs.js';
import { withinSeconds } from '../../src/system/time-limit.js';
import { needs } from '../support/tools.js';

const late = () => 'late';

test('our own work is limited by the processor time that it uses, not by the clock', () => {
  const offTheProcessor = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400) && 'done';
  assert.equal(withinSeconds(0.1, offTheProcessor, late), 'done');
  assert.equal(
    withinSeconds(0.1, () => /(a+)+b/.test('a'.repeat(60)), late),
    'late',
  );
});

const run = (command, args, timeoutSeconds) =>
  runProgram(command, args, { env: process.env, timeoutSeconds, onOutput() {} });

test('a program that sleeps or computes without end is stopped', async () => {
  for (const script of ['sleep 600', 'while :; do :; done', 'while :; do /bin/echo; done']) {
    assert.deepEqual(await run('/bin/sh', ['-c', script], 0.3), { outcome: 'timed-out' }, script);
  }
});

test('a program that waits for a processor is not', needs('taskset'), async () => {
  const [core] = /(?<=^Cpus_allowed_list:\s*)\d+/m.exec(fs.readFileSync('/proc/self/status', 'utf8'));
  const pinned = (...command) => ['-c', core, ...command];
  const stop = new AbortController();
  const rival = () =>
    runProgram('taskset', pinned('sh', '-c', 'while :; do :; done'), {
      env: process.env,
      signal: stop.signal,
      onOutput() {},
    });
  const rivals = Array.from({ length: 5 }, rival);
  // It computes until the clock is past its limit, of which it has had a sixth at most.
  const script =
    'end=$(($(date +%s) + 3)); while [ "$(date +%s)" -lt $end ]; do i=0; while [ $i -lt 3000 ]; do i=$((i + 1)); done; done';
  const result = await run('taskset', pinned('sh', '-c', script), 1.5);
  stop.abort();
  await Promise.all(rivals);
  assert.deepEqual(result, { outcome: 'exited', status: 0 });
});
