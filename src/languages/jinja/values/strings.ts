import {
  checkCount,
  checkLength,
  joinTexts,
  repeatText,
  reserveItems,
  chargeScan,
  chargeSearch,
  spend,
  substitute,
} from './budget.js';
import { templateError } from './core.js';

/** Python's white space, for a character class. JavaScript's `\s` differs in six characters. */
export const SPACE = '\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000';
/** Python's `\w`, for a character class. */
export const WORD = '\\p{L}\\p{N}_';

const ONE_SPACE = new RegExp(`[${SPACE}]`);
const NON_SPACES = new RegExp(`[^${SPACE}]+`, 'g');
const SURROGATE = /[\ud800-\udfff]/;
// eslint-disable-next-line no-control-regex -- Python ends lines at these
const LINE_END = /\r\n|[\n-\r\x1c-\x1e\x85\u2028\u2029]/g;

export function isSpace(character: string): boolean {
  return ONE_SPACE.test(character);
}

/** Something to index by code point, as Python does: the text itself where that comes to the same. */
export function codePoints(text: string): string | string[] {
  if (!SURROGATE.test(chargeScan(text))) return text;
  spend(text.length >>> 1);
  return Array.from(text);
}

export function textLength(text: string): number {
  return codePoints(text).length;
}

export function sliceText(text: string, start: number, end?: number): string {
  const part = codePoints(text).slice(start, end);
  return typeof part === 'string' ? part : part.join('');
}

export function compareTexts(left: string, right: string): number {
  if (chargeScan(left) === chargeScan(right)) return 0;
  if (!SURROGATE.test(left) && !SURROGATE.test(right)) return left < right ? -1 : 1;
  let index = 0;
  while (left.charCodeAt(index) === right.charCodeAt(index)) index++;
  return (left.codePointAt(index) ?? -1) - (right.codePointAt(index) ?? -1);
}

/** Removes white space, or any of `characters`, from the ends. */
export function strip(text: string, sides: 'both' | 'start' | 'end' = 'both', characters?: string): string {
  if (characters !== undefined) spend(characters.length);
  const set = characters === undefined ? undefined : new Set(characters);
  const units = set ? codePoints(text) : chargeScan(text);
  const strips = (index: number): boolean => (set ? set.has(units[index] ?? '') : isSpace(units[index] ?? ''));
  let start = 0;
  let end = units.length;
  if (sides !== 'end') while (start < end && strips(start)) start++;
  if (sides !== 'start') while (end > start && strips(end - 1)) end--;
  spend(units.length - (end - start));
  const kept = units.slice(start, end);
  return typeof kept === 'string' ? kept : kept.join('');
}

function add(parts: string[], part: string): void {
  spend(2);
  checkCount(parts.push(part));
}

/** Python's `split`. A negative `limit` is none. */
export function split(text: string, separator?: string, limit = -1): string[] {
  const parts: string[] = [];
  if (separator === undefined) {
    for (const word of chargeScan(text).matchAll(NON_SPACES)) {
      if (parts.length === limit) return [...parts, text.slice(word.index)];
      add(parts, word[0]);
    }
    return parts;
  }
  if (separator === '') templateError('The separator is empty. To get the characters of a string, use "|list".');
  let start = 0;
  for (let end = chargeSearch(text, separator).indexOf(separator); end >= 0 && parts.length !== limit;) {
    add(parts, text.slice(start, end));
    start = end + separator.length;
    end = text.indexOf(separator, start);
  }
  add(parts, text.slice(start));
  return parts;
}

export function reverseText(text: string): string {
  spend(text.length);
  return Array.from(text).reverse().join('');
}

export function splitLines(text: string, keepEnds = false): string[] {
  const lines: string[] = [];
  let start = 0;
  for (const { 0: ending, index } of chargeScan(text).matchAll(LINE_END)) {
    add(lines, text.slice(start, keepEnds ? index + ending.length : index));
    start = index + ending.length;
  }
  if (start < text.length) add(lines, text.slice(start));
  return lines;
}

export function replaceText(text: string, old: string, replacement: string, limit = -1): string {
  if (old !== '') return joinTexts(split(text, old, limit), replacement);
  reserveItems(text.length);
  const parts = ['', ...Array.from(text), ''];
  if (limit < 0 || limit >= parts.length - 1) return joinTexts(parts, replacement);
  return joinTexts([...parts.slice(0, limit), parts.slice(limit).join('')], replacement);
}

/** Pads to `width`. The alignments are those of a format specification. */
export function pad(text: string, width: number, align: string, fill = ' '): string {
  const missing = width - textLength(text);
  if (missing <= 0) return text;
  checkLength(width);
  const before = align === '<' ? 0 : align === '^' ? Math.floor(missing / 2) : missing;
  return repeatText(fill, before) + text + repeatText(fill, missing - before);
}

/** Python's `center` puts an odd space on the left when the width is odd, unlike the `^` alignment. */
export function center(text: string, width: number, fill = ' '): string {
  return pad(width % 2 === 1 && (width - textLength(text)) % 2 === 1 ? fill + text : text, width, '^', fill);
}

const DIGRAPH_TITLES = ['Ǆǅǆ', 'Ǉǈǉ', 'Ǌǋǌ', 'Ǳǲǳ'];

export function capitalize(text: string): string {
  const [first = ''] = text;
  const [initial = '', ...rest] = first.toUpperCase();
  const digraph = first > '\x7f' ? DIGRAPH_TITLES.find((forms) => forms.includes(first))?.[1] : undefined;
  return (digraph ?? initial + rest.join('').toLowerCase()) + text.toLowerCase().slice(first.toLowerCase().length);
}

const HTML_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&#34;', "'": '&#39;' };

export function escapeHtml(text: string): string {
  return /[&<>"']/.test(chargeScan(text))
    ? substitute(text, /[&<>"']/g, ([found]) => HTML_ESCAPES[found] ?? found)
    : text;
}
