/* eslint-disable @typescript-eslint/unbound-method -- a `callback` is only located, never called */
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Done, Outcome, Reply, Setup } from '../protocol.js';
import type { Calls } from './calls.js';
import { Changes } from './changes.js';
import { type Definition, isObject, isVersion8 } from './definition.js';
import { UsageError, kindOf } from './errors.js';
import type { FileTracker } from './file-tracker.js';
import { bodyOf, type Router, type Target } from './router.js';
import { SavedValues, sourceGraphOf } from './saved.js';
import { type StoreEntry, Store } from './store.js';
import { Version8 } from './version8.js';
import { Version9 } from './version9.js';

const MAX_HINTS = 10;

export type Send = (reply: Reply) => Promise<void>;

function hintsIn(data: unknown): string[] {
  const values = isObject(data) ? Object.values(data) : [data];
  return values.filter((value): value is string => typeof value === 'string' && value.length < 500).slice(0, MAX_HINTS);
}

/** A loaded project, which makes its site as often as it is asked to. */
export class Runner {
  readonly #setup: Setup;
  readonly #tracker: FileTracker;
  readonly #store: Store;
  readonly #router: Router;
  readonly #changes: Changes | undefined;
  readonly #isSaved: boolean;
  #stoppers: (() => void)[] = [];

  constructor(
    readonly definition: Definition,
    readonly calls: Calls,
    readonly send: Send,
  ) {
    ({ setup: this.#setup, tracker: this.#tracker } = calls.describer);
    const isLive = this.#setup.mode === 'live';
    this.#isSaved = this.#setup.mode === 'cached' && Boolean(definition.cachePath && definition.contentVersion);
    const onNotify = isLive ? (entry: StoreEntry) => this.#notify(entry) : undefined;
    this.#store = new Store(calls, { takesSnapshots: this.#isSaved, onNotify });
    this.#router = isVersion8(definition)
      ? new Version8(definition, this.#store, () => this.#cachePath())
      : new Version9(definition, this.#store);
    this.#changes = isLive ? new Changes(this.#store, this.#router) : undefined;
  }

  /** Starts the watchers that run all the time. */
  async watch(): Promise<void> {
    const { definition } = this;
    await this.calls.run({ who: '"watcher"', callback: definition.watcher }, undefined, () => {
      // Its result is not awaited: a watcher may never return.
      void definition.watcher?.({ notifyFn: () => this.#notify() });
    });
    this.#stoppers = (await this.#router.watch?.((entry) => this.#notify(entry))) ?? [];
  }

  stopWatching(): void {
    for (const stop of this.#stoppers) stop();
    for (const entry of this.#store.entries.values()) entry.unwatch?.();
  }

  /** Drops the values that were made from these files, whether or not a watcher looks after them. */
  forget(edited: readonly string[]): void {
    const files = new Set(edited);
    for (const entry of this.#store.entries.values()) {
      if ([...entry.files].some((file) => files.has(file))) this.#changes?.add(entry);
    }
  }

  async makeSite(): Promise<Done> {
    const [store, tracker] = [this.#store, this.#tracker];
    const values = this.#isSaved ? new SavedValues(this.#setup, tracker, store, await this.#version()) : undefined;
    values?.restore();
    store.startPass();
    await this.#changes?.apply();

    const faults: Diagnostic[] = [];
    const targets = await this.#router.targets((thrown) => void faults.push(this.calls.explain(thrown)));
    const routes = targets.map(({ url, handler, data, callback, lister }) => ({
      url,
      handler,
      origin: this.calls.describer.placeOf(callback),
      listedAt: this.calls.describer.placeOf(lister),
      hints: hintsIn(data),
    }));
    await this.send({ kind: 'routes', routes });
    let allRendered = faults.length === 0;
    for (const target of targets) {
      const outcome = await this.#render(target);
      allRendered &&= 'body' in outcome.result;
      await this.send({ kind: 'page', outcome });
    }
    this.#changes?.remember();

    // If the content changed meanwhile, some values are of the old version and some of the new.
    const canSave = values && allRendered && (await this.#version()) === values.version;
    const nodes = sourceGraphOf(store);
    const code = tracker.code();
    const indexes = new Map([...nodes.keys()].map((entry, index) => [entry, index]));
    const provenance = {
      nodes: [...nodes.values()],
      pages: targets.map(({ entry }) => indexes.get(entry) ?? -1),
      code: [...code.keys()].filter((file) => tracker.ownPath(path.resolve(tracker.root, file)) !== undefined),
    };
    return { kind: 'done', faults, provenance, saved: canSave ? values.save(nodes, code) : undefined };
  }

  async #render(target: Target): Promise<Outcome> {
    const { entry, handler, callback } = target;
    try {
      const origin = { who: `The handler "${handler}"`, callback, subject: handler };
      const body = await this.calls.run(origin, undefined, async () => bodyOf(await target.render(), target));
      return { result: { body }, reused: entry.pass !== this.#store.pass };
    } catch (thrown) {
      return { result: { fault: this.calls.explain(thrown) }, reused: false };
    }
  }

  #version(): Promise<string> {
    const { definition } = this;
    return this.calls.run({ who: '"contentVersion"', callback: definition.contentVersion }, undefined, async () => {
      const version: unknown = await definition.contentVersion?.();
      if (typeof version === 'string' || typeof version === 'number') return String(version);
      const message = `"contentVersion" returned ${kindOf(version)}. Return a string that changes with the content.`;
      throw new UsageError('fil-invalid-result', message);
    });
  }

  #cachePath(): string {
    const { mode, scratch } = this.#setup;
    const folder = (mode !== 'uncached' && this.definition.cachePath) || scratch;
    mkdirSync(path.resolve(this.#tracker.root, folder), { recursive: true });
    return folder;
  }

  #notify(entry?: StoreEntry): void {
    if (entry) this.#changes?.add(entry);
    void this.send({ kind: 'changed' });
  }
}
