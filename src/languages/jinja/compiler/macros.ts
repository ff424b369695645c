import { type CompiledMacro, Macro } from '../runtime/macro.js';
import type { Execute } from '../runtime/scope.js';
import type { MacroDefinition, StatementOf } from '../syntax/tree.js';
import { spend } from '../values/budget.js';
import { compileBinding } from './assignment.js';
import { compileCall } from './calls.js';
import { compileExpression } from './expressions.js';
import type { Frame } from './frame.js';

function compileDefinition({ name, parameters, body }: MacroDefinition, outer: Frame): CompiledMacro {
  const frame = outer.child({ inLoop: false, yieldsToParent: false });
  for (const parameter of parameters) frame.write(parameter.name);
  const [compiled, cost] = frame.compilation.withOwnCost(() =>
    parameters.map(({ name, fallback }) => ({ name, fallback: fallback && compileExpression(fallback, frame) })),
  );
  const execute = frame.body(body);
  const takes = (special: string): boolean => frame.reads.has(special) && !frame.setsFirst(special);
  return {
    name,
    parameters: compiled,
    takes: { caller: takes('caller'), varargs: takes('varargs'), kwargs: takes('kwargs') },
    body: (scope, output) => {
      spend(cost);
      return execute(scope, output);
    },
  };
}

export function compileMacro({ macro }: StatementOf<'macro'>, frame: Frame): Execute {
  const assign = compileBinding(macro.name, frame);
  const compiled = compileDefinition(macro, frame);
  return (scope) => {
    assign(scope, new Macro(compiled, scope));
  };
}

export function compileCallBlock(node: StatementOf<'call'>, frame: Frame): Execute {
  const position = frame.compilation.positionAt(node.offset);
  const call = compileCall(node.call, frame, compileExpression);
  const compiled = compileDefinition(node.macro, frame);
  return (scope, output) => {
    scope.render.printUnescaped(output, call(scope, new Macro(compiled, scope)), position);
  };
}
