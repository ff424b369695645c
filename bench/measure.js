import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const REPOSITORY = path.join(import.meta.dirname, '..');
export const CLI = path.join(REPOSITORY, 'dist/cli.js');
export const scratch = fs.mkdtempSync(path.join(tmpdir(), 'pagekiln-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

/** Extra certificates can double the time that Node needs to start, which would flatter every ratio to it. */
export const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^NODE_|^GITHUB_/.test(name)),
);

export const formatSeconds = (seconds) =>
  seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(2)} s`;

export const median = (numbers) => numbers.toSorted((left, right) => left - right)[numbers.length >> 1];

/** Moves things out of the way. Deleting them now would slow the next run: ext4 avoids inodes that were just freed. */
export function discard(...files) {
  for (const file of files.filter(fs.existsSync)) {
    fs.renameSync(file, path.join(fs.mkdtempSync(path.join(scratch, 'old-')), 'old'));
  }
}

/** One whole process: its wall time in seconds, its peak memory in MB where GNU time can tell, and its output. */
export function timed(command, cwd = scratch) {
  const memoryFile = path.join(scratch, 'memory');
  const [program, ...args] =
    fs.existsSync('/usr/bin/time') && process.platform === 'linux'
      ? ['/usr/bin/time', '-f', '%M', '-o', memoryFile, ...command]
      : command;
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env: ENVIRONMENT,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - started) / 1000;
  assert.equal(status, 0, `${command.join(' ')}: ${error ?? stderr + stdout.slice(0, 2000)}`);
  return {
    seconds,
    megabytes: fs.existsSync(memoryFile) ? Number(fs.readFileSync(memoryFile, 'utf8')) / 1024 : NaN,
    stdout,
  };
}

/** Runs the contenders in turn, so that a slow spell of the machine falls on all of them. The first turn is not counted. */
export async function inTurn(runs, contenders) {
  const samples = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let turn = 0; turn <= runs; turn++) {
    for (const [name, run] of Object.entries(contenders)) {
      spawnSync('sync');
      const sample = await run();
      if (turn > 0) samples[name].push(sample);
    }
  }
  return {
    seconds: (name) => median(samples[name].map(({ seconds }) => seconds)),
    megabytes: (name) => Math.max(...samples[name].map(({ megabytes }) => megabytes)),
    ratio: (name, other) => median(samples[name].map(({ seconds }, turn) => seconds / samples[other][turn].seconds)),
  };
}

export function printTable(head, rows) {
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  console.log([line(head), line(widths.map((width) => '-'.repeat(width))), ...rows.map(line), ''].join('\n'));
}
