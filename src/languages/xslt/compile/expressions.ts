import { DiagnosticError } from '../../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { failAt, placed, unknownName } from '../faults.js';
import { type Frame, inFrame, type Instruction } from '../run/program.js';
import { startFunction } from '../run/user-functions.js';
import { placeInValue } from '../xml/origins.js';
import type { Place, XmlNode } from '../xml/tree.js';
import { createCompiler } from '../xpath/compile.js';
import type { Compiled, Compiler, Evaluate } from '../xpath/context.js';
import { parseXPath } from '../xpath/parser.js';
import type { Expression, ExpressionOf } from '../xpath/syntax.js';
import type { Value } from '../xpath/values.js';
import { compileCall, failingLater, userArguments } from './calls.js';
import { hasEffects } from './functions.js';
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
export function compilerFor(attribute: XmlNode, scope: Scope, start = 0): Compiler {
  const placeOf = (index: number) => () => placeInValue(attribute, start + index);
  return createCompiler({
    variable: (reference) => compileVariable(reference, scope, placeOf(reference.index)),
    call: (call, args) => compileCall(call, args, attribute, scope.program, placeOf(call.index)),
    hasEffects: (name) => hasEffects(name, scope.program),
    seesContext: (name) => scope.program.functions.has(name.key),
  });
}

function compileOrDefer(attribute: XmlNode, scope: Scope, start: number, end?: number): Compiled {
  try {
    return compilerFor(attribute, scope, start).compile(parseAttribute(attribute, start, end));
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

/**
 * For an expression that is nothing but a call of one of the stylesheet's functions: an instruction that leaves the
 * result in `slot`. Unlike an expression it can pause, so recursion through it goes as deep as that of templates.
 */
export function pausingCall(attribute: XmlNode, slot: number, scope: Scope): Instruction | undefined {
  const { functions } = scope.program;
  if (functions.size === 0 || isForwardsCompatible(attribute.parent as XmlNode)) return undefined;
  const call = parseAttribute(attribute);
  const routine = call.type === 'call' ? functions.get(call.name.key) : undefined;
  if (call.type !== 'call' || !routine) return undefined;
  const compiler = compilerFor(attribute, scope);
  const compiled = call.args.map((argument) => compiler.compile(argument));
  const argumentsIn = userArguments(call.name, routine, compiled, attribute);
  return (frame) => {
    frame.run.at = attribute;
    frame.run.spend(1 + (attribute.value.length >> 5));
    return startFunction(routine, argumentsIn(frame), frame, attribute, (result) => (frame.variables[slot] = result));
  };
}
