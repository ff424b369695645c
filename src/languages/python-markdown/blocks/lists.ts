import { endOf, INDENT, outdent, runLength, takeIndented } from '../text.js';
import { charactersAt, type Element, element, hasTag, lastElement } from '../tree.js';
import type { BlockRule, Chunk } from './rule.js';

const MARKER = /^ {0,3}(?:(\p{Nd}+\.)|[*+-]) +/u;
const NESTED_MARKER = /^ {4,7}(?:\p{Nd}+\.|[*+-]) /u;
const DEFINITION = /(?<=^|\n) {0,3}: {1,3}([^\n]*)\n?/;

/** Gives the text that a tight item starts with a paragraph of its own. */
export function makeLoose(item: Element): void {
  const text = charactersAt(item, 0);
  if (text) item.tokens[0] = element('p', [text]);
}

/** The text of each item. A run of nested items is an entry of its own, still indented. */
function splitItems(text: string): string[] {
  const items: string[][] = [];
  for (const line of text.split('\n')) {
    const marker = MARKER.exec(line);
    const current = items.at(-1);
    if (marker) items.push([line.slice(endOf(marker))]);
    else if (NESTED_MARKER.test(line) && !current?.[0]?.startsWith(INDENT)) items.push([line]);
    else current?.push(line);
  }
  return items.map((lines) => lines.join('\n'));
}

export const list: BlockRule = ({ text, parent, parse }) => {
  const marker = MARKER.exec(text);
  if (!marker) return undefined;
  const previous = lastElement(parent);
  const continued = hasTag(previous, 'ul', 'ol') ? previous : undefined;
  const existing = continued ?? (hasTag(parent, 'ul', 'ol') ? parent : undefined);
  const target = existing ?? element(marker[1] ? 'ol' : 'ul');

  // A blank line loosens only the two items that touch it.
  let item = lastElement(target);
  if (continued && item) {
    makeLoose(item);
    const closing = charactersAt(item, -1);
    if (closing) item.tokens.splice(-1, 1, element('p', closing.text.trimStart()));
  }
  for (const [index, itemText] of splitItems(text).entries()) {
    if (!item || !itemText.startsWith(INDENT)) target.tokens.push((item = element('li')));
    parse(itemText, item, continued && index === 0 ? 'plain' : 'tight');
  }
  return existing ? {} : { block: target };
};

/** Finds the element that an indented chunk continues, one nested list deeper for each indent, and its level. */
function innermost({ text, parent, listState }: Chunk, lists: string[], items: string[]): [Element, number] {
  const indents = Math.floor(runLength(text, 0, ' ') / INDENT.length);
  let level = listState === 'tight' ? 1 : 0;
  let reached = parent;
  while (level < indents) {
    const child = lastElement(reached);
    if (!child || !hasTag(child, ...lists, ...items)) break;
    if (hasTag(child, ...lists)) level++;
    reached = child;
  }
  return [reached, level];
}

/** The rule for an indented chunk that belongs to an item above it. */
function continuation(lists: string[], items: [string, ...string[]]): BlockRule {
  return (chunk) => {
    const { text, parent, listState } = chunk;
    if (!text.startsWith(INDENT) || listState === 'outdented') return undefined;
    const previous = lastElement(parent);
    const inItem = hasTag(parent, ...items);
    const afterList = hasTag(previous, ...lists);
    if (!inItem && !afterList) return undefined;

    const [reached, level] = innermost(chunk, lists, items);
    let target = reached;
    if (inItem) target = previous && afterList ? previous : parent;
    else if (!hasTag(reached, ...items)) {
      const last = lastElement(reached);
      target = last && hasTag(last, ...items) ? last : element(items[0]);
      if (target === last) makeLoose(last);
      else reached.tokens.push(target);
    }
    chunk.parse(outdent(text, level), target, 'outdented');
    return {};
  };
}

export const listContinuation = continuation(['ul', 'ol'], ['li']);
export const definitionContinuation = continuation(['dl', 'ul', 'ol'], ['dd', 'li']);

export const definitionList: BlockRule = ({ text, parent, parse }) => {
  const definition = DEFINITION.exec(text);
  if (!definition) return undefined;
  let terms = text.slice(0, definition.index).split('\n');
  terms = terms.map((term) => term.trim()).filter(Boolean);
  const above = lastElement(parent);
  if (!terms.length && !above) return undefined;

  // Terms that a blank line separates from their definition have already become a paragraph.
  let loose = false;
  if (!terms.length && above?.tag === 'p') {
    terms = (charactersAt(above, 0)?.text ?? '').split('\n');
    parent.tokens.length = parent.tokens.lastIndexOf(above);
    loose = true;
  }
  const previous = lastElement(parent);
  const target = previous?.tag === 'dl' ? previous : element('dl');
  const lastEntry = lastElement(target);
  if (!terms.length && lastEntry?.tag === 'dd' && lastElement(lastEntry)) loose = true;

  const below = text.slice(endOf(definition));
  const { body, end } = /^ {0,3}[^ :]/.test(below) ? { body: below, end: below.length } : takeIndented(below);
  const description = element('dd');
  for (const term of terms) target.tokens.push(element('dt', term));
  target.tokens.push(description);
  parse((definition[1] ?? '') + (body && `\n${body}`), description, loose ? 'plain' : 'tight');
  return { block: target === previous ? undefined : target, length: endOf(definition) + end };
};
