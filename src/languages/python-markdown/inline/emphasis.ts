import type { Budget } from '../budget.js';
import { endOf, matchFrom, WORD } from '../text.js';
import { appendText, type Element, element, type Node } from '../tree.js';
import type { InlineRule } from './rule.js';

/** One way to write emphasis: an opening mark, then the nearest of each further mark. */
interface Pattern {
  readonly opening: RegExp;
  /** The further marks, each with the least number of characters between it and the mark before. */
  readonly marks: readonly (readonly [mark: RegExp, gap: number])[];
  readonly build: (first: Node[], second: Node[]) => Element;
}

const NO_WORD_BEFORE = `(?<![${WORD}])`;
const NO_WORD_AFTER = `(?![${WORD}])`;

function pattern(opening: string, marks: [string, number][], build: Pattern['build']): Pattern {
  return {
    opening: new RegExp(opening, 'uy'),
    marks: marks.map(([mark, gap]) => [new RegExp(mark, 'gu'), gap]),
    build,
  };
}

const em: Pattern['build'] = (content) => element('em', content);
const strong: Pattern['build'] = (content) => element('strong', content);
const emFirst: Pattern['build'] = (first, second) => element('strong', [element('em', first), ...second]);
const strongFirst: Pattern['build'] = (first, second) => element('em', [element('strong', first), ...second]);
const emLast: Pattern['build'] = (first, second) => element('strong', [...first, element('em', second)]);

// prettier-ignore
const ASTERISK_PATTERNS = [
  pattern('[*]{3}', [['[*]', 1], ['[*]{2}', 0]], emFirst),
  pattern('[*]{3}', [['[*]{2}', 1], ['[*]', 0]], strongFirst),
  pattern('[*]{2}(?=[^*]+[*][^*])', [['[*]', 1], ['[*]{3}', 1]], emLast),
  pattern('[*]{2}', [['[*]{2}', 1]], strong),
  pattern('[*](?![*])', [['[*]', 1]], em),
];

// One or two underscores inside a word are just underscores.
// prettier-ignore
const UNDERSCORE_PATTERNS = [
  pattern('___', [['_', 1], ['__', 0]], emFirst),
  pattern('___', [['__', 1], ['_', 0]], strongFirst),
  pattern(`${NO_WORD_BEFORE}__(?!_)`, [[`${NO_WORD_BEFORE}_(?!_)`, 1], [`___${NO_WORD_AFTER}`, 1]], emLast),
  pattern(`${NO_WORD_BEFORE}__(?!_)`, [[`(?<!_)__${NO_WORD_AFTER}`, 1]], strong),
  pattern(`${NO_WORD_BEFORE}_(?!_)`, [[`(?<!_)_${NO_WORD_AFTER}`, 1]], em),
];

interface Emphasis {
  readonly span: Element;
  readonly end: number;
}

/** The first of `patterns` that fits at `start`. Only the patterns after it are sought inside it. */
function readEmphasis(text: string, start: number, patterns: readonly Pattern[], budget: Budget): Emphasis | undefined {
  for (const [index, { opening, marks, build }] of patterns.entries()) {
    const opened = matchFrom(opening, text, start);
    if (!opened) continue;
    const parts: string[] = [];
    let end = endOf(opened);
    for (const [mark, gap] of marks) {
      const found = budget.search(mark, text, end + gap);
      if (!found) break;
      parts.push(text.slice(end, found.index));
      end = endOf(found);
    }
    if (parts.length < marks.length) continue;
    const [first = [], second = []] = parts.map((part) => readContent(part, patterns.slice(index + 1), budget));
    return { span: build(first, second), end };
  }
  return undefined;
}

function readContent(text: string, patterns: readonly Pattern[], budget: Budget): Node[] {
  const nodes: Node[] = [];
  let done = 0;
  for (const { index } of text.matchAll(/[*_]/g)) {
    const inner = index < done ? undefined : readEmphasis(text, index, patterns, budget);
    if (!inner) continue;
    appendText(nodes, text.slice(done, index));
    nodes.push(inner.span);
    done = inner.end;
  }
  appendText(nodes, text.slice(done));
  return nodes;
}

function emphasisRule(trigger: RegExp, patterns: readonly Pattern[]): InlineRule {
  return { trigger, read: ({ index }, text, { budget }) => readEmphasis(text, index, patterns, budget) };
}

export const asteriskEmphasis: InlineRule = { ...emphasisRule(/\*/g, ASTERISK_PATTERNS), retries: true };
export const underscoreEmphasis = emphasisRule(/_/g, UNDERSCORE_PATTERNS);
