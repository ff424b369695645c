import type { Stats } from 'node:fs';
import path from 'node:path';
import { type Diagnostic, diagnostic, fail, type Location } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { type Settings, SETTINGS_FILE } from '../../settings/settings.js';
import { degreeOf } from '../../system/text/glob-cost.js';
import { hashOfFile } from '../../system/text/hash.js';
import { contains, normalizePath, realPath, statsOf } from '../../system/files/paths.js';
import { withinSeconds } from '../../system/time-limit.js';
import { expandBraces, glob } from './glob.js';

/** Braces multiply, and all that they stand for is held in memory. */
const MAX_BRACE_SECONDS = 2;
/** A star matches within one name, so a pattern with this few cannot be slow. Others are timed, with their search. */
const MAX_UNTIMED_DEGREE = 4;
const MAX_SEARCH_SECONDS = 10;

export interface HashedInputs {
  /** Each file's path from the project's folder, and its hash. */
  readonly files: readonly (readonly [file: string, hash: string])[];
  readonly warnings: Diagnostic[];
}

function refuseBraces(pattern: string, at: Location): never {
  const cause = `The braces of the input ${quote(pattern)} stand for too many names.`;
  return fail('invalid-settings', `${cause} Write a star in their place.`, at);
}

function refuseSearch(pattern: string, at: Location): never {
  const cause = `The search for the input ${quote(pattern)} took over ${MAX_SEARCH_SECONDS} seconds of processor time.`;
  return fail('invalid-settings', `${cause} Write it with fewer stars and groups.`, at);
}

function alternativesOf(pattern: string, at: Location): string[] {
  if (!pattern.includes('{')) return [pattern];
  try {
    return withinSeconds(
      MAX_BRACE_SECONDS,
      () => expandBraces(pattern),
      () => refuseBraces(pattern, at),
    );
  } catch (thrown) {
    if (thrown instanceof RangeError) refuseBraces(pattern, at);
    throw thrown;
  }
}

/** What stands at a path from `root`, after links are followed. */
function targetOf(name: string, root: string): Stats | undefined {
  return statsOf(realPath(path.join(root, name)));
}

/** The paths that a pattern names outright, and those that its wildcards match. */
function search(written: string, root: string, at: Location): { named: string[]; matched: string[] } {
  const pattern = normalizePath(written);
  if (pattern.includes('\0')) return { named: [], matched: [] };
  // The name of something that exists is not a pattern, even if it holds brackets or braces.
  const alternatives = targetOf(pattern, root) ? [pattern] : alternativesOf(pattern, at);
  const named = new Set(alternatives.filter((name) => targetOf(name, root)));
  const patterns = alternatives.filter((name) => !named.has(name));
  const match = (): string[] => glob(patterns, root);
  const matched =
    degreeOf(pattern) <= MAX_UNTIMED_DEGREE
      ? match()
      : withinSeconds(MAX_SEARCH_SECONDS, match, () => refuseSearch(pattern, at));
  return { named: [...named], matched };
}

/** The paths, and all that the folders among them hold. A folder must come before what lies in it. */
function withContents(paths: readonly string[], root: string): Set<string> {
  const all = new Set<string>();
  for (const name of paths) {
    if (all.has(name)) continue;
    all.add(name);
    if (!targetOf(name, root)?.isDirectory()) continue;
    for (const inner of glob(['**'], path.join(root, name))) all.add(path.posix.join(name, inner));
  }
  return all;
}

function includedBy(pattern: string, root: string, at: Location): string[] {
  const { named, matched } = search(pattern, root, at);
  return [...withContents([...named, ...matched], root)];
}

/** A wildcard takes out no folder: `!data/*` may mean only the files, and to leave out too much would give stale pages. */
function excludedBy(pattern: string, root: string, at: Location): string[] {
  const { named, matched } = search(pattern, root, at);
  return [...withContents(named, root), ...matched];
}

/** A leading `!` takes files out, unless it starts the group `!(…)` or the name of a file that exists. */
function isExclusion(pattern: string, root: string): boolean {
  return /^![^(]/.test(pattern) && !statsOf(path.join(root, pattern));
}

/** The files that the patterns declared for the component `name` stand for. */
export function hashInputs(name: string, patterns: readonly string[], root: string, settings: Settings): HashedInputs {
  const placed = patterns.map((pattern, index) => ({
    pattern,
    at: settings.places.inputs?.[name]?.[index] ?? { file: SETTINGS_FILE },
    excludes: isExclusion(pattern, root),
  }));
  const excluded = new Set(
    placed.flatMap(({ pattern, at, excludes }) => (excludes ? excludedBy(pattern.slice(1), root, at) : [])),
  );
  const hashed = (file: string): HashedInputs['files'] => {
    const real = realPath(path.join(root, file));
    const isOurs = contains(settings.out, real) || contains(settings.cacheDir, real);
    return isOurs || excluded.has(file) || !statsOf(real)?.isFile() ? [] : [[file, hashOfFile(real)]];
  };

  const files = [];
  const warnings = [];
  for (const { pattern, at } of placed.filter(({ excludes }) => !excludes)) {
    const found = includedBy(pattern, root, at).flatMap(hashed);
    files.push(found);
    if (found.length > 0) continue;
    const message = `The input ${quote(pattern)} of ${name} matches no file, so no edit there can make it run again.`;
    warnings.push(diagnostic('component-input-unmatched', `${message} Patterns count from the project's folder.`, at));
  }
  return { files: files.flat(), warnings };
}
