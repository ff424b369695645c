import type { Budget } from '../budget.js';
import type { Document, LinkTarget } from '../document.js';
import { citationId } from '../footnotes.js';
import { endOf, matchFrom, WORD } from '../text.js';
import { characters, type Element, element } from '../tree.js';
import { flatten, type InlineRule, simpleRule } from './rule.js';

const ANGLED_TARGET = /\(\s*<([^<>]*)>\s*(?:(?:'([^']*)'|"([^"]*)")\s*)?\)/y;
const TITLE_END = /(["']) *\)/g;
const LABEL_OPENING = /\s?\[/y;

/** Reads what follows a link's text. Without `target`, the text up to `end` is no link. */
type TargetReader = (
  text: string,
  start: number,
  linkText: string,
  document: Document,
) => { target?: LinkTarget; end: number } | undefined;

/** The index of the mark that balances an `open` mark just before `start`, or -1. */
function closingIndex(text: string, start: number, [open, close]: '[]' | '()', budget: Budget): number {
  let at = start;
  for (let depth = 1; at < text.length; at++) {
    if (text[at] === open) depth++;
    else if (text[at] === close && --depth === 0) break;
  }
  budget.spend(at - start);
  return at < text.length ? at : -1;
}

/** A quote before the closing parenthesis opens a title, inside which parentheses need not balance. */
function splitTarget(
  text: string,
  start: number,
  budget: Budget,
): [url: string, title: string | undefined, end: number] | undefined {
  const close = closingIndex(text, start, '()', budget);
  const inside = text.slice(start, close < 0 ? undefined : close);
  if (/["']/.test(inside)) {
    for (let end = budget.search(TITLE_END, text, start); end; end = budget.search(TITLE_END, text, endOf(end))) {
      const opening = text.indexOf(end[1] ?? '', start);
      if (opening < end.index) return [text.slice(start, opening), text.slice(opening + 1, end.index), endOf(end)];
    }
  }
  return close < 0 ? undefined : [inside, undefined, close + 1];
}

const inlineTarget: TargetReader = (text, start, _, document) => {
  if (text[start] !== '(') return undefined;
  const angled = matchFrom(ANGLED_TARGET, text, start);
  const parts = angled
    ? ([angled[1] ?? '', angled[2] ?? angled[3], endOf(angled)] as const)
    : splitTarget(text, start + 1, document.budget);
  if (!parts) return undefined;
  const [url, quoted, end] = parts;
  const title = quoted && flatten(quoted.trim(), document).replace(/^(["'])(.*)\1$/s, '$2');
  return { target: { url: flatten(url, document).trim(), title: title?.replace(/\s/g, ' ') }, end };
};

function lookUp(label: string, { links, budget }: Document): LinkTarget | undefined {
  budget.spend(4 * label.length);
  return links.size ? links.get(label.toLowerCase().replace(/\s+/g, ' ')) : undefined;
}

const labelledTarget: TargetReader = (text, start, linkText, document) => {
  const opening = matchFrom(LABEL_OPENING, text, start);
  const close = opening ? document.budget.indexOf(']', text, start) : -1;
  if (!opening || close < 0) return undefined;
  return { target: lookUp(text.slice(endOf(opening), close) || linkText, document), end: close + 1 };
};

const impliedTarget: TargetReader = (_, start, linkText, document) => ({
  target: lookUp(linkText, document),
  end: start,
});

function bracketRule(kind: 'link' | 'image', readTarget: TargetReader): InlineRule {
  return {
    trigger: kind === 'link' ? /(?<!!)\[/g : /!\[/g,
    read(opening, text, document) {
      const close = closingIndex(text, endOf(opening), '[]', document.budget);
      if (close < 0) return undefined;
      const linkText = text.slice(endOf(opening), close);
      const found = readTarget(text, close + 1, linkText, document);
      if (!found?.target) return found;
      const { url, title } = found.target;
      // One long definition may be used a great many times.
      document.budget.spend(url.length + (title?.length ?? 0));
      const span =
        kind === 'link'
          ? element('a', linkText, { href: url, title })
          : element('img', [], { src: url, title, alt: flatten(linkText, document) });
      return { span, end: found.end };
    },
  };
}

const footnoteCitation: InlineRule = {
  trigger: /\[\^/g,
  read(opening, text, { budget, footnotes }) {
    const close = budget.indexOf(']', text, opening.index);
    if (close < 0) return { end: text.length };
    const label = text.slice(endOf(opening), close);
    const footnote = footnotes.get(label);
    if (!footnote) return { end: close + 1 };
    const link = element('a', String(footnote.number), { class: 'footnote-ref', href: `#fn:${label}` });
    return { span: element('sup', [link], { id: citationId(label, ++footnote.citations) }), end: close + 1 };
  },
};

function literalLink(href: string, text: string): Element {
  return element('a', [characters(text, true)], { href });
}

const addressLink = simpleRule(/<((?:f|ht)tps?:\/\/[^<>]*)>/gi, ([, url = ''], document) =>
  literalLink(flatten(url, document), url),
);

/** Every character becomes a reference, which hides the address from the simplest harvesters. */
const mailLink = simpleRule(/<(?=[^<> ]*>)([^<> !]+@[^@<> ]+)>/g, ([, typed = ''], document) => {
  const address = flatten(typed, document).replace(/^mailto:/, '');
  const plain = document.escapes.replace(address, (character) => character);
  const hide = (text: string): string => text.replace(/./gsu, (character) => `&#${character.codePointAt(0) ?? 0};`);
  return literalLink(hide(`mailto:${plain}`), hide(plain).replaceAll('&#38;', '&amp;').replaceAll('&#34;', '&quot;'));
});

export const wikiLink = simpleRule(new RegExp(`\\[\\[([${WORD} -]+)\\]\\]`, 'gu'), ([, typed = '']) => {
  const label = typed.trim();
  return label && element('a', label, { class: 'wikilink', href: `/${label.replace(/_ +| +_?/g, '_')}/` });
});

/** In order of precedence. */
export const LINK_RULES: readonly InlineRule[] = [
  footnoteCitation,
  bracketRule('link', labelledTarget),
  bracketRule('link', inlineTarget),
  bracketRule('image', inlineTarget),
  bracketRule('image', labelledTarget),
  bracketRule('link', impliedTarget),
  bracketRule('image', impliedTarget),
  addressLink,
  mailLink,
];
