import { type MappedText, TextBuilder } from '../diagnostics/mapped-text.js';
import type { SourceText } from '../diagnostics/source-text.js';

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

/** The offset in the source of the character at `index` in a string's value. */
export function offsetInString(
  { raw, offset }: { readonly raw: string; readonly offset: number },
  index: number,
): number {
  let escapes = 0;
  for (const escape of raw.matchAll(ESCAPE)) {
    if (escape.index - escapes >= index) break;
    escapes++;
  }
  return offset + index + escapes;
}
