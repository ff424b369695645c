import { cpSync, lstatSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { COMPONENT_OUTPUT } from '../../engine/components.js';
import { makeIgnoredFolder } from '../../system/git.js';
import { realPath } from '../../system/paths.js';
import { hasErrorCode } from '../../system/system-error.js';
import { survey, type Survey } from './survey.js';

const ASIDE = '.pagekiln-set-aside';

const exists = (file: string): boolean => lstatSync(file, { throwIfNoEntry: false }) !== undefined;

/** Puts back what was set aside, also by a build that was killed. */
export function reclaimFolder(root: string, name: string): void {
  const [folder, aside] = [path.join(root, name), path.join(root, ASIDE, name)];
  if (!exists(path.dirname(aside))) return;
  const isLent = realPath(folder) === realPath(path.join(root, COMPONENT_OUTPUT));
  if (isLent || exists(aside)) rmSync(folder, { recursive: true, force: true });
  if (exists(aside)) renameSync(aside, folder);
  rmSync(path.dirname(aside), { recursive: true, force: true });
}

/**
 * The old generator's output folder, lent to the components. What it holds is set aside, and a link into `_meta/`
 * takes its place: so nothing stale can be seen, and what they write is cached and cleared like all else.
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
      symlinkSync(this.#collected, this.#folder, 'junction');
    }
  }

  /** After each program, which may have replaced the link by a folder of its own. */
  collect(): void {
    if (!this.#isFixed && !lstatSync(this.#folder, { throwIfNoEntry: false })?.isDirectory()) return;
    for (const [file, { stamp }] of survey(this.#folder)) {
      if (this.#before.get(file)?.stamp === stamp) continue;
      cpSync(path.join(this.#folder, file), path.join(this.#collected, file));
    }
  }

  readonly giveBack = (): void => {
    process.off('exit', this.giveBack);
    if (!this.#isFixed) rmSync(this.#folder, { recursive: true, force: true });
    reclaimFolder(this.root, this.name);
  };

  #setAside(): boolean {
    try {
      if (exists(this.#folder)) renameSync(this.#folder, this.#aside);
      return true;
    } catch (thrown) {
      if (hasErrorCode(thrown, 'EBUSY', 'EXDEV')) return false;
      throw thrown;
    }
  }
}
