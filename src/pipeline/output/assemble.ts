import { route } from '../../checks/urls.js';
import { diagnostic } from '../../diagnostics/diagnostic.js';
import type { Settings } from '../../settings/settings.js';
import type { BuildEnvironment, BuiltSite } from '../environment.js';
import type { PlannedProject } from '../plan.js';
import type { Run } from '../run.js';
import { prefixer } from './base-path.js';
import type { OutputFile } from './output-file.js';
import type { OutputFiles } from './output-files.js';

/** Tells each file what its root-absolute URLs will gain when it is published, so that the checks see the same. */
function withPrefixes(files: ReadonlyMap<string, OutputFile>, settings: Settings): Map<string, OutputFile> {
  const mounts = new Set([...files.values()].map(({ mount }) => mount));
  const prefixers = new Map([...mounts].map((mount) => [mount, prefixer(mount, files, settings)]));
  const served = new Map(files);
  for (const [path, file] of files) {
    const prefixFor = prefixers.get(file.mount);
    if (prefixFor && file.facts) served.set(path, { ...file, prefixFor });
  }
  return served;
}

/** The site that all projects' files make together. Reports a site that is empty or has no home page. */
export function assembleSite(
  { files }: OutputFiles,
  projects: readonly PlannedProject[],
  settings: Settings,
  run: Run,
  environment: BuildEnvironment,
): BuiltSite {
  run.result.files.total = files.size;
  if (run.complete && files.size === 0) {
    run.report([diagnostic('empty-site', 'The build produced no files. Add a page, or name the right source folder.')]);
  } else if (run.complete && !route('', files)) {
    const message = 'The site has no index.html at its top, so its address gives a 404. Add a home page.';
    run.report([diagnostic('missing-index', message)]);
  }
  const keptInOutput = projects.some(({ plan }) => plan.assetsInOutput) ? environment.foreignFiles() : [];
  return { settings, files: withPrefixes(files, settings), keptInOutput };
}
