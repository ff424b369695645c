import { type MarkedOptions, Tokenizer, type Tokens } from 'marked';
import { fail } from '../../../diagnostics/diagnostic.js';
import { withinSeconds } from '../../../system/time-limit.js';

/** A shorter text cannot cost much, and is spared the guards, which cost as much as converting a page. */
const SHORTEST_GUARDED = 6000;
const MAX_CELLS = 1_000_000;
const MAX_REFERENCED_CHARACTERS = 20_000_000;
/** marked is over ten times as fast as pandoc, for which the limit is set. */
const SHARE_OF_LIMIT = 0.1;

/** Bounds the two constructs whose output grows with the square of their text. */
class MeteredTokenizer extends Tokenizer {
  #cells = 0;
  #referenced = 0;

  /** Short rows are filled up to the width of the header. */
  override table(source: string): Tokens.Table | undefined {
    const [, , delimiters, rows = ''] = this.rules.block.table.exec(source) ?? [];
    if (delimiters === undefined) return undefined;
    this.#cells += (delimiters.match(/-+/g)?.length ?? 0) * rows.split('\n').length;
    if (this.#cells > MAX_CELLS) {
      fail('limit-exceeded', `The tables of this file have over ${MAX_CELLS} cells. Split it.`);
    }
    return super.table(source);
  }

  /** Each use of a reference repeats its address and title. */
  override reflink(...args: Parameters<Tokenizer['reflink']>): ReturnType<Tokenizer['reflink']> {
    const token = super.reflink(...args);
    if (token && 'href' in token) this.#referenced += token.href.length + (token.title?.length ?? 0);
    if (this.#referenced <= MAX_REFERENCED_CHARACTERS) return token;
    const message = `The link references of this file come to over ${MAX_REFERENCED_CHARACTERS} characters.`;
    return fail('limit-exceeded', `${message} Move what they hold into a file.`);
  }
}

/** Runs `convert` within bounds on memory and time. `limit` is the value of limits.markdownSeconds. */
export function guarded(markdown: string, limit: number, convert: (options: MarkedOptions) => string): string {
  if (markdown.length < SHORTEST_GUARDED) return convert({});
  const work = (): string => convert({ tokenizer: new MeteredTokenizer() });
  return withinSeconds(limit * SHARE_OF_LIMIT, work, () => {
    const way = 'Look for deep nesting or marks that are never closed, or raise limits.markdownSeconds.';
    return fail('limit-exceeded', `marked took more than a tenth of ${limit} seconds over this file. ${way}`);
  });
}
