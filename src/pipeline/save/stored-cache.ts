import { Cache } from '../../engine/cache/cache.js';
import { isSystemError, reasonOf } from '../../system/system-error.js';
import { lastGoodSite, type SiteSnapshot } from './history.js';

/** The last build without errors that used this cache folder. */
export function readSnapshot(cacheDir: string): SiteSnapshot | undefined {
  return lastGoodSite(Cache.load(cacheDir))();
}

/** A cache that cannot be saved fails no build. Returns what to tell the user, if `save` met a fault of the machine. */
export function trySaving(save: () => void): string | undefined {
  try {
    save();
    return undefined;
  } catch (thrown) {
    if (!isSystemError(thrown)) throw thrown;
    return `The cache could not be saved: ${reasonOf(thrown)}. Choose another folder with --cache-dir.`;
  }
}
