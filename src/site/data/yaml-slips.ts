// Front matter that is valid YAML, but in which YAML drops a part of what the author wrote.
import { type Diagnostic, diagnostic } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import { type Field, type Fields, itemsOf, placeOf, textOf } from './fields.js';

/** Their values are prose or names, in which `#`, `&` and `!` are ordinary characters. */
const TEXT_KEYS = ['title', 'nav_title', 'description', 'tags', 'tag', 'categories', 'category'];
const ADVICE = 'If it belongs there, put quotes round the whole value.';
const MAX_WORD_LENGTH = 100;
const HEADING_BETWEEN_BLANK_LINES = /(?<=\n\r?\n)#{1,6} .*(?=\r?\n\r?\n)/;

/** `title: Kiln #2` is the title `Kiln` and a comment. */
function lostEnd(key: string, field: Field): Diagnostic | undefined {
  const { source, offset } = field;
  const kept = textOf(field) ?? '';
  if (!source.text.startsWith(kept, offset)) return undefined;
  const [, gap = '', comment] = /^([ \t]*)(#.*)/.exec(source.text.slice(offset + kept.length)) ?? [];
  if (comment === undefined) return undefined;
  // A comment that is meant as one has a space and then words after its sign, and often a wide gap before it.
  const isAttached = /^#(?:[^\s#]| \d)/.test(comment);
  if (!isAttached && (gap.length !== 1 || kept === '')) return undefined;
  const message = `YAML takes ${quote(comment.trim())} for a comment, so it is missing from ${quote(key)}. ${ADVICE}`;
  const at = locationAt(source, offset + kept.length + gap.length);
  return diagnostic(isAttached ? 'unquoted-value' : 'doubtful-value', message, at, { subject: key });
}

/** A first word that starts with `&` is an anchor, one with `!` is a type, and `Null` is no value at all. */
function lostStart(key: string, field: Field): Diagnostic | undefined {
  const { source, offset, value } = field;
  const before = source.text.slice(Math.max(0, offset - MAX_WORD_LENGTH), offset);
  const word =
    /[:-] +([&!][^\s!]\S*) +$/.exec(before)?.[1] ??
    (value === null ? /^N(?:ull|ULL)\b/.exec(source.text.slice(offset))?.[0] : undefined);
  if (word === undefined || source.text.includes(`*${word.slice(1)}`)) return undefined;
  const message = `YAML gives ${quote(word)} a meaning of its own, so it is missing from ${quote(key)}. ${ADVICE}`;
  return diagnostic('unquoted-value', message, placeOf(field), { subject: key });
}

/**
 * Without its closing line, front matter runs on to the first rule of the text, and headings there pass for comments.
 */
function lostText(source: SourceText, from: number, to: number): Diagnostic | undefined {
  const block = source.text.slice(from, to);
  const heading = /\n\r?\n$/.test(block) ? HEADING_BETWEEN_BLANK_LINES.exec(block) : null;
  if (!heading) return undefined;
  const message = 'This is read as a comment in the front matter. If it is a heading, put a line with --- above it.';
  return diagnostic('doubtful-value', message, locationAt(source, from + heading.index));
}

/** `fields` were read from the stretch of the source between `from` and `to`. */
export function yamlSlips(fields: Fields, source: SourceText, from: number, to: number): Diagnostic[] {
  const inValues = TEXT_KEYS.flatMap((key) => {
    const value = fields.get(key);
    const unquoted = (itemsOf(value) ?? (value ? [value] : [])).filter(
      ({ offset }) => !/["']/.test(source.text.charAt(offset - 1)),
    );
    return unquoted.flatMap((field) => [lostStart(key, field), lostEnd(key, field)]);
  });
  return [...inValues, lostText(source, from, to)].filter((slip) => slip !== undefined);
}
