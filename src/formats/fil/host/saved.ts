import { isDeepStrictEqual } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { type Environment, listedVariables } from '../../../system/processes/environment.js';
import { hashOfJson } from '../../../system/text/hash.js';
import { compareText } from '../../../system/files/paths.js';
import type { Setup, SourceNode } from '../protocol.js';
import type { FileTracker } from './file-tracker.js';
import type { StoreEntry, Part, Store } from './store.js';

interface Saved {
  readonly key: string;
  readonly code: ReadonlyMap<string, string>;
  /** For each node: its entry's key, and its value if that may be reused. */
  readonly entries: readonly (readonly [key: string, snapshot: Buffer | undefined])[];
  readonly nodes: readonly SourceNode[];
  /** The hash of each file that a saved value was made from. */
  readonly content: ReadonlyMap<string, string>;
}

/** Every entry in an order that does not depend on what the cache held, with its place in the graph. */
export function sourceGraphOf(store: Store): Map<StoreEntry, SourceNode> {
  const entries = [...store.entries.values()].sort((left, right) => compareText(left.key, right.key));
  const indexes = new Map(entries.map((entry, index) => [entry, index]));
  return new Map(
    entries.map((entry) => [
      entry,
      {
        id: typeof entry.id === 'string' ? entry.id : null,
        files: [...entry.files].sort(compareText),
        uses: Uint32Array.from(entry.uses, (used) => indexes.get(used) ?? 0).sort(),
      },
    ]),
  );
}

/**
 * The values that outlast a build. All hold while `contentVersion()`, the code and the environment stay the same, and
 * each while the files that it read do.
 */
export class SavedValues {
  readonly #variables: Environment;
  /** What may not be stored, as V8 writes text: in one byte or in two. UTF-8 is for text inside a Buffer. */
  readonly #forbidden: Buffer[];
  #restoredCode: ReadonlyMap<string, string> | undefined;

  constructor(
    readonly setup: Setup,
    readonly tracker: FileTracker,
    readonly store: Store,
    readonly version: unknown,
  ) {
    this.#variables = listedVariables(setup.variables);
    this.#forbidden = [tracker.root, ...Object.values(this.#variables)]
      .filter((text) => text.length >= 4)
      .flatMap((text) => (['latin1', 'utf16le', 'utf8'] as const).map((encoding) => Buffer.from(text, encoding)));
  }

  get #key(): string {
    const { TZ, LANG, LC_ALL, SOURCE_DATE_EPOCH } = process.env;
    const surroundings = [process.version, TZ, LANG, LC_ALL, SOURCE_DATE_EPOCH, Object.entries(this.#variables).sort()];
    return hashOfJson([this.version, this.setup.entry, surroundings]);
  }

  restore(): void {
    const { tracker, store } = this;
    const saved = this.#read();
    if (saved?.key !== this.#key) return;
    // The saved list also has the modules that handlers load as they run, which this process has not met yet.
    if ([...tracker.code().keys()].some((file) => !saved.code.has(file))) return;
    if ([...saved.code].some(([file, hash]) => tracker.hashNow(file) !== hash)) return;

    this.#restoredCode = saved.code;
    for (const file of saved.code.keys()) tracker.addCode(file);
    const entries = saved.entries.map(([key, snapshot]) => {
      const entry = store.entry(...(JSON.parse(key) as [Part, string, unknown]));
      // From a copy, since a restored Buffer shares its bytes with what it was read from.
      if (snapshot) entry.held = { value: deserialize(Buffer.from(snapshot)), snapshot };
      return entry;
    });
    for (const [index, entry] of entries.entries()) {
      entry.files = new Set(saved.nodes[index]?.files);
      entry.uses = new Set(Array.from(saved.nodes[index]?.uses ?? [], (used) => entries[used] ?? entry));
    }
    // A `contentVersion()` that overlooks a file must not leave its pages stale.
    const edited = new Set(
      [...saved.content].filter(([file, hash]) => tracker.hashNow(file) !== hash).map(([file]) => file),
    );
    store.drop(entries.filter(({ files }) => [...files].some((file) => edited.has(file))));
  }

  /** Undefined when the build has added nothing to what was restored. */
  save(nodes: ReadonlyMap<StoreEntry, SourceNode>, code: ReadonlyMap<string, string>): Buffer | undefined {
    const isNew = ({ held, pass }: StoreEntry): boolean => held?.snapshot !== undefined && pass > 0;
    if (this.#restoredCode?.size === code.size && ![...nodes.keys()].some(isNew)) return undefined;
    if ([...nodes.keys()].some(({ key }) => this.#isForbidden(Buffer.from(key)))) return undefined;
    const reusable = this.#reusable();
    const files = new Set([...nodes.values()].flatMap((node) => node.files));
    return serialize({
      content: new Map(Array.from(files, (file) => [file, this.tracker.hashNow(file)])),
      key: this.#key,
      code,
      entries: [...nodes.keys()].map((entry) => [entry.key, reusable.has(entry) ? entry.held?.snapshot : undefined]),
      nodes: [...nodes.values()],
    } satisfies Saved);
  }

  #read(): Saved | undefined {
    try {
      return this.setup.saved && (deserialize(this.setup.saved) as Saved);
    } catch {
      // A later Node wrote it.
      return undefined;
    }
  }

  #isForbidden(bytes: Buffer): boolean {
    return this.#forbidden.some((text) => bytes.includes(text));
  }

  #reusable(): Set<StoreEntry> {
    const reusable = new Set<StoreEntry>();
    const altered: StoreEntry[] = [];
    for (const entry of this.store.entries.values()) {
      if (!entry.held?.snapshot) continue;
      const { value, snapshot } = entry.held;
      const restored: unknown = deserialize(snapshot);
      if (isDeepStrictEqual(restored, value)) {
        if (!this.#isForbidden(snapshot)) reusable.add(entry);
      } else if (!isClonedAs(value, restored)) altered.push(entry);
    }
    // Whoever changed a value, say by sorting it, must run again, or the others would find it unchanged next time.
    for (const entry of this.store.withDependants(altered)) reusable.delete(entry);
    return reusable;
  }
}

/** Whether `value` still has the data of its earlier clone, and differs only in what cloning loses, such as a class. */
function isClonedAs(value: unknown, clone: unknown): boolean {
  try {
    return isDeepStrictEqual(deserialize(serialize(value)), clone);
  } catch {
    return false;
  }
}
