import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { compareText, joinPath, realPath, statsOf } from '../../system/files/paths.js';
import { hashOfFile } from '../../system/text/hash.js';

export interface FileState {
  readonly hash: string;
  /** Changes with every write, even of the same bytes. */
  readonly stamp: string;
}

/** What a folder holds at one moment. Two snapshots, taken before and after a component, show what it wrote. */
export interface Snapshot {
  /** Links to files are among them. */
  readonly files: ReadonlyMap<string, FileState>;
  readonly folders: ReadonlySet<string>;
  readonly links: ReadonlySet<string>;
}

export function hashIfFile(file: string): string | null {
  return statsOf(realPath(file))?.isFile() ? hashOfFile(file) : null;
}

export function snapshotOf(root: string): Snapshot {
  const [files, folders, links] = [new Map<string, FileState>(), new Set<string>(), new Set<string>()];
  const visit = (folder: string): void => {
    const entries = readdirSync(path.join(root, folder), { withFileTypes: true });
    for (const entry of entries.sort((left, right) => compareText(left.name, right.name))) {
      if (/^\.(?:git|pagekiln.*)$/.test(entry.name)) continue;
      const name = joinPath(folder, entry.name);
      const file = path.join(root, name);
      if (entry.isSymbolicLink()) links.add(name);
      if (entry.isDirectory()) {
        folders.add(name);
        visit(name);
        continue;
      }
      const hash = hashIfFile(file);
      if (hash !== null) files.set(name, { hash, stamp: hash + String(statSync(file, { bigint: true }).ctimeNs) });
    }
  };
  if (statsOf(realPath(root))?.isDirectory()) visit('');
  return { files, folders, links };
}
