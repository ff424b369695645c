import type { XmlDocument, XmlNode } from '../xml/tree.js';
import { compileAxis, isReverse, type Scan } from './axes.js';
import {
  type Compiled,
  type Compiler,
  type Context,
  type Evaluate,
  type Search,
  searchOf,
  type Visit,
} from './context.js';
import { toNodes } from './convert.js';
import { inDocumentOrder } from './order.js';
import { addingTo, compilePredicate, filter, filtering, type Predicate, splitStreamable } from './predicates.js';
import { ANY_DEPTH, type Axis, type ExpressionOf, isCallOf, type Step } from './syntax.js';
import type { NodeSet } from './values.js';

/** A step of a path: an axis, a node test and predicates. */
class CompiledStep {
  readonly isReverse: boolean;
  /** Two nodes may lead to the same one. */
  readonly mayRepeat: boolean;
  /** It can select many nodes from one. */
  readonly isLong: boolean;
  readonly #scan: Scan;
  readonly #streamed: readonly Predicate[];
  readonly #rest: readonly Predicate[];

  constructor(axis: Axis, { test }: Step, predicates: readonly Predicate[]) {
    this.isReverse = isReverse(axis);
    this.mayRepeat = !['child', 'attribute', 'namespace', 'self'].includes(axis);
    this.isLong = !['attribute', 'namespace', 'parent', 'self'].includes(axis);
    this.#scan = compileAxis(axis, test);
    [this.#streamed, this.#rest] = splitStreamable(predicates);
  }

  /** Visits what the step selects from one node, nearest first. */
  visit(node: XmlNode, context: Context, visit: Visit): void {
    const found: XmlNode[] | undefined = this.#rest.length > 0 ? [] : undefined;
    context.run.spend(1 + this.#scan(node, filtering(this.#streamed, context, found ? addingTo(found) : visit)));
    if (found) filter(found, this.#rest, context).some(visit);
  }

  select(nodes: NodeSet, context: Context): NodeSet {
    const found: XmlNode[] = [];
    const add = addingTo(found);
    if (nodes.length === 1) {
      this.visit(nodes[0] as XmlNode, context, add);
      return this.isReverse ? found.reverse() : found;
    }
    const addNew = this.mayRepeat ? onceEach(add) : add;
    for (const node of nodes) {
      const start = found.length;
      this.visit(node, context, addNew);
      // In document order, the whole list seldom needs sorting.
      if (this.isReverse) for (const next of found.splice(start).reverse()) found.push(next);
    }
    return inDocumentOrder(found, context.run);
  }
}

function onceEach(visit: Visit): Visit {
  const seen = new Set<XmlNode>();
  return (node) => seen.size < seen.add(node).size && visit(node);
}

function compileSteps(steps: readonly Step[], compiler: Compiler): CompiledStep[] {
  const compiled: CompiledStep[] = [];
  steps.forEach((step, index) => {
    const predicates = step.predicates.map((predicate) => compilePredicate(predicate, compiler));
    // `//name` is `descendant::name`, which has an index, unless a predicate counts among siblings.
    const isDescendant =
      steps[index - 1] === ANY_DEPTH && step.axis === 'child' && !predicates.some(({ isPositional }) => isPositional);
    if (isDescendant) compiled.pop();
    compiled.push(new CompiledStep(isDescendant ? 'descendant' : step.axis, step, predicates));
  });
  return compiled;
}

function follow(start: NodeSet, steps: readonly CompiledStep[], context: Context): NodeSet {
  let nodes = start;
  for (const step of steps) {
    if (nodes.length === 0) break;
    nodes = step.select(nodes, context);
  }
  return nodes;
}

export function visitAll(nodes: NodeSet, visit: Visit, backwards: boolean): void {
  if (backwards) nodes.findLast(visit);
  else nodes.some(visit);
}

function searchAlong(start: Evaluate<NodeSet>, steps: readonly CompiledStep[]): Search {
  const [leading, last] = [steps.slice(0, -1), steps.at(-1) as CompiledStep];
  return {
    // Depth first, so that the first node to pass ends every step.
    some(context, test) {
      const nodes = start(context);
      let isFound = false;
      let visit: Visit = (node) => (isFound = test(node));
      for (let index = steps.length - 1; index >= 0; index--) {
        const step = steps[index] as CompiledStep;
        const next = step.mayRepeat && (index > 0 || nodes.length > 1) ? onceEach(visit) : visit;
        visit = (node) => {
          step.visit(node, context, next);
          return isFound;
        };
      }
      return nodes.some(visit);
    },

    inOrder(context, visit, backwards) {
      const nodes = follow(start(context), leading, context);
      if (nodes.length === 1 && last.isReverse === backwards) last.visit(nodes[0] as XmlNode, context, visit);
      else visitAll(last.select(nodes, context), visit, backwards);
    },

    isLong: steps.some(({ isLong }) => isLong),
  };
}

/**
 * A path such as `exports/title`. Its result for a node never changes, and a menu asks for it again on every page, so it
 * is kept with the document. Its cost in steps must not depend on that, and so counts the result alone.
 */
function compileChildPath(steps: readonly Step[]): Evaluate<NodeSet> {
  const scans = steps.map(({ axis, test }) => compileAxis(axis, test));
  const tables = new WeakMap<XmlDocument, Map<XmlNode, NodeSet>>();
  const search = (start: XmlNode): NodeSet => {
    let nodes = [start];
    for (const scan of scans) {
      const found: XmlNode[] = [];
      for (const node of nodes) scan(node, addingTo(found));
      nodes = found;
    }
    // An array that grew by `push` has spare capacity. The copy that is kept has none.
    return nodes.slice();
  };
  return ({ node, run }) => {
    if (node.children.length === 0) return node.children;
    let table = tables.get(node.document);
    if (!table) tables.set(node.document, (table = new Map<XmlNode, NodeSet>()));
    let nodes = table.get(node);
    if (!nodes) table.set(node, (nodes = search(node)));
    run.spend(2 * scans.length + nodes.length);
    return nodes;
  };
}

function isChildPath({ start, steps }: ExpressionOf<'path'>): boolean {
  const isPlain = ({ axis, predicates }: Step): boolean => axis === 'child' && predicates.length === 0;
  return start === 'context' && steps.length > 1 && steps.every(isPlain);
}

function compileStart({ start }: ExpressionOf<'path'>, compiler: Compiler): Evaluate<NodeSet> {
  if (start === 'root') return ({ node }) => [node.document.root];
  return start === 'context' ? ({ node }) => [node] : toNodes(compiler.compile(start));
}

export function compilePath(path: ExpressionOf<'path'>, compiler: Compiler): Compiled {
  if (isChildPath(path)) return { type: 'nodes', evaluate: compileChildPath(path.steps) };
  const start = compileStart(path, compiler);
  const steps = compileSteps(path.steps, compiler);
  const search = steps.length > 0 && !compiler.hasEffects(path) ? searchAlong(start, steps) : undefined;
  return { type: 'nodes', evaluate: (context) => follow(start(context), steps, context), search };
}

/** Predicates on a whole node-set, as in `$pages[@draft][1]` or `(preceding::h2)[last()]`. */
export function compileFilter(expression: ExpressionOf<'filter'>, compiler: Compiler): Compiled {
  const compiled = compiler.compile(expression.input);
  const input = toNodes(compiled);
  const inputSearch = searchOf(compiled);
  const predicates = expression.predicates.map((predicate) => compilePredicate(predicate, compiler));

  if (inputSearch && isCallOf(expression.predicates[0], 'last')) {
    const rest = predicates.slice(1);
    const evaluate: Evaluate<NodeSet> = (context) => {
      const found: XmlNode[] = [];
      inputSearch.inOrder(context, (node) => found.push(node) > 0, true);
      return filter(found, rest, context);
    };
    return { type: 'nodes', evaluate };
  }

  const [streamed, rest] = splitStreamable(predicates);
  const stream = (context: Context, visit: Visit): void => {
    if (inputSearch) inputSearch.inOrder(context, filtering(streamed, context, visit), false);
    else input(context).some(filtering(streamed, context, visit));
  };
  const evaluate: Evaluate<NodeSet> = (context) => {
    const found: XmlNode[] = [];
    stream(context, addingTo(found));
    return filter(found, rest, context);
  };
  if (rest.length > 0 || compiler.hasEffects(expression)) return { type: 'nodes', evaluate };
  const search: Search = {
    some(context, test) {
      let isFound = false;
      stream(context, (node) => (isFound = test(node)));
      return isFound;
    },
    inOrder(context, visit, backwards) {
      if (backwards) visitAll(evaluate(context), visit, true);
      else stream(context, visit);
    },
    isLong: true,
  };
  return { type: 'nodes', evaluate, search };
}
