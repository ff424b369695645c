import type { Dirent } from 'node:fs';
import path from 'node:path';
import { addTo } from '../multimap.js';
import { contains, foldName, statsOf } from './paths.js';

interface Listing {
  readonly exact: Map<string, Dirent>;
  folded?: Map<string, Dirent[]>;
}

/** What folders hold, each read once. Paths are absolute, with links resolved. */
export class Listings {
  readonly #listings = new Map<string, Listing>();
  /** Each folder that was ever listed, though its listing may have been dropped since. */
  readonly #visited = new Set<string>();

  constructor(readonly read: (folder: string) => Dirent[]) {}

  entries(folder: string): ReadonlyMap<string, Dirent> {
    return this.#listing(folder).exact;
  }

  hasListed(folder: string): boolean {
    return this.#visited.has(folder);
  }

  /** The entry of that name, or else all that differ from it only in letter case or Unicode form. */
  matches(folder: string, name: string): Dirent[] {
    const listing = this.#listing(folder);
    const exact = listing.exact.get(name);
    if (exact) return [exact];
    if (!listing.folded) {
      listing.folded = new Map();
      for (const entry of listing.exact.values()) addTo(listing.folded, foldName(entry.name), entry);
    }
    return listing.folded.get(foldName(name)) ?? [];
  }

  /** Whether the listings are still right after a change at a path. They are if a file was only saved, by any means. */
  stillHold(changed: string): boolean {
    const listing = this.#listings.get(path.dirname(changed));
    const [before, now] = [listing?.exact.get(path.basename(changed)), statsOf(changed)];
    return before ? before.isFile() && now?.isFile() === true : listing !== undefined && !now;
  }

  /** Drops the listing that names the path, and all at or below it. False if it was never seen to be a folder. */
  forget(changed: string): boolean {
    const below = [...this.#visited].filter((folder) => contains(changed, folder));
    for (const folder of [path.dirname(changed), ...below]) this.#listings.delete(folder);
    return below.length > 0;
  }

  #listing(folder: string): Listing {
    let listing = this.#listings.get(folder);
    if (!listing) {
      this.#visited.add(folder);
      this.#listings.set(folder, (listing = { exact: new Map(this.read(folder).map((entry) => [entry.name, entry])) }));
    }
    return listing;
  }
}
