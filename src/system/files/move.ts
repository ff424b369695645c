import { cpSync, mkdirSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { hasErrorCode } from '../system-error.js';
import { statsOf } from './paths.js';
import { remove, rename } from './retry.js';

/** Moves a file, a link or a folder to a place where nothing stands, also from one file system to another. */
export function move(from: string, to: string): void {
  mkdirSync(path.dirname(to), { recursive: true });
  try {
    rename(from, to);
  } catch (thrown) {
    if (!hasErrorCode(thrown, 'EXDEV')) throw thrown;
    cpSync(from, to, { recursive: true, preserveTimestamps: true, verbatimSymlinks: true });
    remove(from);
  }
}

/** Moves all of `from` that `to` lacks, at any depth. What both have stays in each. */
export function moveMissing(from: string, to: string): void {
  const present = statsOf(to);
  if (!present) move(from, to);
  else if (present.isDirectory() && statsOf(from)?.isDirectory()) {
    for (const name of readdirSync(from)) moveMissing(path.join(from, name), path.join(to, name));
  }
}
