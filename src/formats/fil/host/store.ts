import { isDeepStrictEqual } from 'node:util';
import { serialize } from 'node:v8';
import { addTo } from '../../../system/multimap.js';
import type { Calls } from './calls.js';
import { UsageError, type CallOrigin } from './errors.js';

/** Far beyond any real chain of items, each of which asks for the next. */
const MAX_DEPTH = 20_000;

export type Part = 'children' | 'content';

/**
 * All that is known of the children or the content of one item. It outlives its value, so that a change still reaches
 * those who used it.
 */
export class StoreEntry {
  uses = new Set<StoreEntry>();
  files = new Set<string>();
  /** `snapshot` is the value as it was returned, before the project could change it. */
  held: { readonly value: unknown; readonly snapshot?: Buffer } | undefined;
  /** The pass in which it was last computed, or 0. */
  pass = 0;
  /** The computation whose value will be held, and how many there are in all. */
  pending: Computation | undefined;
  running = 0;
  unwatch: (() => void) | undefined;

  constructor(
    readonly part: Part,
    readonly type: string,
    readonly id: unknown,
    readonly key: string,
  ) {}
}

/** One computation of an entry. */
export class Computation {
  readonly waiters = new Set<Computation>();
  result: Promise<unknown> | undefined;
  isOver = false;

  constructor(
    readonly entry: StoreEntry,
    readonly task: Task,
    readonly depth: number,
  ) {}
}

/** How to compute an entry. */
export interface Task extends CallOrigin {
  /** How a cycle names it. */
  readonly label: string;
  /** How long the value is held: until a watcher drops it, for one pass over the site, or not at all. */
  readonly hold: 'always' | 'pass' | 'never';
  /** Two computations of one entry with other data are no cycle. */
  readonly data?: unknown;
  compute(run: Computation): unknown;
  /** Starts its watcher, and returns what stops it. */
  watch?(notify: () => void): () => void;
}

export interface StoreOptions {
  readonly takesSnapshots: boolean;
  /** Present in dynamic mode, where watchers run. */
  readonly onNotify?: (entry: StoreEntry) => void;
}

function snapshotOf(value: unknown): Buffer | undefined {
  try {
    return serialize(value);
  } catch {
    return undefined;
  }
}

/** The computations from one that `isTarget` down to `caller`, if the first waits for the last. */
function pathTo(caller: Computation, isTarget: (run: Computation) => boolean): Computation[] | undefined {
  const awaited = new Map<Computation, Computation | undefined>([[caller, undefined]]);
  for (const run of awaited.keys()) {
    if (run.isOver) continue;
    if (isTarget(run)) {
      const path = [];
      for (let next: Computation | undefined = run; next; next = awaited.get(next)) path.push(next);
      return path;
    }
    for (const waiter of run.waiters) if (!awaited.has(waiter)) awaited.set(waiter, run);
  }
  return undefined;
}

/** Computes values, holds those that may be cached, and records which used which. */
export class Store {
  readonly entries = new Map<string, StoreEntry>();
  pass = 0;
  readonly #heldForPass = new Set<StoreEntry>();

  constructor(
    readonly calls: Calls,
    readonly options: StoreOptions,
  ) {}

  entry(part: Part, type: string, id: unknown): StoreEntry {
    const key = JSON.stringify([part, type, id ?? null]);
    let entry = this.entries.get(key);
    if (!entry) this.entries.set(key, (entry = new StoreEntry(part, type, id ?? null, key)));
    return entry;
  }

  startPass(): void {
    this.pass++;
    for (const entry of this.#heldForPass) entry.held = undefined;
    this.#heldForPass.clear();
  }

  /** It throws at once for a cycle, so that the stack shows the call that closes it. */
  get(entry: StoreEntry, caller: Computation | undefined, describe: () => Task): Promise<unknown> {
    caller?.entry.uses.add(entry);
    if (entry.held) return Promise.resolve(entry.held.value);
    const task = describe();
    if (caller) this.#refuseCycle(entry, task, caller);
    const run = entry.pending ?? new Computation(entry, task, (caller?.depth ?? 0) + 1);
    if (caller) run.waiters.add(caller);
    return (run.result ??= this.#compute(run));
  }

  /** The given entries, and all that used one of them, however indirectly. */
  withDependants(entries: Iterable<StoreEntry>): Set<StoreEntry> {
    const reached = new Set(entries);
    if (reached.size === 0) return reached;
    const users = new Map<StoreEntry, StoreEntry[]>();
    for (const user of this.entries.values()) {
      for (const used of user.uses) addTo(users, used, user);
    }
    for (const entry of reached) for (const user of users.get(entry) ?? []) reached.add(user);
    return reached;
  }

  /** Forgets values with their dependants, and stops their watchers. Not for use while anything is being computed. */
  drop(entries: Iterable<StoreEntry>): void {
    for (const entry of this.withDependants(entries)) {
      const { unwatch } = entry;
      entry.held = entry.unwatch = undefined;
      unwatch?.();
    }
  }

  #refuseCycle(entry: StoreEntry, task: Task, caller: Computation): void {
    if (caller.depth >= MAX_DEPTH) {
      throw new UsageError(
        'fil-cycle',
        `Items ask for items over ${MAX_DEPTH} deep, down to ${task.label}. End the recursion.`,
      );
    }
    const isSame = (run: Computation): boolean =>
      run.entry === entry && (run === entry.pending || isDeepStrictEqual(run.task.data, task.data));
    const cycle = entry.running > 0 ? pathTo(caller, isSame) : undefined;
    if (!cycle) return;
    const labels = [...cycle.map((run) => run.task.label), task.label];
    throw new UsageError('fil-cycle', `An item depends on itself: ${labels.join(' → ')}. Remove one of these calls.`);
  }

  async #compute(run: Computation): Promise<unknown> {
    const { entry, task } = run;
    if (entry.pass !== this.pass) Object.assign(entry, { pass: this.pass, uses: new Set(), files: new Set() });
    if (task.hold !== 'never') entry.pending = run;
    entry.running++;
    try {
      // A fresh stack, so that a long chain of items does not overflow it.
      await Promise.resolve();
      const value = await this.calls.run(task, entry.files, () => task.compute(run));
      const isSaved = task.hold === 'always' && this.options.takesSnapshots;
      if (task.hold !== 'never') entry.held = { value, snapshot: isSaved ? snapshotOf(value) : undefined };
      if (task.hold === 'pass') this.#heldForPass.add(entry);
      return value;
    } finally {
      run.isOver = true;
      entry.running--;
      if (entry.pending === run) entry.pending = undefined;
      // Also after a failure, or mending the cause would go unnoticed.
      if (task.hold === 'always') await this.#watch(entry, task);
    }
  }

  async #watch(entry: StoreEntry, task: Task): Promise<void> {
    const { onNotify } = this.options;
    if (!onNotify || entry.unwatch || !task.watch) return;
    await this.calls.run({ ...task, who: `The watcher of ${task.label}` }, undefined, () => {
      let isWatching = true;
      const stop = task.watch?.(() => {
        if (isWatching) onNotify(entry);
      });
      entry.unwatch = () => {
        isWatching = false;
        stop?.();
      };
    });
  }
}
