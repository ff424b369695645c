// JavaScript prints a missing or unsuitable value into a page without an error: "undefined" for a misspelt property,
// "[object Promise]" for a forgotten `await`. This file finds those, and the `${…}` in the project's code that made
// them.
import { type Diagnostic, diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';

/** One way in which a wrong value shows on a page. */
interface Symptom {
  readonly pattern: RegExp;
  readonly advice: string;
  /**
   * What must be true besides. `none`: nothing prints this on purpose. `placeholder`: one in the code fits its
   * surroundings. `isolation`: that, or it is all that an element or an attribute holds. `in-code`: the code holds it.
   */
  readonly evidence: 'none' | 'placeholder' | 'isolation' | 'in-code';
  /** What a placeholder must look like to have printed it. */
  readonly source?: RegExp;
}

const UNJOINED_LIST: Symptom = {
  pattern: /,(?<=<\/(?:li|tr|td|option|article)>\s{0,40},)(?=\s*<(?:li|tr|td|option|article)[\s>])/g,
  advice: 'A list was printed with commas between its items. Add .join("").',
  evidence: 'isolation',
  source: /^(?![^]*\.join\()[^]*\.map\(/,
};

const SYMPTOMS: readonly Symptom[] = [
  {
    pattern: /\bundefined\b/g,
    advice: 'Look for a misspelt property, a missing "await", or a function that returns nothing.',
    evidence: 'isolation',
  },
  {
    pattern: /\bNaN\b/g,
    advice: 'Look for arithmetic on a value that is missing, or is not a number.',
    evidence: 'isolation',
  },
  {
    pattern: /\bInvalid Date\b/g,
    advice: 'Look for a date that is missing, or is not written like 2026-03-14.',
    evidence: 'isolation',
  },
  {
    pattern: /null(?<=>\s{0,40}null)(?=\s*<)/g,
    advice: 'Give a missing value a default, as in value ?? "".',
    evidence: 'placeholder',
    source: /^(?![^]*JSON)/,
  },
  {
    pattern: /false(?<=>\s{0,40}false)(?=\s*<)/g,
    advice: 'Write test ? text : "" in place of test && text.',
    evidence: 'placeholder',
    source: /&&/,
  },
  { pattern: /\[object Object\]/g, advice: 'Print a property of the object.', evidence: 'none' },
  { pattern: /\[object Promise\]/g, advice: 'Add "await".', evidence: 'none' },
  {
    pattern: /function \w+\([\w, ]*\) \{(?: \[native code\] \})?/g,
    advice: 'Call the function.',
    evidence: 'placeholder',
  },
  {
    pattern: /(?:\$\{[\w.]+\}|(?<![{$])\{\w+(?:\.\w+)+\})(?![^<>]{0,200}>)/g,
    advice: 'A value is filled in only if it is written ${…}, in a string between backticks.',
    evidence: 'in-code',
  },
  UNJOINED_LIST,
];

/** Where such words may be meant. A wrong URL is left to the link check. */
const NOT_PROSE =
  /<(script|style|pre|code|kbd|samp|template|textarea)\b[^]*?(?:<\/\1>|$)|<!--[^]*?(?:-->|$)|\s(?:href|src)="[^"]*"/gi;
/** A value in a template literal, added to a string, or in a template of Mustache's or EJS's kind. */
const PLACEHOLDER =
  /(?=(\$\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|['"`]\s*\+[^+'"`\n]+(?:\+\s*['"`]|(?=\n))|\{\{\{?[^{}]*\}\}\}?|<%[=-][^%]*%>))/g;

const MAX_SUSPECTS = 20;
const COMPARED = 60;
/** How many characters around a placeholder must match the page's. */
const ENOUGH = 4;

/** A place in a page where a value may have been printed by mistake. */
export interface Suspect {
  readonly symptom: Symptom;
  readonly text: string;
  readonly before: string;
  readonly after: string;
}

export function findSuspects(html: string): Suspect[] {
  let prose: string | undefined;
  return SYMPTOMS.filter(({ pattern }) => html.search(pattern) >= 0).flatMap((symptom) => {
    prose ??= html.replace(NOT_PROSE, (part) => ' '.repeat(part.length));
    return [...prose.matchAll(symptom.pattern)].slice(0, MAX_SUSPECTS).map(({ 0: text, index }) => ({
      symptom,
      text,
      before: html.slice(Math.max(0, index - COMPARED), index),
      // Where the text of a function ends is not known.
      after: text.endsWith('{') ? '' : html.slice(index + text.length, index + text.length + COMPARED),
    }));
  });
}

/**
 * How many characters around a placeholder match a suspect's. Each side must match two, or all up to the next value.
 */
function likeness({ before, after }: Suspect, code: string, start: number, end: number): number {
  let [left, right] = [0, 0];
  while (left < before.length && code[start - 1 - left] === before.at(-1 - left)) left++;
  while (right < after.length && code[end + right] === after[right]) right++;
  const fitsLeft = left >= 2 || /[`}]/.test(code.charAt(start - 1 - left));
  const fitsRight = right >= 2 || after === '' || /[`$\n]/.test(code.charAt(end + right));
  return fitsLeft && fitsRight ? left + right : 0;
}

/**
 * Whether a content file holds the suspect: among the same words as on the page, or as a whole value such as a title.
 */
function isWrittenIn(file: string, { symptom, text, before, after }: Suspect): boolean {
  if (symptom === UNJOINED_LIST) return file.includes(`${before.slice(before.lastIndexOf('</'))},`);
  if (!file.includes(text)) return false;
  const [left = '', right = ''] = [/[^<>]{1,8}$/.exec(before)?.[0], /^[^<>]{1,8}/.exec(after)?.[0]];
  const isNear = (words: string, phrase: string): boolean => /\p{L}/u.test(words) && file.includes(phrase);
  if (/[^\w ]/.test(text) || isNear(left, left + text) || isNear(right, text + right)) return true;
  return new RegExp(`(?:^|["'>:,=#*_[-])[ \\t]*${text}[ \\t]*(?:$|["'<,*_\\]])`, 'm').test(file);
}

function placeholderFor(suspect: Suspect, sources: readonly SourceText[]): Location | undefined {
  const { symptom, after } = suspect;
  const nextTag = /<\w+/.exec(after)?.[0] ?? '';
  let [best, bestScore]: [Location | undefined, number] = [undefined, ENOUGH - 1];
  for (const source of sources) {
    for (const { 1: placeholder = '', index } of source.text.matchAll(PLACEHOLDER)) {
      if (symptom.source?.test(placeholder) === false) continue;
      // The commas of a list stand inside its value, so it is known by the tag that it makes.
      const score =
        symptom === UNJOINED_LIST
          ? Number(placeholder.includes(nextTag)) * ENOUGH
          : likeness(suspect, source.text, index, index + placeholder.length);
      if (score > bestScore) [best, bestScore] = [locationAt(source, index), score];
    }
  }
  return best;
}

type Sources = Readonly<Record<'code' | 'content', readonly SourceText[]>>;

/** Where the mistake is, or undefined if the suspect may be meant. */
function placeOfMistake(suspect: Suspect, { code, content }: Sources, handler: Location): Location | undefined {
  const { symptom, text, before, after } = suspect;
  if (content.some((file) => isWrittenIn(file.text, suspect))) return undefined;
  const inPlace = `${before.slice(-1)}${text}${after.slice(0, 1)}`;
  const holder = after === '' && text.endsWith('{') ? undefined : code.find((file) => file.text.includes(inPlace));
  if (symptom.evidence === 'in-code') return holder && locationAt(holder, holder.text.indexOf(inPlace) + 1);
  if (holder) return undefined;
  const isIsolated = /(?:>\s*|=")$/.test(before) && /^(?:\s*<|")/.test(after);
  const isSure = symptom.evidence === 'none' || (symptom.evidence === 'isolation' && isIsolated);
  return placeholderFor(suspect, [...code, ...content]) ?? (isSure ? handler : undefined);
}

/**
 * `sources` are the files that the page may come from. A word that an author wrote is no mistake, and neither
 * is one in running text that no placeholder accounts for, since that text may come from anywhere.
 */
export function judgeSuspects(suspects: readonly Suspect[], sources: Sources, handler: Location): Diagnostic[] {
  return suspects.flatMap((suspect) => {
    const { symptom, text } = suspect;
    const at = placeOfMistake(suspect, sources, handler);
    const shown = symptom === UNJOINED_LIST ? '' : `The page shows ${quote(text)}. `;
    return at ? diagnostic('fil-printed-value', shown + symptom.advice, at, { subject: text }) : [];
  });
}
