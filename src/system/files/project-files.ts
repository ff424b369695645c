import { fstatSync, readFileSync } from 'node:fs';
import { type Diagnostic, fail } from '../../diagnostics/diagnostic.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import { decodeSource } from '../text/encoding.js';
import { hashOf, hashOfFile, withFileBytes } from '../text/hash.js';
import { isBelow, leavesFolder } from './paths.js';
import { ProjectTree } from './project-tree.js';

const MAX_KEPT_CHARACTERS = 16_000_000;

export interface LoadedText {
  readonly source: SourceText;
  readonly hash: string;
  /** A warning, if the text may have been read in the wrong encoding. */
  readonly doubt: Diagnostic | undefined;
}

/** The one reader of source files, which remembers what it has read. */
export class ProjectFiles extends ProjectTree {
  readonly #hashes = new Map<string, string>();
  readonly #texts = new Map<string, LoadedText>();
  #keptCharacters = 0;
  readonly #hashedBytes = new Map<string, { bytes: Buffer; hash: string }>();
  readonly #tables = [this.#hashes, this.#texts, this.#hashedBytes];

  /** The readers take a path that `find` returned. */
  bytes(file: string): Buffer {
    return this.#read(file, (bytes) => Buffer.from(bytes));
  }

  /** The hash is of the very bytes that were decoded, even if the file is changing. */
  text(file: string): LoadedText {
    let loaded = this.#texts.get(file);
    if (!loaded) {
      loaded = this.#read(file, (bytes) => ({ ...decodeSource(file, bytes), hash: hashOf(bytes) }));
      this.#makeRoom(loaded.source.text.length);
      this.#texts.set(file, loaded);
    }
    return loaded;
  }

  /** For a file that is to stay in memory anyway. */
  hashedBytes(file: string): { bytes: Buffer; hash: string } {
    let loaded = this.#hashedBytes.get(file);
    if (!loaded) {
      const bytes = this.bytes(file);
      this.#hashedBytes.set(file, (loaded = { bytes, hash: hashOf(bytes) }));
    }
    return loaded;
  }

  hash(file: string): string {
    let hash = this.#texts.get(file)?.hash ?? this.#hashes.get(file);
    if (hash === undefined) this.#hashes.set(file, (hash = this.open(file, hashOfFile)));
    return hash;
  }

  /** Drops what is known of these absolute paths and of all below them. */
  forget(paths: readonly string[]): void {
    const { changed, folders } = this.forgetPlaces(paths);
    for (const folder of folders) {
      for (const known of this.#tables.flatMap((table) => [...table.keys()])) {
        if (leavesFolder(folder) || isBelow(folder, known)) changed.add(known);
      }
    }
    for (const file of changed) for (const table of this.#tables) table.delete(file);
  }

  /** Most texts are read by one page only, so a huge site's are let go in batches. Their hashes stay. */
  #makeRoom(characters: number): void {
    if ((this.#keptCharacters += characters) <= MAX_KEPT_CHARACTERS) return;
    for (const [file, { hash }] of this.#texts) this.#hashes.set(file, hash);
    this.#texts.clear();
    this.#keptCharacters = characters;
  }

  #read<Result>(file: string, use: (bytes: Buffer) => Result): Result {
    const { maxFileBytes } = this.options;
    const refuse = (): never =>
      fail(
        'limit-exceeded',
        `${quote(file)} is larger than ${maxFileBytes} bytes. Split it, or raise limits.fileBytes.`,
      );
    return this.open(file, (absolute) =>
      withFileBytes(
        absolute,
        (bytes) => (bytes.length > maxFileBytes ? refuse() : use(bytes)),
        (descriptor) => (fstatSync(descriptor).size > maxFileBytes ? refuse() : use(readFileSync(descriptor))),
      ),
    );
  }
}
