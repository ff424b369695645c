import { accessSync, constants, existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import { makeIgnoredFolder } from '../../system/files/git.js';
import { contains } from '../../system/files/paths.js';
import { stateFolderName } from '../../system/files/project-tree.js';
import { writeWholeFile } from '../../system/files/whole-file.js';

export type EntryKind = 'file' | 'link' | 'empty-folder' | 'other';

/** The state folder's name where it has to stand inside the output folder. */
const INNER_STATE_FOLDER = stateFolderName('output');

export function manifestLine(file: string, hash: string): string {
  return `${hash} ${file}`;
}

export function pathsIn(manifest: Iterable<string>): Set<string> {
  return new Set([...manifest].map((line) => line.slice(line.indexOf(' ') + 1)));
}

/** A bind mount may be of the same device as its parent, and then only Linux's table of mounts shows it. */
function isListedMount(folder: string): boolean {
  const table = '/proc/self/mountinfo';
  const spelled = folder.replace(/[ \t\n\\]/g, (mark) => `\\${mark.charCodeAt(0).toString(8).padStart(3, '0')}`);
  const mounts = existsSync(table) ? readFileSync(table, 'utf8').split('\n') : [];
  return mounts.some((line) => line.split(' ')[4] === spelled);
}

/** A mount point cannot be renamed, and what stands beside it may not outlive the container. */
function canStandBeside(out: string): boolean {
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
    const beside = canStandBeside(out);
    this.state = beside
      ? path.join(path.dirname(out), stateFolderName(path.basename(out)))
      : path.join(out, INNER_STATE_FOLDER);
    this.canSwap = beside && !contains(out, process.cwd());
    this.staging = path.join(this.state, 'staging');
    this.previous = path.join(this.state, 'previous');
    this.#manifest = path.join(this.state, 'written.json');
    this.#pendingManifest = path.join(this.state, 'writing.json');
  }

  /** Cleans up after a build that was killed, and undoes a swap that it left half done. */
  recover(): void {
    if (!existsSync(this.out) && existsSync(this.previous)) renameSync(this.previous, this.out);
    for (const folder of [this.staging, this.previous]) rmSync(folder, { recursive: true, force: true });
  }

  /** What stands in the output folder, without following links. */
  entries(): Map<string, EntryKind> {
    const entries = new Map<string, EntryKind>();
    const visit = (folder: string): void => {
      const inside = readdirSync(path.join(this.out, folder), { withFileTypes: true });
      if (inside.length === 0 && folder) entries.set(folder.slice(0, -1), 'empty-folder');
      for (const entry of inside) {
        const name = folder + entry.name;
        if (name === INNER_STATE_FOLDER) continue;
        if (entry.isDirectory()) visit(`${name}/`);
        else if (entry.isFile()) entries.set(name, 'file');
        else entries.set(name, entry.isSymbolicLink() ? 'link' : 'other');
      }
    };
    if (existsSync(this.out)) visit('');
    return entries;
  }

  /** The files that Pagekiln did not write. */
  foreignFiles(): string[] {
    const ours = pathsIn(this.written());
    return [...this.entries()].filter(([name, kind]) => kind === 'file' && !ours.has(name)).map(([name]) => name);
  }

  /** `hash path` for each file that an earlier build wrote, or was about to write when it was killed. */
  written(): Set<string> {
    return new Set(
      [this.#manifest, this.#pendingManifest].flatMap((file) => {
        try {
          const list: unknown = JSON.parse(readFileSync(file, 'utf8'));
          return Array.isArray(list) ? list.map(String) : [];
        } catch {
          return [];
        }
      }),
    );
  }

  /** Called before the output changes, so that at every moment the two lists together cover all that is ours. */
  announce(next: readonly string[], present: ReadonlySet<string>): void {
    makeIgnoredFolder(this.state);
    if (existsSync(this.#pendingManifest)) {
      writeWholeFile(this.#pendingManifest, JSON.stringify([...present]));
      this.confirm();
    }
    writeWholeFile(this.#pendingManifest, JSON.stringify(next));
  }

  confirm(): void {
    renameSync(this.#pendingManifest, this.#manifest);
  }
}
