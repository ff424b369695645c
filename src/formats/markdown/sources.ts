import { caught } from '../../diagnostics/diagnostic.js';
import type { Context } from '../../engine/contract/context.js';
import type { Copy, Job } from '../../engine/contract/format.js';
import { type Meta, MetaFiles } from '../../engine/sources/meta-files.js';
import { baseName, joinPath, parentPath, withExtension } from '../../system/files/paths.js';
import { MARKDOWN_FILE } from '../../languages/markdown/file-name.js';
import { fieldOfJson, type Fields, NO_FIELDS } from '../../site/data/fields.js';
import { NO_FRONT_MATTER, readFrontMatter } from '../../site/data/front-matter.js';
import { Keys } from '../../site/data/keys.js';
import { HOME, type PageSource } from '../../site/model.js';

const DOCUMENT = /^\s*(?:(?:<!--(?:(?!-->)[^])*-->|<\?xml[^>]*>)\s*)*<(?:!doctype|html|head|body)[\s>]/i;
/** In a folder's `.meta`, these describe the folder and not each page in it. */
const FOLDER_KEYS = ['title', 'description', 'order', 'nav', 'nav_title', 'redirect_from'];

/** The values of the `.meta` files. */
export class Inheritance {
  readonly #files = new MetaFiles('');
  readonly #present: ReadonlySet<string>;

  constructor(
    private readonly context: Context,
    metaFiles: readonly string[],
  ) {
    this.#present = new Set(metaFiles);
  }

  ofFolder(folder: string): Fields {
    if (!this.#present.has(joinPath(folder, '.meta'))) return NO_FIELDS;
    return this.#fields(this.#files.of(this.context, folder, 'folder'), joinPath(folder, '.meta'));
  }

  ofPage(file: string, isIndex: boolean): Fields {
    if (this.#present.size === 0) return NO_FIELDS;
    return this.#fields(this.#files.of(this.context, file), isIndex ? joinPath(parentPath(file), '.meta') : '');
  }

  #fields(meta: Meta, ownFile: string): Fields {
    return new Map(
      [...meta].flatMap(([key, entry]) => {
        if (!entry || entry.wildcards) return [];
        const { source, node } = entry;
        const isOfFolder = baseName(source.path) === '.meta' && !node.parent?.parent?.parent;
        const isOthers = isOfFolder && source.path !== ownFile && FOLDER_KEYS.includes(key);
        return isOthers ? [] : [[key, fieldOfJson(node, source)] as const];
      }),
    );
  }
}

/**
 * The output path of each file. Of the files that could be a folder's index, `index` beats `README`. Beside an
 * `a.html`, `a.md` becomes `a.md.html`.
 */
function outputPaths(files: readonly Copy[]): (file: string) => string {
  const written = new Set(files.map(({ source }) => source));
  const indexes = new Map<string, string>();
  for (const pattern of [
    /(?:^|\/)index\.html?$/,
    /(?:^|\/)index\.m\w+$/i,
    /(?:^|\/)readme\.m\w+$/i,
    /(?:^|\/)_index\.md$/,
  ]) {
    for (const { source } of files) {
      if (pattern.test(source) && !indexes.has(parentPath(source))) indexes.set(parentPath(source), source);
    }
  }
  return (file) => {
    if (indexes.get(parentPath(file)) === file) return joinPath(parentPath(file), HOME);
    if (!MARKDOWN_FILE.test(file)) return file;
    const page = withExtension(file, 'html');
    return written.has(page) ? `${file}.html` : page;
  };
}

/** A file that cannot be read is reported, and the others go on. */
export async function readSources(
  files: readonly Copy[],
  inheritance: Inheritance,
  context: Context,
): Promise<{ sources: PageSource[]; unmade: Pick<Job, 'page' | 'origin'>[] }> {
  const outputOf = outputPaths(files);
  const sources: PageSource[] = [];
  const unmade = [];
  for (const { source: file, within = '' } of files) {
    const path = outputOf(file);
    try {
      const source = context.read(file, { within, at: { file } });
      const { fields: own, start } = source.text.startsWith('---')
        ? await readFrontMatter(source, (warning) => context.report(warning))
        : NO_FRONT_MATTER;
      const inherited = inheritance.ofPage(file, baseName(path) === HOME);
      const fields = inherited.size === 0 ? own : new Map([...inherited, ...own]);
      const kind = MARKDOWN_FILE.test(file)
        ? 'markdown'
        : DOCUMENT.test(source.text.slice(start))
          ? 'document'
          : 'html';
      const isTemplate = new Keys(fields, context).flag('jinja') ?? fields.has('clone');
      sources.push({ path, fields, body: { kind, source, within, start, isTemplate } });
    } catch (thrown) {
      context.report(caught(thrown, { file }));
      unmade.push({ page: path, origin: { file } });
    }
  }
  return { sources, unmade };
}
