import { restoreCache, saveCache } from '@actions/cache';
import { DONE_MARK, type Transfer } from './cache-protocol.js';

/** Runs in a process of its own, in the folder that holds the files. See cache-service.ts for the reasons. */
export async function transfer(request: string): Promise<void> {
  const { direction, files, key, prefixes } = JSON.parse(request) as Transfer;
  const succeeded =
    direction === 'restore'
      ? (await restoreCache(files, key, prefixes)) !== undefined
      : (await saveCache(files, key)) !== -1;
  // The client leaves sockets open that would hold the process for minutes.
  process.stdout.write(`\n${DONE_MARK}${String(succeeded)}\n`, () => process.exit());
}
