import { type MappedText, TextBuilder } from '../diagnostics/mapped-text.js';
import { lastAtOrBefore, type SourceText } from '../diagnostics/source-text.js';

// The string literal that FillPouch and Cull Front share. A backslash before any other character is itself.
const ESCAPE = /\\[\\"nrt]/g;
const ESCAPED: Readonly<Record<string, string>> = { '\\\\': '\\', '\\"': '"', '\\n': '\n', '\\r': '\r', '\\t': '\t' };

/** The offset of the quote that closes the string whose text begins at `start`, or -1. */
export function closingQuote(text: string, start: number): number {
  for (let quote = text.indexOf('"', start); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text[quote - backslashes - 1] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote;
  }
  return -1;
}

export function unescapeString(raw: string): string {
  return raw.includes('\\') ? raw.replace(ESCAPE, (escape) => ESCAPED[escape] ?? escape) : raw;
}

/** The value of the string whose text begins at `start`, each character mapped to its place between the quotes. */
export function mapString(source: SourceText, start: number): MappedText {
  const end = closingQuote(source.text, start);
  const value = new TextBuilder({ tracing: true, maxLength: Infinity });
  let done = start;
  for (const escape of source.text.slice(start, end).matchAll(ESCAPE)) {
    const offset = start + escape.index;
    value.copy(source, done, offset);
    value.generate(ESCAPED[escape[0]] ?? '', source, offset);
    done = offset + escape[0].length;
  }
  value.copy(source, done, end);
  return value.finish();
}

/** For each string, the indexes in its value of the characters that were written as escapes. */
const escapesOf = new WeakMap<object, number[]>();

/** The offset in the source of the character at `index` in a string's value. */
export function offsetInString(value: { readonly raw: string; readonly offset: number }, index: number): number {
  const escapes =
    escapesOf.get(value) ?? [...value.raw.matchAll(ESCAPE)].map((escape, before) => escape.index - before);
  escapesOf.set(value, escapes);
  return value.offset + index + lastAtOrBefore(escapes, index - 1, (at) => at) + 1;
}
