import path from 'node:path';
import fastGlob from 'fast-glob';
import { type Diagnostic, diagnostic, fail, type Location } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { type Settings, SETTINGS_FILE } from '../../settings/settings.js';
import { degreeOf } from '../../system/text/glob-cost.js';
import { contains, normalizePath, realPath, statsOf } from '../../system/files/paths.js';
import { hasErrorCode } from '../../system/system-error.js';
import { withinSeconds } from '../../system/time-limit.js';
import { glob, hashIfFile } from './survey.js';

/** Braces multiply, and all that they stand for is held in memory. */
const MAX_BRACE_SECONDS = 2;
/** Stars stay within one name, so this few cannot be slow. The time of other patterns includes that of the walk. */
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
  const cause = `The search for the input ${quote(pattern)} took over ${MAX_SEARCH_SECONDS} seconds.`;
  return fail('invalid-settings', `${cause} Write it with fewer stars and groups.`, at);
}

function search(pattern: string, root: string, at: Location): string[] {
  if (pattern.includes('\0')) return [];
  try {
    if (pattern.includes('{')) {
      withinSeconds(
        MAX_BRACE_SECONDS,
        () => fastGlob.generateTasks(pattern),
        () => refuseBraces(pattern, at),
      );
    }
    if (degreeOf(pattern) <= MAX_UNTIMED_DEGREE) return glob(pattern, root);
    return withinSeconds(
      MAX_SEARCH_SECONDS,
      () => glob(pattern, root),
      () => refuseSearch(pattern, at),
    );
  } catch (thrown) {
    // No file can have such a path.
    if (hasErrorCode(thrown, 'ENOTDIR', 'ENAMETOOLONG')) return [];
    if (thrown instanceof RangeError) refuseBraces(pattern, at);
    throw thrown;
  }
}

function pathsOf(pattern: string, root: string, at: Location): string[] {
  const normal = normalizePath(pattern);
  const stats = statsOf(realPath(path.join(root, normal)));
  // A literal name is not a pattern, even if it holds brackets.
  if (stats?.isFile()) return [normal];
  if (!stats?.isDirectory()) return search(normal, root, at);
  return glob('**', path.join(root, normal)).map((file) => path.posix.join(normal, file));
}

/** `!(a)` is a group, and `!notes` may be a name. */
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
    placed.flatMap(({ pattern, at, excludes }) => (excludes ? pathsOf(pattern.slice(1), root, at) : [])),
  );
  const hashed = (file: string): HashedInputs['files'] => {
    const absolute = path.join(root, file);
    const isOurs = contains(settings.out, absolute) || contains(settings.cacheDir, absolute);
    const hash = isOurs || excluded.has(file) ? null : hashIfFile(absolute);
    return hash === null ? [] : [[file, hash]];
  };

  const files = [];
  const warnings = [];
  for (const { pattern, at } of placed.filter(({ excludes }) => !excludes)) {
    const found = pathsOf(pattern, root, at).flatMap(hashed);
    files.push(found);
    if (found.length > 0) continue;
    const message = `The input ${quote(pattern)} of ${name} matches no file, so no edit there can make it run again.`;
    warnings.push(diagnostic('component-input-unmatched', `${message} Patterns count from the project's folder.`, at));
  }
  return { files: files.flat(), warnings };
}
