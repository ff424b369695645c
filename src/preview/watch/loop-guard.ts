import { statSync } from 'node:fs';
import { hashOfFile } from '../../system/text/hash.js';
import { statsOf } from '../../system/files/paths.js';

/** How many builds in a row a file may set off before a pause, if the author is not known to work on it. */
const REPEATS = 2;
/** The same, for any other row: an author may well save something during each of several slow builds. */
const REPEATS_IN_DOUBT = 8;
const PAUSE_MILLISECONDS = 1000;
/** Such a row ends only if nothing is saved in any of these pauses, and something in the build after each. */
const PAUSES_IN_DOUBT = [1000, 2000, 4000];

/** Stands among the changed files for a call of the project's own watchers, which name none. */
export const WATCHED_BY_PROJECT = 'what its own watchers watch';

/** Undefined for what cannot be compared, such as a folder: one that was replaced may hold anything. */
function contentOf(file: string): string | undefined {
  if (file === WATCHED_BY_PROJECT) return undefined;
  try {
    const stats = statSync(file);
    return stats.isDirectory() ? undefined : `${stats.mode} ${stats.isFile() ? hashOfFile(file) : ''}`;
  } catch {
    return '';
  }
}

/** Builds that follow each other, each set off by what changed during the one before. */
class Row {
  length = 0;
  pausesInDoubt = 0;
  hasJustPaused = false;
  /** The files that were new after the last build, and after how many in a row each was. */
  streaks = new Map<string, number>();

  add(news: readonly string[]): void {
    this.length++;
    this.streaks = new Map(news.map((file) => [file, (this.streaks.get(file) ?? 0) + 1]));
  }
}

/**
 * A file that changes while the project's programs run may be their work or the author's, and the system does not say
 * which. So it earns another build, unless it is as the last build left it. A long row of such builds is tested with a
 * pause, in which only the author can change anything. What then changes with the next build again is the programs' work.
 */
export class LoopGuard {
  readonly #edited = new Set<string>();
  readonly #generated = new Set<string>();
  /** Of the files that changed during the last build. */
  #contents = new Map<string, string | undefined>();
  #row = new Row();

  constructor(readonly onLoop: (files: readonly string[]) => void) {}

  /** Whether a change during the present build could be passed over. */
  get isJudging(): boolean {
    return this.#row.hasJustPaused || this.#contents.size > 0;
  }

  /** The file changed while no program ran. */
  noteEdit(file: string): void {
    this.#edited.add(file);
    this.#generated.delete(file);
    this.#contents.delete(file);
    if (this.#contents.size > 0 && statsOf(file)?.isDirectory()) this.#contents.clear();
    this.#row = new Row();
  }

  /** Takes what changed during a build in which programs ran. Returns the time until the next, if one is due. */
  delayOfNextBuild(changed: ReadonlySet<string>): number | undefined {
    for (const file of this.#generated) if (!changed.has(file)) this.#generated.delete(file);
    const news = this.#newAmong([...changed].filter((file) => !this.#generated.has(file)));
    const row = this.#row;
    row.add(news);
    if (row.hasJustPaused) {
      const isLast = row.pausesInDoubt === PAUSES_IN_DOUBT.length;
      this.#blame(news.filter((file) => isLast || this.#hasRepeated(file, REPEATS + 1)));
    }
    const open = news.filter((file) => !this.#generated.has(file));
    if (open.length === 0) {
      this.#row = new Row();
      return undefined;
    }
    let pause = 0;
    if (open.every((file) => this.#hasRepeated(file, REPEATS))) pause = PAUSE_MILLISECONDS;
    else if (row.length > REPEATS_IN_DOUBT) pause = PAUSES_IN_DOUBT[row.pausesInDoubt++] ?? 0;
    row.hasJustPaused = pause > 0;
    return pause;
  }

  #hasRepeated(file: string, times: number): boolean {
    return !this.#edited.has(file) && (this.#row.streaks.get(file) ?? 0) > times;
  }

  #blame(files: readonly string[]): void {
    for (const file of files) {
      this.#generated.add(file);
      this.#contents.delete(file);
    }
    if (files.length > 0) this.onLoop(files);
  }

  #newAmong(files: readonly string[]): string[] {
    const before = this.#contents;
    this.#contents = new Map(files.map((file) => [file, contentOf(file)]));
    return [...this.#contents]
      .filter(([file, now]) => now === undefined || now !== before.get(file))
      .map(([file]) => file);
  }
}
