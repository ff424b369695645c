import { existsSync, lchownSync, lstatSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { stateFolderName } from '../system/files/output-manifest.js';
import { reasonOf } from '../system/system-error.js';
import { log } from './action-run.js';
import { sharedFolderOf, workspace } from './runner-folders.js';

/** Gives all that root owns at and below `top` to another user. It follows no link and enters no other file system. */
function changeOwner(top: string, uid: number, gid: number): void {
  const device = lstatSync(top, { throwIfNoEntry: false })?.dev;
  const visit = (entry: string): void => {
    const stats = lstatSync(entry, { throwIfNoEntry: false });
    if (!stats || stats.dev !== device) return;
    if (stats.uid === 0) lchownSync(entry, uid, gid);
    if (stats.isDirectory()) for (const name of readdirSync(entry)) visit(path.join(entry, name));
  };
  visit(top);
}

/** `place`, or the outermost of its parents that writing to it will create. */
function outermostNew(place: string): string {
  const parent = path.dirname(place);
  return existsSync(parent) ? place : outermostNew(parent);
}

/**
 * The container runs as root, and later steps could not change or remove what it made. So on exit, which also comes
 * when the job fails or is cancelled, all that root owns in these places goes to the workspace's owner.
 */
export function returnToOwnerOnExit(places: readonly string[]): void {
  if (process.getuid?.() !== 0) return;
  const tops = places.filter((place) => sharedFolderOf(place) !== undefined).map(outermostNew);
  process.once('exit', () => {
    try {
      const { uid, gid } = statSync(workspace());
      if (uid !== 0) for (const top of tops) changeOwner(top, uid, gid);
    } catch (thrown) {
      log(`Some of the files that this step made still belong to root: ${reasonOf(thrown)}.`);
    }
  });
}

/** The folder beside the output in which a build keeps the list of what it wrote. */
export function stateFolderOf(out: string): string {
  return path.join(path.dirname(out), stateFolderName(path.basename(out)));
}
