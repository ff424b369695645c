import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { LINE_BREAK } from '../../diagnostics/source-text.js';
import { decodeText } from '../text/encoding.js';
import { contains, normalizePath, realPath, statsOf } from './paths.js';

export interface Submodule {
  /** Absolute, like `declaredIn`. */
  readonly folder: string;
  /** The `.gitmodules` that names it, and the line. */
  readonly declaredIn: string;
  readonly line: number;
}

const PATH_LINE = /^\s*path\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^#;]*))/i;

/**
 * The submodules below a folder that were not checked out, those within other submodules too. Git leaves an empty
 * folder for each. `.gitmodules` is read here and not by git, which would not tell the line and may not be installed.
 */
export function emptySubmodules(top: string): Submodule[] {
  const declaredIn = path.join(top, '.gitmodules');
  if (!statsOf(declaredIn)?.isFile()) return [];
  const seen = new Set([top]);
  return decodeText(readFileSync(declaredIn))
    .split(LINE_BREAK)
    .flatMap((text, index) => {
      const [, quoted, bare = ''] = PATH_LINE.exec(text) ?? [];
      const folder = path.join(top, normalizePath(quoted?.replace(/\\(.)/g, '$1') ?? bare.trim()));
      if (
        seen.has(folder) ||
        !contains(top, folder) ||
        !statsOf(folder)?.isDirectory() ||
        realPath(folder) !== folder
      ) {
        return [];
      }
      seen.add(folder);
      const isEmpty = readdirSync(folder).every((name) => name === '.git');
      return isEmpty ? [{ folder, declaredIn, line: index + 1 }] : emptySubmodules(folder);
    });
}
