// The entries that Pagekiln keeps in the Actions cache service. Each holds the build cache and the site's address, under
// the key pagekiln-SITE-BUILD-REF-UUID. Entries never change, so each save has a new key and a restore asks by prefix.
import { randomUUID } from 'node:crypto';
import { lstatSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CACHE_FILE } from '../engine/cache/cache-file.js';
import type { Settings } from '../settings/settings.js';
import { hashOf } from '../system/text/hash.js';
import { type ActionRun, log } from './action-run.js';
import { transferCache } from './cache-service.js';
import { pathForLaterSteps } from './runner-folders.js';

/** The site's address as the Pages API last gave it, for the day when that API is down. */
const ADDRESS_FILE = 'pages-url.txt';
/** The service shows an entry only to those who name the same files, so a change here loses the remembered address. */
const FILES = [CACHE_FILE, ADDRESS_FILE];
const ANY_SITE = 'pagekiln-';

export interface CacheEntry {
  /** The absolute path of the unpacked build cache. */
  readonly cacheFile: string;
  readonly address: string | undefined;
}

/** The entries of one site. Trouble with the service costs one warning and never fails the step. */
export class CacheEntries {
  /** Whether a restore has failed, as opposed to finding nothing. */
  restoreFailed = false;
  /** The service itself is in trouble, so nothing more is asked of it. */
  isDown = false;
  readonly #site: string;
  #hasWarned = false;

  constructor(
    { source, projectFile }: Settings,
    readonly action: ActionRun,
  ) {
    const site = [pathForLaterSteps(source), projectFile, action.inputs.artifactName].join('\0');
    this.#site = `${ANY_SITE}${hashOf(site).slice(0, 8)}-`;
  }

  /** The newest entry of this site under the first of the prefixes that has one. */
  restore(prefixes: readonly string[]): Promise<CacheEntry | undefined> {
    return this.#restore(prefixes.map((prefix) => this.#site + prefix));
  }

  /** The address in the newest entry, whichever version of Pagekiln saved it. A repository's sites share one address. */
  async rememberedAddress(): Promise<string | undefined> {
    return (await this.#restore([this.#site, ANY_SITE]))?.address;
  }

  /** Saves the build cache in `folder`, with the address. Returns whether that worked. */
  async save(prefix: string, folder: string, address: string | undefined): Promise<boolean> {
    if (this.isDown) return false;
    // Removing it first means that a link of that name is never written through.
    rmSync(path.join(folder, ADDRESS_FILE), { force: true });
    writeFileSync(path.join(folder, ADDRESS_FILE), address ?? '');
    const request = { direction: 'save', files: FILES, key: this.#site + prefix + randomUUID() } as const;
    const { succeeded, problem } = await transferCache(request, folder, this.action);
    if (problem) this.#warn(`The cache could not be saved: ${problem}. The site is not affected.`);
    return succeeded;
  }

  /** For `command: check`, which has no build cache to keep the address with. */
  async rememberAddressAlone(address: string): Promise<void> {
    if ((await this.rememberedAddress()) === address) return;
    const folder = mkdtempSync(path.join(this.action.scratch, 'cache-'));
    writeFileSync(path.join(folder, CACHE_FILE), '');
    await this.save('address-', folder, address);
  }

  async #restore(prefixes: string[]): Promise<CacheEntry | undefined> {
    if (this.isDown) return undefined;
    // The client unpacks without checking paths, so it unpacks in an empty folder and only the expected files are taken.
    const folder = mkdtempSync(path.join(this.action.scratch, 'cache-'));
    const request = { direction: 'restore', files: FILES, key: `${this.#site}newest`, prefixes } as const;
    const { succeeded, problem, isOutage = false } = await transferCache(request, folder, this.action);
    if (problem) {
      this.restoreFailed = true;
      this.isDown = isOutage;
      this.#warn(`The cache could not be restored: ${problem}. The site is built without it.`);
    }
    const isFile = (name: string): boolean =>
      lstatSync(path.join(folder, name), { throwIfNoEntry: false })?.isFile() ?? false;
    if (!succeeded || !FILES.every(isFile)) return undefined;
    return {
      cacheFile: path.join(folder, CACHE_FILE),
      address: readFileSync(path.join(folder, ADDRESS_FILE), 'utf8') || undefined,
    };
  }

  /** One outage can fail two restores and a save. The first is the warning; the rest are only logged. */
  #warn(message: string): void {
    if (this.#hasWarned) log(message);
    else this.action.warn(message);
    this.#hasWarned = true;
  }
}

/** Undefined where the cache is turned off, or the runner has no cache service. */
export function openCacheEntries(settings: Settings, action: ActionRun): CacheEntries | undefined {
  return settings.cache && process.env.ACTIONS_RESULTS_URL ? new CacheEntries(settings, action) : undefined;
}
