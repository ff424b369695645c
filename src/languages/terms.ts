// The notation that FillPouch and Cull Front share: strings, words, [lists] and name(arguments).
import { fail } from '../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../diagnostics/source-text.js';
import { quote, typographicQuoteHint } from '../diagnostics/suggest.js';
import { closingQuote, unescapeString } from './quoted-string.js';

/** `text` has its escapes resolved and `raw` has not. `offset` is that of the first character after the quote. */
export interface StringValue {
  readonly type: 'string';
  readonly text: string;
  readonly raw: string;
  readonly offset: number;
}

export interface Term {
  readonly type: 'term';
  readonly name: string;
  readonly args: readonly Value[];
  readonly offset: number;
}

export type Value =
  | StringValue
  | Term
  | { readonly type: 'word'; readonly text: string; readonly offset: number }
  | { readonly type: 'list'; readonly items: readonly Value[]; readonly offset: number };

const WORD = /[\w-]+/y;
const BLANKS = /\s*/y;
const BLANKS_IN_LINE = /[^\S\n]*(?:\/\/[^\n]*)?/y;
const BLANKS_AND_COMMENTS = /(?:\s+|\/\/[^\n]*)*/y;
/** Far deeper than any real project nests, and it keeps the recursion from overflowing the stack. */
const MAX_DEPTH = 16;

export class TermReader {
  /** A sentence that shows the expected shape, added to each syntax error. */
  shape = '';
  /** The offsets of the brackets that are open. */
  readonly #open: number[] = [];
  #openLists = 0;
  /** The last string, if it ran over a line break. An error right after it means that its closing quote was forgotten. */
  #multilineString: { start: number; end: number } | undefined;

  /** `lineBased`: a line break ends the input unless a list is open, and `//` starts a comment. */
  constructor(
    readonly source: SourceText,
    public offset = 0,
    readonly lineBased = false,
  ) {}

  /** The next character that is not blank; empty at the end. */
  peek(): string {
    const { text } = this.source;
    const code = text.charCodeAt(this.offset);
    if (code <= 0x20 || code === 0x2f || code > 0x7e) {
      const blanks = this.lineBased ? (this.#openLists > 0 ? BLANKS_AND_COMMENTS : BLANKS_IN_LINE) : BLANKS;
      blanks.lastIndex = this.offset;
      if (blanks.test(text)) this.offset = blanks.lastIndex;
    }
    return text.charAt(this.offset);
  }

  accept(token: string): boolean {
    this.peek();
    if (!this.source.text.startsWith(token, this.offset)) return false;
    this.offset += token.length;
    return true;
  }

  value(): Value {
    const next = this.peek();
    const { offset } = this;
    if (next === '"') return this.#string();
    if (next === '[') return { type: 'list', items: this.#sequence(']'), offset };
    WORD.lastIndex = offset;
    const word = WORD.exec(this.source.text)?.[0] ?? this.unexpected('a value');
    this.offset += word.length;
    if (this.peek() !== '(') return { type: 'word', text: word, offset };
    return { type: 'term', name: word, args: this.#sequence(')'), offset };
  }

  fail(message: string, offset: number): never {
    this.#open.length = this.#openLists = 0;
    this.#multilineString = undefined;
    return fail('syntax-error', message + this.shape, locationAt(this.source, offset));
  }

  /** Stops at the next character, which is not `expected`. */
  unexpected(expected: string): never {
    const multiline = this.#multilineString;
    const next = this.peek();
    if (multiline && this.source.text.slice(multiline.end, this.offset).trim() === '') {
      this.fail('This string is not closed on its line. Add the closing ".', multiline.start);
    }
    const opening = this.#open.at(-1);
    const isNextRow = this.lineBased && this.source.text[this.offset - 1] === '\n';
    if ((next === '' || next === '\n' || isNextRow) && opening !== undefined) {
      const bracket = this.source.text.charAt(opening);
      this.fail(`This ${bracket} is never closed. Add the ${bracket === '[' ? ']' : ')'}.`, opening);
    }
    if (next === '' || next === '\n') {
      this.fail(`The ${next ? 'line' : 'file'} ends where ${expected} is expected.`, this.offset);
    }
    const hint = next === "'" ? ' Strings take double quotes.' : typographicQuoteHint(next);
    return this.fail(`Expected ${expected} here, not ${next === '"' ? 'a string' : quote(next)}.${hint}`, this.offset);
  }

  #string(): StringValue {
    const start = this.offset + 1;
    const end = closingQuote(this.source.text, start);
    if (end < 0) {
      this.fail('This string is never closed. Add the closing ", and double a backslash before it.', this.offset);
    }
    const raw = this.source.text.slice(start, end);
    this.#multilineString = raw.includes('\n') ? { start: this.offset, end: end + 1 } : undefined;
    if (this.#multilineString && this.lineBased && this.#openLists === 0) {
      this.fail('This string is not closed on its line. Add the closing ".', this.offset);
    }
    this.offset = end + 1;
    return { type: 'string', text: unescapeString(raw), raw, offset: start };
  }

  #sequence(close: ']' | ')'): Value[] {
    if (this.#open.push(this.offset++) > MAX_DEPTH) {
      this.fail('Brackets nest too deeply here. Check that they pair up.', this.offset - 1);
    }
    if (close === ']') this.#openLists++;
    const items: Value[] = [];
    while (!this.accept(close)) {
      items.push(this.value());
      if (!this.accept(',') && this.peek() !== close) this.unexpected(`a comma or ${close}`);
    }
    this.#open.pop();
    if (close === ']') this.#openLists--;
    return items;
  }
}

/** The offset at which a value starts, its quote included. */
export function startOf(value: Value): number {
  return value.type === 'string' ? value.offset - 1 : value.offset;
}
