import type { Span } from '../../../diagnostics/mapped-text.js';
import { quote } from '../../../diagnostics/suggest.js';
import { failAt } from '../faults.js';
import type { Frame } from '../run/program.js';
import { appendSpans, placeInValue, spansAt, spansOf } from '../xml/origins.js';
import { attributeNode, type Place, type XmlNode } from '../xml/tree.js';
import { textOf } from '../xpath/context.js';
import { toFirst } from '../xpath/convert.js';
import { asString, leadingNode, type Value } from '../xpath/values.js';
import { expressionIn } from './expressions.js';
import type { Scope } from './scope.js';

/** An attribute value template. If given `spans`, it adds the origins of its result to them. */
export type ValueTemplate = (frame: Frame, spans?: Span[]) => string;

interface Part {
  /** Its index in the attribute's value. */
  readonly start: number;
  readonly content: string | ((frame: Frame) => Value);
}

/** The origins of a printed value: the node's or the extension function's, and otherwise the expression at `place`. */
export function spansOfValue(value: Value, place: Place): Span[] {
  const node = leadingNode(value);
  if (node) return spansOf(node, place);
  if (typeof value === 'object' && 'text' in value && value.spans.length > 0) return [...value.spans];
  return spansAt('computed', asString(value).length, place);
}

/** Returns the value that `attribute` gave. Arithmetic on a misspelt path would otherwise show only on the page. */
export function warnIfNaN(value: Value, attribute: XmlNode, { run }: Frame): Value {
  if ((Number.isNaN(value) || value === 'NaN') && run.isPrinting && !attribute.value.includes('NaN')) {
    const advice = 'Look for a path that selects nothing, or for text that is not a plain number.';
    run.warn('printed-nan', `${quote(attribute.value)} prints "NaN". ${advice}`, attribute, attribute.value);
  }
  return value;
}

/** The index of the brace that ends the expression starting at `start`. Braces in its strings do not count. */
function closingBrace(attribute: XmlNode, start: number): number {
  const pattern = /"[^"]*"|'[^']*'|\}/g;
  pattern.lastIndex = start;
  for (let match = pattern.exec(attribute.value); match; match = pattern.exec(attribute.value)) {
    if (match[0] === '}') return match.index;
  }
  const message = 'This "{" starts an expression that never ends. Add "}", or write "{{" for a plain brace.';
  return failAt(placeInValue(attribute, start - 1), 'xpath-syntax', message);
}

function parseParts(attribute: XmlNode, scope: Scope): Part[] {
  const { value } = attribute;
  const parts: Part[] = [];
  const token = /[^{}]+|\{\{|\}\}|[{}]/y;
  for (let match = token.exec(value); match; match = token.exec(value)) {
    const { 0: text, index: start } = match;
    if (text === '}') {
      failAt(
        placeInValue(attribute, start),
        'xpath-syntax',
        'This "}" ends no expression. Write "}}" for a plain brace.',
      );
    } else if (text === '{') {
      const end = closingBrace(attribute, start + 1);
      parts.push({ start, content: expressionIn(attribute, scope, toFirst, start + 1, end) });
      token.lastIndex = end + 1;
    } else {
      parts.push({ start, content: text === '{{' || text === '}}' ? text.charAt(0) : text });
    }
  }
  return parts;
}

function spansOfLiteral(attribute: XmlNode, start: number, length: number): Span[] {
  return spansOf(attribute, attribute).flatMap(({ origin, ...span }) => {
    const [from, to] = [Math.max(span.start, start), Math.min(span.end, start + length)];
    if (from >= to) return [];
    const moved = origin.kind === 'copied' ? { ...origin, offset: origin.offset + from - span.start } : origin;
    return { start: from - start, end: to - start, origin: moved };
  });
}

export function valueTemplate(attribute: XmlNode, scope: Scope): ValueTemplate {
  const parts = parseParts(attribute, scope);
  return (frame, spans) => {
    let text = '';
    for (const { start, content } of parts) {
      const value = typeof content === 'string' ? content : warnIfNaN(content(frame), attribute, frame);
      const piece = textOf(value, frame.run);
      frame.run.checkLength(text.length + piece.length);
      if (spans) {
        const origins =
          typeof content === 'string'
            ? spansOfLiteral(attribute, start, content.length)
            : spansOfValue(value, placeInValue(attribute, start));
        appendSpans(spans, origins, text.length);
      }
      text += piece;
    }
    return text;
  };
}

export function optionalTemplate(element: XmlNode, name: string, scope: Scope): ValueTemplate | undefined {
  const attribute = attributeNode(element, name);
  return attribute && valueTemplate(attribute, scope);
}
