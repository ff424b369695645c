import { type Dirent, readdirSync } from 'node:fs';
import path from 'node:path';
import { META_FOLDER } from '../../engine/contract/components.js';
import type { Settings } from '../../settings/settings.js';
import { repositoryOf, trackedFiles } from '../../system/files/git.js';
import { contains, statsOf } from '../../system/files/paths.js';
import type { ComponentFolder } from '../../pipeline/components/component-folders.js';

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Watches the folders that a build depends on although no format reads them, and knows where a build writes. */
export class WatchScope {
  readonly #outputs = new Set<string>();
  /** Files of `_meta/` that git tracks are sources like any other. */
  readonly #tracked = new Set<string>();

  constructor(
    readonly settings: Settings,
    readonly onRead: (folder: string) => void,
  ) {
    this.#outputs.add(settings.out).add(settings.cacheDir);
  }

  /** Whether builds write at this absolute path themselves, so that a change there is no reason to build. */
  isBuildOutput(file: string): boolean {
    if (this.#tracked.has(file)) return false;
    return /^\.pagekiln(?:-|$)/.test(path.basename(file)) || [...this.#outputs].some((own) => contains(own, file));
  }

  /** Git's log is watched because a commit changes the dates of files. */
  watchBaselineAndGit(): void {
    const { baseline, source } = this.settings;
    this.onRead(path.dirname(baseline));
    const repository = repositoryOf(source);
    if (repository !== undefined) this.onRead(path.join(repository, '.git', 'logs'));
  }

  addComponentFolder({ root, support }: ComponentFolder): void {
    this.#outputs.add(path.join(root, META_FOLDER));
    if (support?.outputFolder !== undefined) this.#outputs.add(path.join(root, support.outputFolder));
    if (entriesOf(path.join(root, META_FOLDER)).length === 0) return;
    for (const file of trackedFiles(root, META_FOLDER)) this.#tracked.add(path.join(root, file));
  }

  /** Declared inputs may lie outside the project, or in a hidden folder. */
  watchInputs({ root, components, settings }: ComponentFolder): void {
    for (const pattern of components.flatMap(({ name }) => settings.components?.[name]?.inputs ?? [])) {
      const fixed = path.resolve(root, pattern.replace(/[^/]*[*?[{(].*/s, ''));
      if (statsOf(fixed)?.isFile()) this.onRead(path.dirname(fixed));
      else this.watchTree(fixed);
    }
  }

  /** What a program reads cannot be seen, so all of its project counts but packages and hidden folders. */
  watchTree(folder: string): void {
    this.onRead(folder);
    for (const entry of entriesOf(folder)) {
      if (!entry.isDirectory() || entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const inner = path.join(folder, entry.name);
      if (!this.isBuildOutput(inner)) this.watchTree(inner);
    }
  }
}
