import { createHash } from 'node:crypto';
import { checkCount, CONTAINER_STEPS, nextDepth, joinMapped, chargeScan, spend } from './budget.js';
import { describe, JinjaObject, numberOf, templateError, textOf, Tuple, Undefined, type Value } from './core.js';

const identities = new WeakMap<JinjaObject, number>();
let nextIdentity = 0;

function identityOf(object: JinjaObject): number {
  if (!identities.has(object)) identities.set(object, nextIdentity++);
  return identities.get(object) ?? 0;
}

/** V8 hashes a longer string by its length alone, which makes a `Map` of them quadratic. */
const LONGEST_HASHED = 16_000;

function shortened(text: string): string {
  return text.length <= LONGEST_HASHED ? text : `\0=${createHash('sha256').update(text, 'utf16le').digest('base64')}`;
}

export type Hash = string | number | bigint | null;

/** A `Map` key that is the same for equal values. Other values than texts and numbers become a string that starts with NUL. */
export function hashOf(key: Value, depth = 0): Hash {
  const text = textOf(key);
  if (text !== undefined) return shortened(chargeScan(text).startsWith('\0') ? `\0${text}` : text);
  if (key === null) return null;
  const number = numberOf(key);
  if (number !== undefined) return Number.isInteger(number) && !Number.isSafeInteger(number) ? BigInt(number) : number;
  if (key instanceof Undefined) return '\0undefined';
  if (key instanceof Tuple) {
    const part = (item: Value): string => {
      const hash = hashOf(item, nextDepth(depth));
      return typeof hash === 'string' ? `${hash.length}:${hash}` : String(hash);
    };
    return shortened(`\0(${joinMapped(key.items, part, ',')})`);
  }
  if (key instanceof JinjaObject && key.hashable) return `\0#${identityOf(key)}`;
  return templateError(`A dict key cannot be ${describe(key)}. Use a string, a number or a tuple.`);
}

/** Python's dict: any hashable key, in the order of insertion. */
export class Dict extends JinjaObject {
  readonly typeName = 'dict';
  override readonly hashable = false;
  /** Made on first use: a host may hand over thousands of lazy dicts, of which a template reads a few. */
  #values: Map<Hash, Value> | undefined;
  /** The keys that differ from their hash. */
  #keys: Map<Hash, Value> | undefined;

  constructor(entries: Iterable<readonly [Value, Value]> = []) {
    super();
    spend(CONTAINER_STEPS);
    for (const [key, value] of entries) this.#store(key, value);
  }

  get(key: Value): Value | undefined {
    const hash = hashOf(key);
    return this.#values?.get(hash);
  }

  set(key: Value, value: Value): void {
    this.#store(key, value);
  }

  delete(key: Value): void {
    const hash = hashOf(key);
    this.#values?.delete(hash);
    this.#keys?.delete(hash);
  }

  keys(): Value[] {
    const hashes = [...(this.#values?.keys() ?? [])];
    spend(hashes.length);
    return this.#keys ? hashes.map((hash) => this.#keys?.get(hash) ?? hash) : hashes;
  }

  entries(): [Value, Value][] {
    return this.keys().map((key) => [key, this.get(key) ?? null]);
  }

  override size(): number {
    return this.#values?.size ?? 0;
  }

  override *iterate(): Iterable<Value> {
    const keys = this.keys();
    for (const key of keys) {
      yield key;
      if (this.size() !== keys.length) {
        templateError('The dict changed size during the loop. Loop over a copy: add "|list".');
      }
    }
  }

  override attributeNames(): Iterable<string> {
    return this.keys().filter((key) => typeof key === 'string');
  }

  #store(key: Value, value: Value): void {
    const hash = hashOf(key);
    spend(3);
    this.#values ??= new Map();
    if (hash !== key && !this.#values.has(hash)) (this.#keys ??= new Map()).set(hash, key);
    checkCount(this.#values.set(hash, value).size);
  }
}

export interface LazySource {
  /** Asked at most once for each key, when a template reads it. `undefined` means that there is no such key. */
  get(key: string): Value | undefined;
  /** Asked at most once, when a template loops over the dict, counts it, removes a key or needs a suggestion. */
  keys(): Iterable<string>;
  /** True if no key is optional, so that one which is missing is a mistake. */
  readonly hasFixedNames?: boolean;
}

/** A dict whose values the host supplies on demand. Changes stay in the dict and never reach the source. */
export class LazyDict extends Dict {
  override readonly hasFixedNames: boolean;
  readonly #source: LazySource;
  #fetched: Map<string, Value | undefined> | undefined;
  /** Every key in order, once someone has needed the list. */
  #listing: Dict | undefined;

  constructor(source: LazySource) {
    super();
    this.#source = source;
    this.hasFixedNames = source.hasFixedNames ?? false;
  }

  override get(key: Value): Value | undefined {
    const changed = super.get(key);
    const name = textOf(key);
    if (changed !== undefined || name === undefined) return changed;
    this.#fetched ??= new Map();
    if (!this.#fetched.has(name)) this.#fetched.set(name, this.#source.get(name));
    return this.#fetched.get(name);
  }

  override set(key: Value, value: Value): void {
    super.set(key, value);
    this.#listing?.set(key, null);
  }

  override delete(key: Value): void {
    this.#list().delete(key);
    super.delete(key);
    const name = textOf(key);
    if (name !== undefined) (this.#fetched ??= new Map()).set(name, undefined);
  }

  override keys(): Value[] {
    return this.#list().keys();
  }

  override size(): number {
    return this.#list().size();
  }

  #list(): Dict {
    return (this.#listing ??= new Dict([...this.#source.keys(), ...super.keys()].map((key) => [key, null])));
  }
}
