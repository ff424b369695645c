// The cache: the record of each job, named values such as converted Markdown, and the contents that both refer to.
// cache-file.ts reads and writes it as one file.
import { hashOf } from '../../system/text/hash.js';
import { encodeCache, readCacheFile, writeCacheFile } from './cache-file.js';
import type { Aged, CacheContents, JobRecord } from './records.js';

/** An entry survives this many builds that do not use it, so that undoing an edit costs nothing. */
const MAX_AGE = 3;

/**
 * Results of earlier builds, in memory. The rules: a record is never changed, only replaced; content is stored once,
 * under its hash; nothing holds a path of the machine or a secret; losing any of it only costs time.
 */
export class Cache {
  /** It gained something that the file on the disk lacks. */
  changed = false;
  readonly restored: boolean;
  #aged = false;
  readonly #contents: CacheContents;
  readonly #used = new Set<Aged<unknown>>();
  readonly #computing = new Map<string, Promise<Buffer>>();

  constructor(contents?: CacheContents) {
    this.restored = contents !== undefined;
    this.#contents = contents ?? { jobs: new Map(), values: new Map(), blobs: new Map() };
  }

  static load(folder: string): Cache {
    return new Cache(readCacheFile(folder));
  }

  job(id: string): JobRecord | undefined {
    return this.#contents.jobs.get(id)?.[0];
  }

  /** Stores a job's record, or marks the stored one as still in use. */
  keepJob(id: string, record: JobRecord): void {
    this.#keep(this.#contents.jobs, id, record);
    for (const key of record.values ?? []) this.value(key);
  }

  addBlob(content: Buffer): string {
    const hash = hashOf(content);
    if (!this.#contents.blobs.has(hash)) this.#contents.blobs.set(hash, content);
    return hash;
  }

  blob(hash: string): Buffer {
    const content = this.#contents.blobs.get(hash);
    if (!content) throw new Error(`The cache has a record without its content ${hash}.`);
    return content;
  }

  value(key: string): Buffer | undefined {
    const entry = this.#contents.values.get(key);
    if (entry) this.#used.add(entry);
    return entry && this.blob(entry[0]);
  }

  setValue(key: string, content: Buffer): void {
    this.#keep(this.#contents.values, key, this.addBlob(content));
  }

  /** For another thread: those of the values that are here, each with the hash of its content. */
  hashesOf(keys: Iterable<string>): [key: string, hash: string][] {
    return [...new Set(keys)].flatMap((key): [string, string][] => {
      const entry = this.#contents.values.get(key);
      return entry ? [[key, entry[0]]] : [];
    });
  }

  /** For a worker, once the main thread has taken these in. */
  release(hashes: Iterable<string>, keys: Iterable<string>): void {
    for (const hash of hashes) this.#contents.blobs.delete(hash);
    for (const key of keys) this.#contents.values.delete(key);
  }

  /** Takes in what another thread has stored, and has hashed already. */
  adopt(blobs: Iterable<[hash: string, content: Buffer]>, values: readonly [key: string, hash: string][]): void {
    for (const [hash, content] of blobs) this.#contents.blobs.set(hash, content);
    for (const [key, hash] of values) this.#keep(this.#contents.values, key, hash);
  }

  /** The stored value, or else the computed one. Callers that ask meanwhile share the computation. */
  async remember(key: string, compute: () => Promise<Buffer> | Buffer): Promise<Buffer> {
    const known = this.value(key) ?? this.#computing.get(key);
    if (known) return known;
    const computing = Promise.resolve(compute());
    this.#computing.set(key, computing);
    try {
      const content = await computing;
      this.setValue(key, content);
      return content;
    } finally {
      this.#computing.delete(key);
    }
  }

  /** `complete`: the build reached every page, so what it did not use grows older. */
  save(folder: string, complete: boolean): void {
    this.#age(complete);
    if (!this.changed && !this.#aged) return;
    this.#dropLooseBlobs();
    writeCacheFile(folder, encodeCache(this.#contents));
  }

  /** Lets go of what a save would leave out, so that a cache that stays in memory does not grow for ever. */
  sweep(complete: boolean): void {
    this.#age(complete);
    this.#dropLooseBlobs();
  }

  #age(complete: boolean): void {
    const { jobs, values } = this.#contents;
    for (const table of [jobs, values]) {
      for (const [key, entry] of table) {
        const age = this.#used.has(entry) ? 0 : entry[1] + Number(complete);
        this.#aged ||= age !== entry[1];
        entry[1] = age;
        if (age > MAX_AGE) table.delete(key);
      }
    }
    this.#used.clear();
  }

  #dropLooseBlobs(): void {
    const { jobs, values, blobs } = this.#contents;
    const live = new Set<string>();
    for (const [record] of jobs.values()) for (const output of record.outputs) live.add(output.hash);
    for (const [hash] of values.values()) live.add(hash);
    for (const hash of blobs.keys()) if (!live.has(hash)) blobs.delete(hash);
  }

  #keep<Entry>(table: Map<string, Aged<Entry>>, key: string, content: Entry): void {
    let entry = table.get(key);
    if (entry?.[0] !== content) {
      table.set(key, (entry = [content, 0]));
      this.changed = true;
    }
    this.#used.add(entry);
  }
}
