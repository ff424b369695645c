import { lstatSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import { type GeneratedFile, META_FOLDER } from '../../engine/contract/components.js';
import { decodeText } from '../../system/text/encoding.js';
import { type Snapshot, snapshotOf } from './snapshot.js';

type Text = () => string | Promise<string>;

/** Knows which component last changed each file of `_meta/`, which has just been emptied of all that git does not track. */
export class GeneratedFiles {
  readonly files = new Map<string, GeneratedFile>();
  readonly #unwritten = new Map<string, Text>();
  /** The tracked files that built-in components had to write over. */
  readonly #tracked = new Map<string, Buffer>();
  /** The files that this build made, or whose tracked content is already in `#tracked`. */
  readonly #touched = new Set<string>();

  constructor(readonly root: string) {}

  add(file: string, generated: GeneratedFile, text: Text): void {
    this.files.set(file, generated);
    this.#unwritten.set(file, text);
  }

  /** Puts the files of built-in components on the disk, for a program to see. */
  async flush(): Promise<void> {
    mkdirSync(path.join(this.root, META_FOLDER), { recursive: true });
    for (const [file, text] of this.#unwritten) {
      const absolute = path.join(this.root, file);
      const stats = lstatSync(absolute, { throwIfNoEntry: false });
      if (stats && !stats.isFile()) {
        fail('output-conflict', `A built-in component writes ${file}, but a link or folder is there. Remove it.`, {
          file,
        });
      }
      if (stats && !this.#touched.has(file)) this.#tracked.set(file, readFileSync(absolute));
      this.#touched.add(file);
      writeFileSync(absolute, await text());
    }
    this.#unwritten.clear();
  }

  /** Records `component` as the writer of whatever changes while `run` runs. */
  async watch(component: string, run: () => Promise<void>): Promise<void> {
    const look = (): Snapshot['files'] => snapshotOf(path.join(this.root, META_FOLDER)).files;
    const before = look();
    await run();
    const after = look();
    for (const name of new Set([...before.keys(), ...after.keys()])) {
      const file = `${META_FOLDER}/${name}`;
      const [old, now] = [before.get(name), after.get(name)];
      // The same bytes again change nothing, unless they came from git: then they are this build's from now on.
      if (this.files.has(file) ? old?.hash === now?.hash : old?.stamp === now?.stamp) continue;
      if (!old) this.#touched.add(file);
      if (now) this.files.set(file, { component });
      else this.files.delete(file);
    }
  }

  /** Gives tracked files back the content that they had, so that a build leaves no change for git to show. */
  restoreTracked(): void {
    for (const [file, bytes] of this.#tracked) {
      const absolute = path.join(this.root, file);
      const last = this.files.get(file);
      if (last && last.data === undefined && lstatSync(absolute, { throwIfNoEntry: false })?.isFile()) {
        this.files.set(file, { ...last, text: decodeText(readFileSync(absolute)) });
      }
      rmSync(absolute, { force: true, recursive: true });
      mkdirSync(path.dirname(absolute), { recursive: true });
      writeFileSync(absolute, bytes);
    }
  }
}
