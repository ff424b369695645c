import { fail } from '../../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../../diagnostics/source-text.js';
import { quote } from '../../../diagnostics/suggest.js';
import type { Value } from '../values/core.js';

export interface Token {
  /** A `mark` is an operator, a bracket or a tag's delimiter. */
  readonly kind: 'text' | 'mark' | 'name' | 'string' | 'number' | 'end';
  /** As written, except that delimiters lose their `-` or `+`. Empty for template text. */
  readonly text: string;
  readonly offset: number;
  readonly end: number;
  readonly value?: Value;
}

const MAX_NESTING = 100;

export function syntaxError(source: SourceText, offset: number, message: string): never {
  return fail('syntax-error', message, locationAt(source, offset));
}

export class TokenStream {
  #index = 0;
  #depth = 0;
  readonly #end: Token;

  constructor(
    readonly source: SourceText,
    private readonly tokens: readonly Token[],
  ) {
    this.#end = { kind: 'end', text: '', offset: source.text.length, end: source.text.length };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.#index + ahead] ?? this.#end;
  }

  next(): Token {
    return this.tokens[this.#index++] ?? this.#end;
  }

  /** Whether the next token is one of these marks or words. */
  at(...texts: string[]): boolean {
    return texts.includes(this.peek().text);
  }

  /** Takes these marks or words if they all come next, in this order. */
  accept(...texts: string[]): boolean {
    if (!texts.every((text, ahead) => this.peek(ahead).text === text)) return false;
    this.#index += texts.length;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(quote(text));
  }

  name(): string {
    return this.peek().kind === 'name' ? this.next().text : this.unexpected('a name');
  }

  unexpected(expected: string): never {
    const { kind, text } = this.peek();
    const found = kind === 'end' ? 'the end of the template' : kind === 'string' ? 'a string' : quote(text);
    const hint = text === '=' ? ' To compare, write "==".' : text === '{' ? ' Inside a tag, names need no braces.' : '';
    return this.fail(`Expected ${expected}, but found ${found}.${hint}`);
  }

  fail(message: string, offset = this.peek().offset): never {
    return syntaxError(this.source, offset, message);
  }

  /** Every recursion of the parser passes through here. */
  nested<Result>(parse: () => Result): Result {
    if (++this.#depth > MAX_NESTING) {
      const message = `Tags and brackets nest more than ${MAX_NESTING} levels deep here. Move a part into a macro.`;
      fail('limit-exceeded', message, locationAt(this.source, this.peek().offset));
    }
    const result = parse();
    this.#depth--;
    return result;
  }

  /** Items separated by commas up to `closer`, which is taken too. A last comma is allowed. */
  list<Item>(closer: string, parseItem: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(closer)) {
      items.push(parseItem());
      if (!this.at(closer) && !this.accept(',')) this.unexpected(`"," or ${quote(closer)}`);
    }
    return items;
  }
}
