import { XmlNode } from '../xml/tree.js';
import { type Run, textOf } from './context.js';
import { numberOf } from './convert.js';
import type { Comparison } from './syntax.js';
import { asBoolean, isNodeSet, type NodeSet, type Value } from './values.js';

type Compare = (left: Value, right: Value, run: Run) => boolean;

/** The comparisons of XPath 1.0, section 3.4. Two node-sets are compared in linear time. */
export const COMPARISONS: Readonly<Record<Comparison, Compare>> = {
  '=': (left, right, run) => equality(left, right, true, run),
  '!=': (left, right, run) => equality(left, right, false, run),
  '<': (left, right, run) => extreme(left, right, Math.min, run) < extreme(right, left, Math.max, run),
  '<=': (left, right, run) => extreme(left, right, Math.min, run) <= extreme(right, left, Math.max, run),
  '>': (left, right, run) => extreme(left, right, Math.max, run) > extreme(right, left, Math.min, run),
  '>=': (left, right, run) => extreme(left, right, Math.max, run) >= extreme(right, left, Math.min, run),
};

function equality(left: Value, right: Value, wanted: boolean, run: Run): boolean {
  if (typeof left === 'boolean' || typeof right === 'boolean') return (asBoolean(left) === asBoolean(right)) === wanted;
  if (isNodeSet(left)) return anyNode(left, right, wanted, run);
  if (isNodeSet(right)) return anyNode(right, left, wanted, run);
  if (typeof left === 'number' || typeof right === 'number') {
    return (numberOf(left, run) === numberOf(right, run)) === wanted;
  }
  const text = textOf(left, run);
  run.spend(text.length >> 8);
  return (text === textOf(right, run)) === wanted;
}

function anyNode(nodes: NodeSet, other: Value, wanted: boolean, run: Run): boolean {
  run.spend(nodes.length);
  if (typeof other === 'number') return nodes.some((node) => (numberOf(node, run) === other) === wanted);
  if (isNodeSet(other) && other.length !== 1) {
    run.spend(other.length);
    const texts = new Set(other.map((node) => textOf(node, run)));
    if (wanted) return nodes.some((node) => texts.has(textOf(node, run)));
    return texts.size > 0 && nodes.some((node) => texts.size > 1 || !texts.has(textOf(node, run)));
  }
  const text = textOf(other, run);
  for (const node of nodes) if ((textOf(node, run) === text) === wanted) return true;
  return false;
}

/** The number in `value` that is most likely to satisfy the comparison with `other`. */
function extreme(value: Value, other: Value, pick: (a: number, b: number) => number, run: Run): number {
  const holdsNodes = isNodeSet(value) || value instanceof XmlNode;
  if (holdsNodes && typeof other === 'boolean') return Number(asBoolean(value));
  if (!isNodeSet(value)) return numberOf(value, run);
  let best = NaN;
  run.spend(value.length);
  for (const node of value) {
    const number = numberOf(node, run);
    if (!Number.isNaN(number)) best = Number.isNaN(best) ? number : pick(best, number);
  }
  return best;
}
