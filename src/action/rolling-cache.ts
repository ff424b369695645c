import { copyFileSync, existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { CACHE_FILE } from '../engine/cache/cache-file.js';
import type { SiteSnapshot } from '../pipeline/save/history.js';
import { readSnapshot } from '../pipeline/save/stored-cache.js';
import { isPullRequest } from '../report/changed-files.js';
import { makeIgnoredFolder } from '../system/files/git.js';
import { hashOf } from '../system/text/hash.js';
import { BUILD_ID } from '../system/version.js';
import type { CacheEntries } from './cache-entries.js';

/** Carries the build cache from run to run: each run starts from the newest entry that suits it, and saves a new one. */
export class RollingCache {
  /** For the summary. */
  status = 'No earlier cache was found.';
  /** On a pull request, the last good build of its base branch. */
  base: SiteSnapshot | undefined;
  /** The site's address in the restored entry. */
  address: string | undefined;
  /** The two actions have other tools. A thumbnail that the container cached must not hide that sharp is missing. */
  readonly #build: string;

  constructor(
    readonly cacheDir: string,
    readonly entries: CacheEntries,
  ) {
    this.#build = `${BUILD_ID}-${entries.action.kind}-${process.platform}-`;
  }

  /**
   * A pull request's own entries hide those of its base branch, so it asks for the base's by name first: they tell
   * what it changes.
   */
  async restore(): Promise<void> {
    const { GITHUB_BASE_REF: baseBranch = '', GITHUB_REF: ref = '' } = process.env;
    const hasBase = isPullRequest() && (await this.#restore([this.#prefixOf(`refs/heads/${baseBranch}`)]));
    if (hasBase) this.base = readSnapshot(this.cacheDir);
    const hasOwn = await this.#restore([this.#prefixOf(ref), ...(hasBase ? [] : [this.#build])]);
    if (hasBase || hasOwn) this.status = 'The cache was restored.';
    else if (this.entries.restoreFailed) this.status = 'The cache could not be restored.';
  }

  /** `address` is one that the Pages API gave, in this run or an earlier one. A guess is never saved. */
  async save(hasChanged: boolean, address = this.address): Promise<void> {
    if (this.entries.isDown || !existsSync(path.join(this.cacheDir, CACHE_FILE))) return;
    if (!hasChanged && address === this.address) {
      this.status += ' Nothing changed, so it was not saved again.';
      return;
    }
    const isSaved = await this.entries.save(this.#prefixOf(process.env.GITHUB_REF ?? ''), this.cacheDir, address);
    this.status += isSaved ? ' A new one was saved.' : ' No new one was saved.';
  }

  #prefixOf(ref: string): string {
    return `${this.#build}${hashOf(ref).slice(0, 8)}-`;
  }

  async #restore(prefixes: string[]): Promise<boolean> {
    const entry = await this.entries.restore(prefixes);
    if (!entry) return false;
    this.address = entry.address ?? this.address;
    const target = path.join(this.cacheDir, CACHE_FILE);
    makeIgnoredFolder(this.cacheDir);
    rmSync(target, { force: true });
    copyFileSync(entry.cacheFile, target);
    return true;
  }
}
