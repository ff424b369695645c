// `pagekiln why`: says what went into a file of the last build, from the records that the build left in the cache.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { route } from '../../checks/urls.js';
import { fail } from '../../diagnostics/diagnostic.js';
import { nearest, quote } from '../../diagnostics/suggest.js';
import { Cache } from '../../engine/cache/cache.js';
import { FORMATS } from '../../formats/index.js';
import { decodeIfValid } from '../../languages/html/text.js';
import { locateSource } from '../../settings/resolve.js';
import type { Options, Settings } from '../../settings/settings.js';
import {
  baseName,
  compareText,
  contains,
  foldName,
  normalizePath,
  realPath,
  relativePath,
} from '../../system/files/paths.js';
import { openFiles } from '../projects/projects.js';
import type { Result } from '../result.js';
import { withSettings } from '../with-settings.js';
import { type Explanation, ProjectExplainer } from './explain.js';
import { type BuildRecord, type OutputEntry, readBuildRecord } from '../save/build-record.js';

/** A source that goes into more files than this is answered with their names alone. */
const MAX_EXPLAINED = 3;

export interface Answer {
  /** The file that was named, or those that the named source stands for. */
  outputs: Explanation[];
  /** The other files of the site that the named source went into. */
  usedBy: string[];
  /** Whether the build that all this tells of wrote its site. */
  published: boolean;
}

export type WhyResult = Pick<Result, 'ok' | 'exitCode' | 'diagnostics' | 'source'> & Answer;

interface Output {
  readonly explainer: ProjectExplainer;
  readonly entry: OutputEntry;
}

/** The paths in the site that a name may mean: as it stands, and as a URL with and without the base path. */
function sitePaths(name: string, basePath: string): string[] {
  const url = decodeIfValid(
    /^https?:\/\//i.test(name) ? (URL.parse(name)?.pathname ?? name) : name.replace(/[?#].*/s, ''),
  );
  const base = decodeIfValid(basePath);
  const inBase = `${url}/`.startsWith(base) ? [url.slice(base.length)] : [];
  return [...inBase, name, url].map((each) => each.replaceAll('\\', '/').replace(/^(?:\.?\/)+/, ''));
}

function suggestion(names: readonly string[], known: readonly string[]): string | undefined {
  const stem = (file: string): string =>
    foldName(baseName(file.replace(/\/(?:index\.\w+)?$/, '')).replace(/\.\w+$/, ''));
  const byStem = new Map(known.toReversed().map((file) => [stem(file), file]));
  for (const name of names) {
    const found =
      nearest(name, known) ?? byStem.get(stem(name)) ?? byStem.get(nearest(stem(name), byStem.keys()) ?? '/');
    if (found !== undefined) return found;
  }
  return undefined;
}

function aboutSource(source: string, explainers: readonly ProjectExplainer[]): Omit<Answer, 'published'> | undefined {
  const users = explainers.flatMap((explainer) => explainer.usersOf(source).map((user) => ({ ...user, explainer })));
  if (users.length === 0) return undefined;
  const own = users.filter(({ explainer, entry }) => explainer.fromSource(entry.origin.file) === source);
  const explained =
    [own.filter(({ direct }) => direct), own, users.filter(({ direct }) => direct), users].find(
      ({ length }) => length > 0 && length <= MAX_EXPLAINED,
    ) ?? [];
  return {
    outputs: explained.map(({ explainer, entry }) => explainer.explain(entry)),
    usedBy: users
      .filter((user) => !explained.includes(user))
      .map(({ entry }) => entry.path)
      .sort(compareText),
  };
}

function answer(
  name: string,
  { basePath }: BuildRecord,
  explainers: readonly ProjectExplainer[],
  settings: Settings,
): Omit<Answer, 'published'> {
  const outputs = new Map<string, Output>(
    explainers.flatMap((explainer) =>
      explainer.buildRecord.entries.map((entry) => [entry.path, { explainer, entry }] as const),
    ),
  );
  const aboutOutput = (paths: readonly string[]): Omit<Answer, 'published'> | undefined => {
    const output = paths.map((each) => route(each, outputs)).find(Boolean);
    return output && { outputs: [output.explainer.explain(output.entry)], usedBy: [] };
  };
  const absolute = realPath(name);
  const paths = contains(settings.out, absolute) ? [relativePath(settings.out, absolute)] : sitePaths(name, basePath);
  const sources = [relativePath(settings.source, absolute), normalizePath(name)];
  const found = aboutOutput(paths) ?? sources.map((source) => aboutSource(source, explainers)).find(Boolean);
  if (found) return found;

  if (existsSync(absolute) && contains(settings.source, absolute) && !contains(settings.out, absolute)) {
    fail(
      'unknown-page',
      `${quote(name)} exists, but no file of the last build is known to use it. If it is new, build first.`,
    );
  }
  const near = suggestion(paths, [...outputs.keys(), ...explainers.flatMap((explainer) => explainer.sources())]);
  const way = near === undefined ? 'Give an output path, a URL path or a source file.' : `Did you mean ${quote(near)}?`;
  return fail('unknown-page', `The last build has no page or source ${quote(name)}. ${way}`);
}

/** Tells from the cache alone what a file of the site was made from. It builds nothing and writes nothing. */
export async function why(name: string, options: Options = {}): Promise<WhyResult> {
  let found: Answer = { outputs: [], usedBy: [], published: false };
  const work = async (settings: Settings): Promise<void> => {
    const cache = Cache.load(settings.cacheDir);
    const buildRecord =
      readBuildRecord(cache) ??
      fail(
        'no-build-record',
        `${settings.cacheDir} holds no build by this version of Pagekiln. Run "pagekiln build" first, ` +
          'without --no-cache or --dry-run, or name the project with --source or its cache with --cache-dir.',
      );
    const explainers = await Promise.all(
      buildRecord.projects.map(async (project) => {
        const isThere = existsSync(path.join(settings.source, project.folder));
        const format = await FORMATS.find((candidate) => candidate.name === project.format)?.load();
        return new ProjectExplainer(project, cache, isThere ? openFiles(settings, project.folder) : undefined, format);
      }),
    );
    found = { ...answer(name, buildRecord, explainers, settings), published: !buildRecord.failed };
  };
  const { ok, exitCode, diagnostics, source } = await withSettings(
    () => locateSource(options.source),
    options,
    {},
    work,
  );
  return { ok, exitCode, diagnostics, source, ...found };
}
