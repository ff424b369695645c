import { DiagnosticError } from '../../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { failAt, placed, unknownName } from '../faults.js';
import type { Frame } from '../run/program.js';
import { placeInValue } from '../xml/origins.js';
import type { Place, XmlNode } from '../xml/tree.js';
import { createCompiler } from '../xpath/compile.js';
import type { Compile, Compiled, Evaluate } from '../xpath/context.js';
import { parseXPath } from '../xpath/parser.js';
import type { Expression, ExpressionOf } from '../xpath/syntax.js';
import type { Value } from '../xpath/values.js';
import { compileCall, failingLater } from './calls.js';
import { inFrame } from './functions.js';
import { isForwardsCompatible } from './reading.js';
import type { Scope } from './scope.js';

/** Parses an attribute's value, or the part of it from `start` up to `end`. */
export function parseAttribute(attribute: XmlNode, start = 0, end?: number): Expression {
  const text = attribute.value.slice(start, end);
  return parseXPath(text, (attribute.parent as XmlNode).namespaces, (message, index) =>
    failAt(
      placeInValue(attribute, start + index),
      'xpath-syntax',
      `Cannot read the expression ${quote(text)}. ${message}`,
    ),
  );
}

function compileVariable({ name }: ExpressionOf<'variable'>, scope: Scope, place: () => Place): Compiled {
  const slot = scope.slotOf(name.key);
  if (slot !== undefined) return { type: 'any', evaluate: inFrame((frame) => frame.variables[slot] as Value) };
  const global = scope.program.globals.get(name.key);
  if (global) return { type: 'any', evaluate: inFrame((frame) => frame.run.global(global)) };
  return failingLater(place, () => {
    const advice =
      didYouMean(name.key, scope.variableNames()) || ' A variable is visible only after it, inside its parent element.';
    return unknownName(`The variable $${name.qualified} is not defined here.${advice}`, name.qualified);
  });
}

/** A compiler for the expressions that stand in an attribute from `start` on. */
export function compilerFor(attribute: XmlNode, scope: Scope, start = 0): Compile {
  const placeOf = (index: number) => () => placeInValue(attribute, start + index);
  return createCompiler({
    variable: (reference) => compileVariable(reference, scope, placeOf(reference.index)),
    call: ({ name, index }, args) => compileCall(name, args, attribute.parent as XmlNode, placeOf(index)),
  });
}

function compileOrDefer(attribute: XmlNode, scope: Scope, start: number, end?: number): Compiled {
  try {
    return compilerFor(attribute, scope, start)(parseAttribute(attribute, start, end));
  } catch (thrown) {
    const fault = placed(thrown, attribute);
    if (!(fault instanceof DiagnosticError) || !isForwardsCompatible(attribute.parent as XmlNode)) throw fault;
    return failingLater(
      () => attribute,
      () => {
        throw fault;
      },
    );
  }
}

export const asIs = (compiled: Compiled): Evaluate => compiled.evaluate;

/** The expression in an attribute, converted by `convert`. Faults in evaluating it are placed at the attribute. */
export function expressionIn<Result>(
  attribute: XmlNode,
  scope: Scope,
  convert: (compiled: Compiled) => Evaluate<Result>,
  start = 0,
  end?: number,
): (frame: Frame) => Result {
  const evaluate = convert(compileOrDefer(attribute, scope, start, end));
  const steps = 1 + (((end ?? attribute.value.length) - start) >> 5);
  return (frame) => {
    frame.run.at = attribute;
    frame.run.spend(steps);
    return evaluate(frame);
  };
}
