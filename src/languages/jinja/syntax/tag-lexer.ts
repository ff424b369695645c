import type { SourceText } from '../../../diagnostics/source-text.js';
import { quote, typographicQuoteHint } from '../../../diagnostics/suggest.js';
import { float } from '../values/core.js';
import { MAX_DIGITS, parseIntegerText } from '../values/numbers.js';
import { SPACE } from '../values/strings.js';
import { syntaxError, type Token } from './tokens.js';

const SPACES = new RegExp(`[${SPACE}]+`, 'y');
const NAME = /[\p{XID_Start}_]\p{XID_Continue}*/uy;
const DIGITS = '\\d+(?:_\\d+)*';
// Not after a dot, so that `rows.0.1` is two subscripts.
const FLOAT = new RegExp(`(?<!\\.)${DIGITS}(?:(?:\\.${DIGITS})?e[+-]?${DIGITS}|\\.${DIGITS})`, 'iy');
const INTEGER = /0b(?:_?[01])+|0o(?:_?[0-7])+|0x(?:_?[\da-f])+|[1-9](?:_?\d)*|0(?:_?0)*/iy;
const OVERLONG_NUMBER = new RegExp(`\\d[\\w.]{${MAX_DIGITS}}`, 'y');
const MARK = /\/\/|\*\*|[=!<>]=|[-+*/%~[\](){}<>=.:|,;]/y;
const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))/gs;
const ESCAPED = new Map(
  Object.entries({
    a: '\x07',
    b: '\b',
    f: '\f',
    n: '\n',
    r: '\r',
    t: '\t',
    v: '\v',
    '\n': '',
    '\\': '\\',
    '"': '"',
    "'": "'",
  }),
);
const OTHER_LANGUAGES = new Map(
  Object.entries({ '&': 'Write "and".', '!': 'Write "not".', '?': 'Write "a if test else b".' }),
);

export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

function readString(source: SourceText, offset: number): Token {
  const { text } = source;
  let close = offset + 1;
  while (close < text.length && text[close] !== text[offset]) close += text[close] === '\\' ? 2 : 1;
  if (close >= text.length) {
    const lookalike = /[“”‘’]/.exec(text.slice(offset).split('\n', 1)[0] ?? '')?.[0];
    syntaxError(source, offset, `This string is never closed.${typographicQuoteHint(lookalike)}`);
  }
  const unescape = (whole: string, ...groups: (string | undefined)[]): string => {
    const [octal, byte, short, long, other] = groups;
    if (other !== undefined && !'xuUN'.includes(other)) return ESCAPED.get(other) ?? whole;
    const code = octal === undefined ? parseInt(byte ?? short ?? long ?? '', 16) : parseInt(octal, 8);
    if (code <= 0x10ffff) return String.fromCodePoint(code);
    return syntaxError(
      source,
      offset,
      `The escape ${quote(whole)} in this string is not valid. Write \\\\ for a backslash.`,
    );
  };
  const value = text.slice(offset + 1, close).replace(ESCAPE, unescape);
  return { kind: 'string', text: text.slice(offset, close + 1), offset, end: close + 1, value };
}

function readToken(source: SourceText, offset: number): Token {
  const read = (kind: Token['kind'], pattern: RegExp): Token | undefined => {
    const text = matchAt(pattern, source.text, offset);
    return text === undefined ? undefined : { kind, text, offset, end: offset + text.length };
  };
  const plain = read('name', NAME) ?? read('mark', MARK);
  if (plain) return plain;
  const character = String.fromCodePoint(source.text.codePointAt(offset) ?? 0);
  if (character === '"' || character === "'") return readString(source, offset);
  if (read('number', OVERLONG_NUMBER)) syntaxError(source, offset, `A number has at most ${MAX_DIGITS} digits.`);
  const fraction = read('number', FLOAT);
  if (fraction) return { ...fraction, value: float(Number(fraction.text.replaceAll('_', ''))) };
  const whole = read('number', INTEGER);
  if (whole) return { ...whole, value: parseIntegerText(whole.text, 0) };
  const hint =
    typographicQuoteHint(character) || ` ${OTHER_LANGUAGES.get(character) ?? 'If it is text, put it in quotes.'}`;
  return syntaxError(source, offset, `${quote(character)} has no meaning inside a tag.${hint}`);
}

/** Adds the tokens inside the tag that `opener` starts. Returns where `ending` matches, outside any bracket. */
export function lexTag(source: SourceText, opener: Token, ending: RegExp, tokens: Token[]): number {
  const { text } = source;
  const brackets: Token[] = [];
  let offset = opener.end;
  while (brackets.length > 0 || matchAt(ending, text, offset) === undefined) {
    if (offset >= text.length) {
      const unclosed = brackets.at(-1) ?? opener;
      syntaxError(source, unclosed.offset, `This ${quote(unclosed.text)} is never closed.`);
    }
    const spaces = matchAt(SPACES, text, offset);
    if (spaces) {
      offset += spaces.length;
      continue;
    }
    const token = readToken(source, offset);
    if (CLOSERS.has(token.text)) brackets.push(token);
    else if (token.text === ')' || token.text === ']' || token.text === '}') {
      const closer = CLOSERS.get(brackets.pop()?.text ?? '') ?? (opener.text === '{{' ? '}}' : '%}');
      if (closer !== token.text) syntaxError(source, offset, `Expected "${closer}", but found "${token.text}".`);
    }
    tokens.push(token);
    offset = token.end;
  }
  return offset;
}
