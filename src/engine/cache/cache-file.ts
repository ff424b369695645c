import { closeSync, openSync, readdirSync, readFileSync, rmSync, writeFileSync, writevSync } from 'node:fs';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import { makeIgnoredFolder } from '../../system/files/git.js';
import { isRunning } from '../../system/files/lock.js';
import { rename } from '../../system/files/retry.js';
import { BUILD_ID } from '../../system/version.js';
import type { Aged, CacheContents, JobRecord } from './records.js';

// One file, replaced whole, so that a reader sees all of one build or all of another:
//   "pagekiln-cache BUILD_ID INDEX_BYTES\n", the index as JSON, the blobs end to end, a CRC-32 of all that.

export const CACHE_FILE = 'build.cache';
const SIGNATURE = `pagekiln-cache ${BUILD_ID} `;
const CHECKSUM_BYTES = 4;

interface Index {
  readonly jobs: [string, Aged<JobRecord>][];
  readonly values: [string, Aged<string>][];
  readonly blobs: [hash: string, size: number][];
}

/** Undefined when the file is missing, damaged or of another version: each is only a cold start. */
export function readCacheFile(folder: string): CacheContents | undefined {
  try {
    const file = readFileSync(path.join(folder, CACHE_FILE));
    const end = file.length - CHECKSUM_BYTES;
    if (file.toString('latin1', 0, SIGNATURE.length) !== SIGNATURE) return undefined;
    if (crc32(file.subarray(0, end)) !== file.readUInt32BE(end)) return undefined;

    const indexStart = file.indexOf('\n') + 1;
    let offset = indexStart + Number(file.toString('latin1', SIGNATURE.length, indexStart));
    const index = JSON.parse(file.toString('utf8', indexStart, offset)) as Index;
    const blobs = new Map<string, Buffer>();
    for (const [hash, size] of index.blobs) blobs.set(hash, file.subarray(offset, (offset += size)));
    return { jobs: new Map(index.jobs), values: new Map(index.values), blobs };
  } catch {
    return undefined;
  }
}

/** Joins neighbours in memory into one view. What was read from the last file is so written again without a copy. */
function coalesced(parts: Iterable<Buffer>): Buffer[] {
  const runs: { memory: ArrayBufferLike; start: number; end: number }[] = [];
  for (const { buffer, byteOffset, length } of parts) {
    const last = runs.at(-1);
    if (last?.memory === buffer && last.end === byteOffset) last.end += length;
    else if (length > 0) runs.push({ memory: buffer, start: byteOffset, end: byteOffset + length });
  }
  return runs.map(({ memory, start, end }) => Buffer.from(memory, start, end - start));
}

/** The bytes of the file, in pieces. */
export function encodeCache({ jobs, values, blobs }: CacheContents): Buffer[] {
  const index: Index = {
    jobs: [...jobs],
    values: [...values],
    blobs: [...blobs].map(([hash, { length }]) => [hash, length]),
  };
  const json = Buffer.from(JSON.stringify(index));
  const runs = coalesced([Buffer.from(`${SIGNATURE}${json.length}\n`), json, ...blobs.values()]);
  const trailer = Buffer.alloc(CHECKSUM_BYTES);
  trailer.writeUInt32BE(runs.reduce((checksum, run) => crc32(run, checksum), 0));
  return [...runs, trailer];
}

function writeRuns(file: string, runs: readonly Buffer[]): void {
  const descriptor = openSync(file, 'wx');
  try {
    let written = writevSync(descriptor, runs);
    // A full disk cuts the call short without an error. Writing the rest raises it.
    for (const run of runs) {
      if (written < run.length) writeFileSync(descriptor, run.subarray(Math.max(0, written)));
      written -= run.length;
    }
  } finally {
    closeSync(descriptor);
  }
}

export function writeCacheFile(folder: string, encoded: readonly Buffer[]): void {
  makeIgnoredFolder(folder);
  // Left by a build that was killed while saving. One that still runs shares the folder, and is saving now.
  for (const name of readdirSync(folder)) {
    const pid = Number(/^build\.cache\.(\d+)\.tmp$/.exec(name)?.[1]);
    if (pid && (pid === process.pid || !isRunning(pid))) rmSync(path.join(folder, name), { force: true });
  }
  const temporary = path.join(folder, `${CACHE_FILE}.${process.pid}.tmp`);
  try {
    writeRuns(temporary, encoded);
    rename(temporary, path.join(folder, CACHE_FILE));
  } finally {
    rmSync(temporary, { force: true });
  }
}
