// This folder reads and writes the disk. A project's sources are read only through `ProjectFiles`, which confines each
// path to the project and matches names alike on every system.
import { fstatSync, readFileSync } from 'node:fs';
import { type Diagnostic, DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import { decodeSource } from '../text/encoding.js';
import { hashOf, hashOfFile, withFileBytes } from '../text/hash.js';
import { isLfsPointer, lfsProblem } from './lfs.js';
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
  /** The hashes of the Git LFS pointers that were met. */
  readonly #pointers = new Set<string>();
  readonly #tables = [this.#hashes, this.#texts, this.#hashedBytes];

  /** This and the methods below take a path that `find` returned. */
  bytes(file: string): Buffer {
    return this.#readContent(file, (bytes) => Buffer.from(bytes));
  }

  /** The hash is of the very bytes that were decoded, even if the file is changing. */
  text(file: string): LoadedText {
    let loaded = this.#texts.get(file);
    if (!loaded) {
      loaded = this.#readContent(file, (bytes) => ({ ...decodeSource(file, bytes), hash: hashOf(bytes) }));
      this.#makeRoom(loaded.source.text.length);
      this.#texts.set(file, loaded);
    }
    return loaded;
  }

  /** For a file that is copied, and has to stay in memory anyway to be checked. */
  hashedBytes(file: string): { bytes: Buffer; hash: string } {
    let loaded = this.#hashedBytes.get(file);
    if (!loaded) {
      const bytes = this.#read(file, (read) => Buffer.from(read));
      this.#hashedBytes.set(file, (loaded = { bytes, hash: hashOf(bytes) }));
    }
    return loaded;
  }

  hash(file: string): string {
    let hash = this.#texts.get(file)?.hash ?? this.#hashes.get(file);
    if (hash === undefined) {
      const notePointer = (bytes: Buffer): void => {
        if (isLfsPointer(bytes)) this.#pointers.add(hashOf(bytes));
      };
      this.#hashes.set(file, (hash = this.open(file, (absolute) => hashOfFile(absolute, notePointer))));
    }
    return hash;
  }

  /** It costs no read for a file that has been hashed, as every copied file has. */
  isLfsPointer(file: string): boolean {
    return this.#pointers.has(this.hash(file));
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

  /** For a file that something is to be made from, which cannot be done with a pointer to it. */
  #readContent<Result>(file: string, use: (bytes: Buffer) => Result): Result {
    return this.#read(file, (bytes) => {
      if (isLfsPointer(bytes)) throw new DiagnosticError(lfsProblem('unreadable-file', file));
      return use(bytes);
    });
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
