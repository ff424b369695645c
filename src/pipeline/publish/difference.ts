import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { hashOfFile } from '../../system/text/hash.js';
import { manifestLine, pathsIn } from '../../system/files/output-manifest.js';
import { compareText, parentPath } from '../../system/files/paths.js';
import type { Content } from '../output/output-file.js';
import { entriesIn, type EntryKind, type OutputFolder } from './output-folder.js';

/** What has to happen to an output folder for it to hold a site. */
export interface Difference {
  readonly write: string[];
  readonly remove: string[];
  /** Unchanged files, and all that Pagekiln did not write. */
  readonly keep: Map<string, EntryKind>;
}

/** Whether a file on the disk has this content. */
export function holds(file: string, { hash, body }: Content): boolean {
  if (!Buffer.isBuffer(body)) return hashOfFile(file) === hash;
  return statSync(file).size === body.length && readFileSync(file).equals(body);
}

function refuseObstacles({ write, keep }: Difference, out: string): void {
  const written = new Set(write);
  const isInTheWay = (kept: string): never =>
    fail(
      'unsafe-output',
      `${quote(kept)} in ${out} is in the way of the site, and Pagekiln did not write it. Move or delete it.`,
    );
  for (const file of write) {
    for (let folder = parentPath(file); folder; folder = parentPath(folder)) {
      if (keep.get(folder) === 'empty-folder') keep.delete(folder);
      else if (keep.has(folder)) isInTheWay(folder);
    }
  }
  for (const kept of keep.keys()) {
    for (let folder = parentPath(kept); folder; folder = parentPath(folder)) if (written.has(folder)) isInTheWay(kept);
  }
}

/** A file is only removed if it still holds the very bytes that Pagekiln wrote there. */
export function differenceOf(
  site: ReadonlyMap<string, Content>,
  folder: OutputFolder,
  written: ReadonlySet<string>,
): Difference {
  const difference: Difference = { write: [], remove: [], keep: new Map() };
  const entries = entriesIn(folder.out);
  const writtenPaths = pathsIn(written);
  for (const [name, kind] of entries) {
    const file = path.join(folder.out, name);
    const content = site.get(name);
    if (content) {
      if (kind === 'file' && holds(file, content)) difference.keep.set(name, kind);
    } else if (kind === 'file' && writtenPaths.has(name) && written.has(manifestLine(name, hashOfFile(file)))) {
      difference.remove.push(name);
    } else difference.keep.set(name, kind);
  }
  for (const name of site.keys()) if (!difference.keep.has(name)) difference.write.push(name);
  refuseObstacles(difference, folder.out);
  difference.write.sort(compareText);
  difference.remove.sort(compareText);
  return difference;
}
