import { statSync } from 'node:fs';
import { hashOfFile } from '../system/hash.js';

/** How many builds in a row may be set off by the same files, none of which the author is known to work on. */
const REPEATS = 2;
/** The same, for any other row: an author may well save something during each of several slow builds. */
const REPEATS_IN_DOUBT = 8;

/** Stands among the changed files for a call of the project's own watchers, which name none. */
export const WATCHED_BY_PROJECT = 'what its own watchers watch';

function contentOf(file: string): string {
  try {
    const stats = statSync(file);
    return `${stats.mode} ${stats.isFile() ? hashOfFile(file) : ''}`;
  } catch {
    return '';
  }
}

/**
 * A file that changes while the project's programs run may be their work or the author's, and the system does not say
 * which. So it earns another build, unless it is as the last build left it. A long row of such builds ends with a pause,
 * in which only the author can change anything, and one last build. What changes in that too is the programs' work.
 */
export class LoopGuard {
  readonly #edited = new Set<string>();
  readonly #generated = new Set<string>();
  readonly #contents = new Map<string, string>();
  /** For each build of the row, the files that called for another. */
  #row: Set<string>[] = [];
  #hasPaused = false;

  constructor(readonly onLoop: (files: readonly string[]) => void) {}

  /** The file changed while no program ran. */
  noteEdit(file: string): void {
    this.#edited.add(file);
    this.#generated.delete(file);
    this.#contents.delete(file);
    this.#endRow();
  }

  /** Takes what changed during a build in which programs ran, and says when to build again. */
  nextBuild(changed: ReadonlySet<string>): 'now' | 'after-pause' | 'never' {
    for (const file of this.#generated) if (!changed.has(file)) this.#generated.delete(file);
    const news = [...changed].filter((file) => !this.#generated.has(file) && this.#isNew(file));
    if (news.length > 0 && !this.#hasPaused) {
      this.#row.push(new Set(news));
      const isSuspect = (file: string): boolean => !this.#edited.has(file) && this.#row.every((set) => set.has(file));
      this.#hasPaused = this.#row.length > (news.every(isSuspect) ? REPEATS : REPEATS_IN_DOUBT);
      return this.#hasPaused ? 'after-pause' : 'now';
    }
    this.#endRow();
    for (const file of news) {
      this.#generated.add(file);
      this.#contents.delete(file);
    }
    if (news.length > 0) this.onLoop(news);
    return 'never';
  }

  #endRow(): void {
    this.#row = [];
    this.#hasPaused = false;
  }

  #isNew(file: string): boolean {
    const [before, now] = [this.#contents.get(file), contentOf(file)];
    this.#contents.set(file, now);
    return before !== now || file === WATCHED_BY_PROJECT;
  }
}
