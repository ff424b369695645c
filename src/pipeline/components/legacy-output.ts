import { cpSync, mkdirSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { COMPONENT_OUTPUT } from '../../engine/contract/components.js';
import { makeIgnoredFolder } from '../../system/files/git.js';
import { moveMissing } from '../../system/files/move.js';
import { statsOf } from '../../system/files/paths.js';
import { remove, rename } from '../../system/files/retry.js';
import { hasErrorCode } from '../../system/system-error.js';
import { hashIfFile, type Snapshot, snapshotOf } from './snapshot.js';

const BACKUP = '.pagekiln-set-aside';

/** An empty backup stands for a folder that did not exist. */
const isEmptyFolder = (folder: string): boolean =>
  statsOf(folder)?.isDirectory() === true && readdirSync(folder).length === 0;

/**
 * Puts back what a build that was killed had set aside. Anybody may have added files to the folder since, so only
 * those are deleted that finished components are known to have written. Of two files with one name, the newer stays.
 */
export function recoverLegacyOutput(root: string, name: string): void {
  const [folder, backup] = [path.join(root, name), path.join(root, BACKUP, name)];
  const stats = statsOf(path.dirname(backup));
  if (!stats) return;
  // Links would have files outside the project moved or deleted.
  if (stats.isDirectory() && statsOf(backup)) {
    const { files } = statsOf(folder)?.isDirectory() ? snapshotOf(folder) : { files: [] };
    for (const [file, { hash }] of files) {
      if (hashIfFile(path.join(root, COMPONENT_OUTPUT, file)) === hash) remove(path.join(folder, file));
    }
    if (isEmptyFolder(folder)) remove(folder);
    if (!isEmptyFolder(backup)) moveMissing(backup, folder);
  }
  remove(path.dirname(backup));
}

/**
 * The folder to which a format's original generator wrote its site, such as AWCM's `output/`. Components written for it
 * put finished files there. While they run, what the folder holds is set aside, and what they write is collected into
 * `_meta/`. So they see nothing stale, and their files are cached and cleared like all others.
 */
export class LegacyOutput {
  readonly #folder: string;
  readonly #backup: string;
  readonly #collected: string;
  /** A mount point cannot be moved. It is used as it is, and only what changes in it counts. */
  readonly #isMountPoint: boolean;
  #before: Snapshot['files'] = new Map();

  constructor(root: string, name: string) {
    this.#folder = path.join(root, name);
    this.#backup = path.join(root, BACKUP, name);
    this.#collected = path.join(root, COMPONENT_OUTPUT);
    makeIgnoredFolder(path.dirname(this.#backup));
    this.#isMountPoint = !this.#setAside();
    process.once('exit', this.restore);
  }

  /** Before each program: fills the folder with what earlier ones wrote. */
  prepare(): void {
    mkdirSync(this.#collected, { recursive: true });
    if (this.#isMountPoint) this.#before = snapshotOf(this.#folder).files;
    else {
      remove(this.#folder);
      cpSync(this.#collected, this.#folder, { recursive: true });
    }
  }

  /** After each program: copies what it wrote into `_meta/`. */
  collect(): void {
    if (!this.#isMountPoint) remove(this.#collected);
    for (const [file, { stamp }] of snapshotOf(this.#folder).files) {
      if (this.#before.get(file)?.stamp === stamp) continue;
      cpSync(path.join(this.#folder, file), path.join(this.#collected, file));
    }
  }

  /** After the last program: makes the folder what it was before the first. */
  readonly restore = (): void => {
    process.off('exit', this.restore);
    if (statsOf(this.#backup)) {
      remove(this.#folder);
      if (!isEmptyFolder(this.#backup)) rename(this.#backup, this.#folder);
    }
    remove(path.dirname(this.#backup));
  };

  #setAside(): boolean {
    try {
      if (statsOf(this.#folder)) rename(this.#folder, this.#backup);
      else mkdirSync(this.#backup);
      return true;
    } catch (thrown) {
      if (hasErrorCode(thrown, 'EBUSY', 'EXDEV')) return false;
      throw thrown;
    }
  }
}
