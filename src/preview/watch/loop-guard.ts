import { statSync } from 'node:fs';
import { hashOfFile } from '../../system/text/hash.js';
import { statsOf } from '../../system/files/paths.js';

/** The longest chain of builds in which each is started by what changed during the one before. */
const MAX_CHAIN = 12;
/** A file stops starting builds once it has changed during this many in a row, unless the author has worked on it. */
const MAX_REWRITES = 4;

/** Stands among the changed files when a Fil project's own watcher asks for a build, since that names no file. */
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

/**
 * Keeps a component or a Fil project that writes among the sources from starting builds for ever.
 *
 * A file that changes while those programs run may be their output or the author's save, and the system does not say
 * who wrote it. So it gets another build, unless its content is what the previous build left. Two fixed counts end the
 * chain. Nothing is lost if they end it on a save: `Rebuilder.catchUp` builds what was passed over.
 */
export class LoopGuard {
  /** Files that have changed while no program ran, which only the author can have done. */
  readonly #edited = new Set<string>();
  /** Files that reached a limit. They start no build for as long as they change during every build. */
  readonly #generated = new Set<string>();
  /** The content of each file that changed during the last build. */
  #contents = new Map<string, string | undefined>();
  /** For each file that got new content during the last build, in how many builds in a row it has. */
  #rewrites = new Map<string, number>();
  #chainLength = 0;

  constructor(readonly onLoop: (files: readonly string[]) => void) {}

  /** The file changed while no program ran. */
  noteEdit(file: string): void {
    this.#edited.add(file);
    this.#generated.delete(file);
    this.#contents.delete(file);
    if (this.#contents.size > 0 && statsOf(file)?.isDirectory()) this.#contents.clear();
    this.#endChain();
  }

  /** Takes the files that changed during a build in which programs ran. */
  needsAnotherBuild(changed: ReadonlySet<string>): boolean {
    for (const file of this.#generated) if (!changed.has(file)) this.#generated.delete(file);
    const rewritten = this.#withNewContent([...changed].filter((file) => !this.#generated.has(file)));
    this.#rewrites = new Map(rewritten.map((file) => [file, (this.#rewrites.get(file) ?? 0) + 1]));
    this.#chainLength++;

    const looping = rewritten.filter((file) => this.#hasReachedLimit(file));
    for (const file of looping) {
      this.#generated.add(file);
      this.#contents.delete(file);
    }
    if (looping.length > 0) this.onLoop(looping);
    if (looping.length < rewritten.length) return true;
    this.#endChain();
    return false;
  }

  #hasReachedLimit(file: string): boolean {
    if (this.#chainLength >= MAX_CHAIN) return true;
    return !this.#edited.has(file) && (this.#rewrites.get(file) ?? 0) >= MAX_REWRITES;
  }

  #endChain(): void {
    this.#chainLength = 0;
    this.#rewrites.clear();
  }

  #withNewContent(files: readonly string[]): string[] {
    const before = this.#contents;
    this.#contents = new Map(files.map((file) => [file, contentOf(file)]));
    return [...this.#contents]
      .filter(([file, now]) => now === undefined || now !== before.get(file))
      .map(([file]) => file);
  }
}
