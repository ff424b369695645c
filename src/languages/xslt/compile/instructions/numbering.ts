import { formatNumberList, type Grouping } from '../../output/numerals.js';
import type { Frame, Instruction, Matcher } from '../../run/program.js';
import { perTransform } from '../../run/transformation.js';
import { spansAt } from '../../xml/origins.js';
import { attributeNode, isChild, type XmlNode } from '../../xml/tree.js';
import { toNumber } from '../../xpath/convert.js';
import { asNumber, numberToString } from '../../xpath/values.js';
import { expressionIn } from '../expressions.js';
import { isPure, matcherIn } from '../patterns.js';
import { childrenAmong, oneOf } from '../reading.js';
import type { Scope } from '../scope.js';
import { optionalTemplate } from '../value-templates.js';

interface Counting {
  readonly frame: Frame;
  readonly counts: Matcher;
  readonly from: Matcher | undefined;
  /** Numbers found earlier. With them, numbering a long list takes linear time. */
  readonly known: WeakMap<XmlNode, number> | undefined;
}

/** Counts backwards through `list` from `node`, which stands at `start`, up to a node that `stops` matches. */
function countBack(
  node: XmlNode,
  list: readonly XmlNode[],
  start: number,
  counting: Counting,
  stops?: Matcher,
): number {
  const { frame, counts, known } = counting;
  const own = counts(node, frame) ? 1 : 0;
  let total = own;
  for (let index = start - 1; index >= 0; index--) {
    const other = list[index] as XmlNode;
    frame.run.spend(1);
    if (other.kind === 'attribute') continue;
    if (stops?.(other, frame)) break;
    if (!counts(other, frame)) continue;
    const earlier = known?.get(other);
    total += earlier ?? 1;
    if (earlier !== undefined) break;
  }
  if (own) known?.set(node, total);
  return total;
}

function positions(level: 'single' | 'multiple' | 'any', counting: Counting): number[] {
  const { frame, counts, from } = counting;
  const { node } = frame;
  if (level === 'any') return [countBack(node, node.document.nodes, node.order, counting, from)];
  const numbers: number[] = [];
  for (let above: XmlNode | undefined = node; above; above = above.parent) {
    frame.run.spend(1);
    if (above !== node && from?.(above, frame)) break;
    if (!counts(above, frame)) continue;
    numbers.push(countBack(above, above.parent?.children ?? [], isChild(above) ? above.index : 0, counting));
    if (level === 'single') break;
  }
  return numbers.reverse();
}

function compilePositions(element: XmlNode, scope: Scope): (frame: Frame) => number[] {
  const level = oneOf(element, 'level', ['single', 'multiple', 'any']) ?? 'single';
  const patterns = [attributeNode(element, 'count'), attributeNode(element, 'from')];
  const [count, from] = patterns.map((pattern) => pattern && matcherIn(pattern, scope));
  const canRemember = patterns.every((pattern) => !pattern || isPure(pattern));
  const knownIn = perTransform(() => new WeakMap<XmlNode, number>());
  return (frame) => {
    const { kind, name } = frame.node;
    const counts: Matcher = count ?? ((other) => other.kind === kind && other.name.key === name.key);
    return positions(level, { frame, counts, from, known: canRemember ? knownIn(frame.run) : undefined });
  };
}

export function compileNumber(element: XmlNode, scope: Scope): Instruction {
  childrenAmong(element);
  const valueAttribute = attributeNode(element, 'value');
  const value = valueAttribute && expressionIn(valueAttribute, scope, toNumber);
  const count = compilePositions(element, scope);
  const [formatOf, separatorOf, sizeOf] = ['format', 'grouping-separator', 'grouping-size'].map((name) =>
    optionalTemplate(element, name, scope),
  );
  return (frame) => {
    const { run } = frame;
    run.at = element;
    const numbers = value ? [Math.round(value(frame))] : count(frame);
    const format = formatOf?.(frame) ?? '1';
    const [separator, size] = [separatorOf?.(frame), Math.round(asNumber(sizeOf?.(frame) ?? ''))];
    const grouping: Grouping | undefined = separator && size > 0 ? { separator, size } : undefined;
    run.spend((10 + 4 * format.length) * (1 + numbers.length) * (separator?.length || 1));
    const unfit = numbers.find((number) => !(number >= 0 && number < Infinity));
    const text = unfit === undefined ? formatNumberList(numbers, format, grouping) : numberToString(unfit);
    run.output.text(text, element, run.tracing ? spansAt('computed', text.length, element) : undefined);
    return undefined;
  };
}
