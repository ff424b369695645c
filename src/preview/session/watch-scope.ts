import { type Dirent, readdirSync } from 'node:fs';
import path from 'node:path';
import { META_FOLDER } from '../../engine/contract/components.js';
import type { Settings } from '../../settings/settings.js';
import { repositoryOf, trackedFiles } from '../../system/files/git.js';
import { contains, realPath, statsOf } from '../../system/files/paths.js';
import { withinSeconds } from '../../system/time-limit.js';
import type { ComponentFolder } from '../../pipeline/components/component-folders.js';
import { expandBraces } from '../../pipeline/components/glob.js';

const MAX_BRACE_SECONDS = 2;

/** Says whether to follow a link to this real path. */
type LinkFilter = (target: string) => boolean;

/** Braces that stand for too many names give nothing here, since the components phase reports them. */
function alternativesOf(pattern: string): string[] {
  if (!pattern.includes('{')) return [pattern];
  try {
    return withinSeconds(
      MAX_BRACE_SECONDS,
      () => expandBraces(pattern),
      () => [],
    );
  } catch (thrown) {
    if (thrown instanceof RangeError) return [];
    throw thrown;
  }
}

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

  /** Declared inputs may lie outside the project, in a hidden folder, or behind a link to anywhere. */
  watchInputs({ root, components, settings }: ComponentFolder): void {
    const patterns = components.flatMap(({ name }) => settings.components?.[name]?.inputs ?? []);
    const starts = patterns.flatMap(alternativesOf).map((pattern) => pattern.replace(/[^/]*[*?[{(].*/s, ''));
    const seen = new Set<string>();
    for (const start of new Set(starts)) this.#watchPath(path.resolve(root, start), () => true, seen);
  }

  /**
   * What a program reads cannot be seen, so all of its project is watched but packages and hidden folders. Links are
   * followed as long as they stay in the repository.
   */
  watchTree(root: string): void {
    const boundary = repositoryOf(root) ?? this.settings.source;
    this.#watchFolder(root, (target) => contains(boundary, target), new Set());
  }

  /** Watches a file, a folder with all below it, or the place where either is missing. */
  #watchPath(file: string, mayFollow: LinkFilter, seen: Set<string>): void {
    const target = realPath(file);
    if (!mayFollow(target)) return;
    // A link may be redirected, which only the folder that holds it reports.
    for (let step = file; realPath(step) !== step; step = path.dirname(step)) {
      if (statsOf(step)?.isSymbolicLink()) this.onRead(realPath(path.dirname(step)));
    }
    if (statsOf(target)?.isDirectory()) this.#watchFolder(target, mayFollow, seen);
    else this.onRead(path.dirname(target));
  }

  /** Takes a real path. `seen` holds the folders that this walk has entered, which ends a circle of links. */
  #watchFolder(folder: string, mayFollow: LinkFilter, seen: Set<string>): void {
    if (seen.has(folder)) return;
    seen.add(folder);
    this.onRead(folder);
    for (const entry of entriesOf(folder)) {
      if (entry.isFile() || entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const inner = path.join(folder, entry.name);
      if (this.isBuildOutput(inner)) continue;
      if (entry.isSymbolicLink()) this.#watchPath(inner, mayFollow, seen);
      else if (entry.isDirectory()) this.#watchFolder(inner, mayFollow, seen);
    }
  }
}
