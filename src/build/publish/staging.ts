import { chmodSync, constants, copyFileSync, writeFileSync } from 'node:fs';
import { pack } from '../../engine/threads/messages.js';
import type { Content } from '../site/site-file.js';
import type { StagingOrder } from './staging-worker.js';

/** Fewer files than this are written sooner than a thread starts. */
const FILES_WORTH_A_THREAD = 1500;
/** The thread's share is copied for it, so that share is bounded. */
const MAX_SHARE_BYTES = 24 * 2 ** 20;

function write(file: string, { body }: Content): void {
  if (Buffer.isBuffer(body)) writeFileSync(file, body);
  else {
    copyFileSync(body.file, file, constants.COPYFILE_FICLONE);
    // A source that only its owner may read would not be served.
    chmodSync(file, 0o644);
  }
}

/**
 * Writes files, by absolute path, and calls `meanwhile`. Creating thousands of files is mostly waiting for the system,
 * so with a core to spare another thread does it while this one gets on with that other work.
 */
export async function writeFiles(
  files: ReadonlyMap<string, Content>,
  jobs: number,
  meanwhile: () => void,
): Promise<void> {
  const share = new Map<string, Buffer>();
  let room = jobs > 1 && files.size >= FILES_WORTH_A_THREAD ? MAX_SHARE_BYTES : -1;
  for (const [file, { body }] of files) if (Buffer.isBuffer(body) && (room -= body.length) >= 0) share.set(file, body);

  const written = new Int32Array(new SharedArrayBuffer(4));
  let exited;
  if (share.size >= FILES_WORTH_A_THREAD) {
    const { Worker } = await import('node:worker_threads');
    const workerData: StagingOrder = { files: pack(share, SharedArrayBuffer), written };
    const worker = new Worker(new URL('staging-thread.js', import.meta.url), { workerData }).on(
      'error',
      () => undefined,
    );
    exited = new Promise((resume) => worker.once('exit', resume));
  }
  try {
    for (const [file, content] of files) if (!share.has(file)) write(file, content);
    meanwhile();
  } finally {
    await exited;
  }
  for (const [file, body] of [...share].slice(Atomics.load(written, 0))) writeFileSync(file, body);
}
