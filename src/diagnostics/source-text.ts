import type { Location } from './diagnostic.js';

/** A decoded source file. */
export interface SourceText {
  /** Relative to the source folder, with forward slashes. */
  readonly path: string;
  readonly text: string;
}

export const LINE_BREAK = /\r\n?|\n/g;

const lineStartsOf = new WeakMap<SourceText, number[]>();

function lineStarts(source: SourceText): number[] {
  let starts = lineStartsOf.get(source);
  if (!starts) {
    starts = [0];
    const { text } = source;
    if (text.includes('\r')) {
      for (const { 0: found, index } of text.matchAll(LINE_BREAK)) starts.push(index + found.length);
    } else for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
    lineStartsOf.set(source, starts);
  }
  return starts;
}

/** The index of the last item whose key is at most `value`, or -1. `items` is sorted by that key. */
export function lastAtOrBefore<Item>(items: readonly Item[], value: number, key: (item: Item) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (key(items[middle] as Item) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function locationAt(source: SourceText, offset: number): Required<Location> {
  const starts = lineStarts(source);
  const index = lastAtOrBefore(starts, offset, (start) => start);
  return { file: source.path, line: index + 1, column: offset - (starts[index] ?? 0) + 1 };
}

/** The text with every line break as LF. */
export function normalizeLineBreaks(text: string): string {
  return text.includes('\r') ? text.replace(LINE_BREAK, '\n') : text;
}

/** The same file with LF line endings. Lines and columns are unchanged, so locations in it still hold. */
export function withUnixLineEndings(source: SourceText): SourceText {
  return source.text.includes('\r') ? { path: source.path, text: normalizeLineBreaks(source.text) } : source;
}
