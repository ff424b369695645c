import { randomUUID } from 'node:crypto';
import { copyFileSync, existsSync, lstatSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { readSnapshot } from '../pipeline/save/stored-cache.js';
import { type SiteSnapshot } from '../pipeline/save/history.js';
import { CACHE_FILE } from '../engine/cache/cache-file.js';
import { isPullRequest } from '../report/changed-files.js';
import type { Settings } from '../settings/settings.js';
import { makeIgnoredFolder } from '../system/files/git.js';
import { hashOf } from '../system/text/hash.js';
import { BUILD_ID } from '../system/version.js';
import { transferCache } from './cache-service.js';
import { log, type Step } from './step.js';

/** The site's address as the Pages API last gave it, for the day when that API is down. */
const ADDRESS_FILE = 'pages-url.txt';
const FILES = [CACHE_FILE, ADDRESS_FILE];

/** The build cache in the Actions cache service. Entries never change, so each save has a new key under one prefix. */
export class RollingCache {
  /** One sentence for the summary. */
  status = 'No earlier cache was found.';
  /** On a pull request, the last good build of its base branch. */
  base: SiteSnapshot | undefined;
  knownAddress: string | undefined;
  readonly #prefix: string;
  #isDown = false;
  #hasWarned = false;

  constructor(
    readonly settings: Settings,
    readonly step: Step,
  ) {
    const site = [step.inWorkspace(settings.source), settings.projectFile, step.inputs.artifactName].join('\0');
    this.#prefix = `pagekiln-${BUILD_ID}-${hashOf(site).slice(0, 8)}-`;
  }

  /**
   * A pull request's own entries hide those of its base branch, so it asks for the base's by name first: they tell
   * what it changes.
   */
  async restore(): Promise<void> {
    const { GITHUB_BASE_REF: baseBranch, GITHUB_REF: ref = '' } = process.env;
    const hasBase = isPullRequest() && (await this.#restore([this.#prefixOf(`refs/heads/${baseBranch ?? ''}`)]));
    if (hasBase) this.base = readSnapshot(this.settings.cacheDir);
    await this.#restore([this.#prefixOf(ref), ...(hasBase ? [] : [this.#prefix])]);
  }

  async save(hasChanged: boolean, address: string | undefined): Promise<void> {
    const { cacheDir } = this.settings;
    if (this.#isDown || !existsSync(path.join(cacheDir, CACHE_FILE))) return;
    if (!hasChanged && (address === undefined || address === this.knownAddress)) {
      this.status += ' Nothing changed, so it was not saved again.';
      return;
    }
    rmSync(path.join(cacheDir, ADDRESS_FILE), { force: true });
    writeFileSync(path.join(cacheDir, ADDRESS_FILE), address ?? this.knownAddress ?? '');
    const key = this.#prefixOf(process.env.GITHUB_REF ?? '') + randomUUID();
    const { succeeded, problem } = await transferCache(
      { direction: 'save', files: FILES, key },
      cacheDir,
      this.step.inputs.cacheSeconds,
    );
    this.status += succeeded ? ' A new one was saved.' : ' No new one was saved.';
    if (problem) this.#warn(`The cache could not be saved: ${problem}. The site is not affected.`);
  }

  /** One outage can fail two restores and a save. The first is the warning; the rest are only logged. */
  #warn(message: string): void {
    if (this.#hasWarned) log(message);
    else this.step.warn(message);
    this.#hasWarned = true;
  }

  #prefixOf(ref: string): string {
    return `${this.#prefix}${hashOf(ref).slice(0, 8)}-`;
  }

  async #restore(prefixes: string[]): Promise<boolean> {
    if (this.#isDown) return false;
    // The client unpacks without looking, so it unpacks elsewhere and only the expected files are taken.
    const folder = mkdtempSync(path.join(this.step.scratch, 'cache-'));
    const request = { direction: 'restore', files: FILES, key: `${this.#prefix}newest`, prefixes } as const;
    const {
      succeeded,
      problem,
      isOutage = false,
    } = await transferCache(request, folder, this.step.inputs.cacheSeconds);
    if (problem) {
      this.#isDown = isOutage;
      this.status = 'The cache could not be restored.';
      this.#warn(`The cache could not be restored: ${problem}. The site is built without it.`);
    }
    const isFile = (name: string): boolean =>
      lstatSync(path.join(folder, name), { throwIfNoEntry: false })?.isFile() ?? false;
    if (!succeeded || !FILES.every(isFile)) return false;

    const target = path.join(this.settings.cacheDir, CACHE_FILE);
    makeIgnoredFolder(this.settings.cacheDir);
    rmSync(target, { force: true });
    copyFileSync(path.join(folder, CACHE_FILE), target);
    this.knownAddress = readFileSync(path.join(folder, ADDRESS_FILE), 'utf8') || undefined;
    this.status = 'The cache was restored.';
    return true;
  }
}
