import type { Chunk } from './blocks/rule.js';
import type { Document } from './document.js';
import { appendText, type Element, element, isElement, lastElement } from './tree.js';

const PLACE_MARKER = '///Footnotes Go Here///';

export function citationId(label: string, ordinal: number): string {
  return `fnref${ordinal > 1 ? ordinal : ''}:${label}`;
}

/** Puts `list` in place of the first block that starts with the marker, or after a marker that follows a block. */
function placeAtMarker(parent: Element, list: Element): boolean {
  return parent.tokens.some((node, index) => {
    const text = isElement(node) ? node.tokens[0] : node;
    if (text?.type === 'characters' && !text.literal && text.text.includes(PLACE_MARKER)) {
      parent.tokens[index] = list;
      return true;
    }
    return isElement(node) && placeAtMarker(node, list);
  });
}

/** Adds the list of footnotes to `root`. Call the result to add the backlinks, once citations are counted. */
export function addFootnotes(root: Element, document: Document, parse: Chunk['parse']): () => void {
  const backlinkParagraphs = new Map<string, Element>();
  const items: Element[] = [];
  // A footnote may define further footnotes, which this loop then reaches as well.
  for (const [label, { text }] of document.footnotes) {
    const body = element('div');
    parse(text, body);
    items.push(element('li', body.tokens, { id: `fn:${label}` }));
    let last = lastElement(body);
    if (!last) continue;
    if (last.tag === 'p') appendText(last.tokens, document.rawHtml.put('&#160;'));
    else body.tokens.push((last = element('p')));
    backlinkParagraphs.set(label, last);
  }
  if (items.length) {
    const list = element('div', [element('hr'), element('ol', items)], { class: 'footnote' });
    if (!placeAtMarker(root, list)) root.tokens.push(list);
  }

  return () => {
    for (const [label, { number, citations }] of document.footnotes) {
      for (let ordinal = 1; ordinal <= Math.max(1, citations); ordinal++) {
        const href = `#${citationId(label, ordinal)}`;
        const title = `Jump back to footnote ${number} in the text`;
        backlinkParagraphs.get(label)?.tokens.push(element('a', '&#8617;', { class: 'footnote-backref', href, title }));
      }
    }
  };
}
