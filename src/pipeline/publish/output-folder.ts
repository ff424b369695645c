import { accessSync, constants, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import { makeIgnoredFolder } from '../../system/files/git.js';
import {
  MANIFEST_FILE,
  pathsIn,
  PENDING_MANIFEST_FILE,
  readManifests,
  stateFolderName,
} from '../../system/files/output-manifest.js';
import { contains, statsOf } from '../../system/files/paths.js';
import { remove, rename } from '../../system/files/retry.js';
import { writeWholeFile } from '../../system/files/whole-file.js';

export type EntryKind = 'file' | 'link' | 'empty-folder' | 'other';

/** The state folder's name where it has to stand inside the output folder. */
const INNER_STATE_FOLDER = stateFolderName('output');

/** All that stands below a folder, without following links. */
export function entriesIn(root: string): Map<string, EntryKind> {
  const entries = new Map<string, EntryKind>();
  const visit = (folder: string): void => {
    const inside = readdirSync(path.join(root, folder), { withFileTypes: true });
    if (inside.length === 0 && folder) entries.set(folder.slice(0, -1), 'empty-folder');
    for (const entry of inside) {
      const name = folder + entry.name;
      if (name === INNER_STATE_FOLDER) continue;
      if (entry.isDirectory()) visit(`${name}/`);
      else if (entry.isFile()) entries.set(name, 'file');
      else entries.set(name, entry.isSymbolicLink() ? 'link' : 'other');
    }
  };
  if (existsSync(root)) visit('');
  return entries;
}

/** A bind mount may be of the same device as its parent, and then only Linux's table of mounts shows it. */
function isListedMount(folder: string): boolean {
  const table = '/proc/self/mountinfo';
  const spelled = folder.replace(/[ \t\n\\]/g, (mark) => `\\${mark.charCodeAt(0).toString(8).padStart(3, '0')}`);
  const mounts = existsSync(table) ? readFileSync(table, 'utf8').split('\n') : [];
  return mounts.some((line) => line.split(' ')[4] === spelled);
}

/** A mount point cannot be renamed, and what stands beside it may not outlive the container. */
function canKeepStateBeside(out: string): boolean {
  const stats = statSync(out, { throwIfNoEntry: false });
  if (!stats) return true;
  if (!stats.isDirectory()) fail('unsafe-output', `The output ${out} is a file. Choose a folder with --out.`);
  if (existsSync(path.join(out, INNER_STATE_FOLDER))) return false;
  try {
    accessSync(path.dirname(out), constants.W_OK);
    return statSync(path.dirname(out)).dev === stats.dev && !isListedMount(out);
  } catch {
    return false;
  }
}

/**
 * An output folder and its state folder. The state is the list of what Pagekiln wrote, which is all that it may ever
 * delete. It stands apart from the output, which holds only the site, and from the cache, which may be deleted.
 */
export class OutputFolder {
  readonly state: string;
  readonly canSwap: boolean;
  readonly staging: string;
  readonly previous: string;
  readonly #manifest: string;
  readonly #pendingManifest: string;

  constructor(readonly out: string) {
    const beside = canKeepStateBeside(out);
    this.state = beside
      ? path.join(path.dirname(out), stateFolderName(path.basename(out)))
      : path.join(out, INNER_STATE_FOLDER);
    if (statsOf(this.state)?.isSymbolicLink()) {
      fail('unsafe-output', `Pagekiln writes and deletes in ${this.state}, which is a symbolic link. Remove the link.`);
    }
    this.canSwap = beside && !contains(out, process.cwd());
    this.staging = path.join(this.state, 'staging');
    this.previous = path.join(this.state, 'previous');
    this.#manifest = path.join(this.state, MANIFEST_FILE);
    this.#pendingManifest = path.join(this.state, PENDING_MANIFEST_FILE);
  }

  /** Cleans up after a build that was killed, and undoes a swap that it left half done. */
  recover(): void {
    if (!existsSync(this.out) && statsOf(this.previous)?.isDirectory()) rename(this.previous, this.out);
    for (const folder of [this.staging, this.previous]) remove(folder);
  }

  /** The files that Pagekiln did not write. */
  foreignFiles(): string[] {
    const ours = pathsIn(this.written());
    return [...entriesIn(this.out)].filter(([name, kind]) => kind === 'file' && !ours.has(name)).map(([name]) => name);
  }

  /** `hash path` for each file that an earlier build wrote, or was about to write when it was killed. */
  written(): Set<string> {
    return readManifests(this.state);
  }

  /** Called before the output changes, so that at every moment the two lists together cover all that is ours. */
  beginManifest(next: readonly string[], present: ReadonlySet<string>): void {
    makeIgnoredFolder(this.state);
    if (existsSync(this.#pendingManifest)) {
      writeWholeFile(this.#pendingManifest, JSON.stringify([...present]));
      this.commitManifest();
    }
    writeWholeFile(this.#pendingManifest, JSON.stringify(next));
  }

  /** Called once the output has changed. */
  commitManifest(): void {
    rename(this.#pendingManifest, this.#manifest);
  }
}
