// Syntax highlighting by highlight.js, printed with Pygments' class names so that Pygments style sheets keep working.
// scopes.ts runs a grammar, tokens.ts turns its scopes into classes, and styles/ makes the style sheets. Everything is
// synchronous, and no result depends on an earlier call.
//
// A grammar is built when it is first used, but importing this module still takes 15 to 30 ms (650 kB when bundled), so
// import it late where a site may not need it.
//
// To add a language, import its grammar in grammars.ts and give it a row in language-table.ts. If Pygments gives it
// unusual classes, add those to conventions.ts.
import { escapeMatches } from '../html/text.js';
import type { Language } from './languages.js';
import { type Token, tokenize } from './tokens.js';

export { type Language, languageByFileName, languageByName, languageNames } from './languages.js';
export { styleCss, styleNames } from './styles/css.js';

const MAX_LENGTH = 1_000_000;
const MAX_EFFORT = 20_000 ** 2;

/** Some grammars take quadratic time in the length of a line, or of a run of words with no punctuation. */
function isSmallEnough(source: string): boolean {
  const effort = (separator: RegExp): number => source.split(separator).reduce((sum, run) => sum + run.length ** 2, 0);
  return source.length <= MAX_LENGTH && effort(/\n/) <= MAX_EFFORT && effort(/[^\w\s]+/) <= MAX_EFFORT;
}

/** Escapes as Pygments does, and changes nothing else. */
export function escapeCode(text: string): string {
  return escapeMatches(text, /[&<>"']/g);
}

/** No byte-order mark, LF line ends, no empty lines at either end, and one final newline. */
function normalize(text: string): string {
  const lines = text.replace(/^\ufeff/, '').split(/\r\n?|\n/);
  return `${lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1).join('\n')}\n`;
}

/** No span crosses a line end, so the result can be split into lines. */
function tokenHtml([tokenClass, text]: Token): string {
  const html = escapeCode(text);
  return tokenClass ? html.replace(/[^\n]+/g, (line) => `<span class="${tokenClass}">${line}</span>`) : html;
}

/** The HTML that goes inside a `pre` element. Without a language, or if it is huge, the text gets no spans. */
export function highlight(text: string, language?: Language): string {
  const source = normalize(text);
  if (!language || !isSmallEnough(source)) return escapeCode(source);
  const tokens = tokenize(source, language.grammar);
  // A grammar that loses its way in broken code may drop or repeat text. The text matters more than its colours.
  const isWhole = tokens.map(([, piece]) => piece).join('') === source;
  return isWhole ? tokens.map(tokenHtml).join('') : escapeCode(source);
}
