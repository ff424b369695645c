import { withoutMarkers } from './document.js';
import { endOf, matchFrom, stripEnd } from './text.js';
import { BLOCK_TAGS, type Characters, charactersAt, type Element, hasTag, isElement } from './tree.js';

const ENTRY = / *(?:([^ =]+)=(?:"([^"\n]*)"|'([^'\n]*)'|([^ =]+))|([^ =]+))/y;
const LIST = /^\{:? *(?! )([^}\n]+)\}/;
const NOT_IN_A_NAME = /[^\w:.\-\u00b7\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u037d\u037f-\u1fff\u2070-\u218f\u2c00-\ud7ff]+/g;
const HEADING = /^h[1-6]$/;

/** The entries of `#id .class key="value" flag`. A class has the name `.`, since classes add up. */
export function parseAttributeList(list: string): [name: string, value: string][] {
  const entries: [string, string][] = [];
  for (let entry = matchFrom(ENTRY, list, 0); entry; entry = matchFrom(ENTRY, list, endOf(entry))) {
    const [, name, doubleQuoted, singleQuoted, bare, word = ''] = entry;
    if (name !== undefined) entries.push([name, doubleQuoted ?? singleQuoted ?? bare ?? '']);
    else if (word.startsWith('.')) entries.push(['.', word.slice(1)]);
    else if (word.startsWith('#')) entries.push(['id', word.slice(1)]);
    else entries.push([word, word]);
  }
  return entries;
}

function assign({ attributes }: Element, list: string): void {
  for (const [name, value] of parseAttributeList(list)) {
    const classes = attributes.get('class');
    if (name === '.') attributes.set('class', classes ? `${classes} ${value}` : value);
    else attributes.set(withoutMarkers(name).replace(NOT_IN_A_NAME, '_') || '_', value);
  }
}

/** The text at whose end a block's attribute list must stand. In a list item it is the text before any nested list. */
function closingText(block: Element): Characters | undefined {
  const nested = block.tag === 'li' ? block.tokens.findIndex((node) => hasTag(node, 'ul', 'ol')) : -1;
  return charactersAt(block, nested > 0 ? nested - 1 : -1) ?? charactersAt(block, 0);
}

function applyToBlock(block: Element): void {
  const closing = closingText(block);
  if (!closing?.text.includes('}')) return;
  const text = stripEnd(closing.text.replace(/\n$/, ''), ' ');
  if (!text.endsWith('}')) return;

  // One-line blocks take the list after a space; the others on a last line of its own.
  const isHeading = HEADING.test(block.tag);
  const opening = isHeading || hasTag(block, 'dt', 'td', 'th') ? /(?<! ) +\{/g : /\n *\{/g;
  const earliest = Math.max(0, text.lastIndexOf('\n'), text.lastIndexOf('}', text.length - 2));
  const start = matchFrom(opening, text, earliest);
  const list = start && LIST.exec(text.slice(endOf(start) - 1))?.[1];
  if (!list) return;
  assign(block, list);
  closing.text = text.slice(0, start.index);
  if (isHeading) closing.text = stripEnd(closing.text, '#').trimEnd();
}

/** Moves each `{: ...}` below `parent` out of the text and onto the element that it follows or ends. */
export function applyAttributeLists(parent: Element): void {
  parent.tokens.forEach((node, index) => {
    if (!isElement(node)) return;
    if (BLOCK_TAGS.has(node.tag)) applyToBlock(node);
    else {
      const following = charactersAt(parent, index + 1);
      const list = following && LIST.exec(following.text);
      if (list) {
        assign(node, list[1] ?? '');
        following.text = following.text.slice(endOf(list));
      }
    }
    applyAttributeLists(node);
  });
}
