import type { Location } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { writtenHeadings } from '../../languages/markdown/code-mask.js';
import { MARKDOWN_FILE } from '../../languages/markdown/file-name.js';
import type { Definition } from '../cache/records.js';

/** A place in a source that looks as if it makes an id. */
export interface IdPlace {
  readonly offset: number;
  /** The id itself, where it is spelled out. */
  readonly id?: string;
  readonly key: string;
}

const SPELLED_ID = /(?:\bid[ \t]*=[ \t]*\\?["']?|\{:?[ \t]*#)([^\s"'\\<>}]+)/g;

/** What a heading and its id have in common under pandoc's rules and under GitHub's. */
export function idKey(text: string): string {
  const plain = /[<\]&]/.test(text) ? text.replace(/\]\([^)\]]*\)|<[^<>]*>|&#?\w+;/g, '') : text;
  return plain.toLowerCase().replace(/^[^a-z\xC0-\uFFFF]+|[^a-z\d\xC0-\u1FFF\u3040-\uD7FF]+/g, '');
}

/** Where ids are spelled out in a text, and where its headings stand if it is Markdown. In order of position. */
export function idPlaces(text: string, isMarkdown: boolean): IdPlace[] {
  const places: IdPlace[] = [];
  if (text.includes('=') || text.includes('{')) {
    for (const { 0: all, 1: id = '', index } of text.matchAll(SPELLED_ID)) {
      places.push({ offset: index + all.length - id.length, id, key: idKey(id) });
    }
  }
  for (const [heading, offset] of isMarkdown ? writtenHeadings(text) : []) {
    if (!heading.includes('{#')) places.push({ offset, key: idKey(heading) });
  }
  return places.sort((left, right) => left.offset - right.offset);
}

const indexes = new WeakMap<SourceText, Map<string, number>>();

function linesByKey(source: SourceText): Map<string, number> {
  let lines = indexes.get(source);
  if (!lines) {
    const places = idPlaces(source.text, MARKDOWN_FILE.test(source.path)).reverse();
    indexes.set(source, (lines = new Map(places.map(({ key, offset }) => [key, locationAt(source, offset).line]))));
  }
  return lines;
}

/** Where each id may be defined. A format that gives `known` has read its Markdown already, so that is not searched. */
export function findDefinitions(
  ids: readonly string[],
  sources: Iterable<SourceText>,
  known?: ReadonlyMap<string, Location>,
): Definition[] {
  const definitions = [...(known ?? [])].map(([id, { file, line = 1 }]): Definition => [id, file, line]);
  const idsByKey = new Map(ids.filter((id) => !known?.has(id)).map((id) => [idKey(id), id]));
  for (const source of idsByKey.size > 0 ? sources : []) {
    if (known && MARKDOWN_FILE.test(source.path)) continue;
    for (const [key, line] of linesByKey(source)) {
      const id = idsByKey.get(key);
      if (id !== undefined) definitions.push([id, source.path, line]);
    }
  }
  return definitions;
}
