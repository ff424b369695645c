import { type Parcel, unpack } from '../../engine/threads/messages.js';

export interface StagingOrder {
  /** By absolute path. */
  readonly files: Parcel;
  /** How many of them, from the first on, are written whole. */
  readonly written: Int32Array;
}

/** Runs on a thread of its own. It stops at its first failure, which the main thread will then meet and report. */
export function writeParcel(): void {
  // This thread is only of use if it starts quickly, and an `import` would load all that these modules can do.
  const { writeFileSync } = process.getBuiltinModule('node:fs');
  const { files, written } = process.getBuiltinModule('node:worker_threads').workerData as StagingOrder;
  for (const [file, content] of unpack(files)) {
    writeFileSync(file, content);
    Atomics.add(written, 0, 1);
  }
}
