import { lchownSync, lstatSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';

/**
 * The container runs as root, and later steps could not change what it made. So all that root owns in the workspace
 * goes to the workspace's owner: the output and the cache, and also whatever a component wrote.
 */
export function returnToOwner(workspace: string): void {
  const { uid, gid, dev } = statSync(workspace);
  if (process.getuid?.() !== 0 || uid === 0) return;
  const visit = (folder: string): void => {
    for (const name of readdirSync(folder)) {
      const entry = path.join(folder, name);
      const stats = lstatSync(entry, { throwIfNoEntry: false });
      if (stats?.dev !== dev) continue;
      if (stats.uid === 0) lchownSync(entry, uid, gid);
      if (stats.isDirectory()) visit(entry);
    }
  };
  visit(workspace);
}
