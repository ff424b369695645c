// Nothing in the output or cache folder is read as a source. So a folder that holds sources would silently leave the
// site, and the output could overwrite them. Such a folder is refused here. One of earlier output is not.
import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import { firstFew, quote } from '../../diagnostics/suggest.js';
import { CACHE_FILE } from '../../engine/cache/cache-file.js';
import { FORMATS } from '../../formats/index.js';
import type { Settings } from '../../settings/settings.js';
import { repositoryOf } from '../../system/files/git.js';
import { contains, relativePath, statsOf } from '../../system/files/paths.js';
import { addTo } from '../../system/multimap.js';
import type { BuiltSite } from '../environment.js';
import { type Content, filesReadByCode, type OutputFile } from '../output/output-file.js';
import { holds } from './difference.js';
import { isMarkedAsOutput } from './earlier-output.js';
import { entriesIn, type OutputFolder } from './output-folder.js';

/** Dot-files, and what a host or a search engine asks people to put beside a site. */
const KEPT_BESIDE_A_SITE = /(?:^|\/)\.|^(?:CNAME|(?:google|yandex_)[\da-f]+\.html)$/;
/** What no build writes, and so is suspect even among earlier output. A README may describe the folder itself. */
const PAGE_SOURCE = /(?<!^readme)\.(?:md|markdown|sd|pip|thtml|jinja2?)$/i;
const HTML = /\.html?$/i;

function refuse(kind: 'output' | 'cache', folder: string, sources: readonly string[]): void {
  if (sources.length === 0) return;
  const examples = firstFew(sources.map(quote), 3);
  const way = kind === 'output' ? '--out; or, if these are only earlier output, delete them' : '--cache-dir';
  fail(
    'unsafe-output',
    `The ${kind} folder ${folder} holds sources of the site: ${examples}. Choose another with ${way}.`,
  );
}

/** No format reads beyond the repository, or beyond the parent of a source folder that has none. */
function isInReach(folder: string, { source }: Settings): boolean {
  const isReserved = /^(?:_site|\.pagekiln.*)$/.test(path.basename(folder));
  return (
    !isReserved &&
    contains(repositoryOf(source) ?? path.dirname(source), folder) &&
    statsOf(folder)?.isDirectory() === true
  );
}

/** What a site would make of some files of a folder, by their paths in it. */
interface Uses {
  /** Read to make something else: a page's source, a template, data. */
  readonly compiled: string[];
  /** Published much as they are. Earlier output in a folder of the project looks just the same. */
  readonly published: string[];
  /** Those of `published` that may be meant to stay in the output folder: assets that the site does not overwrite. */
  readonly harmless: Set<string>;
}

/** The fallback format publishes whatever it finds, so that a file is published does not show that it was meant to be. */
function takesEveryFolder({ project }: OutputFile): boolean {
  return FORMATS.some(({ name, fallback }) => fallback && name === project?.placement.formatName);
}

async function usesOf(names: readonly string[], folder: string, settings: Settings): Promise<Uses> {
  const uses: Uses = { compiled: [], published: [], harmless: new Set() };
  if (names.length === 0) return uses;
  const { read, files } = await (await import('./trial-build.js')).trialBuild(settings, folder);
  const outputsOf = new Map<string, OutputFile[]>();
  for (const file of files.values()) addTo(outputsOf, path.join(settings.source, file.folder, file.origin.file), file);
  for (const name of names) {
    const source = path.join(folder, name);
    const outputs = outputsOf.get(source) ?? [];
    const same = outputs.find((file) => !file.made || `/${file.path}`.endsWith(`/${path.basename(folder)}/${name}`));
    if (same) {
      uses.published.push(name);
      if (takesEveryFolder(same) && !HTML.test(name) && !files.has(name)) uses.harmless.add(name);
    } else if (outputs.length > 0 || read.has(source)) uses.compiled.push(name);
  }
  return uses;
}

/** `isOurs` says that Pagekiln has used the folder before, so that most of what it holds needs no trial. */
function suspectsAmong(names: readonly string[], isOurs: boolean): string[] {
  return names.filter((name) => !KEPT_BESIDE_A_SITE.test(name) && (!isOurs || PAGE_SOURCE.test(name)));
}

export async function refuseCacheAmongSources(settings: Settings): Promise<void> {
  const { cacheDir } = settings;
  if (!isInReach(cacheDir, settings)) return;
  const names = [...entriesIn(cacheDir).keys()];
  const { compiled, published } = await usesOf(suspectsAmong(names, names.includes(CACHE_FILE)), cacheDir, settings);
  refuse('cache', cacheDir, [...compiled, ...published]);
}

/** Takes the site, and the content that is to be published for each of its paths. */
export type SiteGuard = (site: BuiltSite, contents: ReadonlyMap<string, Content>) => void;

/**
 * Refuses at once an output folder whose files are plainly sources. Files that might as well be earlier output can only
 * be judged beside the finished site, by the function that this returns.
 */
export async function refuseOutputAmongSources(output: OutputFolder, settings: Settings): Promise<SiteGuard> {
  const { out } = output;
  const foreign = isInReach(out, settings) ? output.foreignFiles() : [];
  if (foreign.length === 0) return () => undefined;
  const isOurs = isMarkedAsOutput(output);
  const { compiled, published, harmless } = await usesOf(suspectsAmong(foreign, isOurs), out, settings);
  refuse('output', out, compiled);

  return ({ files, keptInOutput }, contents) => {
    // A FillPouch project may keep its assets in the output folder on purpose.
    if (isOurs || keptInOutput.length > 0) return;
    const readByCode = new Set([...files.values()].flatMap(filesReadByCode).map((file) => relativePath(out, file)));
    const isEarlierOutput = foreign.some((name) => {
      const content = files.get(name)?.made && contents.get(name);
      return content && !readByCode.has(name) && holds(path.join(out, name), content);
    });
    if (isEarlierOutput) return;
    refuse('output', out, [
      ...published.filter((name) => !harmless.has(name)),
      ...foreign.filter((name) => readByCode.has(name)),
    ]);
  };
}
