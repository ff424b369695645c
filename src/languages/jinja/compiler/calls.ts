import { quote } from '../../../diagnostics/suggest.js';
import { FILTERS } from '../library/filters.js';
import { TESTS } from '../library/tests.js';
import type { Evaluate, Scope } from '../runtime/scope.js';
import type { Application, Arguments, Expression, ExpressionOf } from '../syntax/tree.js';
import { checkLength, spend } from '../values/budget.js';
import {
  type Call,
  describe,
  expectText,
  JinjaObject,
  NO_KEYWORDS,
  templateError,
  textOf,
  Undefined,
  type Value,
  wrongType,
} from '../values/core.js';
import { Dict } from '../values/dict.js';
import { toList } from '../values/sequences.js';
import type { Frame } from './frame.js';

export type Compile = (node: Expression, frame: Frame) => Evaluate;

const CALL_STEPS = 3;

/** Evaluates the arguments, and leaves the render's position at the call. */
function compileArguments(
  name: string,
  offset: number,
  args: Arguments,
  frame: Frame,
  compile: Compile,
): (scope: Scope) => Call {
  const position = frame.compilation.positionAt(offset);
  const positional = args.positional.map((node) => compile(node, frame));
  const named = args.keywords.map(([keyword, node]) => [keyword, compile(node, frame)] as const);
  const spread = args.spread && compile(args.spread, frame);
  const keywordSpread = args.keywordSpread && compile(args.keywordSpread, frame);
  frame.compilation.cost += CALL_STEPS;
  return (scope) => {
    let values = positional.map((evaluate) => evaluate(scope));
    const more = spread?.(scope);
    const keywords =
      named.length > 0 || keywordSpread ? new Map(named.map(([key, evaluate]) => [key, evaluate(scope)])) : undefined;
    const moreKeywords = keywordSpread?.(scope);
    scope.render.position = position;
    if (more !== undefined) values = values.concat(toList(more));
    if (keywords && moreKeywords !== undefined) addKeywords(keywords, moreKeywords);
    return { name, args: values, keywords: keywords ?? NO_KEYWORDS, caller: scope.context };
  };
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
  const subject = compile(node.subject, frame);
  const prepare = compileArguments(name, node.offset, node.args, frame, compile);
  return (scope, block) => {
    const callee = subject(scope);
    const call = prepare(scope);
    if (callee instanceof Undefined) callee.fail();
    if (!(callee instanceof JinjaObject) || !callee.call) {
      return templateError(`This is ${describe(callee)}, not a function, so it cannot be called.`);
    }
    return bounded(
      callee.call(block === undefined ? call : { ...call, keywords: new Map(call.keywords).set('caller', block) }),
    );
  };
}

export function compileApplication(
  kind: 'filter' | 'test',
  { name, offset, args }: Application,
  frame: Frame,
  compile: Compile,
): (scope: Scope, subject: Value) => Value {
  // Under a condition, a missing one is a fault only if it is reached; that is what `"name" is filter` is for.
  if (!(kind === 'filter' ? FILTERS : TESTS).has(name) && !frame.isConditional) {
    frame.compilation.hostRoutines.push({ kind, name, position: frame.compilation.positionAt(offset) });
  }
  const prepare = compileArguments(name, offset, args, frame, compile);
  return (scope, subject) => {
    const call = prepare(scope);
    return bounded(scope.render.requireRoutine(kind, name)(subject, call));
  };
}
