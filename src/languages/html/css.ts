import { type CSSToken, tokenizer, TokenType } from '@csstools/css-tokenizer';
import type { Link, LinkKind } from './facts.js';
import { checkReferenceLimit } from './reference-limit.js';

const MAY_HOLD_URL = /url\(|@import|image-set\(/i;
const TAKES_URL_STRING = /^(?:url|src|(?:-webkit-)?image-set)$/i;

/** The URLs in a style sheet or a declaration list, with their offsets in it. */
export function cssLinks(css: string, max = Infinity): Link[] {
  if (!MAY_HOLD_URL.test(css)) return [];
  const links: Link[] = [];
  const tokens = tokenizer({ css });
  const functions: string[] = [];
  // The first token of the declaration or at-rule that is being read.
  let first: CSSToken | undefined;

  const add = (url: string, offset: number): void => {
    const atRule = first?.[0] === TokenType.AtKeyword ? first[4].value.toLowerCase() : undefined;
    // In @namespace and @supports a URL is only a name.
    if (atRule !== undefined && atRule !== 'import') return;
    // A custom property's URL is resolved wherever the property is used.
    const kind: LinkKind = first?.[1].startsWith('--') ? 'unchecked' : 'asset';
    checkReferenceLimit(links.push([kind, url, offset]), max);
  };

  while (!tokens.endOfFile()) {
    const token = tokens.nextToken();
    const [type, raw, start] = token;
    if (type === TokenType.Whitespace || type === TokenType.Comment) continue;
    first ??= token;
    if (token[0] === TokenType.URL) add(token[4].value, start + (/^[^(]*\(\s*/.exec(raw)?.[0].length ?? 0));
    else if (token[0] === TokenType.String) {
      const inside = functions.at(-1);
      const isUrl = inside === undefined ? first[1].toLowerCase() === '@import' : TAKES_URL_STRING.test(inside);
      if (isUrl) add(token[4].value, start + 1);
    } else if (token[0] === TokenType.Function) functions.push(token[4].value);
    else if (type === TokenType.OpenParen) functions.push('');
    else if (type === TokenType.CloseParen) functions.pop();
    else if (type === TokenType.Semicolon || type === TokenType.OpenCurly || type === TokenType.CloseCurly) {
      first = undefined;
      functions.length = 0;
    }
  }
  return links;
}
