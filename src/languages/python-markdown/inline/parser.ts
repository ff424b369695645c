// This folder reads the text inside blocks: code spans, links, inline HTML and emphasis. Each match is stashed behind
// a marker, so that later rules cannot see into it, and the markers become nodes of the tree at the end.
import { checkDepth } from '../budget.js';
import type { Document } from '../document.js';
import { matchFrom } from '../text.js';
import { appendText, charactersAt, type Element, isElement, type Node } from '../tree.js';
import { asteriskEmphasis, underscoreEmphasis } from './emphasis.js';
import { LINK_RULES, wikiLink } from './links.js';
import {
  abbreviation,
  backslashEscape,
  characterReference,
  codeSpan,
  inlineHtml,
  lineBreak,
  loneMark,
} from './literals.js';
import type { InlineRule } from './rule.js';

/** In order of precedence. Abbreviations come last. */
const RULES: readonly InlineRule[] = [
  codeSpan,
  backslashEscape,
  ...LINK_RULES,
  lineBreak,
  inlineHtml,
  characterReference,
  wikiLink,
  loneMark,
  asteriskEmphasis,
  underscoreEmphasis,
];

const STEPS_PER_START = 10;

/**
 * Precedence goes by kind, not from left to right: each rule goes over the whole text before the next starts, so
 * `*a [b* c](d)` is a link and no emphasis. marked's inline lexer, which makes one pass, cannot express that.
 */
class InlineParser {
  readonly #rules: readonly InlineRule[];

  constructor(readonly document: Document) {
    this.#rules = [...RULES, ...Array.from(document.abbreviations, ([short, title]) => abbreviation(short, title))];
  }

  parse(text: string): Node[] {
    return this.#restore(this.#stash(text, 0), false, []);
  }

  /** `text` with a marker for everything that the rules from `first` on find. */
  #stash(text: string, first: number): string {
    this.document.budget.spend(((this.#rules.length - first) * (text.length + 16)) >> 3);
    return this.#rules.reduce((done, rule, rank) => (rank < first ? done : this.#applyRule(done, rule, rank)), text);
  }

  #applyRule(original: string, rule: InlineRule, rank: number): string {
    const { budget, spans } = this.document;
    let text = original;
    let done = '';
    let doneUpTo = 0;
    let firstMiss: number | undefined;
    let start = matchFrom(rule.trigger, text, 0);
    while (start) {
      const found = rule.read(start, text, this.document);
      const span = found?.span;
      let next = found?.end ?? start.index + 1;
      budget.spend(STEPS_PER_START);
      if (span === undefined) firstMiss ??= start.index;
      else {
        if (typeof span !== 'string') budget.nested(() => this.#stashInside(span, rank));
        if (rule.retries && firstMiss !== undefined) {
          text = text.slice(0, start.index) + spans.put(span) + text.slice(next);
          budget.spend(text.length);
          next = firstMiss;
        } else {
          done += text.slice(doneUpTo, start.index) + spans.put(span);
          doneUpTo = next;
        }
        firstMiss = undefined;
      }
      start = matchFrom(rule.trigger, text, next);
    }
    return done + text.slice(doneUpTo);
  }

  /** Applies the later rules to the text inside a new span. Text that follows an inner span gets this rule too. */
  #stashInside(span: Element, rank: number): void {
    span.tokens.forEach((node, index) => {
      const text = isElement(node) ? charactersAt(node, 0) : node;
      if (text && !text.literal) text.text = this.#stash(text.text, text === node && index > 0 ? rank : rank + 1);
    });
  }

  #restore(text: string, literal: boolean, nodes: Node[]): Node[] {
    for (const part of this.document.spans.split(text)) {
      if (typeof part === 'string') appendText(nodes, part, literal);
      else nodes.push(this.#restoreInside(part));
    }
    return nodes;
  }

  #restoreInside(span: Element): Element {
    const nodes: Node[] = [];
    this.document.budget.nested(() => {
      for (const node of span.tokens) {
        if (isElement(node)) nodes.push(this.#restoreInside(node));
        else this.#restore(node.text, node.literal, nodes);
      }
    });
    span.tokens = nodes;
    return span;
  }
}

/**
 * Parses all the text below `root`. The children of an element are done together and the last is entered first,
 * which decides how repeated citations of a footnote are numbered. Spans inside spans get all the rules once more.
 */
export function parseInlines(root: Element, document: Document): void {
  const parser = new InlineParser(document);
  const pending: [Element, number][] = [[root, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [parent, depth] = next;
    checkDepth(depth);
    parent.tokens = parent.tokens.flatMap((node, index) => {
      if (!isElement(node)) return index === 0 || node.literal ? [node] : parser.parse(node.text);
      const hadElements = node.tokens.some(isElement);
      const opening = charactersAt(node, 0);
      if (opening && !opening.literal) {
        const parsed = parser.parse(opening.text);
        node.tokens = parsed.concat(node.tokens.slice(1));
        for (const span of parsed) if (isElement(span)) pending.push([span, depth + 2]);
      }
      if (hadElements) pending.push([node, depth + 1]);
      return [node];
    });
  }
}
