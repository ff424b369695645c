// `pagekiln build`: runs the phases once, between the cache and the output folder on the disk.
import { Cache } from '../engine/cache/cache.js';
import { locateSource } from '../settings/resolve.js';
import type { Options, Settings } from '../settings/settings.js';
import { mayChange } from '../settings/written-paths.js';
import { lockFolder } from '../system/files/lock.js';
import { backUpMetaFolder, restoreMetaFolder } from './components/meta-folder.js';
import type { BuildEnvironment, BuiltSite } from './environment.js';
import type { Content } from './output/output-file.js';
import { runPhases } from './phases.js';
import { openFiles, refuseUnsafeFolders } from './projects/projects.js';
import { OutputFolder } from './publish/output-folder.js';
import { refuseCacheAmongSources, refuseOutputAmongSources, type SiteGuard } from './publish/protect-sources.js';
import { publish } from './publish/publish.js';
import { publishedContent } from './publish/published-content.js';
import type { Observer, Result } from './result.js';
import type { Run } from './run.js';
import { compareSites, lastGoodSite, type SiteSnapshot } from './save/history.js';
import { saveCache } from './save/save.js';
import { withSettings } from './with-settings.js';

export interface BuildHooks extends Observer {
  /** Another build of the site, to list the changes against. */
  readonly compareWith?: SiteSnapshot;
}

function publishSite(site: BuiltSite, output: OutputFolder, guard: SiteGuard, run: Run): void {
  const { files, settings } = site;
  const contents = new Map<string, Content>();
  for (const [path, file] of files) if (file.content) contents.set(path, publishedContent(file, file.content));
  guard(site, contents);
  const { write, remove } = publish(contents, output, settings);
  Object.assign(run.result.files, { written: write, removed: remove });
}

async function buildToDisk(settings: Settings, run: Run, hooks: BuildHooks): Promise<void> {
  const { compareWith } = hooks;
  const cleanUps: (() => void)[] = [];
  const lock = async (folder: string): Promise<void> => {
    cleanUps.unshift(await lockFolder(folder, (line) => hooks.onLog?.(line)));
  };
  const inComponentFolder: BuildEnvironment['inComponentFolder'] = async ({ root }, work) => {
    await lock(root);
    if (mayChange(root, settings)) {
      restoreMetaFolder(root);
      if (settings.dryRun) cleanUps.unshift(backUpMetaFolder(root));
    }
    return work();
  };
  run.result.out = settings.out;
  refuseUnsafeFolders(settings);
  try {
    await lock(settings.out);
    const output = new OutputFolder(settings.out);
    if (!settings.dryRun) output.recover();
    await refuseCacheAmongSources(settings);
    const guard = await refuseOutputAmongSources(output, settings);
    const { site, complete } = await runPhases(settings, run, {
      openCache: () => (settings.cache ? Cache.load(settings.cacheDir) : new Cache()),
      earlierSite(cache) {
        const lastGood = lastGoodSite(cache);
        return () => compareWith ?? lastGood();
      },
      openFiles,
      loadFormat: ({ definition }) => definition.load(),
      inComponentFolder,
      foreignFiles: () => output.foreignFiles(),
      publish: (built) => publishSite(built, output, guard, run),
      save: (built, cache, isComplete) => saveCache(built, cache, isComplete, run),
    });
    if (compareWith && complete) run.result.changes = compareSites(compareWith, site.files);
  } finally {
    for (const cleanUp of cleanUps) await run.attempt(cleanUp);
  }
}

/** One build that reads its cache from the disk and writes the site and the cache to it. */
export function build(options: Options = {}, hooks: BuildHooks = {}): Promise<Result> {
  return withSettings(
    () => locateSource(options.source),
    options,
    hooks,
    (settings, run) => buildToDisk(settings, run, hooks),
  );
}
