import { type Compiled, type Evaluate, type Run, textOf } from './context.js';
import { asBoolean, asNodeSet, asNumber, type NodeSet, type Value } from './values.js';

export function numberOf(value: Value, run: Run): number {
  if (typeof value === 'number' || typeof value === 'boolean') return asNumber(value);
  const text = textOf(value, run);
  run.spend(text.length >> 4);
  return asNumber(text);
}

export function toString(compiled: Compiled): Evaluate<string> {
  if (compiled.type === 'string') return compiled.evaluate;
  const { evaluate } = compiled;
  return (context) => textOf(evaluate(context), context.run);
}

export function toNumber(compiled: Compiled): Evaluate<number> {
  if (compiled.type === 'number') return compiled.evaluate;
  const { evaluate } = compiled;
  return (context) => numberOf(evaluate(context), context.run);
}

export function toBoolean(compiled: Compiled): Evaluate<boolean> {
  if (compiled.type === 'boolean') return compiled.evaluate;
  const { evaluate } = compiled;
  return (context) => asBoolean(evaluate(context));
}

export function toNodes(compiled: Compiled): Evaluate<NodeSet> {
  if (compiled.type === 'nodes') return compiled.evaluate;
  const { evaluate } = compiled;
  return (context) => asNodeSet(evaluate(context));
}
