import { COMPARISONS } from './compare.js';
import type { Bindings, Compile, Compiled } from './context.js';
import { toBoolean, toNodes, toNumber } from './convert.js';
import { union } from './order.js';
import { compileFilter, compilePath } from './paths.js';
import type { Arithmetic, Operator } from './syntax.js';

const ARITHMETIC: Readonly<Record<Arithmetic, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
};

function isArithmetic(operator: Operator): operator is Arithmetic {
  return operator in ARITHMETIC;
}

function compileBinary(operator: Operator, left: Compiled, right: Compiled): Compiled {
  if (operator === 'and' || operator === 'or') {
    const [first, second] = [toBoolean(left), toBoolean(right)];
    if (operator === 'and') return { type: 'boolean', evaluate: (context) => first(context) && second(context) };
    return { type: 'boolean', evaluate: (context) => first(context) || second(context) };
  }
  if (operator === '|') {
    const [first, second] = [toNodes(left), toNodes(right)];
    return { type: 'nodes', evaluate: (context) => union(first(context), second(context), context.run) };
  }
  if (isArithmetic(operator)) {
    const [first, second, apply] = [toNumber(left), toNumber(right), ARITHMETIC[operator]];
    return { type: 'number', evaluate: (context) => apply(first(context), second(context)) };
  }
  const [first, second, compare] = [left.evaluate, right.evaluate, COMPARISONS[operator]];
  return { type: 'boolean', evaluate: (context) => compare(first(context), second(context), context.run) };
}

/**
 * Makes closures of expressions. Operands run from left to right, and nothing that could hold a call is skipped,
 * repeated or cached, because extension functions have effects.
 */
export function createCompiler(bindings: Bindings): Compile {
  const compile: Compile = (expression) => {
    switch (expression.type) {
      case 'literal': {
        const { value } = expression;
        if (typeof value === 'number') return { type: 'number', evaluate: () => value };
        return { type: 'string', evaluate: () => value };
      }
      case 'variable':
        return bindings.variable(expression);
      case 'call':
        return bindings.call(expression, expression.args.map(compile));
      case 'negate': {
        const operand = toNumber(compile(expression.operand));
        return { type: 'number', evaluate: (context) => -operand(context) };
      }
      case 'binary':
        return compileBinary(expression.operator, compile(expression.left), compile(expression.right));
      case 'filter':
        return { type: 'nodes', evaluate: compileFilter(expression, compile) };
      case 'path':
        return { type: 'nodes', evaluate: compilePath(expression, compile) };
    }
  };
  return compile;
}
