// XPath 1.0. parser.ts makes a syntax tree of an expression, and this file turns that tree into closures. Operands run
// from left to right. A search may stop as soon as its answer is known, but only if it calls nothing that has effects.
import type { XmlNode } from '../xml/tree.js';
import { COMPARISONS } from './compare.js';
import {
  type Bindings,
  type Compiled,
  type Compiler,
  type Evaluate,
  type Search,
  searchOf,
  textOf,
} from './context.js';
import { toBoolean, toNodes, toNumber } from './convert.js';
import { union } from './order.js';
import { compileFilter, compilePath, visitAll } from './paths.js';
import {
  type Arithmetic,
  type Comparison,
  contains,
  type Expression,
  type ExpressionOf,
  type Operator,
} from './syntax.js';
import { isNodeSet, type NodeSet } from './values.js';

const ARITHMETIC: Readonly<Record<Arithmetic, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
};

/** The operator that says the same with its operands swapped. */
const MIRRORED: Readonly<Record<Comparison, Comparison>> = {
  '=': '=',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

function isArithmetic(operator: Operator): operator is Arithmetic {
  return operator in ARITHMETIC;
}

function compileUnion(left: Compiled, right: Compiled): Compiled {
  const [first, second] = [toNodes(left), toNodes(right)];
  const evaluate: Evaluate<NodeSet> = (context) => union(first(context), second(context), context.run);
  const [inFirst, inSecond] = [searchOf(left), searchOf(right)];
  if (!inFirst || !inSecond) return { type: 'nodes', evaluate };
  const search: Search = {
    some: (context, test) => inFirst.some(context, test) || inSecond.some(context, test),
    inOrder: (context, visit, backwards) => visitAll(evaluate(context), visit, backwards),
    isLong: inFirst.isLong || inSecond.isLong,
  };
  return { type: 'nodes', evaluate, search };
}

/** A comparison with a node-set holds if it holds for one node, so `. = preceding::tag` can stop at that node. */
function compareNodes(operator: Comparison, nodes: Compiled, search: Search, other: Compiled): Evaluate<boolean> {
  const compare = COMPARISONS[operator];
  return (context) => {
    const value = other.evaluate(context);
    const isSingle = isNodeSet(value) ? value.length === 1 : typeof value !== 'boolean';
    if (!isSingle) return compare(nodes.evaluate(context), value, context.run);
    const plain = typeof value === 'number' ? value : textOf(value, context.run);
    return search.some(context, (node) => compare([node], plain, context.run));
  };
}

/** `count(path) > 0`, `count(path) = 1` and their like need not count past the number that they are compared with. */
function countingUpTo(count: Compiled, other: Expression): Compiled {
  const counted = count.type === 'number' ? count.counted : undefined;
  if (!counted || other.type !== 'literal' || typeof other.value !== 'number') return count;
  const bound = other.value;
  const evaluate: Evaluate<number> = (context) => {
    const found = new Set<XmlNode>();
    counted.some(context, (node) => found.add(node).size > bound);
    return found.size;
  };
  return { type: 'number', evaluate };
}

function compileComparison(operator: Comparison, left: Compiled, right: Compiled): Evaluate<boolean> {
  const [inLeft, inRight] = [searchOf(left), searchOf(right)];
  if (inRight?.isLong) return compareNodes(MIRRORED[operator], right, inRight, left);
  if (inLeft?.isLong) return compareNodes(operator, left, inLeft, right);
  const [first, second, compare] = [left.evaluate, right.evaluate, COMPARISONS[operator]];
  return (context) => compare(first(context), second(context), context.run);
}

function compileBinary(expression: ExpressionOf<'binary'>, compiler: Compiler): Compiled {
  const { operator } = expression;
  const [left, right] = [compiler.compile(expression.left), compiler.compile(expression.right)];
  if (operator === 'and' || operator === 'or') {
    const [first, second] = [toBoolean(left), toBoolean(right)];
    if (operator === 'and') return { type: 'boolean', evaluate: (context) => first(context) && second(context) };
    return { type: 'boolean', evaluate: (context) => first(context) || second(context) };
  }
  if (operator === '|') return compileUnion(left, right);
  if (isArithmetic(operator)) {
    const [first, second, apply] = [toNumber(left), toNumber(right), ARITHMETIC[operator]];
    return { type: 'number', evaluate: (context) => apply(first(context), second(context)) };
  }
  const [first, second] = [countingUpTo(left, expression.right), countingUpTo(right, expression.left)];
  return { type: 'boolean', evaluate: compileComparison(operator, first, second) };
}

export function createCompiler(bindings: Bindings): Compiler {
  const compiler: Compiler = {
    hasEffects: (expression) =>
      contains(expression, (part) => part.type === 'call' && bindings.hasEffects(part.name), true),
    passesContext: (expression) =>
      contains(expression, (part) => part.type === 'call' && bindings.seesContext(part.name), false),

    compile(expression) {
      switch (expression.type) {
        case 'literal': {
          const { value } = expression;
          if (typeof value === 'number') return { type: 'number', evaluate: () => value };
          return { type: 'string', evaluate: () => value };
        }
        case 'variable':
          return bindings.variable(expression);
        case 'call':
          return bindings.call(
            expression,
            expression.args.map((argument) => compiler.compile(argument)),
          );
        case 'negate': {
          const operand = toNumber(compiler.compile(expression.operand));
          return { type: 'number', evaluate: (context) => -operand(context) };
        }
        case 'binary':
          return compileBinary(expression, compiler);
        case 'filter':
          return compileFilter(expression, compiler);
        case 'path':
          return compilePath(expression, compiler);
      }
    },
  };
  return compiler;
}
