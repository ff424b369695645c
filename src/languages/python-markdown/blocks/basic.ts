import { endOf, escapeCode, INDENT, runLength, takeIndented } from '../text.js';
import {
  appendText,
  type Characters,
  characters,
  charactersAt,
  type Element,
  element,
  hasTag,
  isElement,
  lastElement,
} from '../tree.js';
import { type BlockRule, parseUpTo } from './rule.js';

const HASH_LINE = /(?<=^|\n)(#{1,6})([^\n]*)\n?/g;
const UNDERLINED = /^([^\n]*)\n([=-])[=-]* *(?:\n|$)/;
const RULE_LINE = /(?<=^|\n) {0,3}([-_*])[-_* ]*(?:\n|$)/g;
const QUOTE_LINE = /(?<=^|\n) {0,3}>/;

/** The text of the indented code block that `parent` ends with. */
function openCode(parent: Element): Characters | undefined {
  const pre = lastElement(parent);
  const code = pre?.tag === 'pre' ? pre.tokens[0] : undefined;
  return isElement(code) && code.tag === 'code' ? charactersAt(code, 0) : undefined;
}

function backslashesBefore(text: string, index: number): number {
  let start = index;
  while (text[start - 1] === '\\') start--;
  return index - start;
}

export const blankLine: BlockRule = ({ text, parent }) => {
  if (text && !text.startsWith('\n')) return undefined;
  const code = openCode(parent);
  if (code) code.text += text ? '\n' : '\n\n';
  return text ? { length: 1 } : {};
};

export const indentedCode: BlockRule = ({ text, parent }) => {
  if (!text.startsWith(INDENT)) return undefined;
  const { body, end } = takeIndented(text);
  const lines = `${escapeCode(body.trimEnd())}\n`;
  const code = openCode(parent);
  if (!code) return { block: element('pre', [element('code', [characters(lines, true)])]), length: end };
  code.text += `\n${lines}`;
  return { length: end };
};

export const hashHeading: BlockRule = (chunk) => {
  for (const line of chunk.text.matchAll(HASH_LINE)) {
    const [, marks = '', title = ''] = line;
    // A line that ends in a lone backslash is not a heading.
    if (backslashesBefore(title, title.length) % 2) continue;
    let end = title.length;
    while (title[end - 1] === '#') end--;
    end += backslashesBefore(title, end) % 2;
    parseUpTo(chunk, line.index);
    return { block: element(`h${marks.length}`, title.slice(0, end).trim()), length: endOf(line) };
  }
  return undefined;
};

export const underlinedHeading: BlockRule = ({ text }) => {
  const heading = UNDERLINED.exec(text);
  if (!heading) return undefined;
  return { block: element(heading[2] === '=' ? 'h1' : 'h2', heading[1]?.trim()), length: endOf(heading) };
};

export const horizontalRule: BlockRule = (chunk) => {
  for (const line of chunk.text.matchAll(RULE_LINE)) {
    const marks = line[0].trim().replaceAll(' ', '');
    const count = runLength(marks, 0, line[1] ?? '');
    if (count < 3 || count < marks.length || line[0].trim().includes('   ')) continue;
    parseUpTo(chunk, line.index);
    return { block: element('hr'), length: endOf(line) };
  }
  return undefined;
};

export const blockquote: BlockRule = (chunk) => {
  const start = chunk.text.search(QUOTE_LINE);
  if (start < 0) return undefined;
  parseUpTo(chunk, start);
  const lines = chunk.text.slice(start).split('\n');
  const body = lines.map((line) => (line.trim() === '>' ? '' : line.replace(/^ {0,3}> ?/, ''))).join('\n');
  const previous = lastElement(chunk.parent);
  const quote = previous && hasTag(previous, 'blockquote') ? previous : element('blockquote');
  chunk.parse(body, quote, 'plain');
  return quote === previous ? {} : { block: quote };
};

export const paragraph: BlockRule = ({ text, parent, listState }) => {
  if (!text.trim()) return {};
  if (listState !== 'tight') return { block: element('p', text.trimStart()) };
  appendText(parent.tokens, parent.tokens.length ? `\n${text}` : text.trimStart());
  return {};
};
