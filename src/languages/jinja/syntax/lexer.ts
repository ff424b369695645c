import type { SourceText } from '../../../diagnostics/source-text.js';
import { isSpace, SPACE } from '../values/strings.js';
import { lexTag, matchAt } from './tag-lexer.js';
import { syntaxError, type Token } from './tokens.js';

/** The options of Jinja's environment that change how a template is read. All are off by default. */
export interface SyntaxOptions {
  readonly trimBlocks?: boolean;
  readonly lstripBlocks?: boolean;
  readonly keepTrailingNewline?: boolean;
  readonly lineStatementPrefix?: string;
  readonly lineCommentPrefix?: string;
}

const SPACES = new RegExp(`[${SPACE}]*`, 'y');
const PRINT_END = /-?\}\}/y;
const STATEMENT_END = /[-+]?%\}/y;
const LINE_STATEMENT_END = new RegExp(`[${SPACE}]*(?:\\n|$)`, 'y');
const RAW_START = new RegExp(`[${SPACE}]*raw[${SPACE}]*-?%\\}`, 'y');
const RAW_END = new RegExp(`\\{%([-+]?)[${SPACE}]*endraw[${SPACE}]*([-+]?)%\\}`, 'g');

function openerPattern({ lineStatementPrefix, lineCommentPrefix }: SyntaxOptions): RegExp {
  const literal = (prefix: string): string => prefix.replace(/[^\w]/g, '\\$&');
  const lineForms = [
    { prefix: lineStatementPrefix ?? '', start: '(?<statement>(?<![^\\n])[ \\t\\v]*' },
    { prefix: lineCommentPrefix ?? '', start: '(?<comment>(?<![^\\S\\n])[^\\S\\n]*' },
  ]
    .filter(({ prefix }) => prefix !== '')
    .sort((left, right) => right.prefix.length - left.prefix.length)
    .map(({ prefix, start }) => `${start}${literal(prefix)})`);
  return new RegExp(`(?:${['\\{[{%#]', ...lineForms].join('|')})(?<sign>[-+]?)`, 'g');
}

/** Splits a template into text and tags, and applies the white-space rules to the text. */
class Lexer {
  #position = 0;

  constructor(
    private readonly source: SourceText,
    private readonly options: SyntaxOptions,
    private readonly tokens: Token[],
  ) {}

  run(): void {
    const { text } = this.source;
    const openers = openerPattern(this.options);
    for (let match = openers.exec(text); match; match = openers.exec(text)) {
      const { statement, comment, sign = '' } = match.groups ?? {};
      const mark = statement === undefined ? match[0].slice(0, 2) : '{%';
      const opener: Token = { kind: 'mark', text: mark, offset: match.index, end: openers.lastIndex };
      this.#textBefore(match.index, sign, mark !== '{{');
      if (comment !== undefined) this.#position = opener.end + (matchAt(/[^\n]*/y, text, opener.end)?.length ?? 0);
      else if (statement !== undefined) this.#tag(opener, LINE_STATEMENT_END);
      else if (mark === '{#') this.#comment(opener);
      else if (mark === '{{') this.#tag(opener, PRINT_END);
      else if (!this.#raw(opener)) this.#tag(opener, STATEMENT_END);
      openers.lastIndex = this.#position;
    }
    this.#textBefore(text.length - (text.endsWith('\n') && !this.options.keepTrailingNewline ? 1 : 0), '', false);
  }

  #textBefore(tagOffset: number, sign: string, isBlock: boolean): void {
    const { text } = this.source;
    const offset = this.#position;
    let end = tagOffset;
    if (sign === '-') {
      while (end > offset && isSpace(text.charAt(end - 1))) end--;
    } else if (sign === '' && isBlock && this.options.lstripBlocks) {
      while (end > offset && text[end - 1] !== '\n' && isSpace(text.charAt(end - 1))) end--;
      if (end > 0 && text[end - 1] !== '\n') end = tagOffset;
    }
    if (end > offset) this.tokens.push({ kind: 'text', text: '', offset, end });
  }

  /** Moves to the end of a tag, and past the white space that the tag swallows. */
  #resume(end: number, sign: string | undefined, isBlock: boolean): void {
    const { text } = this.source;
    this.#position = end;
    if (sign === '-') this.#position += matchAt(SPACES, text, end)?.length ?? 0;
    else if (sign !== '+' && isBlock && this.options.trimBlocks && text[end] === '\n') this.#position++;
  }

  #tag(opener: Token, ending: RegExp): void {
    this.tokens.push(opener);
    const offset = lexTag(this.source, opener, ending, this.tokens);
    const written = matchAt(ending, this.source.text, offset) ?? '';
    const end = offset + written.length;
    this.tokens.push({ kind: 'mark', text: ending === PRINT_END ? '}}' : '%}', offset, end });
    this.#resume(end, written[0], ending === STATEMENT_END);
  }

  #comment(opener: Token): void {
    const close = this.source.text.indexOf('#}', opener.end);
    if (close < 0) {
      const message = 'This comment is never closed with "#}". To print "{#", write {{ "{#" }} or use {% raw %}.';
      syntaxError(this.source, opener.offset, message);
    }
    this.#resume(close + 2, close > opener.end ? this.source.text[close - 1] : '', true);
  }

  #raw(opener: Token): boolean {
    const start = matchAt(RAW_START, this.source.text, opener.end);
    if (start === undefined) return false;
    this.#resume(opener.end + start.length, start.at(-3), false);
    if (this.#position === this.source.text.length) return true; // Jinja accepts this, as there is nothing to enclose.
    RAW_END.lastIndex = this.#position;
    const close = RAW_END.exec(this.source.text);
    if (!close) syntaxError(this.source, opener.offset, 'This "raw" is never closed. Add {% endraw %}.');
    this.#textBefore(close.index, close[1] ?? '', true);
    this.#resume(close.index + close[0].length, close[2], true);
    return true;
  }
}

/** Adds to `tokens`, so that the caller has those before a fault. */
export function tokenize(source: SourceText, options: SyntaxOptions, tokens: Token[]): void {
  new Lexer(source, options, tokens).run();
}
