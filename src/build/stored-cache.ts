import { Cache } from '../engine/cache/cache.js';
import { lastGoodSite, type SiteRecord } from './history.js';

// What a caller needs to carry the cache from one machine to the next.

export { CACHE_FILE } from '../engine/cache/cache-file.js';
export type { SiteRecord };

/** The last build without errors that used this cache folder. */
export function readSiteRecord(cacheDir: string): SiteRecord | undefined {
  return lastGoodSite(Cache.load(cacheDir))();
}
