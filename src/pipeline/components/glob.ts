import { type Dirent, readdirSync } from 'node:fs';
import path from 'node:path';
import fastGlob from 'fast-glob';
import { compareText, realPath, statsOf } from '../../system/files/paths.js';
import { hasErrorCode } from '../../system/system-error.js';

const IGNORED = ['**/.git/**', '**/.pagekiln*/**'];
/** Stands for `..` while braces are expanded. No file name holds this code point. */
const PARENT = '\uFDD0';

/**
 * Reads folders for one search. fast-glob would follow a circle of links until the system refuses, and would give up
 * the whole search at a path that cannot be a folder. Entering each link once ends every circle, and still reaches
 * every file.
 */
function folderReader(): (folder: string) => Dirent[] {
  const entered = new Set<string>();
  return (folder) => {
    if (statsOf(folder)?.isSymbolicLink()) {
      const link = path.join(realPath(path.dirname(folder)), path.basename(folder));
      if (entered.has(link)) return [];
      entered.add(link);
    }
    try {
      return readdirSync(folder, { withFileTypes: true });
    } catch (thrown) {
      if (hasErrorCode(thrown, 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP')) return [];
      throw thrown;
    }
  };
}

/** The patterns that the braces of a pattern stand for. */
export function expandBraces(pattern: string): string[] {
  // fast-glob takes the dots of `{../a,b}` for a range such as `{1..3}`, and then expands nothing.
  const masked = pattern.replace(/(?<=[{,/])\.\.(?=[/,}])/g, PARENT);
  return fastGlob
    .generateTasks(masked)
    .flatMap(({ positive }) => positive.map((expanded) => expanded.replaceAll(PARENT, '..')));
}

/** The files and folders that match patterns with wildcards, sorted. Symbolic links are followed, as a program would. */
export function glob(patterns: readonly string[], cwd: string): string[] {
  const tasks = fastGlob.generateTasks(patterns.filter((pattern) => fastGlob.isDynamicPattern(pattern)));
  const found = tasks.flatMap(({ positive }) => {
    // fast-glob asks only for the form with file types, though its type names both.
    const fs = { readdirSync: folderReader() as unknown as typeof readdirSync };
    return fastGlob.sync(positive, { cwd, fs, ignore: IGNORED, dot: true, onlyFiles: false });
  });
  return [...new Set(found)].sort(compareText);
}
