import { readdirSync, watch } from 'node:fs';
import path from 'node:path';
import { contains, statsOf } from '../../system/files/paths.js';
import { hasErrorCode, reasonOf } from '../../system/system-error.js';

const POLL_MILLISECONDS = 500;

export interface WatcherOptions {
  /** Polls every folder, for file systems that do not report changes. */
  readonly poll: boolean;
  /** Something changed at this absolute path, or anywhere below it. */
  onChange(path: string): void;
  onLog(line: string): void;
}

type Stamps = Map<string, string>;

/** A text that changes when the file does. A folder's stamp ignores its entries, which have stamps of their own. */
export function stampOf(file: string): string {
  const stats = statsOf(file);
  if (!stats) return '';
  return [stats.ino, stats.mode, ...(stats.isDirectory() ? [] : [stats.size, stats.mtimeMs, stats.ctimeMs])].join();
}

function stampsIn(folder: string): Stamps {
  try {
    return new Map(readdirSync(folder).map((name) => [name, stampOf(path.join(folder, name))]));
  } catch {
    return new Map();
  }
}

function describeWatchFailure(thrown: unknown): string {
  const limit = hasErrorCode(thrown, 'ENOSPC') ? 'max_user_watches=524288' : 'max_user_instances=1024';
  const isLimit = process.platform === 'linux' && hasErrorCode(thrown, 'ENOSPC', 'EMFILE');
  const outcome = 'Changes are found by polling, which is slower.';
  return isLimit
    ? `The system's limit on watched folders is reached. ${outcome} To raise the limit: sudo sysctl fs.inotify.${limit}`
    : `A folder cannot be watched: ${reasonOf(thrown)}. ${outcome}`;
}

/**
 * Watches single folders, as a build comes to read them. That takes one of the system's watches for each folder, where
 * the libraries and Node's own recursive mode take one for each file.
 */
export class Watcher {
  readonly #watched = new Map<string, { close(): void }>();
  readonly #polled = new Map<string, Stamps>();
  #timer: NodeJS.Timeout | undefined;
  #hasWarned = false;
  #isClosed = false;

  constructor(readonly options: WatcherOptions) {}

  has(folder: string): boolean {
    return this.#watched.has(folder);
  }

  /** A folder that does not exist is skipped. The watch on its parent reports when it is created. */
  add(folder: string): void {
    if (this.#watched.has(folder) || this.#isClosed) return;
    if (this.options.poll) {
      this.#poll(folder);
      return;
    }
    try {
      const watcher = watch(folder, (_event, name) => {
        // An event on the folder itself carries the folder's own name, as if it were an entry.
        const named = name && !path.isAbsolute(name) ? path.join(folder, name) : folder;
        this.#report(name === path.basename(folder) ? folder : named);
      });
      watcher.on('error', () => this.#report(folder));
      this.#watched.set(folder, watcher);
    } catch (thrown) {
      if (hasErrorCode(thrown, 'ENOENT', 'ENOTDIR', 'EACCES', 'ELOOP')) return;
      if (!this.#hasWarned) this.options.onLog(describeWatchFailure(thrown));
      this.#hasWarned = true;
      this.#poll(folder);
    }
  }

  /** A watch follows its folder when that is moved or deleted, so those at and below `top` are set again by path. */
  renew(top?: string): void {
    const stale = [...this.#watched].filter(([folder]) => top === undefined || contains(top, folder));
    for (const [folder, watcher] of stale) {
      watcher.close();
      this.#watched.delete(folder);
    }
    for (const [folder] of stale) this.add(folder);
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    this.renew();
  }

  #report(changed: string): void {
    if (this.#watched.has(changed)) this.renew(changed);
    this.options.onChange(changed);
  }

  #poll(folder: string): void {
    this.#polled.set(folder, stampsIn(folder));
    this.#watched.set(folder, { close: () => this.#polled.delete(folder) });
    this.#timer ??= setTimeout(() => this.pollNow(), POLL_MILLISECONDS);
  }

  /** Reports what has changed in the polled folders, without waiting for the timer. */
  pollNow(): void {
    const changed = [];
    for (const [folder, before] of this.#polled) {
      const now = stampsIn(folder);
      this.#polled.set(folder, now);
      for (const name of new Set([...before.keys(), ...now.keys()])) {
        if (before.get(name) !== now.get(name)) changed.push(path.join(folder, name));
      }
    }
    this.#timer?.refresh();
    for (const file of changed) this.#report(file);
  }
}
