import { statSync } from 'node:fs';
import path from 'node:path';
import fastGlob from 'fast-glob';
import { hashOfFile } from '../../system/text/hash.js';
import { compareText } from '../../system/files/paths.js';

export type Survey = ReadonlyMap<string, { readonly hash: string; readonly stamp: string }>;

export function hashIfFile(file: string): string | null {
  return statSync(file, { throwIfNoEntry: false })?.isFile() ? hashOfFile(file) : null;
}

export function glob(pattern: string, cwd: string): string[] {
  const ignore = ['**/.git/**', '**/.pagekiln*/**'];
  // Links are listed but not entered, since one may lead round in a circle.
  return fastGlob
    .sync(pattern, { cwd, ignore, dot: true, onlyFiles: false, followSymbolicLinks: false })
    .sort(compareText);
}

/** Each file's hash, and a stamp that changes even when the same bytes are written again. */
export function survey(folder: string): Survey {
  const files = new Map<string, { hash: string; stamp: string }>();
  for (const file of glob('**', folder)) {
    const hash = hashIfFile(path.join(folder, file));
    if (hash !== null) {
      files.set(file, { hash, stamp: hash + String(statSync(path.join(folder, file), { bigint: true }).ctimeNs) });
    }
  }
  return files;
}
