import { lastAtOrBefore } from '../../../diagnostics/source-text.js';
import { quote } from '../../../diagnostics/suggest.js';
import { failAt, placed } from '../faults.js';
import type { Matcher } from '../run/program.js';
import { isChild, type XmlNode } from '../xml/tree.js';
import { compileTest, type Passes } from '../xpath/axes.js';
import type { Compiler } from '../xpath/context.js';
import { toNodes } from '../xpath/convert.js';
import { compilePredicate, filter, filtering, type Predicate } from '../xpath/predicates.js';
import { ANY_DEPTH, contains, type Expression, type ExpressionOf, type NodeTest, type Step } from '../xpath/syntax.js';
import type { NodeSet } from '../xpath/values.js';
import { compilerFor, parseAttribute } from './expressions.js';
import type { Scope } from './scope.js';

/** One side of a `|` in a pattern. */
export interface Alternative {
  readonly matches: Matcher;
  /** What every matching node passes. */
  readonly test: NodeTest;
  readonly defaultPriority: number;
}

const IMPURE_FUNCTIONS = new Set(['current', 'document', 'function-available', 'generate-id', 'key']);

/** Whether the expression in an attribute depends on nothing but its context node's document. */
export function isPure(attribute: XmlNode): boolean {
  const isImpure = (part: Expression): boolean =>
    part.type === 'variable' || (part.type === 'call' && (part.name.uri !== '' || IMPURE_FUNCTIONS.has(part.name.key)));
  return !contains(parseAttribute(attribute), isImpure, true);
}

/** Tests the predicates of a step on a node. Siblings are looked at only if a predicate counts among them. */
function predicatesMatcher(passes: Passes, predicates: readonly Predicate[]): Matcher {
  const lastPositional = predicates.findLastIndex(({ isPositional }) => isPositional);
  const narrowing = predicates.slice(0, Math.max(0, lastPositional));
  const deciding = predicates.slice(narrowing.length);
  // For `item[@new][1]`, looking for the first new item is quicker than testing all of them.
  const stopsEarly =
    narrowing.length > 0 &&
    deciding[0]?.lastPosition !== undefined &&
    predicates.every(({ isStreamable }) => isStreamable);
  const passingByParent = new WeakMap<XmlNode, NodeSet>();
  return (node, frame) => {
    const inner = frame.fork();
    inner.node = node;
    if (lastPositional >= 0) {
      const parent = node.parent as XmlNode;
      const all = node.kind === 'attribute' ? parent.attributes : parent.children;
      const passing = passingByParent.get(parent) ?? all.filter(passes);
      passingByParent.set(parent, passing);
      if (stopsEarly) {
        let selected: XmlNode | undefined;
        passing.some(filtering(predicates, frame, (sibling) => (selected = sibling).order >= node.order));
        return selected === node;
      }
      const siblings = filter(passing, narrowing, frame);
      inner.position = lastAtOrBefore(siblings, node.order, ({ order }) => order) + 1;
      inner.size = siblings.length;
      if (siblings[inner.position - 1] !== node) return false;
    }
    return deciding.every(({ holds }) => holds(inner));
  };
}

/** Adds a step to the matcher of all that stands to its left. */
function withStep(left: Matcher | undefined, step: Step, compiler: Compiler, attribute: XmlNode): Matcher | undefined {
  if (step === ANY_DEPTH) {
    if (!left) return undefined;
    return (node, frame) => {
      for (let above: XmlNode | undefined = node; above; above = above.parent) {
        frame.run.spend(1);
        if (left(above, frame)) return true;
      }
      return false;
    };
  }
  const test = compileTest(step.test);
  const isOnAxis: Passes = step.axis === 'attribute' ? (node) => node.kind === 'attribute' : isChild;
  const passes: Passes = step.test.kind === 'element' ? test : (node) => isOnAxis(node) && test(node);
  const predicates = step.predicates.map((predicate) => compilePredicate(predicate, compiler));
  const satisfies = predicatesMatcher(passes, predicates);
  return (node, frame) => {
    frame.run.spend(1);
    if (!passes(node) || (left && !left(node.parent as XmlNode, frame))) return false;
    if (predicates.length === 0) return true;
    frame.run.at = attribute;
    return satisfies(node, frame);
  };
}

function isAnchor(start: Expression): boolean {
  const isSimple = ({ type }: Expression): boolean => type === 'literal' || type === 'variable';
  return start.type === 'call' && ['id', 'key'].includes(start.name.key) && start.args.every(isSimple);
}

function startMatcher(
  start: ExpressionOf<'path'>['start'],
  compiler: Compiler,
  attribute: XmlNode,
): Matcher | undefined {
  if (start === 'context') return undefined;
  if (start === 'root') return (node) => node.kind === 'root';
  const select = toNodes(compiler.compile(start));
  return (node, frame) => {
    const inner = frame.fork();
    inner.node = node;
    frame.run.at = attribute;
    const selected = select(inner);
    frame.run.spend(1 + (selected.length >> 4));
    return selected.includes(node);
  };
}

function alternatives(expression: Expression, compiler: Compiler, attribute: XmlNode): Alternative[] {
  if (expression.type === 'binary' && expression.operator === '|') {
    return [expression.left, expression.right].flatMap((side) => alternatives(side, compiler, attribute));
  }
  const { start, steps } = expression.type === 'path' ? expression : { start: expression, steps: [] };
  const goesDown = (step: Step): boolean => step === ANY_DEPTH || step.axis === 'child' || step.axis === 'attribute';
  if (!steps.every(goesDown) || (typeof start === 'object' && !isAnchor(start))) {
    const rule = 'A pattern is a path of child and attribute steps; put any other condition in a predicate.';
    failAt(attribute, 'xpath-syntax', `${quote(attribute.value)} is not a pattern. ${rule}`);
  }
  const first = start === 'root' && steps[0] === ANY_DEPTH ? undefined : startMatcher(start, compiler, attribute);
  const matches = steps.reduce((left, step) => withStep(left, step, compiler, attribute), first) as Matcher;
  const last = steps.at(-1);
  const test = last?.test ?? (start === 'root' ? { kind: 'root' } : {});
  const isLoneTest = start === 'context' && steps.length === 1 && last?.predicates.length === 0;
  const lonePriority = test.key !== undefined ? 0 : test.uri !== undefined ? -0.25 : -0.5;
  return [{ matches, test, defaultPriority: isLoneTest ? lonePriority : 0.5 }];
}

export function patternIn(attribute: XmlNode, scope: Scope): Alternative[] {
  try {
    return alternatives(parseAttribute(attribute), compilerFor(attribute, scope), attribute);
  } catch (thrown) {
    throw placed(thrown, attribute);
  }
}

export function matcherIn(attribute: XmlNode, scope: Scope): Matcher {
  const matchers = patternIn(attribute, scope).map(({ matches }) => matches);
  return (node, frame) => matchers.some((matches) => matches(node, frame));
}
