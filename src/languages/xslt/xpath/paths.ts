import type { XmlDocument, XmlNode } from '../xml/tree.js';
import { compileAxis, isReverse } from './axes.js';
import type { Compile, Context, Evaluate } from './context.js';
import { toBoolean, toNodes } from './convert.js';
import { inDocumentOrder } from './order.js';
import { ANY_DEPTH, type Axis, contains, type Expression, type ExpressionOf, type Step } from './syntax.js';
import { asBoolean, type NodeSet } from './values.js';

export interface Predicate {
  readonly holds: Evaluate<boolean>;
  /** It may depend on the context position or size. */
  readonly positional: boolean;
  /** It holds at no later position than this. */
  readonly lastPosition: number;
}

function asksForPosition(part: Expression): boolean {
  return part.type === 'call' && (part.name.key === 'position' || part.name.key === 'last');
}

export function compilePredicate(expression: Expression, compile: Compile): Predicate {
  const compiled = compile(expression);
  if (compiled.type !== 'number' && compiled.type !== 'any') {
    const positional = contains(expression, asksForPosition, false);
    return { holds: toBoolean(compiled), positional, lastPosition: Infinity };
  }
  const { evaluate } = compiled;
  const holds: Evaluate<boolean> = (context) => {
    const value = evaluate(context);
    return typeof value === 'number' ? value === context.position : asBoolean(value);
  };
  return { holds, positional: true, lastPosition: expression.type === 'literal' ? Number(expression.value) : Infinity };
}

export function filter(nodes: NodeSet, { holds, lastPosition }: Predicate, context: Context): XmlNode[] {
  const kept: XmlNode[] = [];
  if (nodes.length === 0) return kept;
  const inner = context.fork();
  const end = Math.min(nodes.length, lastPosition);
  inner.size = nodes.length;
  context.run.spend(Math.ceil(end));
  for (let index = 0; index < end; index++) {
    inner.node = nodes[index] as XmlNode;
    inner.position = index + 1;
    if (holds(inner)) kept.push(inner.node);
  }
  return kept;
}

interface CompiledStep {
  readonly fromOne: (node: XmlNode, context: Context) => NodeSet;
  readonly fromMany: (nodes: NodeSet, context: Context) => NodeSet;
}

function compileStep(axis: Axis, { test }: Step, predicates: readonly Predicate[]): CompiledStep {
  const collect = compileAxis(axis, test);
  const reverse = isReverse(axis);
  const limit = predicates[0]?.lastPosition ?? Infinity;
  const mayRepeat = !['child', 'attribute', 'namespace', 'self'].includes(axis);

  const fromOne: CompiledStep['fromOne'] = (node, context) => {
    let found: XmlNode[] = [];
    context.run.spend(1 + collect(node, found, limit));
    for (const predicate of predicates) found = filter(found, predicate, context);
    return reverse ? found.reverse() : found;
  };

  const fromMany: CompiledStep['fromMany'] = (nodes, context) => {
    const found: XmlNode[] = [];
    const seen = mayRepeat ? new Set<XmlNode>() : undefined;
    for (const node of nodes) {
      if (!seen && predicates.length === 0) {
        context.run.spend(1 + collect(node, found, Infinity));
        continue;
      }
      for (const next of fromOne(node, context)) {
        if (seen?.has(next)) continue;
        seen?.add(next);
        found.push(next);
      }
    }
    return inDocumentOrder(found, context.run);
  };
  return { fromOne, fromMany };
}

function compileSteps(steps: readonly Step[], compile: Compile): CompiledStep[] {
  const compiled: CompiledStep[] = [];
  steps.forEach((step, index) => {
    const predicates = step.predicates.map((predicate) => compilePredicate(predicate, compile));
    // `//name` is `descendant::name`, which has an index, unless a predicate counts among siblings.
    const isDescendant =
      steps[index - 1] === ANY_DEPTH && step.axis === 'child' && !predicates.some(({ positional }) => positional);
    if (isDescendant) compiled.pop();
    compiled.push(compileStep(isDescendant ? 'descendant' : step.axis, step, predicates));
  });
  return compiled;
}

function follow(start: NodeSet, steps: readonly CompiledStep[], context: Context): NodeSet {
  let nodes = start;
  for (const step of steps) {
    if (nodes.length === 0) break;
    nodes = nodes.length === 1 ? step.fromOne(nodes[0] as XmlNode, context) : step.fromMany(nodes, context);
  }
  return nodes;
}

/**
 * A path such as `exports/title`. Its result for a node never changes, and a menu asks for it again on every page, so it
 * is kept with the document. Its cost in steps must not depend on that, and so counts the result alone.
 */
function compileChildPath(steps: readonly Step[]): Evaluate<NodeSet> {
  const collectors = steps.map(({ axis, test }) => compileAxis(axis, test));
  const tables = new WeakMap<XmlDocument, Map<XmlNode, NodeSet>>();
  const search = (start: XmlNode): NodeSet => {
    let nodes = [start];
    for (const collect of collectors) {
      const found: XmlNode[] = [];
      for (const node of nodes) collect(node, found, Infinity);
      nodes = found;
    }
    // A copy holds no spare room.
    return nodes.slice();
  };
  return ({ node, run }) => {
    if (node.children.length === 0) return node.children;
    let table = tables.get(node.document);
    if (!table) tables.set(node.document, (table = new Map<XmlNode, NodeSet>()));
    let nodes = table.get(node);
    if (!nodes) table.set(node, (nodes = search(node)));
    run.spend(2 * collectors.length + nodes.length);
    return nodes;
  };
}

function isChildPath({ start, steps }: ExpressionOf<'path'>): boolean {
  const isPlain = ({ axis, predicates }: Step): boolean => axis === 'child' && predicates.length === 0;
  return start === 'context' && steps.length > 1 && steps.every(isPlain);
}

export function compilePath(path: ExpressionOf<'path'>, compile: Compile): Evaluate<NodeSet> {
  if (isChildPath(path)) return compileChildPath(path.steps);
  const start = typeof path.start === 'object' ? toNodes(compile(path.start)) : path.start;
  const steps = compileSteps(path.steps, compile);
  if (start === 'root') return (context) => follow([context.node.document.root], steps, context);
  if (start !== 'context') return (context) => follow(start(context), steps, context);
  const [{ fromOne }, ...rest] = steps as [CompiledStep, ...CompiledStep[]];
  if (rest.length === 0) return (context) => fromOne(context.node, context);
  return (context) => follow(fromOne(context.node, context), rest, context);
}

export function compileFilter(expression: ExpressionOf<'filter'>, compile: Compile): Evaluate<NodeSet> {
  const input = toNodes(compile(expression.input));
  const predicates = expression.predicates.map((predicate) => compilePredicate(predicate, compile));
  return (context) => predicates.reduce((nodes, predicate) => filter(nodes, predicate, context), input(context));
}
