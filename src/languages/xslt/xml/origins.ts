import type { Location } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/mapped-text.js';
import { locationAt, type SourceText } from '../../../diagnostics/source-text.js';
import { isContainer, type Place, type XmlNode } from './tree.js';

export function locationOf({ source, offset }: Place): Location | undefined {
  return source && locationAt(source, offset);
}

/** One span over `length` characters, or none if the place is unknown. */
export function spansAt(kind: 'generated' | 'computed', length: number, { source, offset }: Place): Span[] {
  return source && length > 0 ? [{ start: 0, end: length, origin: { kind, source, offset } }] : [];
}

const CDATA_START = '<![CDATA[';
const CDATA_END = ']]>';
const REFERENCE = /&(#|(?:lt|gt|amp|quot|apos);)?/y;

/**
 * Lines a parsed `value` up with its spelling from `offset` on, and tells where that ends. Parsers report no positions
 * inside a value, and references and CDATA marks make the two differ in length.
 */
export function align(value: string, source: SourceText, offset: number): { spans: Span[]; end: number } {
  const { text } = source;
  const spans: Span[] = [];
  let index = 0;
  const add = (kind: 'copied' | 'generated', length: number): void => {
    if (length > 0) spans.push({ start: index, end: index + length, origin: { kind, source, offset } });
    index += length;
  };
  while (offset < text.length) {
    if (text.startsWith(CDATA_START, offset)) {
      offset += CDATA_START.length;
      const length = text.indexOf(CDATA_END, offset) - offset;
      add('copied', length);
      offset += length + CDATA_END.length;
    } else if (index >= value.length) {
      break;
    } else if (text[offset] === '&') {
      REFERENCE.lastIndex = offset;
      const isCharacter = REFERENCE.exec(text)?.[1] !== undefined;
      add('generated', isCharacter ? String.fromCodePoint(value.codePointAt(index) ?? 0).length : value.length - index);
      offset = text.indexOf(';', offset) + 1;
    } else if (text[offset] === value[index]) {
      let length = 1;
      const isPlain = (character?: string): boolean => character !== '&' && character !== '<';
      while (index + length < value.length && text[offset + length] === value[index + length]) {
        if (!isPlain(text[offset + length])) break;
        length++;
      }
      add('copied', length);
      offset += length;
    } else {
      // A line break or tab in an attribute, which became a space.
      add('generated', 1);
      offset++;
    }
  }
  return { spans, end: offset };
}

/** Fresh spans for the string value of a node. What was built in code counts as computed at `fallback`. */
export function spansOf(node: XmlNode, fallback: Place): Span[] {
  if (isContainer(node)) return spansOfContent(node, fallback);
  if (node.spans) return [...node.spans];
  const { source, offset, value } = node;
  if (!source) return spansAt('computed', value.length, fallback);
  if (node.kind === 'text') return align(value, source, offset).spans;
  if (node.kind !== 'attribute') return spansAt('generated', value.length, node);
  const openingQuote = /["']/g;
  openingQuote.lastIndex = offset;
  openingQuote.exec(source.text);
  return align(value, source, openingQuote.lastIndex).spans;
}

function spansOfContent(container: XmlNode, fallback: Place): Span[] {
  const spans: Span[] = [];
  let shift = 0;
  for (const node of container.document.nodes.slice(container.order, container.last + 1)) {
    if (node.kind !== 'text') continue;
    appendSpans(spans, spansOf(node, fallback), shift);
    shift += node.value.length;
  }
  return spans;
}

export function appendSpans(target: Span[], spans: readonly Span[], shift: number): void {
  for (const { start, end, origin } of spans) target.push({ start: start + shift, end: end + shift, origin });
}

/** Where character `index` of an attribute or text is written. */
export function placeInValue(node: XmlNode, index: number): Place {
  const span = spansOf(node, node).findLast(({ start }) => start <= index);
  if (!span || 'input' in span.origin) return node;
  const { kind, source, offset } = span.origin;
  return { source, offset: kind === 'copied' ? offset + index - span.start : offset };
}
