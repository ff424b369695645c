import type { MappedText } from '../../diagnostics/mapped-text.js';
import type { RenderContext } from '../../engine/contract/context.js';
import { stringsOfEntry } from '../../engine/sources/meta-files.js';
import { type Dict, LazyDict, type LazySource, parseJson, spend, type Value } from '../../languages/jinja/index.js';
import { metaEntry, type Fact, type Handling } from './facts.js';
import { SPELLINGS } from './keys.js';
import { fromRoot, type ProjectLayout } from './layout.js';
import { FactReader } from './fact-reader.js';
import { ENTRY_FIELDS, nameField, type ListQuery } from './listing.js';
import type { SourceTree } from './source-tree.js';
import { isStatField, STAT_FIELDS } from './stat.js';

/** What the templates of one page see of files. Every value is the page's own, and is fetched when it is first read. */
export class FileValues {
  readonly facts: FactReader;
  /** While a finding is traced to its source: the texts whose places are known, the most recently read first. */
  readonly origins: MappedText[] = [];
  /** A template has gone through all the keys of some file's metadata. */
  hasListedKeys = false;

  constructor(
    readonly context: RenderContext<SourceTree>,
    readonly layout: ProjectLayout,
  ) {
    this.facts = new FactReader(context);
  }

  /** Gives the text, and notes its place, so that a finding leads back there if a template prints it. */
  traced(mapped: MappedText): string {
    if (this.context.textOptions.tracing && mapped.text) this.origins.unshift(mapped);
    return mapped.text;
  }

  handling(path: string): Handling {
    return JSON.parse(this.facts.json(path, 'handling') ?? '') as Handling;
  }

  /** The path as the disk spells it. Throws if there is nothing. */
  existing(path: string): string {
    return this.value(path, 'path') as string;
  }

  list(query: ListQuery): Dict[] {
    return this.facts.list(query).map((path) => new ListedFile(this, path));
  }

  /** `content` gives the value of that key, unless a `.meta` file or the page sets one. */
  metadata(path: string, content: () => MappedText | undefined): Dict {
    return new Metadata(this, path, () => {
      const text = content();
      return text && this.traced(text);
    });
  }

  value(path: string, name: Fact): Value | undefined {
    const json = this.facts.json(path, name);
    if (json === undefined) return undefined;
    if (json.startsWith('"')) {
      spend(json.length >>> 4);
      return JSON.parse(json) as string;
    }
    spend(json.length);
    return parseJson({ path, text: json });
  }
}

/** An item of `get_file_list`. The original's code gives a dict and its manual promises a path, so it serves as both. */
class ListedFile extends LazyDict {
  constructor(
    private readonly files: FileValues,
    private readonly path: string,
  ) {
    super({
      keys: () => ENTRY_FIELDS,
      get: (field) =>
        field === 'mtime' || field === 'ctime' || field === 'size'
          ? files.value(path, `stat.${field}`)
          : nameField(field, path, files.layout),
    });
  }

  override print(): string {
    return fromRoot(this.files.layout, this.path);
  }
}

/** `content` is not among the keys that it lists, so that a loop over a file's metadata does not render the file. */
class Metadata extends LazyDict {
  constructor(
    private readonly files: FileValues,
    path: string,
    private readonly content: () => string | undefined,
  ) {
    super(new MetadataSource(files, path));
  }

  override keys(): Value[] {
    this.files.hasListedKeys = true;
    return super.keys();
  }

  /** Only a suggestion for a missing key asks for these, which is no use of the keys. */
  override attributeNames(): Iterable<string> {
    return super.keys().filter((key) => typeof key === 'string');
  }

  override get(key: Value): Value | undefined {
    const value = super.get(key);
    return value === undefined && key === 'content' ? this.content() : value;
  }
}

class MetadataSource implements LazySource {
  constructor(
    private readonly files: FileValues,
    private readonly path: string,
  ) {}

  keys(): string[] {
    return this.files.value(this.path, 'keys') as string[];
  }

  get(written: string): Value | undefined {
    if (written === 'stat') return this.#stat();
    const key = SPELLINGS.get(written) ?? written;
    if (this.files.context.textOptions.tracing) this.#trace(key);
    return this.files.value(this.path, `metadata.${key}`);
  }

  #stat(): Dict {
    return new LazyDict({
      keys: () => Object.keys(STAT_FIELDS),
      get: (field) => (isStatField(field) ? this.files.value(this.path, `stat.${field}`) : undefined),
    });
  }

  #trace(key: string): void {
    const { context } = this.files;
    const written = context.peek(metaEntry, this.path, key);
    if (!written) return;
    // A value that a template has changed has no origin, and is sought in the files that the page read.
    context.read(written.source.path);
    for (const text of stringsOfEntry(written).reverse()) this.files.traced(text);
  }
}
