import type { Document } from '../document.js';
import { render } from '../render.js';
import { endOf, escapeCode, matchFrom, WORD } from '../text.js';
import { characters, element } from '../tree.js';
import { type InlineRule, simpleRule } from './rule.js';

const ESCAPABLE = '\\`*_{}[]()>#+-.!|';
const BACKTICKS = /`+/g;

/** The longest part of the opening run for which a closing run of the same length exists makes the span. */
export const codeSpan: InlineRule = {
  // Backticks after an even number of backslashes.
  trigger: /`(?<=(?<!\\)(?:\\\\)*`)`*/g,
  read(opening, text, { budget }) {
    const marks = opening[0];
    let closing: RegExpExecArray | undefined;
    for (
      let run = budget.search(BACKTICKS, text, endOf(opening));
      run;
      run = budget.search(BACKTICKS, text, endOf(run))
    ) {
      if (run[0].length <= marks.length && run[0].length > (closing?.[0].length ?? 0)) closing = run;
      if (run[0].length === marks.length) break;
    }
    if (!closing) return { end: endOf(opening) };
    const code = text.slice(opening.index + closing[0].length, closing.index).trim();
    return { span: element('code', [characters(escapeCode(code), true)]), end: endOf(closing) };
  },
};

export const backslashEscape = simpleRule(/\\(.)/gs, ([, character = ''], { escapes }) =>
  ESCAPABLE.includes(character) ? escapes.put(character) : undefined,
);

export const lineBreak = simpleRule(/ {2}\n/g, () => element('br'));

function asHtml(text: string, document: Document): string {
  return document.spans.replace(text, (span) =>
    document.budget.nested(() => asHtml(typeof span === 'string' ? span : render([span]), document)),
  );
}

export const inlineHtml = simpleRule(
  /<(?:\/?[a-z][^<>@ ]*(?: [^<>]*)?|!--(?:(?!<!--|-->).)*--)>/gis,
  ([html], document) => document.rawHtml.put(asHtml(html, document)),
);

export const characterReference = simpleRule(/&(?:#\d+|#x[\da-fA-F]+|[\da-zA-Z]+);/g, ([reference], { rawHtml }) =>
  rawHtml.put(reference),
);

/** An asterisk or underscore between spaces is not emphasis. */
export const loneMark = simpleRule(/(?:^|\s)[*_](?:\s|$)/g, ([mark]) => mark);

const WORD_BOUNDARY = `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`;
const AT_WORD_BOUNDARY = new RegExp(WORD_BOUNDARY, 'uy');

function atBoundary(text: string, index: number): boolean {
  return matchFrom(AT_WORD_BOUNDARY, text, index) !== null;
}

export function abbreviation(short: string, title: string): InlineRule {
  return {
    // Only the start is a pattern, because the engine refuses very long ones.
    trigger: new RegExp(short.slice(0, 100).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), 'g'),
    read({ index }, text, { budget }) {
      const end = index + short.length;
      budget.spend(short.length);
      if (!text.startsWith(short, index) || !atBoundary(text, index) || !atBoundary(text, end)) return undefined;
      budget.spend(title.length);
      return { span: element('abbr', [characters(short, true)], { title }), end };
    },
  };
}
