// A value that a template prints into Markdown has to reach the reader as it was typed. No escape does that everywhere:
// a backslash shows in a code span, and nothing escapes a line break in a table cell. So each character of a value that
// Markdown would act on is swapped for a stand-in that it ignores, and swapped back in the HTML.
import { applyEdits, type Edit } from '../../diagnostics/edits.js';
import type { MappedText } from '../../diagnostics/mapped-text.js';
import { escapeHtml } from '../../languages/html/text.js';
import { VALUE_END, VALUE_START } from '../../languages/jinja/index.js';
import type { Syntax } from '../../languages/markdown/syntax.js';

/** The stand-ins are U+FDD2 to U+FDEF in this order: code points that Unicode keeps for a program's internal use. */
const PROTECTED = '\\`*_~[]<>&"\'|${}()!^#-+=:.@\n \t';
const FIRST_STAND_IN = 0xfdd2;
/** Ends a bare URL, which would otherwise run on through a stand-in. It is removed together with its space. */
const URL_END = ' \uFDD0';

const MARKED_VALUE = new RegExp(`${VALUE_START}([^${VALUE_START}${VALUE_END}]*)${VALUE_END}`, 'g');
const JINJA_ESCAPES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&#34;': '"', '&#39;': "'" };

/** What is left alone keeps a bare URL or an e-mail address a link, and lets a value be a label or a fence's language. */
const ACTIVE = new RegExp(
  [
    /[\\`*~[\]<>&"'|${}^\n]/,
    // An underscore inside a word starts no emphasis.
    /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u,
    // The marks of a heading, a list, a rule or a picture, and white space that would indent or break a line.
    /(?<!\S)[#@]|^[-+=:](?=[\s=:-]|$)|(?<=^\d{1,9})[.)](?=\s|$)|!$|^[ \t]|[ \t]$/,
    // An emoji's code, and what pandoc turns into dashes and ellipses.
    /:(?=[\w+-]{1,60}:)|-(?=-)|\.(?=\.\.)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);
const BARE_URL = /(?:https?:\/\/|www\.)[^\s<>"]*[^\s<>"'*_~\]]/g;
/** The text before a value that is the address of a link or a picture, or a part of it. */
const BEFORE_ADDRESS = /\]\( *[^\s)]*$/;
const LOOK_BEHIND = 200;
/** A text file ends in a line break, and a template may count on that to start a fence or the next item of a list. */
const STARTS_BLOCK = /^ *(?:```|~~~|[-+*] |\d+\. |#+ )/;

const standInFor = (character: string): string => String.fromCharCode(FIRST_STAND_IN + PROTECTED.indexOf(character));
const characterOf = (standIn: string): string => PROTECTED.charAt(standIn.charCodeAt(0) - FIRST_STAND_IN);

/** Brackets that pair up are harmless, unless they follow the `]` of the template's own text. */
function hasLooseBrackets(value: string): boolean {
  let depth = 0;
  for (const [bracket] of value.matchAll(/[()]/g)) if ((depth += bracket === '(' ? 1 : -1) < 0) return true;
  return depth > 0 || value.startsWith('(');
}

function protect(value: string, before: string, after: string): string {
  if (BEFORE_ADDRESS.test(before)) {
    return value
      .trim()
      .replace(ACTIVE, standInFor)
      .replace(/[ \t()]/g, standInFor);
  }
  // White space alone is how a template indents.
  if (/^[ \t]*$/.test(value)) return value;
  if (value.endsWith('\n') && STARTS_BLOCK.test(after)) return `${protect(value.slice(0, -1), before, '')}\n`;
  let text = value.replace(ACTIVE, standInFor);
  if (hasLooseBrackets(value)) text = text.replace(/[()]/g, standInFor);
  // Each stand-in is one character, so offsets in the value hold in the text.
  const ends = Array.from(value.matchAll(BARE_URL), ({ 0: url, index }) => index + url.length);
  const cuts = ends.filter((end) => text[end] !== value[end] && /\s/.test(value.slice(end, end + LOOK_BEHIND)));
  return [0, ...cuts].map((start, index) => text.slice(start, cuts[index])).join(URL_END);
}

/** Takes the marks out of a filled-in template, and puts stand-ins into the values that they enclosed. */
export function protectValues(filledIn: MappedText, tracing: boolean): MappedText {
  const { text } = filledIn;
  const edits: Edit[] = [];
  for (const { 0: whole, 1: html = '', index } of text.matchAll(MARKED_VALUE)) {
    const end = index + whole.length;
    const value = html
      .replace(/&(?:amp|lt|gt|#34|#39);/gi, (escape) => JINJA_ESCAPES[escape.toLowerCase()] ?? escape)
      .replace(/\r\n?/g, '\n')
      .replace(/[\uFDD0-\uFDEF]/g, '\uFFFD');
    const before = text.slice(Math.max(0, index - LOOK_BEHIND), index).replace(MARKED_VALUE, '');
    // Three edits and not one, so that a finding in the value leads back to the value's own origin.
    edits.push(
      { from: index, to: index + 1, text: '' },
      { from: index + 1, to: end - 1, text: protect(value, before, text.slice(end, end + LOOK_BEHIND)) },
      { from: end - 1, to: end, text: '' },
    );
  }
  return edits.length > 0 ? applyEdits(filledIn, edits, tracing) : filledIn;
}

export function hasStandIns(markdown: string): boolean {
  return /[\uFDD0-\uFDEF]/.test(markdown);
}

/** The same extensions, but those that work on text late, such as highlighting, get it without stand-ins. */
export function seeingValues(syntax: readonly Syntax[]): Syntax[] {
  const restored = (text: string): string => text.replaceAll(URL_END, '').replace(/[\uFDD2-\uFDEF]/g, characterOf);
  return syntax.map(({ deferred, ...rest }) => ({
    ...rest,
    deferred: deferred && { ...deferred, complete: (text, argument) => deferred.complete(restored(text), argument) },
  }));
}

const BREAK = standInFor('\n');
const TAG = /<(\/?)([a-z][a-z\d-]*)[^<>]*>/gi;
/** A stand-in as it is, or as the writer encodes it in an address. Pandoc may wrap the line at the space of `URL_END`. */
const STAND_IN = /(?:\s|%20)?(?:\uFDD0|%EF%B7%90)|[\uFDD2-\uFDEF]|%EF%B7%(?:9[2-9A-F]|A[\dA-F])/g;
const IN_TEXT = new RegExp(`${TAG.source}|((?: \uFDD0)?${BREAK}(?:[ \n]*${BREAK})*\n?)|${STAND_IN.source}`, 'gi');
const WITHOUT_END_TAG = /^(?:br|hr|img|input|wbr|source|track|col|area|embed|link|meta)$/;
const MAX_DEPTH = 200;
const PREFORMATTED = ['pre', 'code', 'textarea', 'script', 'style', 'svg', 'math'];

function restore(standIn: string): string {
  if (/\uFDD0|%90$/.test(standIn)) return '';
  if (standIn.startsWith('%')) return escapeHtml(encodeURI(characterOf(decodeURI(standIn))));
  const character = characterOf(standIn);
  return character === "'" ? '&#39;' : escapeHtml(character);
}

/** Line breaks act as they do in Markdown, where an empty line parts paragraphs. In a table cell each one shows. */
function restoreBreaks(run: string, open: readonly string[], isAtEdge: boolean): string {
  const breaks = run.replaceAll(URL_END, '').replaceAll(BREAK, '\n');
  if (isAtEdge || open.some((name) => PREFORMATTED.includes(name))) return breaks;
  if (open.includes('td') || open.includes('th')) return breaks.replaceAll('\n', '<br>\n');
  if (breaks.indexOf('\n') === breaks.lastIndexOf('\n')) return breaks;
  return open.at(-1) === 'p' ? '</p>\n<p>' : '<br>\n<br>\n';
}

/** Puts the characters of the values back into the HTML that was made of `protectValues`' text. */
export function restoreValues(html: MappedText, tracing: boolean): MappedText {
  const { text } = html;
  const edits: Edit[] = [];
  const open: string[] = [];
  for (const { 0: found, 1: slash, 2: tag, 3: breaks, index: from } of text.matchAll(IN_TEXT)) {
    const to = from + found.length;
    if (tag !== undefined) {
      const name = tag.toLowerCase();
      if (slash) open.length = open.includes(name) ? open.lastIndexOf(name) : open.length;
      else if (!WITHOUT_END_TAG.test(name) && open.length < MAX_DEPTH) open.push(name);
      for (const { 0: standIn, index } of found.matchAll(STAND_IN)) {
        edits.push({ from: from + index, to: from + index + standIn.length, text: restore(standIn) });
      }
    } else if (breaks !== undefined) {
      const isAtEdge = text.startsWith(`</${open.at(-1)}`, to) || text.endsWith(`<${open.at(-1)}>`, from);
      edits.push({ from, to, text: restoreBreaks(breaks, open, isAtEdge) });
    } else {
      // A brace as a reference cannot be taken for the `{#id}` that names a heading.
      const opensId = found === standInFor('{') && text[to] === '#' && /^h[1-6]$/.test(open.at(-1) ?? '');
      edits.push({ from, to, text: opensId ? '&#123;' : restore(found) });
    }
  }
  return applyEdits(html, edits, tracing);
}
