import { AsyncLocalStorage } from 'node:async_hooks';
import fs from 'node:fs';
import Module, { createRequire, syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { hashOfFile } from '../../../system/text/hash.js';
import { compareText, contains, relativePath } from '../../../system/files/paths.js';
import { Scripts } from './scripts.js';

/** Wraps `owner[name]`, so that `listener` gets the first argument of each call. */
function observe(owner: object, name: string, listener: (first: unknown) => void): void {
  const observed = new Proxy(Reflect.get(owner, name) as (...args: unknown[]) => unknown, {
    apply(original, self, args: unknown[]) {
      listener(args[0]);
      return original.apply(self, args);
    },
  });
  Reflect.set(owner, name, observed);
}

function hashIfThere(file: string): string {
  try {
    return fs.statSync(file).isFile() ? hashOfFile(file) : '';
  } catch {
    return '';
  }
}

/** Notes the modules that the project loads and the files that it reads, without changing how either happens. */
export class FileTracker {
  /** Taken before the project can change the working folder. */
  readonly root = process.cwd();
  readonly scripts = new Scripts();
  readonly #workspace: string;
  readonly #reads = new AsyncLocalStorage<Set<string> | undefined>();
  readonly #code = new Map<string, string>();

  constructor(workspace: string) {
    this.#workspace = path.resolve(this.root, workspace);
    const onRead = (file: unknown): void => this.#noteRead(file);
    for (const name of ['readFile', 'readFileSync', 'createReadStream']) observe(fs, name, onRead);
    observe(fs.promises, 'readFile', onRead);
    syncBuiltinESMExports();
    // A project that reloads its templates takes them out of `require.cache` again.
    observe(Module.prototype, 'load', (file) => this.addCode(String(file)));
  }

  /** Adds to `files` the project's files that `work` reads, now or later. */
  recording<Result>(files: Set<string> | undefined, work: () => Result): Result {
    return this.#reads.run(files, work);
  }

  /** The path from the project's folder, for an absolute path that is the project's own and no package's. */
  ownPath(file: string): string | undefined {
    if (!contains(this.#workspace, file) || path.dirname(file) === import.meta.dirname) return undefined;
    const relative = relativePath(this.root, file);
    return /(?:^|\/)(?:node_modules|\.git)\//.test(relative) ? undefined : relative;
  }

  /** Counts a file as code, and returns the hash that it had when it was first seen. */
  addCode(file: string): string {
    const absolute = path.resolve(this.root, file);
    let hash = this.#code.get(absolute);
    if (hash === undefined) this.#code.set(absolute, (hash = hashIfThere(absolute)));
    return hash;
  }

  /** Empty for a file that is not there. */
  hashNow(file: string): string {
    const absolute = path.resolve(this.root, file);
    return this.#code.get(absolute) ?? hashIfThere(absolute);
  }

  /** All code so far, packages included: each path from the project's folder, with its hash. */
  code(): Map<string, string> {
    for (const file of [...this.scripts.files(), ...Object.keys(createRequire(import.meta.url).cache)]) {
      if (path.dirname(file) !== import.meta.dirname) this.addCode(file);
    }
    const relative = [...this.#code].map(([file, hash]) => [relativePath(this.root, file), hash] as const);
    return new Map(relative.sort(([left], [right]) => compareText(left, right)));
  }

  #noteRead(file: unknown): void {
    const files = this.#reads.getStore();
    const name = file instanceof URL && file.protocol === 'file:' ? fileURLToPath(file) : file;
    const own = files && typeof name === 'string' ? this.ownPath(path.resolve(name)) : undefined;
    if (own !== undefined) files?.add(own);
  }
}
