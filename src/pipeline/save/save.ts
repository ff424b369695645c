// The save phase: writes the cache, and with it what later commands need to know of this build.
import { diagnostic } from '../../diagnostics/diagnostic.js';
import type { Cache } from '../../engine/cache/cache.js';
import type { BuiltSite } from '../environment.js';
import type { Run } from '../run.js';
import { storeBuildRecord } from './build-record.js';
import { storeSnapshot } from './history.js';
import { trySaving } from './stored-cache.js';

/** It also runs after a failure, so that mending one page does not render all the others again. */
export function saveCache({ settings, files }: BuiltSite, cache: Cache, complete: boolean, run: Run): void {
  if (settings.cache && !settings.dryRun) {
    if (!run.failed) storeSnapshot(files, cache);
    storeBuildRecord(files, settings, cache, run.failed);
    const problem = trySaving(() => cache.save(settings.cacheDir, complete));
    if (problem) run.report([diagnostic('cache-unavailable', problem)]);
  }
  run.result.cache.changed = settings.cache && cache.changed;
}
