import { copied } from '../../../diagnostics/mapped-text.js';
import { adviceOnEquality } from '../review/numbers.js';
import { adviceOnPrinting } from '../review/printing.js';
import type { Evaluate } from '../runtime/scope.js';
import type { Expression, ExpressionOf } from '../syntax/tree.js';
import { COMPARISONS } from '../values/compare.js';
import { isTruthy, type Operand, textOf, Tuple, Undefined } from '../values/core.js';
import { Dict } from '../values/dict.js';
import { applySign, concatenate, OPERATORS } from '../values/operators.js';
import { slice } from '../values/sequences.js';
import { compileApplication, compileCall } from './calls.js';
import type { Frame } from './frame.js';
import { compileMember, compileVariable, nameOf, noteAlternatives, type Use } from './lookups.js';

/** Filters through which an undefined value still leaves a gap in the page. */
const PRINTING_FILTERS = new Set(
  'e escape forceescape safe string upper lower title capitalize trim striptags truncate replace urlencode urlize'.split(
    ' ',
  ),
);
const NONE_PRINTED = 'This has no value, so the page shows the word "None". Test it with {% if %}, or add: or "".';
const MAX_ALTERNATIVES = 8;
const LIST_STEPS = 4;
/** Leaving `else` out is the usual way to print nothing, so this one earns no warning. */
const NO_ELSE = new Undefined(() => 'An inline "if" was false and has no "else", so there is no value.');

export function compileExpression(node: Expression, frame: Frame, use: Use = 'kept'): Evaluate {
  const evaluate = frame.compilation.nested(node.offset, () => compileNode(node, frame, use));
  if (use !== 'printed' || !['name', 'attribute', 'item', 'call', 'filter'].includes(node.kind)) return evaluate;
  const position = frame.compilation.positionAt(node.offset);
  return (scope) => {
    const value = evaluate(scope);
    if (value instanceof Undefined && value !== NO_ELSE) scope.render.warnOfUndefined(value, position);
    return value;
  };
}

/** The expression of a `{{ }}` tag. It warns of a result that would show as a word of Python's and not as content. */
export function compilePrinted(node: Expression, frame: Frame): Evaluate {
  const evaluate = compileExpression(node, frame, 'printed');
  if (!frame.compilation.isReviewed) return evaluate;
  const position = frame.compilation.positionAt(node.offset);
  const isLookup = nameOf(node) !== undefined;
  return (scope) => {
    const value = evaluate(scope);
    const isNone = value === null && isLookup && scope.render.settings.warnsOfNone;
    scope.render.warnOnce('placeholder-printed', isNone ? NONE_PRINTED : adviceOnPrinting(value), position);
    return value;
  };
}

/** What becomes of the subject of a filter whose result has the given use. */
function useThrough(filter: string, use: Use): Use {
  if (filter === 'default' || filter === 'd') return 'guarded';
  // Counting makes a sensible zero of an optional key.
  if (filter === 'length' || filter === 'count' || !['printed', 'filtered', 'looped'].includes(use)) return 'kept';
  return use === 'printed' && !PRINTING_FILTERS.has(filter) ? 'filtered' : use;
}

/** The operands of a chain of `or`. Only so many are compared, since the work grows with their square. */
function alternativesOf(node: Expression, depth = 0): Expression[] {
  if (node.kind !== 'or' || depth > MAX_ALTERNATIVES) return [node];
  return [node.left, node.right].flatMap((operand) => alternativesOf(operand, depth + 1));
}

function compileNode(node: Expression, frame: Frame, use: Use): Evaluate {
  const position = frame.compilation.positionAt(node.offset);
  const part = (child: Expression, childUse: Use = 'kept'): Evaluate => compileExpression(child, frame, childUse);
  switch (node.kind) {
    case 'literal':
      return compileLiteral(node, frame, use);
    case 'name':
      return compileVariable(node, frame, use);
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
    case 'item': {
      const owner = part(node.subject);
      const member = compileMember(node, node.kind === 'item' ? part(node.key, 'inspected') : undefined, frame, use);
      return (scope) => member(scope, owner(scope));
    }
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
      const { name, args } = node.application;
      if (name === 'default' || name === 'd') noteAlternatives([node.subject, ...args.positional.slice(0, 1)], frame);
      const subject = part(node.subject, node.kind === 'filter' ? useThrough(name, use) : 'guarded');
      const argumentUse = node.kind === 'test' ? 'inspected' : 'kept';
      const apply = compileApplication(
        node.kind,
        node.application,
        frame,
        (argument) => part(argument, argumentUse),
        use,
      );
      return (scope) => apply(scope, subject(scope));
    }
    case 'not': {
      const subject = part(node.subject, 'inspected');
      return (scope) => !isTruthy(subject(scope));
    }
    case 'sign': {
      const subject = part(node.subject);
      return (scope) => {
        const value = subject(scope);
        scope.render.position = position;
        return applySign(node.sign, value);
      };
    }
    case 'binary':
      return compileBinary(node, frame);
    case 'and':
    case 'or': {
      if (node.kind === 'or' && !frame.compilation.fallbacks.has(node.right)) {
        noteAlternatives(alternativesOf(node), frame);
      }
      const [left, right] = [part(node.left, 'guarded'), part(node.right, use)];
      const decisive = node.kind === 'or';
      return (scope) => {
        const value = left(scope);
        return isTruthy(value) === decisive ? value : right(scope);
      };
    }
    case 'concat': {
      const items = node.items.map((item) => part(item, use));
      return (scope) => {
        const { marks } = scope.render;
        const operands: Operand[] = [];
        const values = items.map((item) => {
          const value = item(scope);
          if (marks) operands.push(marks.operand(value));
          return value;
        });
        scope.render.position = position;
        const result = values.reduce((left, right) => concatenate(left, right, scope.autoescape));
        return marks && scope.autoescape ? marks.joined(result, operands) : result;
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
  return (scope) => {
    scope.render.marks?.literal(value);
    return scope.render.remember(mapped);
  };
}

function compileBinary(node: ExpressionOf<'binary'>, frame: Frame): Evaluate {
  const position = frame.compilation.positionAt(node.offset);
  const operate = OPERATORS[node.operator];
  const [evaluateLeft, evaluateRight] = [compileExpression(node.left, frame), compileExpression(node.right, frame)];
  return (scope) => {
    const marks = scope.autoescape ? scope.render.marks : undefined;
    const left = evaluateLeft(scope);
    const first = marks?.operand(left);
    const right = evaluateRight(scope);
    scope.render.position = position;
    const result = operate(left, right);
    if (!marks || !first || textOf(result) === undefined) return result;
    const operands = [first, marks.operand(right)];
    if (node.operator === '+') return marks.joined(result, operands);
    return marks.computed(result, operands, ([one = null, other = null]) => operate(one, other));
  };
}

function compileComparison(node: ExpressionOf<'compare'>, frame: Frame): Evaluate {
  const first = compileExpression(node.left, frame, 'inspected');
  const links = node.links.map(({ operator, offset, right }) => ({
    holds: COMPARISONS[operator],
    isEquality: operator === '==' || operator === '!=',
    position: frame.compilation.positionAt(offset),
    operand: compileExpression(right, frame, 'inspected'),
  }));
  return (scope) => {
    let left = first(scope);
    for (const { holds, isEquality, position, operand } of links) {
      const right = operand(scope);
      scope.render.position = position;
      if (isEquality) scope.context.warnOfNumber(adviceOnEquality(left, right));
      if (!holds(left, right)) return false;
      left = right;
    }
    return true;
  };
}
