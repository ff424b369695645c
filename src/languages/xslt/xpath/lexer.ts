import { quote, typographicQuoteHint } from '../../../diagnostics/suggest.js';
import { NC_NAME } from '../xml/names.js';

export interface Token {
  /** A `name` may be `*` or `prefix:*`. The parser decides from its place whether `*` or `div` is an operator. */
  readonly type: 'name' | 'variable' | 'number' | 'string' | 'symbol' | 'end';
  readonly text: string;
  readonly index: number;
}

export type Reject = (message: string, index: number) => never;

const PATTERNS: readonly (readonly [Token['type'], RegExp])[] = [
  ['number', /[0-9]+(?:\.[0-9]*)?|\.[0-9]+/y],
  ['string', /"[^"]*"|'[^']*'/y],
  ['symbol', /\/\/|::|\.\.|[!<>]=|[()[\].@,/|+=<>-]/y],
  ['name', new RegExp(`\\*|${NC_NAME}(?::(?:\\*|${NC_NAME}))?`, 'uy')],
  ['variable', new RegExp(`\\$${NC_NAME}(?::${NC_NAME})?`, 'uy')],
];

const HINTS: Readonly<Record<string, string>> = {
  '&': ' Write "and" to join two conditions.',
  '!': ' Write not(...) to negate a condition.',
  '{': ' Braces do not belong inside an expression.',
  '%': ' Write "mod" for a remainder.',
  $: ' A variable name must follow it directly.',
  '\u00A0': ' It is a no-break space; type an ordinary one.',
};

export function tokenize(text: string, reject: Reject): Token[] {
  const tokens: Token[] = [];
  let index = 0;
  while (index < text.length) {
    if (' \t\r\n'.includes(text.charAt(index))) {
      index++;
      continue;
    }
    const token = tokenAt(text, index) ?? reject(strayCharacter(text, index), index);
    tokens.push(token);
    index += token.text.length;
  }
  tokens.push({ type: 'end', text: '', index });
  return tokens;
}

function tokenAt(text: string, index: number): Token | undefined {
  for (const [type, pattern] of PATTERNS) {
    pattern.lastIndex = index;
    const match = pattern.exec(text);
    if (match) return { type, text: match[0], index };
  }
  return undefined;
}

function strayCharacter(text: string, index: number): string {
  const character = String.fromCodePoint(text.codePointAt(index) ?? 0);
  if (character === '"' || character === "'") {
    const hint = Array.from(text.slice(index), typographicQuoteHint).find(Boolean);
    return `This string is never closed.${hint ?? ` Add the closing ${character}.`}`;
  }
  return `${quote(character)} has no meaning here.${HINTS[character] ?? typographicQuoteHint(character)}`;
}
