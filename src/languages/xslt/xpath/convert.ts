import type { XmlNode } from '../xml/tree.js';
import { type Compiled, type Evaluate, type Run, searchOf, textOf } from './context.js';
import { asBoolean, asNodeSet, asNumber, type NodeSet, type Value } from './values.js';

export function numberOf(value: Value, run: Run): number {
  if (typeof value === 'number' || typeof value === 'boolean') return asNumber(value);
  const text = textOf(value, run);
  run.spend(text.length >> 4);
  return asNumber(text);
}

const isAnyNode = (): boolean => true;

/** For a value that is going to be read as text. Of a node-set, it may give the first node alone. */
export function toFirst(compiled: Compiled): Evaluate {
  const search = searchOf(compiled);
  if (!search?.isLong) return compiled.evaluate;
  return (context) => {
    const found: XmlNode[] = [];
    search.inOrder(context, (node) => found.push(node) > 0, false);
    return found;
  };
}

export function toFirstNode(compiled: Compiled): Evaluate<XmlNode | undefined> {
  const evaluate = toFirst(compiled);
  return (context) => asNodeSet(evaluate(context))[0];
}

export function toString(compiled: Compiled): Evaluate<string> {
  if (compiled.type === 'string') return compiled.evaluate;
  const evaluate = toFirst(compiled);
  return (context) => textOf(evaluate(context), context.run);
}

export function toNumber(compiled: Compiled): Evaluate<number> {
  if (compiled.type === 'number') return compiled.evaluate;
  const evaluate = toFirst(compiled);
  return (context) => numberOf(evaluate(context), context.run);
}

export function toBoolean(compiled: Compiled): Evaluate<boolean> {
  if (compiled.type === 'boolean') return compiled.evaluate;
  const search = searchOf(compiled);
  if (search) return (context) => search.some(context, isAnyNode);
  const { evaluate } = compiled;
  return (context) => asBoolean(evaluate(context));
}

export function toNodes(compiled: Compiled): Evaluate<NodeSet> {
  if (compiled.type === 'nodes') return compiled.evaluate;
  const { evaluate } = compiled;
  return (context) => asNodeSet(evaluate(context));
}
