import type { Budget } from '../budget.js';
import { endOf, INDENT, matchFrom, outdent, stripEnd, stripStart } from '../text.js';
import { type BlockRule, parseUpTo } from './rule.js';

// A title may touch its address, as in `[//]: #(a note)`. The bound on such addresses keeps the search linear.
const LINK =
  /(?<=^|\n) {0,3}\[([^[\]]*)\]: *(?:\n *)?(\S+(?!\S)|\S{1,100}) *(?! )(?:\n *(?! ))?(?:(["'])([^\n]*)\3 *|\(([^\n]*)\) *)?(?:\n|$)/;
const FOOTNOTE_OPENING = /(?<=^|\n) {0,3}\[\^/g;
const ABBREVIATION_OPENING = /(?<=^|\n)\*\[/g;
const FOOTNOTE_REST = /\]: *([^\n]*)\n?/y;
const ABBREVIATION_REST = /\] ?: *\n? *([^\n]*)\n?/y;
/** The blank line after which a footnote's indented paragraphs stop. */
const FOOTNOTE_END = new RegExp(`\\n\\n(?!${INDENT})`, 'g');
const UNDERLINED = /^[^\n]*\n[|:= -]+(?:\n|$)/;

interface Definition {
  readonly start: number;
  readonly end: number;
  readonly label: string;
  readonly value: string;
}

function findDefinition(text: string, opening: RegExp, rest: RegExp, budget: Budget): Definition | undefined {
  for (let start = matchFrom(opening, text, 0); start; start = matchFrom(opening, text, endOf(start))) {
    const labelEnd = budget.indexOf(']', text, endOf(start));
    if (labelEnd < 0) break;
    const found = matchFrom(rest, text, labelEnd);
    if (!found) continue;
    return { start: start.index, end: endOf(found), label: text.slice(endOf(start), labelEnd), value: found[1] ?? '' };
  }
  return undefined;
}

const oneLink: BlockRule = (chunk) => {
  const found = chunk.text.includes(']:') ? LINK.exec(chunk.text) : null;
  if (!found) return undefined;
  const [, label = '', address = '', , quoted, bracketed] = found;
  const url = stripEnd(stripStart(address, '<'), '>');
  chunk.document.links.set(label.trim().toLowerCase(), { url, title: (quoted ?? bracketed) || undefined });
  parseUpTo(chunk, found.index);
  return { length: endOf(found) };
};

const oneAbbreviation: BlockRule = (chunk) => {
  const found = findDefinition(chunk.text, ABBREVIATION_OPENING, ABBREVIATION_REST, chunk.document.budget);
  if (!found) return undefined;
  const short = found.label.trim();
  // The last definition decides both the title and the place in the order of matching.
  chunk.document.abbreviations.delete(short);
  if (short) chunk.document.abbreviations.set(short, found.value.trim());
  parseUpTo(chunk, found.start);
  return { length: found.end };
};

const oneFootnote: BlockRule = (chunk) => {
  const { budget, footnotes } = chunk.document;
  const found = findDefinition(chunk.text, FOOTNOTE_OPENING, FOOTNOTE_REST, budget);
  if (!found) return undefined;
  const limit = budget.search(FOOTNOTE_END, chunk.source, chunk.text.length)?.index;
  const lineEnd = chunk.text[found.end - 1] === '\n' ? found.end - 1 : found.end;
  const below = chunk.source.slice(lineEnd, limit);
  const own = below.slice(0, findDefinition(below, FOOTNOTE_OPENING, FOOTNOTE_REST, budget)?.start);
  const text = stripStart(found.value + outdent(own), '\n').trimEnd();
  const number = footnotes.get(found.label)?.number ?? footnotes.size + 1;
  footnotes.set(found.label, { number, text, citations: 0 });
  parseUpTo(chunk, found.start);
  return { length: lineEnd + own.length };
};

/**
 * Takes a whole run of definitions at once, since a long list of them is common and trying every rule on what is left
 * after each would take quadratic time. Only a table's or heading's underline could give that rest another meaning.
 */
function repeated(rule: BlockRule, next: RegExp): BlockRule {
  return (chunk) => {
    let length = rule(chunk)?.length;
    if (length === undefined) return undefined;
    while (true) {
      const text = chunk.text.slice(length);
      const goesOn = next.test(text) && !UNDERLINED.test(text);
      const more: number | undefined = goesOn
        ? rule({ ...chunk, text, source: chunk.source.slice(length) })?.length
        : 0;
      if (!more) return { length };
      length += more;
    }
  };
}

export const linkDefinition = repeated(oneLink, /^ {0,3}\[/);
export const abbreviationDefinition = repeated(oneAbbreviation, /^\*\[/);
export const footnoteDefinition = repeated(oneFootnote, /^ {0,3}\[\^/);
