import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import type { Definition } from '../cache/records.js';

/** A place in a source that looks as if it makes an id. */
export interface IdPlace {
  readonly offset: number;
  /** The id itself, where it is spelled out. */
  readonly id?: string;
  readonly key: string;
}

const SPELLED_ID = /(?:\bid[ \t]*=[ \t]*\\?["']?|\{:?[ \t]*#)([^\s"'\\<>}]+)/g;
const HEADING = /[ \t>]*(?:(?:[-*+]|\d+[.)])[ \t]+)?#{1,6}(?!#)[ \t]*(\S.*)/y;
const UNDERLINE = /\n(?:=+|-+)[ \t]*$/gm;

/** What a heading and its id have in common under pandoc's rules and under GitHub's. */
export function idKey(text: string): string {
  const plain = /[<\]&]/.test(text) ? text.replace(/\]\([^)\]]*\)|<[^<>]*>|&#?\w+;/g, '') : text;
  return plain.toLowerCase().replace(/^[^a-z\xC0-\uFFFF]+|[^a-z\d\xC0-\u1FFF\u3040-\uD7FF]+/g, '');
}

/** A guess from the look of the text, for sources that pass through a converter. In order of position. */
export function idPlaces(text: string): IdPlace[] {
  const places: IdPlace[] = [];
  for (const { 0: all, 1: id = '', index } of text.includes('=') || text.includes('{')
    ? text.matchAll(SPELLED_ID)
    : []) {
    places.push({ offset: index + all.length - id.length, id, key: idKey(id) });
  }
  const addHeading = (heading: string, offset: number): void => {
    if (!heading.includes('{#')) places.push({ offset, key: idKey(heading) });
  };
  // Jumping from one # to the next is many times quicker than trying a pattern at every character.
  for (let mark = text.indexOf('#'); mark >= 0;) {
    const lineEnd = text.indexOf('\n', mark);
    HEADING.lastIndex = text.lastIndexOf('\n', mark) + 1;
    const heading = HEADING.exec(text)?.[1];
    if (heading !== undefined) addHeading(heading, HEADING.lastIndex - heading.length);
    mark = lineEnd < 0 ? -1 : text.indexOf('#', lineEnd);
  }
  for (const { index } of text.matchAll(UNDERLINE)) {
    const start = text.lastIndexOf('\n', index - 1) + 1;
    if (text.slice(start, index).trim()) addHeading(text.slice(start, index), start);
  }
  return places.sort((left, right) => left.offset - right.offset);
}

const indexes = new WeakMap<SourceText, Map<string, number>>();

function linesByKey(source: SourceText): Map<string, number> {
  let lines = indexes.get(source);
  if (!lines) {
    const places = idPlaces(source.text).reverse();
    indexes.set(source, (lines = new Map(places.map(({ key, offset }) => [key, locationAt(source, offset).line]))));
  }
  return lines;
}

/** Where in `sources` each id may be defined. */
export function findDefinitions(ids: readonly string[], sources: Iterable<SourceText>): Definition[] {
  if (ids.length === 0) return [];
  const idsByKey = new Map(ids.map((id) => [idKey(id), id]));
  const definitions: Definition[] = [];
  for (const source of sources) {
    for (const [key, line] of linesByKey(source)) {
      const id = idsByKey.get(key);
      if (id !== undefined) definitions.push([id, source.path, line]);
    }
  }
  return definitions;
}
