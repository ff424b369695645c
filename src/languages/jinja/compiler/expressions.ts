import { copied } from '../../../diagnostics/mapped-text.js';
import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { getAttribute, getItem, UNDEFINED_STEPS } from '../library/access.js';
import { TemplateReference } from '../runtime/blocks.js';
import type { Evaluate } from '../runtime/scope.js';
import type { Expression, ExpressionOf } from '../syntax/tree.js';
import { spend } from '../values/budget.js';
import { COMPARISONS } from '../values/compare.js';
import { isTruthy, Tuple, Undefined, type Value } from '../values/core.js';
import { Dict } from '../values/dict.js';
import { applySign, concatenate, OPERATORS } from '../values/operators.js';
import { slice } from '../values/sequences.js';
import { compileApplication, compileCall } from './calls.js';
import type { Frame } from './frame.js';

/** What becomes of a value: it is printed at once, it may be printed later, or it is only looked at. */
type Use = 'printed' | 'kept' | 'inspected';

/** Filters through which an undefined value still leaves a gap in the page. */
const PRINTING_FILTERS = new Set(
  'e escape forceescape safe string upper lower title capitalize trim striptags truncate replace urlencode urlize'.split(
    ' ',
  ),
);
const LIST_STEPS = 4;
/** Leaving `else` out is the usual way to print nothing, so this one earns no warning. */
const NO_ELSE = new Undefined(() => 'An inline "if" was false and has no "else", so there is no value.');

export function compileExpression(node: Expression, frame: Frame, use: Use = 'kept'): Evaluate {
  const evaluate = frame.compilation.nested(node.offset, () => compileNode(node, frame, use));
  if (use !== 'printed' || !['name', 'attribute', 'item', 'call', 'filter'].includes(node.kind)) return evaluate;
  const position = frame.compilation.positionAt(node.offset);
  return (scope) => {
    const value = evaluate(scope);
    if (value instanceof Undefined && value !== NO_ELSE) scope.render.warnOfPrinting(value, position);
    return value;
  };
}

function compileNode(node: Expression, frame: Frame, use: Use): Evaluate {
  const position = frame.compilation.positionAt(node.offset);
  const part = (child: Expression, childUse: Use = 'kept'): Evaluate => compileExpression(child, frame, childUse);
  /** An operation whose faults are shown at this node. */
  const operation = (apply: (first: Value, second: Value) => Value, first: Evaluate, second?: Evaluate): Evaluate => {
    return (scope) => {
      const left = first(scope);
      const right = second ? second(scope) : null;
      scope.render.position = position;
      return apply(left, right);
    };
  };
  switch (node.kind) {
    case 'literal':
      return compileLiteral(node, frame, use);
    case 'name':
      return compileName(node.name, frame);
    case 'list':
    case 'tuple': {
      frame.compilation.cost += LIST_STEPS;
      const items = node.items.map((item) => part(item, use === 'inspected' ? use : 'kept'));
      if (node.kind === 'list') return (scope) => items.map((item) => item(scope));
      return (scope) => new Tuple(items.map((item) => item(scope)));
    }
    case 'dict': {
      const entries = node.entries.map(([key, value]) => [part(key), part(value)] as const);
      return (scope) => {
        const pairs = entries.map(([key, value]) => [key(scope), value(scope)] as const);
        scope.render.position = position;
        return new Dict(pairs);
      };
    }
    case 'attribute':
      return operation((subject) => getAttribute(subject, node.name), part(node.subject));
    case 'item':
      return operation(getItem, part(node.subject), part(node.key, 'inspected'));
    case 'slice': {
      const operands = [node.subject, ...node.bounds].map((operand) => operand && part(operand));
      return (scope) => {
        const [subject = null, from = null, to = null, step = null] = operands.map((operand) => operand?.(scope));
        scope.render.position = position;
        return slice(subject, from, to, step);
      };
    }
    case 'call':
      return compileCall(node, frame, compileExpression);
    case 'filter':
    case 'test': {
      const printed = use === 'printed' && node.kind === 'filter' && PRINTING_FILTERS.has(node.application.name);
      const subject = part(node.subject, printed ? use : 'kept');
      const argumentUse = node.kind === 'test' ? 'inspected' : 'kept';
      const apply = compileApplication(node.kind, node.application, frame, (argument) => part(argument, argumentUse));
      return (scope) => apply(scope, subject(scope));
    }
    case 'not': {
      const subject = part(node.subject, 'inspected');
      return (scope) => !isTruthy(subject(scope));
    }
    case 'sign':
      return operation((subject) => applySign(node.sign, subject), part(node.subject));
    case 'binary':
      return operation(OPERATORS[node.operator], part(node.left), part(node.right));
    case 'and':
    case 'or': {
      const [left, right] = [part(node.left), part(node.right, use)];
      const decisive = node.kind === 'or';
      return (scope) => {
        const value = left(scope);
        return isTruthy(value) === decisive ? value : right(scope);
      };
    }
    case 'concat': {
      const items = node.items.map((item) => part(item, use));
      return (scope) => {
        const values = items.map((item) => item(scope));
        scope.render.position = position;
        return values.reduce((left, right) => concatenate(left, right, scope.autoescape));
      };
    }
    case 'compare':
      return compileComparison(node, frame);
    case 'conditional':
      return frame.conditionally(() => {
        const [condition, then] = [part(node.condition, 'inspected'), part(node.then, use)];
        const otherwise = node.otherwise ? part(node.otherwise, use) : () => NO_ELSE;
        return (scope) => (isTruthy(condition(scope)) ? then(scope) : otherwise(scope));
      });
  }
}

function compileLiteral(
  { value, offset, verbatim }: ExpressionOf<'literal'>,
  { compilation }: Frame,
  use: Use,
): Evaluate {
  // A string that is only compared must not claim an equal one from elsewhere as its own.
  if (typeof value !== 'string' || use === 'inspected') return () => value;
  const { source } = compilation;
  const mapped = verbatim
    ? copied(source, offset + 1, offset + 1 + value.length)
    : { text: value, spans: [{ start: 0, end: value.length, origin: { kind: 'generated', source, offset } as const }] };
  return (scope) => scope.render.remember(mapped);
}

function compileName(name: string, frame: Frame): Evaluate {
  frame.read(name);
  let hidden: boolean | undefined;
  return (scope) => {
    const local = scope.findLocal(name);
    if (local !== undefined) return local;
    if (name === 'self') return new TemplateReference(scope.context);
    hidden ??= frame.hides(name);
    const value = hidden ? undefined : scope.context.find(name);
    if (value !== undefined) return value;
    spend(UNDEFINED_STEPS);
    return new Undefined(() => `${quote(name)} is undefined.${didYouMean(name, scope.list())}`, name);
  };
}

function compileComparison(node: ExpressionOf<'compare'>, frame: Frame): Evaluate {
  const first = compileExpression(node.left, frame, 'inspected');
  const links = node.links.map(({ operator, offset, right }) => ({
    holds: COMPARISONS[operator],
    position: frame.compilation.positionAt(offset),
    operand: compileExpression(right, frame, 'inspected'),
  }));
  return (scope) => {
    let left = first(scope);
    for (const { holds, position, operand } of links) {
      const right = operand(scope);
      scope.render.position = position;
      if (!holds(left, right)) return false;
      left = right;
    }
    return true;
  };
}
