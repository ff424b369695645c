import type { Settings } from '../../settings/settings.js';
import { ProjectFiles } from '../../system/files/project-files.js';
import { openFiles } from '../../pipeline/projects/projects.js';

/** Keeps the readers of source files from build to build, so that a file is read again only after it has changed. */
export class KeptReaders {
  readonly #readers = new Map<string, ProjectFiles>();

  constructor(readonly onRead: (folder: string) => void) {}

  /** Returns a new reader, which is not kept. */
  openFresh(settings: Settings, folder: string, folders?: readonly string[]): ProjectFiles {
    return new ProjectFiles(openFiles(settings, folder, folders).options, this.onRead);
  }

  open(settings: Settings, folder: string, folders?: readonly string[]): ProjectFiles {
    const fresh = this.openFresh(settings, folder, folders);
    const key = JSON.stringify([fresh.options, fresh.workspace]);
    const kept = this.#readers.get(key) ?? fresh;
    this.#readers.set(key, kept);
    return kept;
  }

  forget(paths: readonly string[]): void {
    for (const reader of this.#readers.values()) reader.forget(paths);
  }

  clear(): void {
    this.#readers.clear();
  }
}
