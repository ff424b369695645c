import { cpSync, lstatSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { COMPONENT_OUTPUT } from '../../engine/contract/components.js';
import { makeIgnoredFolder } from '../../system/files/git.js';
import { hasErrorCode } from '../../system/system-error.js';
import { survey, type Survey } from './survey.js';

const ASIDE = '.pagekiln-set-aside';

const exists = (file: string): boolean => lstatSync(file, { throwIfNoEntry: false }) !== undefined;

/** Puts back what was set aside, also by a build that was killed. */
export function reclaimFolder(root: string, name: string): void {
  const [folder, aside] = [path.join(root, name), path.join(root, ASIDE, name)];
  if (!exists(path.dirname(aside))) return;
  if (exists(aside)) {
    rmSync(folder, { recursive: true, force: true });
    // An empty folder stands for none: it only marks what is in its place as ours.
    if (!lstatSync(aside).isDirectory() || readdirSync(aside).length > 0) renameSync(aside, folder);
  }
  rmSync(path.dirname(aside), { recursive: true, force: true });
}

/**
 * The old generator's output folder, lent to the components. What it holds is set aside, and what they write is taken
 * into `_meta/`: so nothing stale can be seen, and their files are cached and cleared like all else.
 */
export class LentFolder {
  readonly #folder: string;
  readonly #aside: string;
  readonly #collected: string;
  /** A mount point cannot be moved. It is used as it is, and only what changes in it counts. */
  readonly #isFixed: boolean;
  #before: Survey = new Map();

  constructor(
    readonly root: string,
    readonly name: string,
  ) {
    this.#folder = path.join(root, name);
    this.#aside = path.join(root, ASIDE, name);
    this.#collected = path.join(root, COMPONENT_OUTPUT);
    makeIgnoredFolder(path.dirname(this.#aside));
    this.#isFixed = !this.#setAside();
    process.once('exit', this.giveBack);
  }

  /** Before each program. */
  open(): void {
    mkdirSync(this.#collected, { recursive: true });
    if (this.#isFixed) this.#before = survey(this.#folder);
    else {
      rmSync(this.#folder, { recursive: true, force: true });
      cpSync(this.#collected, this.#folder, { recursive: true });
    }
  }

  /** After each program. */
  collect(): void {
    if (!this.#isFixed) rmSync(this.#collected, { recursive: true, force: true });
    for (const [file, { stamp }] of survey(this.#folder)) {
      if (this.#before.get(file)?.stamp === stamp) continue;
      cpSync(path.join(this.#folder, file), path.join(this.#collected, file));
    }
  }

  readonly giveBack = (): void => {
    process.off('exit', this.giveBack);
    reclaimFolder(this.root, this.name);
  };

  #setAside(): boolean {
    try {
      if (exists(this.#folder)) renameSync(this.#folder, this.#aside);
      else mkdirSync(this.#aside);
      return true;
    } catch (thrown) {
      if (hasErrorCode(thrown, 'EBUSY', 'EXDEV')) return false;
      throw thrown;
    }
  }
}
