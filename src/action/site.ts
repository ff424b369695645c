import { context } from '@actions/github';
import { build } from '../pipeline/build.js';
import { check, locateFolder } from '../pipeline/check-folder.js';
import type { Observer, Result } from '../pipeline/result.js';
import { rethrowUnlessDiagnostic, fail } from '../diagnostics/diagnostic.js';
import { isPullRequest } from '../report/changed-files.js';
import { locateSource, resolveSettings } from '../settings/resolve.js';
import type { Options, Settings } from '../settings/settings.js';
import { contains } from '../system/files/paths.js';
import { reasonOf } from '../system/system-error.js';
import { chooseAddress, lookUpAddress } from './pages-address.js';
import { RollingCache } from './rolling-cache.js';
import { log, type Step, workspace } from './step.js';

export interface Outcome {
  result: Result;
  /** Absent when they are at fault. */
  readonly settings?: Settings;
  readonly baseUrl?: string;
  /** What became of the cache, in words. */
  readonly cache?: string;
}

/** Undefined when they are wrong, which the build then reports in full. */
async function previewSettings(options: Options, isBuild: boolean): Promise<Settings | undefined> {
  try {
    const resolution = await resolveSettings((isBuild ? locateSource : locateFolder)(options.source), options);
    return 'settings' in resolution ? resolution.settings : undefined;
  } catch (thrown) {
    rethrowUnlessDiagnostic(thrown);
    return undefined;
  }
}

/** A pull request can edit pagekiln.jsonc, and the container can write to the runner's own files. */
function refuseWritesOutside({ out, cacheDir, sarif }: Settings, given: Options): void {
  for (const [name, folder] of Object.entries({ out, cacheDir, sarif })) {
    if (folder === undefined || given[name as keyof Options] !== undefined || contains(workspace(), folder)) continue;
    fail('invalid-settings', `The setting "${name}" leads outside the workspace. Choose a place in the repository.`);
  }
}

/** Trouble with the cache's own folder, like an outage, is no reason to fail the job. */
async function useCache(verb: 'restore' | 'save', work: () => Promise<void>, step: Step): Promise<void> {
  try {
    await step.timed(`${verb} cache`, work);
  } catch (thrown) {
    step.warn(`The cache could not be ${verb}d: ${reasonOf(thrown)}. Choose another folder with the input cache-dir.`);
  }
}

/** Restores the cache, builds or checks at the site's real address, and saves the cache. */
export async function makeSite(step: Step): Promise<Outcome> {
  const isBuild = step.inputs.command === 'build';
  const run = isBuild ? build : check;
  const options = { ...step.inputs.options };
  if (context.eventName === 'pull_request_target') {
    step.notes.push(
      "pull_request_target holds the base repository's secrets, so no project code and no curl may run. Use pull_request.",
    );
    options.safe = true;
  }
  const settings = await previewSettings(options, isBuild);
  if (!settings) return { result: await run(options) };
  refuseWritesOutside(settings, options);

  const cache =
    isBuild && settings.cache && process.env.ACTIONS_RESULTS_URL ? new RollingCache(settings, step) : undefined;
  const [lookup] = await Promise.all([
    settings.hasBaseUrl ? undefined : lookUpAddress(step),
    cache && useCache('restore', () => cache.restore(), step),
  ]);
  const baseUrl = lookup
    ? chooseAddress(lookup, cache?.knownAddress, step)
    : (settings.baseUrl.origin ?? '') + settings.baseUrl.path;
  log(`Base URL: ${baseUrl}`);
  if (isBuild && isPullRequest() && !cache?.base) {
    step.notes.push('The base branch has no cached build, so the changed pages cannot be listed.');
  }

  const onLog: Observer['onLog'] = (line, component) => log(component === undefined ? line : `${component} | ${line}`);
  const result = await run(
    { ...options, baseUrl },
    { compareWith: cache?.base, onLog: settings.quiet ? undefined : onLog },
  );
  if (cache && !settings.dryRun) {
    const learnt = lookup && 'address' in lookup ? lookup.address : undefined;
    await useCache('save', () => cache.save(result.cache.changed, learnt), step);
  }
  return { result, settings, baseUrl, cache: cache?.status };
}
