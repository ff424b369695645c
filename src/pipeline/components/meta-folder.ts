import { lstatSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import { META_FOLDER } from '../../engine/contract/components.js';
import { trackedFiles } from '../../system/files/git.js';

/** Leaves `_meta/` as a fresh checkout would have it, so that nothing of the last build can reach this one. */
export function emptyMetaFolder(root: string, folder: string): void {
  const stats = lstatSync(path.join(root, META_FOLDER), { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isDirectory()) {
    const message = '_meta is emptied for the components, so it must be a real folder. Remove this file or link.';
    fail('path-outside-project', message, { file: path.posix.join(folder, META_FOLDER) });
  }
  const tracked = trackedFiles(root, META_FOLDER);
  const empty = (current: string): boolean => {
    let kept = false;
    for (const entry of readdirSync(path.join(root, current), { withFileTypes: true })) {
      const inner = `${current}/${entry.name}`;
      if (tracked.has(inner) || (entry.isDirectory() && !empty(inner))) kept = true;
      else (entry.isDirectory() ? rmdirSync : rmSync)(path.join(root, inner));
    }
    return !kept;
  };
  empty(META_FOLDER);
}
