import type { Budget } from '../budget.js';
import { endOf, matchFrom, WORD } from '../text.js';
import { appendText, type Element, element, type Node } from '../tree.js';
import type { InlineRule } from './rule.js';

/** One way to write emphasis: an opening mark, then the nearest of each further mark. */
interface Shape {
  readonly opening: RegExp;
  /** Each with the fewest characters that must come before it. */
  readonly marks: readonly (readonly [mark: RegExp, gap: number])[];
  readonly build: (first: Node[], second: Node[]) => Element;
}

const NO_WORD_BEFORE = `(?<![${WORD}])`;
const NO_WORD_AFTER = `(?![${WORD}])`;

function shape(opening: string, marks: [string, number][], build: Shape['build']): Shape {
  return {
    opening: new RegExp(opening, 'uy'),
    marks: marks.map(([mark, gap]) => [new RegExp(mark, 'gu'), gap]),
    build,
  };
}

const em: Shape['build'] = (content) => element('em', content);
const strong: Shape['build'] = (content) => element('strong', content);
const emFirst: Shape['build'] = (first, second) => element('strong', [element('em', first), ...second]);
const strongFirst: Shape['build'] = (first, second) => element('em', [element('strong', first), ...second]);
const emLast: Shape['build'] = (first, second) => element('strong', [...first, element('em', second)]);

// prettier-ignore
const ASTERISK_SHAPES = [
  shape('[*]{3}', [['[*]', 1], ['[*]{2}', 0]], emFirst),
  shape('[*]{3}', [['[*]{2}', 1], ['[*]', 0]], strongFirst),
  shape('[*]{2}(?=[^*]+[*][^*])', [['[*]', 1], ['[*]{3}', 1]], emLast),
  shape('[*]{2}', [['[*]{2}', 1]], strong),
  shape('[*](?![*])', [['[*]', 1]], em),
];

// One or two underscores inside a word are just underscores.
// prettier-ignore
const UNDERSCORE_SHAPES = [
  shape('___', [['_', 1], ['__', 0]], emFirst),
  shape('___', [['__', 1], ['_', 0]], strongFirst),
  shape(`${NO_WORD_BEFORE}__(?!_)`, [[`${NO_WORD_BEFORE}_(?!_)`, 1], [`___${NO_WORD_AFTER}`, 1]], emLast),
  shape(`${NO_WORD_BEFORE}__(?!_)`, [[`(?<!_)__${NO_WORD_AFTER}`, 1]], strong),
  shape(`${NO_WORD_BEFORE}_(?!_)`, [[`(?<!_)_${NO_WORD_AFTER}`, 1]], em),
];

interface Emphasis {
  readonly span: Element;
  readonly end: number;
}

/** The first of `shapes` that fits at `start`. Only the shapes after it are sought inside it. */
function readEmphasis(text: string, start: number, shapes: readonly Shape[], budget: Budget): Emphasis | undefined {
  for (const [index, { opening, marks, build }] of shapes.entries()) {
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
    const [first = [], second = []] = parts.map((part) => readContent(part, shapes.slice(index + 1), budget));
    return { span: build(first, second), end };
  }
  return undefined;
}

function readContent(text: string, shapes: readonly Shape[], budget: Budget): Node[] {
  const nodes: Node[] = [];
  let done = 0;
  for (const { index } of text.matchAll(/[*_]/g)) {
    const inner = index < done ? undefined : readEmphasis(text, index, shapes, budget);
    if (!inner) continue;
    appendText(nodes, text.slice(done, index));
    nodes.push(inner.span);
    done = inner.end;
  }
  appendText(nodes, text.slice(done));
  return nodes;
}

function emphasisRule(trigger: RegExp, shapes: readonly Shape[]): InlineRule {
  return { trigger, read: ({ index }, text, { budget }) => readEmphasis(text, index, shapes, budget) };
}

export const asteriskEmphasis: InlineRule = { ...emphasisRule(/\*/g, ASTERISK_SHAPES), retries: true };
export const underscoreEmphasis = emphasisRule(/_/g, UNDERSCORE_SHAPES);
