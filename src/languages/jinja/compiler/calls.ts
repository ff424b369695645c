import { quote } from '../../../diagnostics/suggest.js';
import { getAttribute } from '../library/access.js';
import { FILTERS } from '../library/filters.js';
import { TESTS } from '../library/tests.js';
import { Loop } from '../runtime/loop.js';
import type { Evaluate, Scope } from '../runtime/scope.js';
import { markedCall } from '../runtime/value-marks.js';
import type { Application, Arguments, Expression, ExpressionOf } from '../syntax/tree.js';
import { checkLength, spend } from '../values/budget.js';
import {
  type Call,
  describe,
  expectText,
  type ItemReader,
  JinjaObject,
  NO_KEYWORDS,
  type Operand,
  type Routine,
  templateError,
  textOf,
  Undefined,
  type Value,
  wrongType,
} from '../values/core.js';
import { Dict } from '../values/dict.js';
import { toList } from '../values/sequences.js';
import type { Frame } from './frame.js';
import { attributeArgument, compileItemReader, compileMember, type Use } from './lookups.js';

export type Compile = (node: Expression, frame: Frame, use?: Use) => Evaluate;

const CALL_STEPS = 3;

/** Evaluates the arguments, and leaves the render's position at the call. */
function compileArguments(
  name: string,
  offset: number,
  args: Arguments,
  frame: Frame,
  compile: Compile,
  itemReader?: (scope: Scope) => ItemReader,
): (scope: Scope) => Call {
  const position = frame.compilation.positionAt(offset);
  const positional = args.positional.map((node) => compile(node, frame));
  const named = args.keywords.map(([keyword, node]) => [keyword, compile(node, frame)] as const);
  const spread = args.spread && compile(args.spread, frame);
  const keywordSpread = args.keywordSpread && compile(args.keywordSpread, frame);
  frame.compilation.cost += CALL_STEPS;
  return (scope) => {
    const { marks } = scope.render;
    const operands = marks && new Map<number | string, Operand>();
    const argument = (evaluate: Evaluate, key: number | string): Value => {
      const value = evaluate(scope);
      if (marks) operands?.set(key, marks.operand(value));
      return value;
    };
    let values = positional.map(argument);
    const more = spread?.(scope);
    const keywords =
      named.length > 0 || keywordSpread
        ? new Map(named.map(([key, evaluate]) => [key, argument(evaluate, key)]))
        : undefined;
    const moreKeywords = keywordSpread?.(scope);
    scope.render.position = position;
    if (more !== undefined) values = values.concat(toList(more));
    if (keywords && moreKeywords !== undefined) addKeywords(keywords, moreKeywords);
    const readItem = itemReader?.(scope);
    return { name, args: values, keywords: keywords ?? NO_KEYWORDS, caller: scope.context, readItem, operands };
  };
}

/** Runs a filter or a method. While values are being marked, the result keeps the marks of what went into it. */
function applyRoutine(routine: Routine, subject: Operand, call: Call, scope: Scope): Value {
  const { marks } = scope.render;
  if (!marks || !scope.autoescape) return bounded(routine(subject[0], call));
  // A generator can be read only once, but `join` is about to run twice.
  const reusable = (operand: Operand): Operand =>
    call.name === 'join' && operand[0] instanceof JinjaObject && operand[0].iterate
      ? [toList(operand[0]), undefined]
      : operand;
  const operands = [
    subject,
    ...call.args.map((value, index): Operand => call.operands?.get(index) ?? [value, undefined]),
  ].map(reusable);
  const run = ([first = null, ...args]: Value[], rest: Call): Value => routine(first, { ...rest, args });
  const plain = operands.map(([value]) => value);
  const result = bounded(run(plain, call));
  return marks.filtered(call.name, result, operands, (values) => run(values, markedCall(call)));
}

function operandOf(value: Value, scope: Scope): Operand {
  return scope.render.marks?.operand(value) ?? [value, undefined];
}

function invoke(callee: Value, call: Call): Value {
  if (callee instanceof Undefined) callee.fail();
  if (callee instanceof JinjaObject && callee.call) return callee.call(call);
  return templateError(`This is ${describe(callee)}, not a function, so it cannot be called.`);
}

function addKeywords(keywords: Map<string, Value>, more: Value): void {
  if (!(more instanceof Dict)) wrongType('a dict after "**"', more);
  for (const [key, value] of more.entries()) {
    const keyword = expectText(key);
    spend(2);
    if (keywords.has(keyword)) templateError(`The argument ${quote(keyword)} is given twice.`);
    keywords.set(keyword, value);
  }
}

/** Case mapping, encoding and the host can all lengthen a string without asking first. */
function bounded(result: Value): Value {
  checkLength(textOf(result)?.length ?? 0);
  return result;
}

/** The result takes the body of a call block as its second argument. */
export function compileCall(
  node: ExpressionOf<'call'>,
  frame: Frame,
  compile: Compile,
): (scope: Scope, block?: Value) => Value {
  const name = 'name' in node.subject ? node.subject.name : 'function';
  const { subject } = node;
  const member = subject.kind === 'attribute' ? compileMember(subject, undefined, frame, 'called') : undefined;
  if (member) frame.compilation.cost++;
  const evaluate = subject.kind === 'attribute' ? compile(subject.subject, frame) : compile(subject, frame, 'called');
  const itemReader = member && name === 'get' ? compileItemReader(node.args.positional[0], frame, 'kept') : undefined;
  const prepare = compileArguments(name, node.offset, node.args, frame, compile, itemReader);
  return (scope, block) => {
    const owner = operandOf(evaluate(scope), scope);
    const callee = member ? member(scope, owner[0]) : owner[0];
    const call = prepare(scope);
    // Only the methods of strings and of `loop` are known to do no harm when they run twice.
    if (
      member &&
      scope.render.marks &&
      block === undefined &&
      (textOf(owner[0]) !== undefined || owner[0] instanceof Loop)
    ) {
      return applyRoutine((text, own) => invoke(getAttribute(text, name), own), owner, call, scope);
    }
    const result = invoke(
      callee,
      block === undefined ? call : { ...call, keywords: new Map(call.keywords).set('caller', block) },
    );
    scope.render.marks?.read();
    return bounded(result);
  };
}

export function compileApplication(
  kind: 'filter' | 'test',
  application: Application,
  frame: Frame,
  compile: Compile,
  use: Use = 'kept',
): (scope: Scope, subject: Value) => Value {
  const { name, offset, args } = application;
  // Under a condition, a missing one is a fault only if it is reached; that is what `"name" is filter` is for.
  if (!(kind === 'filter' ? FILTERS : TESTS).has(name) && !frame.isConditional) {
    frame.compilation.hostRoutines.push({ kind, name, position: frame.compilation.positionAt(offset) });
  }
  // `map` and `join` pass an attribute on, whereas the other filters, and `map` with a default, only test it.
  const passesOn = (name === 'map' || name === 'join') && !args.keywords.some(([keyword]) => keyword === 'default');
  const attributeUse = !passesOn ? 'kept' : use === 'printed' ? 'filtered' : use;
  const itemReader = compileItemReader(attributeArgument(application), frame, attributeUse);
  const prepare = compileArguments(name, offset, args, frame, compile, itemReader);
  return (scope, subject) => {
    const operand = operandOf(subject, scope);
    const call = prepare(scope);
    return applyRoutine(scope.render.requireRoutine(kind, name), operand, call, scope);
  };
}
