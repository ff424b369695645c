import { escapeMatches } from '../html/text.js';
import { expandTabs } from '../tabs.js';

/** What Python counts as part of a word, for use inside a character class. */
export const WORD = String.raw`\p{L}\p{N}_`;

export const INDENT = '    ';

/** Without `character` at the end. A regular expression for this takes quadratic time on long runs. */
export function stripEnd(text: string, character: string): string {
  let end = text.length;
  while (text[end - 1] === character) end--;
  return text.slice(0, end);
}

export function stripStart(text: string, character: string): string {
  return text.slice(runLength(text, 0, character));
}

export function strip(text: string, character: string): string {
  return stripEnd(stripStart(text, character), character);
}

export function runLength(text: string, start: number, character: string): number {
  let end = start;
  while (text[end] === character) end++;
  return end - start;
}

/** The match of a sticky or global `pattern` at or after `index`. */
export function matchFrom(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

export function endOf(match: RegExpExecArray): number {
  return match.index + match[0].length;
}

/** LF line ends, no tabs, no spaces on blank lines, and a blank line at the end. */
export function normalizeWhitespace(text: string): string {
  const lines = text
    .split(/\r\n?|\n/)
    .map(expandTabs)
    .map((line, index) => (index > 0 && /^ +$/.test(line) ? '' : line));
  return `${lines.join('\n')}\n\n`;
}

/** The indented lines that `text` starts with, less their indent, and the offset of the first line that has none. */
export function takeIndented(text: string, indent = INDENT): { body: string; end: number } {
  const lines: string[] = [];
  let end = 0;
  while (end <= text.length) {
    const lineEnd = text.indexOf('\n', end);
    const line = text.slice(end, lineEnd < 0 ? undefined : lineEnd);
    if (line.startsWith(indent)) lines.push(line.slice(indent.length));
    else if (line.trim()) break;
    else lines.push('');
    end += line.length + 1;
  }
  return { body: lines.join('\n'), end: Math.min(end, text.length) };
}

/** Removes `levels` indents from the lines that have them all, and leaves the other lines alone. */
export function outdent(text: string, levels = 1): string {
  const indent = INDENT.repeat(levels);
  return text
    .split('\n')
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line))
    .join('\n');
}

/** Escapes every ampersand, so that a character reference in code shows as typed. */
export function escapeCode(text: string): string {
  return escapeMatches(text, /[&<>]/g);
}

export function escapeText(text: string): string {
  return escapeMatches(text, /[<>]|&(?!(?:#\d+|#x[\da-f]+|[\da-z]+);)/gi);
}

export function escapeAttribute(text: string): string {
  return escapeText(text).replaceAll('"', '&quot;');
}
