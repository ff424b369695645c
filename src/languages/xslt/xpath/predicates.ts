// A predicate can be tested while an axis is still being scanned, so that `preceding::*[self::h2][1]` stops at the
// first heading. That is not possible for one that needs `last()`, and not allowed for one whose calls have effects.
import type { XmlNode } from '../xml/tree.js';
import type { Compiler, Context, Evaluate, Visit } from './context.js';
import { numberOf, toBoolean } from './convert.js';
import { contains, type Expression, isCallOf } from './syntax.js';
import { asBoolean, isNodeSet, type NodeSet } from './values.js';

export interface Predicate {
  readonly holds: Evaluate<boolean>;
  /** It may depend on the context position or size. */
  readonly isPositional: boolean;
  /** It can be tested before the nodes that follow are known, and need not be tested on all of them. */
  readonly isStreamable: boolean;
  /** A position after which it holds for no node, where that can be told from its form. */
  readonly lastPosition: Evaluate<number> | undefined;
}

/** Whether the value is the same for every node that a predicate is tested on. */
function isFixed(expression: Expression): boolean {
  const readsContext = (part: Expression): boolean =>
    part.type === 'path'
      ? typeof part.start !== 'object'
      : part.type === 'call' && !isCallOf(part, 'current') && !isCallOf(part, 'count');
  return !contains(expression, readsContext, false);
}

/** The bound in `position() < $n` and its like, alone or joined to other conditions by `and`. */
function boundInCondition(condition: Expression, compiler: Compiler): Evaluate<number> | undefined {
  if (condition.type !== 'binary') return undefined;
  const { operator, left, right } = condition;
  if (operator === 'and') return boundInCondition(left, compiler) ?? boundInCondition(right, compiler);
  let bound: Expression | undefined;
  if (isCallOf(left, 'position') && ['=', '<', '<='].includes(operator)) bound = right;
  if (isCallOf(right, 'position') && ['=', '>', '>='].includes(operator)) bound = left;
  if (!bound || !isFixed(bound)) return undefined;
  const { evaluate } = compiler.compile(bound);
  const excess = operator === '<' || operator === '>' ? 1 : 0;
  return (context) => {
    const value = evaluate(context);
    const isOneNumber = isNodeSet(value) ? value.length === 1 : typeof value !== 'boolean';
    return isOneNumber ? Math.ceil(numberOf(value, context.run)) - excess || 0 : Infinity;
  };
}

export function compilePredicate(expression: Expression, compiler: Compiler): Predicate {
  const compiled = compiler.compile(expression);
  const calls = (name: string): boolean => contains(expression, (part) => isCallOf(part, name), false);
  const isStreamable = !calls('last') && !compiler.hasEffects(expression);
  if (compiled.type !== 'number' && compiled.type !== 'any') {
    const isPositional = calls('position') || calls('last') || compiler.passesContext(expression);
    const lastPosition = isStreamable ? boundInCondition(expression, compiler) : undefined;
    return { holds: toBoolean(compiled), isPositional, isStreamable, lastPosition };
  }
  const { evaluate } = compiled;
  const holds: Evaluate<boolean> = (context) => {
    const value = evaluate(context);
    return typeof value === 'number' ? value === context.position : asBoolean(value);
  };
  const ownValue: Evaluate<number> = (context) => {
    const value = evaluate(context);
    return typeof value === 'number' ? value || 0 : Infinity;
  };
  const lastPosition = isStreamable && isFixed(expression) ? ownValue : undefined;
  return { holds, isPositional: true, isStreamable, lastPosition };
}

/** Hands `visit` the nodes that satisfy a predicate, and stops the scan once no later node can. */
function through({ holds, lastPosition }: Predicate, context: Context, size: number, visit: Visit): Visit {
  let inner: Context | undefined;
  let [position, last] = [0, Infinity];
  return (node) => {
    if (!inner) {
      inner = context.fork();
      inner.size = size;
      last = lastPosition?.(context) ?? Infinity;
    }
    inner.node = node;
    inner.position = ++position;
    context.run.spend(1);
    return (holds(inner) && visit(node)) || position >= last;
  };
}

/** `visit`, behind a chain of streamable predicates. The result serves one scan. */
export function filtering(predicates: readonly Predicate[], context: Context, visit: Visit): Visit {
  let chain = visit;
  for (let index = predicates.length - 1; index >= 0; index--) {
    chain = through(predicates[index] as Predicate, context, NaN, chain);
  }
  return chain;
}

export function addingTo(found: XmlNode[]): Visit {
  return (node) => {
    found.push(node);
    return false;
  };
}

/** Applies any predicates, one after the other, to nodes that are all known. */
export function filter(nodes: NodeSet, predicates: readonly Predicate[], context: Context): NodeSet {
  let left = nodes;
  for (const predicate of predicates) {
    const kept: XmlNode[] = [];
    left.some(through(predicate, context, left.length, addingTo(kept)));
    left = kept;
  }
  return left;
}

/** The streamable predicates at the start of a list, and the others. */
export function splitStreamable(predicates: readonly Predicate[]): [streamed: Predicate[], rest: Predicate[]] {
  const first = predicates.findIndex(({ isStreamable }) => !isStreamable);
  return first < 0 ? [[...predicates], []] : [predicates.slice(0, first), predicates.slice(first)];
}
