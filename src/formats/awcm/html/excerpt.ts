import { isSpace, type Token } from './parse.js';
import { isClosedBy, VOID_ELEMENTS } from './rules.js';
import { attributeValue } from './write.js';

export interface ExcerptSize {
  /** An article of up to this many characters is shown whole. */
  readonly limit: number;
  /** A longer one is cut to this many. */
  readonly cut: number;
}

export interface Excerpt {
  readonly tokens: readonly Token[];
  /** The length of the whole article, if this is only a part of it. */
  readonly fullLength?: number;
}

const ESCAPED_WIDTHS: Readonly<Record<string, number>> = { '&': 5, '<': 4, '>': 4 };

/** As Python counts the text once `&`, `<` and `>` are escaped. */
function widthOf(text: string): number {
  let width = 0;
  for (const character of text) width += ESCAPED_WIDTHS[character] ?? 1;
  return width;
}

function lengthOf(token: Token): number {
  switch (token.kind) {
    case 'open': {
      let length = `<${token.name}>`.length + Number(VOID_ELEMENTS.has(token.name));
      for (const [name, attribute] of token.attributes) {
        length += ` ${name}=""`.length + widthOf(attributeValue(name, attribute));
      }
      return length;
    }
    case 'close':
      return `</${token.name}>`.length;
    case 'text':
      return widthOf(token.text);
    case 'comment':
      return `<!--${token.text}-->`.length;
    case 'raw':
      return token.text.length;
  }
}

function depthChange(token: Token): number {
  if (token.kind === 'close') return -1;
  return Number(token.kind === 'open' && !VOID_ELEMENTS.has(token.name));
}

/** An article as it reads on its own: no leading space, and a paragraph round the bare text that opens it. */
function standingAlone(body: readonly Token[]): Token[] {
  const [first, ...rest] = body.slice(
    Math.max(
      0,
      body.findIndex((token) => !isSpace(token)),
    ),
  );
  if (first?.kind !== 'text') return first ? [first, ...rest] : [];
  let depth = 0;
  const end = rest.findIndex((token) => {
    const ends = depth === 0 && token.kind === 'open' && isClosedBy('p', token.name);
    depth += depthChange(token);
    return ends;
  });
  const after = rest.splice(end < 0 ? rest.length : end);
  const paragraph: Token = { kind: 'open', name: 'p', attributes: new Map(), inSvg: false };
  return [paragraph, { kind: 'text', text: first.text.trimStart() }, ...rest, { kind: 'close', name: 'p' }, ...after];
}

function startOf(text: string, room: number): string {
  let kept = '';
  for (const character of text) {
    if ((room -= widthOf(character)) < 0) break;
    kept += character;
  }
  return kept;
}

/** Only text is ever cut in two: half a tag, a comment or a script is left out. */
function cutTo(tokens: readonly Token[], room: number): Token[] {
  const kept: Token[] = [];
  const open: string[] = [];
  for (const token of tokens) {
    const length = lengthOf(token);
    if (length > room) {
      if (token.kind === 'text') kept.push({ kind: 'text', text: startOf(token.text, room) });
      break;
    }
    room -= length;
    kept.push(token);
    if (token.kind === 'close') open.pop();
    else if (token.kind === 'open' && depthChange(token)) open.push(token.name);
  }
  return [...kept, ...open.reverse().map((name): Token => ({ kind: 'close', name }))];
}

export function excerptOf(body: readonly Token[], { limit, cut }: ExcerptSize): Excerpt {
  const tokens = standingAlone(body);
  const fullLength = tokens.reduce((sum, token) => sum + lengthOf(token), 0);
  return fullLength > limit ? { tokens: cutTo(tokens, cut), fullLength } : { tokens };
}
