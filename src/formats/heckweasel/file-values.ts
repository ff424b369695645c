import type { MappedText } from '../../diagnostics/mapped-text.js';
import type { RenderContext } from '../../engine/context.js';
import { stringsOfEntry } from '../../engine/meta-files.js';
import { type Dict, LazyDict, parseJson, spend, type Value } from '../../languages/jinja/index.js';
import { entry, type Fact, type Handling } from './facts.js';
import { SPELLINGS } from './keys.js';
import type { Layout } from './layout.js';
import { Ledger } from './ledger.js';
import { ENTRY_FIELDS, nameField, type Query } from './listing.js';
import type { Site } from './site.js';
import { isStatField, STAT_FIELDS } from './stat.js';

/** What the templates of one page see of files. Every value is the page's own, and is fetched when it is first read. */
export class FileValues {
  readonly ledger: Ledger;
  /** While tracing: the texts whose places are known, the one read last first. */
  readonly origins: MappedText[] = [];

  constructor(
    readonly context: RenderContext<Site>,
    readonly layout: Layout,
  ) {
    this.ledger = new Ledger(context);
  }

  /** The text, which leads back to its source when a template prints it. */
  traced(mapped: MappedText): string {
    if (this.context.textOptions.tracing && mapped.text) this.origins.unshift(mapped);
    return mapped.text;
  }

  handling(path: string): Handling {
    return JSON.parse(this.ledger.json(path, 'handling') ?? '') as Handling;
  }

  /** The path as the disk spells it. Throws if there is nothing. */
  existing(path: string): string {
    return this.#value(path, 'path') as string;
  }

  list(query: Query): Dict[] {
    const keys = (): readonly string[] => ENTRY_FIELDS;
    return this.ledger.list(query).map((path) => new LazyDict({ keys, get: (field) => this.#listed(path, field) }));
  }

  metadata(path: string): Dict {
    return new LazyDict({
      keys: () => this.#value(path, 'keys') as string[],
      get: (key) => (key === 'stat' ? this.#stat(path) : this.#key(path, SPELLINGS.get(key) ?? key)),
    });
  }

  #listed(path: string, field: string): Value | undefined {
    const isStat = field === 'mtime' || field === 'ctime' || field === 'size';
    return isStat ? this.#value(path, `stat.${field}`) : nameField(field, path, this.layout);
  }

  #stat(path: string): Dict {
    return new LazyDict({
      keys: () => Object.keys(STAT_FIELDS),
      get: (field) => (isStatField(field) ? this.#value(path, `stat.${field}`) : undefined),
    });
  }

  #key(path: string, key: string): Value | undefined {
    const written = this.context.textOptions.tracing ? this.context.peek(entry, path, key) : undefined;
    if (written) {
      // A value that a template has changed has no origin, and is sought in the files that the page read.
      this.context.read(written.source.path);
      for (const text of stringsOfEntry(written).reverse()) this.traced(text);
    }
    return this.#value(path, `metadata.${key}`);
  }

  #value(path: string, name: Fact): Value | undefined {
    const json = this.ledger.json(path, name);
    if (json === undefined) return undefined;
    if (json.startsWith('"')) {
      spend(json.length >>> 4);
      return JSON.parse(json) as string;
    }
    spend(json.length);
    return parseJson({ path, text: json });
  }
}
