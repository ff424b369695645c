// The publish phase makes the output folder hold the site. It never leaves half a site, never deletes a file that
// Pagekiln did not write, and refuses a folder that holds sources.
import {
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  rmdirSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import type { Settings } from '../../settings/settings.js';
import { manifestLine } from '../../system/files/output-manifest.js';
import { parentPath } from '../../system/files/paths.js';
import { remove, rename } from '../../system/files/retry.js';
import { hasErrorCode, withPath } from '../../system/system-error.js';
import type { Content } from '../output/output-file.js';
import { type Difference, differenceOf } from './difference.js';
import type { OutputFolder } from './output-folder.js';

/**
 * What a file system says when it cannot link or rename here: a mount, a folder in use, no hard links, or a
 * kept file whose name differs from a new one's only in letter case.
 */
const CANNOT_SWAP = ['EEXIST', 'EXDEV', 'EBUSY', 'EPERM', 'EACCES', 'ENOTSUP', 'ENOSYS', 'EMLINK'];

/** Gives the absolute path of a file below `root`, after making its folder. */
function pathMakerIn(root: string): (name: string) => string {
  const made = new Set<string>();
  return (name) => {
    const folder = parentPath(name);
    if (!made.has(folder)) mkdirSync(path.join(root, folder), { recursive: true });
    made.add(folder);
    return root + path.sep + name;
  };
}

function writeContent(file: string, { body }: Content): void {
  if (Buffer.isBuffer(body)) writeFileSync(file, body);
  else {
    copyFileSync(body.file, file, constants.COPYFILE_FICLONE);
    // A source that only its owner may read would not be served.
    chmodSync(file, 0o644);
  }
}

/** Completes the staged site with links to what stays, and exchanges the two folders. False if that cannot be done. */
function swap(
  { out, staging, previous }: OutputFolder,
  { keep }: Difference,
  stage: (name: string) => string,
): boolean {
  try {
    for (const [name, kind] of keep) {
      const kept = path.join(out, name);
      if (kind === 'empty-folder') mkdirSync(stage(name), { recursive: true });
      else if (kind === 'link') symlinkSync(readlinkSync(kept), stage(name));
      else linkSync(kept, stage(name));
    }
    const stats = statSync(out, { throwIfNoEntry: false });
    if (stats) {
      chmodSync(staging, stats.mode);
      rename(out, previous);
    }
  } catch (thrown) {
    if (hasErrorCode(thrown, ...CANNOT_SWAP)) return false;
    throw thrown;
  }
  rename(staging, out);
  return true;
}

function removeWithEmptyFolders(out: string, name: string): void {
  remove(path.join(out, name));
  try {
    for (let folder = parentPath(name); folder; folder = parentPath(folder)) rmdirSync(path.join(out, folder));
  } catch {
    // The folder still holds something.
  }
}

/** Moves the staged files in one by one. Each is whole at every moment, though the site as a whole is not. */
function moveIn({ out, staging }: OutputFolder, difference: Difference): void {
  for (const name of difference.remove) removeWithEmptyFolders(out, name);
  const place = pathMakerIn(out);
  for (const name of difference.write) {
    const [from, to] = [path.join(staging, name), place(name)];
    if (lstatSync(to, { throwIfNoEntry: false })?.isDirectory()) rmdirSync(to);
    try {
      rename(from, to);
    } catch (thrown) {
      if (!hasErrorCode(thrown, 'EXDEV')) throw thrown;
      const near = path.join(out, '.pagekiln-incoming');
      // Whatever stands there could be a link, through which the copy would be written.
      remove(near);
      copyFileSync(from, near);
      rename(near, to);
    }
  }
}

/**
 * Makes the output folder hold the site. All is written beside it first and then swapped in, so a build that fails or
 * is killed leaves the last site whole. Files that have not changed keep their inode and their times.
 */
export function publish(site: ReadonlyMap<string, Content>, folder: OutputFolder, { dryRun }: Settings): Difference {
  const written = folder.written();
  const difference = differenceOf(site, folder, written);
  const manifest = [...site].map(([name, { hash }]) => manifestLine(name, hash));
  const changes = difference.write.length + difference.remove.length;
  if (dryRun || (changes === 0 && manifest.length === written.size && manifest.every((line) => written.has(line)))) {
    return difference;
  }

  try {
    folder.beginManifest(manifest, written);
    const stage = pathMakerIn(folder.staging);
    stage('');
    for (const name of difference.write) writeContent(stage(name), site.get(name) as Content);
    // One rename is as safe as a swap, and spares linking all the rest.
    const needsSwap = changes > 1 || !existsSync(folder.out);
    if (!(needsSwap && folder.canSwap && swap(folder, difference, stage))) moveIn(folder, difference);
    folder.commitManifest();
  } catch (thrown) {
    throw hasErrorCode(thrown, 'ENOSPC', 'EDQUOT') ? withPath(thrown, folder.out) : thrown;
  } finally {
    folder.recover();
  }
  return difference;
}
