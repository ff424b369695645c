import { Cache } from '../engine/cache/cache.js';
import { locateSource } from '../settings/resolve.js';
import type { Options, Settings } from '../settings/settings.js';
import { lockFolder } from '../system/files/lock.js';
import type { BuiltSite } from './environment.js';
import type { Content } from './output/output-file.js';
import { runPhases } from './phases.js';
import { openFiles, refuseUnsafeFolders } from './projects/projects.js';
import { OutputFolder } from './publish/output-folder.js';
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

function publishSite({ files, settings }: BuiltSite, output: OutputFolder, run: Run): void {
  const contents = new Map<string, Content>();
  for (const [path, file] of files) if (file.content) contents.set(path, publishedContent(file, file.content));
  const { write, remove } = publish(contents, output, settings);
  Object.assign(run.result.files, { written: write, removed: remove });
}

async function buildToDisk(settings: Settings, run: Run, hooks: BuildHooks): Promise<void> {
  const { compareWith } = hooks;
  const unlocks: (() => void)[] = [];
  const lock = async (folder: string): Promise<void> => {
    unlocks.push(await lockFolder(folder, (line) => hooks.onLog?.(line)));
  };
  run.result.out = settings.out;
  refuseUnsafeFolders(settings);
  try {
    await lock(settings.out);
    const output = new OutputFolder(settings.out);
    if (!settings.dryRun) output.recover();
    const { site, complete } = await runPhases(settings, run, {
      openCache: () => (settings.cache ? Cache.load(settings.cacheDir) : new Cache()),
      earlierSite(cache) {
        const lastGood = lastGoodSite(cache);
        return () => compareWith ?? lastGood();
      },
      openFiles,
      loadFormat: ({ definition }) => definition.load(),
      inComponentFolder: ({ root }, work) => lock(root).then(work),
      foreignFiles: () => output.foreignFiles(),
      publish: (built) => publishSite(built, output, run),
      save: (built, cache, isComplete) => saveCache(built, cache, isComplete, run),
    });
    if (compareWith && complete) run.result.changes = compareSites(compareWith, site.files);
  } finally {
    for (const unlock of unlocks) unlock();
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
