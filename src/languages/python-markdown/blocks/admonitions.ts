import { endOf, INDENT, takeIndented, WORD } from '../text.js';
import { element, hasTag, lastElement } from '../tree.js';
import { makeLoose } from './lists.js';
import { type BlockRule, parseUpTo } from './rule.js';

const OPENING = new RegExp(`(?<=^|\\n)!!! ?(?! )([${WORD} -]*[${WORD}-])(?: +"([^\\n]*)")? *(?:\\n|$)`, 'u');

export const admonition: BlockRule = (chunk) => {
  const opening = chunk.text.includes('!!!') ? OPENING.exec(chunk.text) : null;
  if (!opening) return undefined;
  parseUpTo(chunk, opening.index);
  const classes = (opening[1] ?? '').toLowerCase().split(/ +/);
  const title = opening[2] ?? classes[0]?.replace(/^./u, (initial) => initial.toUpperCase());
  const heading = title ? [element('p', title, { class: 'admonition-title' })] : [];
  const block = element('div', heading, { class: `admonition ${classes.join(' ')}` });
  const { body, end } = takeIndented(chunk.text.slice(endOf(opening)));
  chunk.parse(body, block);
  return { block, length: endOf(opening) + end };
};

/** An indented chunk after an admonition goes into it, or with more indents into the list that it ends with. */
export const admonitionContinuation: BlockRule = ({ text, parent, parse }) => {
  let target = lastElement(parent);
  if (!text.startsWith(INDENT) || !target?.attributes.get('class')?.includes('admonition')) return undefined;
  let indent = INDENT;
  while (text.startsWith(indent + INDENT)) {
    const list = lastElement(target);
    const item = hasTag(list, 'ul', 'ol', 'dl') ? lastElement(list) : undefined;
    if (!item) break;
    target = item;
    indent += INDENT;
  }
  if (hasTag(target, 'li', 'dd')) makeLoose(target);
  const { body, end } = takeIndented(text, indent);
  parse(body, target);
  return { length: end };
};
