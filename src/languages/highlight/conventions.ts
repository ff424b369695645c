import type { GrammarName } from './grammars.js';
import type { TokenClass } from './styles/token-types.js';

/** `''` is text with no class. */
export type ClassOrNone = TokenClass | '';

/** Where Pygments' lexer for a language departs from the usual classes. */
export interface Conventions {
  /** Overrides `SCOPE_CLASSES`. */
  readonly scopes?: Readonly<Record<string, ClassOrNone>>;
  /** Space-separated words that have a class of their own wherever the grammar takes them for a keyword or name. */
  readonly words?: Partial<Record<TokenClass, string>>;
  /** The class of an identifier that has no scope. With `''`, for prose and data, text without a scope stays plain. */
  readonly name?: ClassOrNone;
  /** Strings are `s` and characters `sc`, instead of `s2` and `s1`. */
  readonly hasCharacters?: true;
  /** The class of a string with no quotes, by default `s`. */
  readonly bareString?: TokenClass;
  /** The class of the dot between names, by default `p`. */
  readonly dot?: TokenClass;
  /** The class of the letters after a number. By default they are part of it. */
  readonly unit?: TokenClass;
}

/**
 * Pygments' class for each scope of highlight.js. `a.b` falls back on `a`. The text of a scope that is not listed is
 * split into names, numbers, operators and punctuation.
 */
// prettier-ignore
export const SCOPE_CLASSES: Readonly<Record<string, ClassOrNone>> = {
  addition: 'gi', attr: 'na', attribute: 'na', built_in: 'nb', bullet: 'k', 'char.escape': 'se', character: 'sc',
  code: 'sb', comment: 'c', deletion: 'gd', doctag: 'c', emphasis: 'ge', keyword: 'k', label: 'nl', link: 'na',
  literal: 'kc', meta: 'cp', 'meta.prompt': 'gp', name: 'nt', number: 'm', operator: 'o', punctuation: 'p', quote: 'ge',
  regex: 'sr', regexp: 'sr', section: 'gh', 'selector-attr': 'na', 'selector-class': 'nc', 'selector-id': 'nn',
  'selector-pseudo': 'nd', 'selector-tag': 'nt', string: 's', strong: 'gs', symbol: 'ss', tag: 'p', 'template-tag': 'cp',
  'template-variable': 'nv', title: 'nf', 'title.class': 'nc', 'title.function.invoke': 'n', type: 'kt', variable: 'nv',
  'variable.constant': 'no', 'variable.language': 'bp',
};

const TEXT: Conventions = { name: '' };
const TEMPLATE: Conventions = { name: '', scopes: { name: 'k' } };
const LISP: Conventions = { name: 'nv', scopes: { name: 'nf' } };
const C: Conventions = { hasCharacters: true, scopes: { built_in: 'n' }, words: { nb: 'NULL true false' } };
const CSS: Conventions = { name: 'kc', unit: 'kt', scopes: { attribute: 'k', attr: 'nv', meta: 'k' } };
const JAVASCRIPT: Conventions = {
  name: 'nx',
  scopes: { attr: 'nx', 'title.function': 'nx', 'variable.constant': 'nx', 'variable.language': 'nb' },
  words: { kd: 'var let const function class with', k: 'this super', ow: 'typeof instanceof in void delete new' },
};

export const CONVENTIONS: Partial<Record<GrammarName, Conventions>> = {
  apache: { name: '', scopes: { attribute: 'nb', section: 'nt' } },
  arduino: C,
  bash: { name: '', scopes: { literal: 'nb' } },
  c: C,
  clojure: LISP,
  cpp: { ...C, words: { nb: 'NULL true false', k: 'nullptr' } },
  csharp: { hasCharacters: true, scopes: { built_in: 'kt', literal: 'k' } },
  css: CSS,
  diff: { name: '', scopes: { meta: 'gu', comment: 'gh' } },
  django: TEMPLATE,
  dockerfile: TEXT,
  dos: TEXT,
  erb: TEXT,
  gherkin: TEXT,
  go: {
    name: 'nx',
    hasCharacters: true,
    words: { kn: 'import package', kd: 'var func struct map chan type interface const' },
  },
  haml: TEXT,
  handlebars: TEMPLATE,
  haskell: { hasCharacters: true },
  http: TEXT,
  ini: { name: '', scopes: { section: 'k' } },
  java: {
    hasCharacters: true,
    scopes: { variable: 'n' },
    words: {
      kn: 'import package',
      kd: 'abstract class enum extends final implements interface private protected public static throws',
      kt: 'void',
    },
  },
  javascript: JAVASCRIPT,
  json: { scopes: { attr: 'nt', keyword: 'kc' } },
  kotlin: { hasCharacters: true },
  latex: TEXT,
  less: CSS,
  lisp: LISP,
  lua: { words: { ow: 'and or not' } },
  makefile: { name: '', scopes: { section: 'nf' } },
  markdown: { name: '', scopes: { string: 'nt', symbol: 'nl' } },
  nginx: { name: '', scopes: { attribute: 'k', section: 'k' } },
  objectivec: C,
  php: { name: 'nx', scopes: { 'variable.language': 'nv' } },
  phpTemplate: TEXT,
  plaintext: TEXT,
  properties: TEXT,
  python: { dot: 'o', scopes: { type: 'n' }, words: { kn: 'import from', ow: 'and or not in is', bp: 'self cls' } },
  pythonRepl: { name: '', scopes: { '': 'go' } },
  ruby: { dot: 'o', words: { ow: 'and or not' } },
  rust: { hasCharacters: true, scopes: { symbol: 'na', variable: 'n' } },
  scala: { hasCharacters: true },
  scheme: LISP,
  scss: CSS,
  shell: { name: '', scopes: { '': 'go' } },
  sql: { scopes: { type: 'nb', built_in: 'k', literal: 'k' } },
  twig: TEMPLATE,
  typescript: { ...JAVASCRIPT, words: { ...JAVASCRIPT.words, kt: 'string number boolean any unknown never' } },
  xml: { name: '', scopes: { symbol: 'ni' } },
  yaml: { bareString: 'l', name: '', scopes: { attr: 'nt', bullet: 'p', meta: 'nn' } },
};
