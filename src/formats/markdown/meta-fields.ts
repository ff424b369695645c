import type { Context } from '../../engine/contract/context.js';
import { type Meta, MetaFiles, reportUnmatchedMetaFiles } from '../../engine/sources/meta-files.js';
import { type Field, fieldOfJson, type Fields, NO_FIELDS } from '../../site/data/fields.js';
import { knownKey, withKnownSpellings } from '../../site/data/keys.js';
import { baseName, joinPath, parentPath } from '../../system/files/paths.js';

/** In a folder's `.meta`, these describe the folder and not each page in it. */
const FOLDER_KEYS = ['title', 'description', 'order', 'nav', 'nav_title', 'redirect_from'];

/** The keys that `.meta` files give to pages and folders. */
export class MetaFields {
  readonly #files: MetaFiles;
  readonly #context: Context;
  readonly #present: ReadonlySet<string>;

  constructor(context: Context, metaFiles: readonly string[]) {
    this.#context = context;
    // A linked folder brings its `.meta` files from elsewhere in the repository.
    this.#files = new MetaFiles('', undefined, context.workspace);
    this.#present = new Set(metaFiles);
  }

  reportUnmatched(isIgnored: (path: string) => boolean): void {
    reportUnmatchedMetaFiles(
      [...this.#present].filter((path) => !isIgnored(path)),
      this.#context,
      this.#context.workspace,
    );
  }

  ofFolder(folder: string): Fields {
    if (!this.#present.has(joinPath(folder, '.meta'))) return NO_FIELDS;
    return this.#fields(this.#files.of(this.#context, folder, 'folder'), joinPath(folder, '.meta'));
  }

  ofPage(file: string, isIndex: boolean): Fields {
    if (this.#present.size === 0) return NO_FIELDS;
    return this.#fields(this.#files.of(this.#context, file), isIndex ? joinPath(parentPath(file), '.meta') : '');
  }

  /** For a file that is no page, only a `.meta` file of its own counts. */
  ofCopy(file: string): Fields {
    return this.#present.has(`${file}.meta`) ? this.ofPage(file, false) : NO_FIELDS;
  }

  /** `ownFile` is the `.meta` of the folder that the page stands for, if it is an index. */
  #fields(meta: Meta, ownFile: string): Fields {
    const byFile = new Map<string, Map<string, Field>>();
    for (const [key, entry] of meta) {
      if (!entry || entry.wildcards) continue;
      const { source, node } = entry;
      // A key that lies deeper in the file stands in a wildcard, and so is meant for the files that match.
      const isOfFolder = baseName(source.path) === '.meta' && !node.parent?.parent?.parent;
      if (isOfFolder && source.path !== ownFile && FOLDER_KEYS.includes(knownKey(key) ?? key)) continue;
      const fields = byFile.get(source.path) ?? new Map<string, Field>();
      byFile.set(source.path, fields.set(key, fieldOfJson(node, source)));
    }
    // The file nearest the page has the longest path. Its `Draft` must beat a `draft` from further up.
    const outermostFirst = [...byFile].sort(([left], [right]) => left.length - right.length);
    return new Map(outermostFirst.flatMap(([, fields]) => [...withKnownSpellings(fields)]));
  }
}
