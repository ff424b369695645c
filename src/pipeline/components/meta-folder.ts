import { cpSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import { META_FOLDER } from '../../engine/contract/components.js';
import { makeIgnoredFolder, trackedFiles } from '../../system/files/git.js';
import { move, moveMissing } from '../../system/files/move.js';
import { parentPath, statsOf } from '../../system/files/paths.js';
import { remove } from '../../system/files/retry.js';
import { hashIfFile } from './snapshot.js';

/** Where a dry run keeps what it took out of `_meta/`. */
const BACKUP = '.pagekiln-dry-run';

/** The files and whole folders in `_meta/` that git does not track, by path from `root`. */
export function untrackedInMeta(root: string): string[] {
  if (!statsOf(path.join(root, META_FOLDER))?.isDirectory()) return [];
  const tracked = trackedFiles(root, META_FOLDER);
  const holdsTracked = new Set<string>();
  for (const file of tracked) {
    for (let folder = parentPath(file); folder; folder = parentPath(folder)) holdsTracked.add(folder);
  }
  const untrackedIn = (folder: string): string[] =>
    readdirSync(path.join(root, folder), { withFileTypes: true }).flatMap((entry) => {
      const inner = `${folder}/${entry.name}`;
      if (tracked.has(inner)) return [];
      return entry.isDirectory() && holdsTracked.has(inner) ? untrackedIn(inner) : [inner];
    });
  return untrackedIn(META_FOLDER);
}

/** Leaves `_meta/` as a fresh checkout would have it, so that nothing of the last build can reach this one. */
export function emptyMetaFolder(root: string, folder: string): void {
  if (statsOf(path.join(root, META_FOLDER))?.isDirectory() === false) {
    const message = '_meta is emptied for the components, so it must be a real folder. Remove this file or link.';
    fail('path-outside-project', message, { file: path.posix.join(folder, META_FOLDER) });
  }
  for (const entry of untrackedInMeta(root)) remove(path.join(root, entry));
}

/** Puts back what a dry run took out of `_meta/`, also one that was killed. */
export function restoreMetaFolder(root: string): void {
  const backup = path.join(root, BACKUP);
  if (!statsOf(backup)) return;
  const saved = path.join(backup, META_FOLDER);
  // A link in either place would have files moved in from outside the project.
  if ([backup, saved].every((folder) => statsOf(folder)?.isDirectory())) {
    moveMissing(saved, path.join(root, META_FOLDER));
  }
  remove(backup);
}

/**
 * For a dry run, whose components need an empty `_meta/` like any others: moves aside what a build would delete.
 * Returns the function that clears away what the components wrote, and puts the rest back.
 */
export function backUpMetaFolder(root: string): () => void {
  const [meta, backup] = [statsOf(path.join(root, META_FOLDER)), path.join(root, BACKUP)];
  const untracked = untrackedInMeta(root);
  // Tracked files stay for the components to read. They are copied, because a component may change them too.
  const tracked = meta?.isDirectory()
    ? [...trackedFiles(root, META_FOLDER)].filter((file) => statsOf(path.join(root, file))?.isFile())
    : [];
  if (untracked.length + tracked.length > 0) makeIgnoredFolder(backup);
  for (const file of tracked) cpSync(path.join(root, file), path.join(backup, file), { preserveTimestamps: true });
  for (const entry of untracked) move(path.join(root, entry), path.join(backup, entry));
  return () => {
    const changed = tracked.filter((file) => hashIfFile(path.join(root, file)) !== hashIfFile(path.join(backup, file)));
    for (const entry of meta ? [...untrackedInMeta(root), ...changed] : [META_FOLDER]) remove(path.join(root, entry));
    restoreMetaFolder(root);
  };
}
