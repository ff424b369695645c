// JavaScript prints a missing or unsuitable value into a page without an error: "undefined" for a misspelt property,
// "[object Promise]" for a forgotten `await`. This file finds those, and the `${…}` in the project's code that made them.
import { type Diagnostic, diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';

const ADVICE: Readonly<Record<string, string>> = {
  undefined: 'Look for a misspelt property, a missing "await", or a function that returns nothing.',
  NaN: 'Look for arithmetic on a value that is missing, or is not a number.',
  'Invalid Date': 'Look for a date that is missing, or is not written like 2026-03-14.',
  '[object Object]': 'Print a property of the object.',
  '[object Promise]': 'Add "await".',
};
const JOINED_BY_COMMAS = 'A list was printed with commas between its items. Add .join("").';

const SUSPECT =
  /\b(?:undefined|NaN|Invalid Date)\b|\[object (?:Object|Promise)\]|(?<=<\/(li|tr|td|option|article)>\s{0,40}),(?=\s*<\1[\s>])/g;
/** Where such words may be meant. A wrong URL is left to the link check. */
const NOT_PROSE =
  /<(script|style|pre|code|kbd|samp|textarea)\b[^]*?(?:<\/\1>|$)|<!--[^]*?(?:-->|$)|\s(?:href|src)="[^"]*"/gi;
/** A value in a template literal, added to a string, or in a template of Mustache's or EJS's kind. */
const PLACEHOLDER =
  /(?=(\$\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|['"`]\s*\+[^+'"`\n]+(?:\+\s*['"`]|(?=\n))|\{\{\{?[^{}]*\}\}\}?|<%[=-][^%]*%>))/g;

const MAX_SUSPECTS = 20;
const COMPARED = 60;
/** How many characters around a placeholder must match the page's. */
const ENOUGH = 4;

/** A place in a page where a value may have been printed by mistake. */
export interface Suspect {
  readonly text: string;
  readonly before: string;
  readonly after: string;
}

export function findSuspects(html: string): Suspect[] {
  if (html.search(SUSPECT) < 0) return [];
  const prose = html.replace(NOT_PROSE, (part) => ' '.repeat(part.length));
  return [...prose.matchAll(SUSPECT)].slice(0, MAX_SUSPECTS).map(({ 0: text, index }) => ({
    text,
    before: html.slice(Math.max(0, index - COMPARED), index),
    after: html.slice(index + text.length, index + text.length + COMPARED),
  }));
}

/** How many characters around a placeholder match a suspect's. Each side must match two, or all up to the next value. */
function likeness({ before, after }: Suspect, code: string, start: number, end: number): number {
  let [left, right] = [0, 0];
  while (left < before.length && code[start - 1 - left] === before.at(-1 - left)) left++;
  while (right < after.length && code[end + right] === after[right]) right++;
  const fitsLeft = left >= 2 || /[`}]/.test(code.charAt(start - 1 - left));
  const fitsRight = right >= 2 || /[`$\n]/.test(code.charAt(end + right));
  return fitsLeft && fitsRight ? left + right : 0;
}

/** Whether a content file holds the suspect: among the same words as on the page, or as a whole value such as a title. */
function isWrittenIn(file: string, { text, before, after }: Suspect): boolean {
  if (text === ',') return file.includes(`${before.slice(before.lastIndexOf('</'))},`);
  if (!file.includes(text)) return false;
  const [left = '', right = ''] = [/[^<>]{1,8}$/.exec(before)?.[0], /^[^<>]{1,8}/.exec(after)?.[0]];
  const isNear = (words: string, phrase: string): boolean => /\p{L}/u.test(words) && file.includes(phrase);
  if (text.startsWith('[') || isNear(left, left + text) || isNear(right, text + right)) return true;
  return new RegExp(`(?:^|["'>:,=#*_[-])[ \\t]*${text}[ \\t]*(?:$|["'<,*_\\]])`, 'm').test(file);
}

function placeholderFor(suspect: Suspect, sources: readonly SourceText[]): Location | undefined {
  const tag = /^\s*<\w+/.exec(suspect.after)?.[0].trim() ?? '';
  let [best, bestScore]: [Location | undefined, number] = [undefined, ENOUGH - 1];
  for (const source of sources) {
    for (const { 1: placeholder = '', index } of source.text.matchAll(PLACEHOLDER)) {
      const isUnjoined = placeholder.includes('.map(') && placeholder.includes(tag) && !placeholder.includes('.join(');
      const score =
        suspect.text === ','
          ? Number(isUnjoined) * ENOUGH
          : likeness(suspect, source.text, index, index + placeholder.length);
      if (score > bestScore) [best, bestScore] = [locationAt(source, index), score];
    }
  }
  return best;
}

/**
 * `code` and `content` are the files that the page may come from. A word that an author wrote is no mistake, and neither
 * is one in running text that no placeholder accounts for, since that text may come from anywhere.
 */
export function judgeSuspects(
  suspects: readonly Suspect[],
  { code, content }: Record<'code' | 'content', readonly SourceText[]>,
  handler: Location,
): Diagnostic[] {
  return suspects.flatMap((suspect) => {
    const { text, before, after } = suspect;
    const inPlace = `${before.slice(-1)}${text}${after.slice(0, 1)}`;
    if (content.some((file) => isWrittenIn(file.text, suspect)) || code.some((file) => file.text.includes(inPlace)))
      return [];
    const at = placeholderFor(suspect, [...code, ...content]);
    const standsAlone = /(?:>\s*|=")$/.test(before) && /^(?:\s*<|")/.test(after);
    if (!at && !standsAlone && !text.startsWith('[')) return [];
    const message = text === ',' ? JOINED_BY_COMMAS : `The page shows ${quote(text)}. ${ADVICE[text] ?? ''}`;
    return diagnostic('fil-printed-value', message, at ?? handler, { subject: text });
  });
}
