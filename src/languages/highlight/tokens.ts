import { type ClassOrNone, CONVENTIONS, type Conventions, SCOPE_CLASSES } from './conventions.js';
import type { GrammarName } from './grammars.js';
import { type Scope, scopedTexts, type ScopedText } from './scopes.js';
import type { TokenClass } from './styles/token-types.js';

export type Token = readonly [tokenClass: ClassOrNone, text: string];

const CODE_PIECE = /([\p{L}_$][\p{L}\p{M}\p{N}_$]*)|(\d+(?:\.\d+)?)|([-+*/%=<>!&|^~?]+)|([()[\]{},;:.])|[^]/gu;
const STRING_OPENING = /^[a-z@$]{0,3}("""|'''|["'`]|<<)/i;

function wordClass(word: string, { words = {} }: Conventions): TokenClass | undefined {
  const entry = Object.entries(words).find(([, list]) => ` ${list} `.includes(` ${word} `));
  return entry?.[0] as TokenClass | undefined;
}

function scopeClass(name: string, { scopes }: Conventions): ClassOrNone | undefined {
  const found = scopes?.[name] ?? SCOPE_CLASSES[name];
  return found ?? (name.includes('.') ? scopeClass(name.slice(0, name.lastIndexOf('.')), { scopes }) : undefined);
}

function numberClass(number: string): TokenClass {
  if (/^-?(?:0x|#)/i.test(number)) return 'mh';
  if (/^-?0b/i.test(number)) return 'mb';
  if (/^-?0o/i.test(number)) return 'mo';
  return /\.|\de[-+]?\d/i.test(number) ? 'mf' : 'mi';
}

function splitNumber(text: string, { unit }: Conventions): Token[] {
  const digits = unit && /^[-\d.]+/.exec(text)?.[0];
  if (!digits) return [[numberClass(text), text]];
  return [
    [numberClass(digits), digits],
    [unit, text.slice(digits.length)],
  ];
}

function stringClass({ start, grammar }: Scope, source: string): TokenClass {
  const quote = STRING_OPENING.exec(source.slice(start, start + 8))?.[1];
  if (quote === undefined || grammar === 'xml') return CONVENTIONS[grammar]?.bareString ?? 's';
  if (CONVENTIONS[grammar]?.hasCharacters) return quote === "'" ? 'sc' : 's';
  if (quote === '<<') return 'sh';
  if (quote === '`') return 'sb';
  const mayDocument = grammar === 'python' && quote.length === 3;
  if (mayDocument && !source.slice(source.lastIndexOf('\n', start) + 1, start).trim()) return 'sd';
  return quote.startsWith('"') ? 's2' : 's1';
}

function commentClass({ start, grammar }: Scope, source: string): TokenClass {
  if (start === 0 && source.startsWith('#!')) return 'ch';
  if (grammar === 'css') return 'c';
  return /^(?:\/\*|<!--|\(\*|\{-|=begin|--\[\[)/.test(source.slice(start, start + 6)) ? 'cm' : 'c1';
}

/** Pygments classes every name, operator and bracket; highlight.js leaves most of them bare. */
function splitCode(text: string, conventions: Conventions): Token[] {
  const { name = 'n', dot = 'p' } = conventions;
  if (!name) return [['', text]];
  return Array.from(text.matchAll(CODE_PIECE), ([piece, word, number, operator, punctuation]): Token => {
    if (word) return [name, piece];
    if (number) return [numberClass(piece), piece];
    if (piece === '.') return [dot, piece];
    return [operator ? 'o' : punctuation ? 'p' : '', piece];
  });
}

/** The code inside `${...}` in a string. */
function splitInterpolation({ text, start, scope }: ScopedText, isLast: boolean, conventions: Conventions): Token[] {
  const opening = start === scope.start ? (/^(?:[$#]?\{|[$\\]\()/.exec(text)?.[0] ?? '') : '';
  const closing = isLast && /[})]$/.test(text) ? text.slice(-1) : '';
  return [
    ['si', opening],
    ...splitCode(text.slice(opening.length, text.length - closing.length), conventions),
    ['si', closing],
  ];
}

function isWithin(inner: Scope | undefined, outer: Scope): boolean {
  let scope = inner;
  while (scope && scope !== outer && scope.start >= outer.start) scope = scope.parent;
  return scope === outer;
}

/** Comments and directives keep their class over the parts that highlight.js picks out in them. */
function decidingScope(scope: Scope): Scope {
  for (let outer = scope.parent, depth = 0; outer && depth < 4; outer = outer.parent, depth++) {
    if (outer.name === 'comment') return outer;
  }
  return scope.parent?.name === 'meta' && scope.name === 'keyword' ? scope.parent : scope;
}

function classify(part: ScopedText, next: ScopedText | undefined, source: string): Token[] {
  const { text, start } = part;
  const scope = decidingScope(part.scope);
  const conventions = CONVENTIONS[scope.grammar] ?? {};
  if (scope.name === 'subst') return splitInterpolation(part, !isWithin(next?.scope, scope), conventions);
  const before = (): string => source.slice(Math.max(0, scope.start - 12), scope.start);

  const found = scopeClass(scope.name, conventions);
  switch (found) {
    case undefined:
      return splitCode(text, conventions);
    case 'c':
      return [[commentClass(scope, source), text]];
    case 'm':
      return splitNumber(text, conventions);
    case 's':
      return [
        [scope.parent?.name === 'meta' && /include\s*$/.test(before()) ? 'cpf' : stringClass(scope, source), text],
      ];
    case 'cp':
      if (scope.start === 0 && source.startsWith('#!')) return [['ch', text]];
      // highlight.js takes 'use strict' for a directive, and Pygments for a string.
      if (/["']/.test(source.charAt(scope.start))) return [[stringClass(scope, source), text]];
      return [[source[scope.start] === '@' ? 'nd' : 'cp', text]];
    case 'gh':
      return [[source.startsWith('##', start) ? 'gu' : 'gh', text]];
    case 'nx':
      // highlight.js gives a JavaScript call and a declaration the same scope.
      return [[/\bfunction\*? +$/.test(before()) ? 'nf' : 'nx', text]];
    default:
      return [[wordClass(text, conventions) ?? found, text]];
  }
}

/** `source` in pieces with Pygments' classes. Neighbours of one class are joined. */
export function tokenize(source: string, grammar: GrammarName): Token[] {
  const parts = scopedTexts(source, grammar);
  const tokens: [ClassOrNone, string][] = [];
  parts.forEach((part, index) => {
    for (const [tokenClass, text] of classify(part, parts[index + 1], source)) {
      const last = tokens.at(-1);
      if (last?.[0] === tokenClass) last[1] += text;
      else if (text) tokens.push([tokenClass, text]);
    }
  });
  return tokens;
}
