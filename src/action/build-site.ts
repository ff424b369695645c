import { build } from '../pipeline/build.js';
import type { Observer, Result } from '../pipeline/result.js';
import { isPullRequest } from '../report/changed-files.js';
import type { Options, Settings } from '../settings/settings.js';
import { reasonOf } from '../system/system-error.js';
import { type ActionRun, log } from './action-run.js';
import { openCacheEntries } from './cache-entries.js';
import { fallbackAddress, givenAddress, lookUpAddress } from './pages-address.js';
import { RollingCache } from './rolling-cache.js';

/** What the commands `build` and `check` hand on to the upload and the report. */
export interface CommandOutcome {
  readonly result: Result;
  readonly baseUrl?: string;
  /** The save that is under way, which the upload need not wait for. It gives what became of the cache, in words. */
  readonly cacheStatus?: Promise<string>;
}

/** Trouble with the cache's own folder, like an outage, is no reason to fail the job. */
async function useCache(verb: 'restore' | 'save', work: () => Promise<void>, action: ActionRun): Promise<void> {
  try {
    await action.timed(`${verb} cache`, work);
  } catch (thrown) {
    action.warn(
      `The cache could not be ${verb}d: ${reasonOf(thrown)}. Choose another folder with the input cache-dir.`,
    );
  }
}

/** `command: build`. Restores the cache, builds the site for its real address, and starts to save the cache. */
export async function buildSite(options: Options, settings: Settings, action: ActionRun): Promise<CommandOutcome> {
  const entries = openCacheEntries(settings, action);
  const cache = entries && new RollingCache(settings.cacheDir, entries);
  const [lookup] = await Promise.all([
    givenAddress(settings) ?? lookUpAddress(action),
    cache && useCache('restore', () => cache.restore(), action),
    // This thread would only wait, so it loads the large artifact client now.
    action.inputs.upload && import('./upload.js'),
  ]);
  const known = 'address' in lookup ? lookup.address : (cache?.address ?? (await entries?.rememberedAddress()));
  const baseUrl = 'address' in lookup ? lookup.address : fallbackAddress(lookup, known, settings.dryRun, action);
  log(`Base URL: ${baseUrl}`);
  if (isPullRequest() && !cache?.base) {
    action.notes.push('The base branch has no cached build, so the changed pages cannot be listed.');
  }

  const onLog: Observer['onLog'] = (line, component) => log(component === undefined ? line : `${component} | ${line}`);
  const result = await build(
    { ...options, baseUrl },
    { compareWith: cache?.base, onLog: settings.quiet ? undefined : onLog },
  );
  if (!cache) return { result, baseUrl };
  const save = (): Promise<void> => cache.save(result.cache.changed, settings.hasBaseUrl ? undefined : known);
  const saved = settings.dryRun ? Promise.resolve() : useCache('save', save, action);
  return { result, baseUrl, cacheStatus: saved.then(() => cache.status) };
}
