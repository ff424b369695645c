import type { Settings } from '../../settings/settings.js';
import { ProjectFiles } from '../../system/files/project-files.js';
import { openFiles } from '../../pipeline/projects/projects.js';

/** The readers of source files, kept from build to build with all that they have seen. */
export class KeptFiles {
  readonly #readers = new Map<string, ProjectFiles>();

  constructor(readonly onRead: (folder: string) => void) {}

  /** A reader that has seen nothing, and is not kept. */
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
