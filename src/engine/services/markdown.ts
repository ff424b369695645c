import { fail } from '../../diagnostics/diagnostic.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { loadSyntax, type MarkdownDocument, readMarkdown } from '../../languages/markdown/read.js';
import type { Syntax } from '../../languages/markdown/syntax.js';
import type { Settings } from '../../settings/settings.js';
import { hashOf } from '../../system/text/hash.js';
import { findPandoc, type Pandoc } from '../../system/processes/pandoc/installed.js';
import { PandocPool } from '../../system/processes/pandoc/pool.js';
import type { Cache } from '../cache/cache.js';
import { decodeDocument, encodeDocument } from '../cache/documents.js';

export type Converter = 'pandoc' | 'marked';

/** The converter that a text gets. `fallback` is marked, where pandoc was wanted but is not installed. */
export type Choice = `pandoc ${string}` | 'marked' | 'fallback';

/** More processes than this only contend for the one thread that feeds them. */
const MAX_PANDOC_PROCESSES = 8;

/**
 * Pandoc drops every CR, which would make one line of a text whose lines end in CR alone. Where those are the rule they
 * become LF; a stray one is left to the converter. Offsets stay as they are.
 */
export function withLineFeeds(text: string): string {
  if (!/\r(?![\r\n])/.test(text)) return text;
  const changed = text.replace(/\r+\n?/g, (run) => (run.endsWith('\n') ? run : '\n'.repeat(run.length)));
  const count = (lines: string): number => lines.split('\n').length - 1;
  return count(changed) > 2 * count(text) ? changed : text;
}

/** Converts Markdown for one build, and never the same text twice. */
export class MarkdownService {
  /** How many texts were converted and not found in the cache. */
  converted = 0;
  #pandoc: { found: Pandoc | undefined } | undefined;
  #pool: PandocPool | undefined;
  #marked: Promise<(markdown: string, seconds: number) => string> | undefined;

  constructor(
    readonly settings: Settings,
    readonly cache: Cache,
    /** Throws, on a thread that may not start pandoc. */
    readonly refusePandoc?: () => never,
  ) {}

  get runsPandoc(): boolean {
    return this.#pool !== undefined;
  }

  choose(preferred: Converter): Choice {
    const { markdown } = this.settings;
    if ((markdown === 'auto' ? preferred : markdown) === 'marked') return 'marked';
    const { found } = (this.#pandoc ??= { found: findPandoc() });
    if (found) return `pandoc ${found.version}`;
    if (markdown === 'auto') return 'fallback';
    return fail('system-error', 'pandoc 2.17 or later is not installed. Install it, or use --markdown marked.');
  }

  keyOf(text: string, choice: Choice): string {
    return `${choice === 'fallback' ? 'marked' : choice} ${hashOf(text)}`;
  }

  async convert(text: string, choice: Choice, key: string): Promise<string> {
    let fresh: string | undefined;
    const stored = await this.cache.remember(key, async () => {
      fresh = await this.#run(text, choice);
      this.converted++;
      return Buffer.from(fresh);
    });
    return fresh ?? stored.toString();
  }

  /** The reader's document of a text from `start` on. `key` is its `documentKey`. */
  async read(key: string, { text }: SourceText, syntax: readonly Syntax[], start: number): Promise<MarkdownDocument> {
    const stored = await this.cache.remember(key, async () => {
      const markdown = text.slice(start);
      await loadSyntax(markdown, syntax);
      this.converted++;
      return encodeDocument(readMarkdown(markdown, syntax));
    });
    return decodeDocument(stored);
  }

  close(): void {
    this.#pool?.close();
  }

  async #run(text: string, choice: Choice): Promise<string> {
    const pandoc = choice.startsWith('pandoc') ? this.#pandoc?.found : undefined;
    if (!pandoc) {
      this.#marked ??= import('../../languages/markdown/marked/marked.js').then((module) => module.convertWithMarked);
      return (await this.#marked)(text, this.settings.limits.markdownSeconds);
    }
    this.refusePandoc?.();
    const { jobs, limits } = this.settings;
    this.#pool ??= new PandocPool(pandoc, Math.min(jobs, MAX_PANDOC_PROCESSES), limits.markdownSeconds);
    return this.#pool.convert(text);
  }
}
