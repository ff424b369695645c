import { isDeepStrictEqual } from 'node:util';
import type { FilItem } from '../types.js';
import { isObject } from './definition.js';
import type { Router } from './router.js';
import type { StoreEntry, Store } from './store.js';

/** What the watchers have reported. It takes effect between two passes, so that no pass sees half of a change. */
export class Changes {
  readonly #notified = new Set<StoreEntry>();
  /** The children that each item had when they were last compared. */
  readonly #children = new Map<StoreEntry, readonly FilItem[]>();

  constructor(
    readonly store: Store,
    readonly router: Router,
  ) {}

  add(entry: StoreEntry): void {
    this.#notified.add(entry);
  }

  /** To be called after each pass. */
  remember(): void {
    for (const entry of this.store.entries.values()) {
      if (entry.part === 'children' && entry.held && !this.#children.has(entry)) {
        this.#children.set(entry, entry.held.value as FilItem[]);
      }
    }
  }

  /** Drops what was reported. Children are listed again, and those that have gone go with their descendants. */
  async apply(): Promise<void> {
    const notified = [...this.#notified];
    this.#notified.clear();
    this.store.drop(notified);
    for (const [parent, earlier] of this.#children) {
      if (parent.held?.value === earlier) continue;
      // If the listing fails and a page needs it, the pass will report that.
      const listed = await this.router.childrenOf(parent).catch(() => undefined);
      if (!listed) continue;
      this.#children.set(parent, listed);
      const [before, now] = [this.#contentsOf(earlier), this.#contentsOf(listed)];
      const gone = [...before.keys()].filter((child) => !now.has(child));
      // The `data` of a URL is no part of its key, yet the page is made from it.
      const altered = [...now].filter(
        ([child, data]) => before.has(child) && !isDeepStrictEqual(before.get(child), data),
      );
      this.store.drop([...this.#withDescendants(gone), ...altered.map(([child]) => child)]);
    }
  }

  /** The content of each child, with its `_data`. */
  #contentsOf(children: readonly FilItem[]): Map<StoreEntry, unknown> {
    const items = children.filter((child) => isObject(child));
    return new Map(items.map(({ id, type, _data }) => [this.store.entry('content', type, id), _data]));
  }

  #withDescendants(contents: readonly StoreEntry[]): Set<StoreEntry> {
    const all = new Set(contents);
    for (const { part, type, id } of all) {
      if (part === 'children') continue;
      const listing = this.store.entry('children', type, id);
      all.add(listing);
      for (const child of this.#contentsOf(this.#children.get(listing) ?? []).keys()) all.add(child);
      this.#children.delete(listing);
    }
    return all;
  }
}
