import type { Definition, Html, Image, Link } from 'mdast';
import { lastAtOrBefore } from '../../../diagnostics/source-text.js';
import { endOf, startOf } from '../tree/nodes.js';

/** A stretch of the HTML that can hold a link or an id, and the stretch of the Markdown that it was made from. */
export type Position = [htmlStart: number, htmlEnd: number, from: number, to: number];

/** Where the address of a link, a picture or a definition stands in the source. */
export function addressRange(node: Link | Image | Definition, text: string): [from: number, to: number] {
  const [start, end] = [startOf(node), endOf(node)];
  if (node.type === 'link' && text[start] !== '[') return text[start] === '<' ? [start + 1, end - 1] : [start, end];
  const labelEnd = (node.type === 'link' && node.children.at(-1)?.position?.end.offset) || start;
  const source = text.slice(labelEnd, end);
  // The description of a picture may itself hold a link, so there the last such bracket is the one.
  const bracket = node.type === 'image' ? source.lastIndexOf('](') : source.search(/(?<!\\)\][(:]/);
  const from = bracket + 2 + (/^[ \t]*(?:[\r\n][\s>]*)?<?/.exec(source.slice(bracket + 2))?.[0].length ?? 0);
  const length = source.startsWith(node.url, from) ? node.url.length : source.slice(from).search(/[\s)>]|$/);
  return [labelEnd + from, labelEnd + from + length];
}

/** The lines of raw HTML, each with its offset in the source, where the marks of a quote or a list may part them. */
export function* rawLines(node: Html, text: string): Generator<[line: string, offset: number]> {
  const start = startOf(node);
  if (text.startsWith(node.value, start)) {
    yield [node.value, start];
    return;
  }
  const written = text.slice(start, endOf(node)).split(/(?<=\n|\r(?!\n))/);
  let offset = start;
  for (const [index, line] of node.value.split(/(?<=\n|\r(?!\n))/).entries()) {
    const { length } = written[index] ?? '';
    yield [line, offset + Math.max(0, length - line.length)];
    offset += length;
  }
}

/** The offset in the Markdown of what stands at an offset of its HTML, if that is a link, an id or raw HTML. */
export function sourceOffset(positions: readonly Position[], htmlOffset: number): number | undefined {
  const position = positions[lastAtOrBefore(positions, htmlOffset, ([start]) => start)];
  if (!position || htmlOffset >= position[1]) return undefined;
  const [start, end, from, to] = position;
  return end - start === to - from ? from + htmlOffset - start : from;
}
