import type { TextBuilder } from '../../../diagnostics/mapped-text.js';
import { Loop } from '../runtime/loop.js';
import type { Execute, Scope } from '../runtime/scope.js';
import type { Expression, StatementOf } from '../syntax/tree.js';
import { spend } from '../values/budget.js';
import { isTruthy, type Value } from '../values/core.js';
import { GeneratorValue, iterate } from '../values/sequences.js';
import { compileTarget } from './assignment.js';
import { compileExpression } from './expressions.js';
import type { Frame } from './frame.js';

/** The items that pass a loop's `if`, tested as they are read. */
function compileSelection(
  node: StatementOf<'for'>,
  test: Expression,
  outer: Frame,
): (scope: Scope, items: Value) => Value {
  const frame = outer.child();
  const [[assign, condition], cost] = frame.compilation.withOwnCost(
    () => [compileTarget(node.target, frame), compileExpression(test, frame, 'inspected')] as const,
  );
  function* select(scope: Scope, items: Value): Generator<Value> {
    for (const item of iterate(items)) {
      spend(cost);
      assign(scope, item);
      if (isTruthy(condition(scope))) yield item;
    }
  }
  return (scope, items) => new GeneratorValue(select(scope.child(), items));
}

export function compileLoop(node: StatementOf<'for'>, outer: Frame): Execute {
  const position = outer.compilation.positionAt(node.offset);
  const itemsPosition = outer.compilation.positionAt(node.items.offset);
  const evaluateItems = compileExpression(node.items, outer, 'looped');
  const select = node.condition && compileSelection(node, node.condition, outer);
  const frame = outer.child({ inLoop: true });
  const [assign, cost] = frame.compilation.withOwnCost(() => compileTarget(node.target, frame));
  const body = frame.body(node.body);
  const otherwise = outer.child(node.recursive ? { inLoop: false } : {}).body(node.otherwise);
  const exposesLoop = node.recursive || frame.reads.has('loop');

  function run(scope: Scope, output: TextBuilder, items: Value, depth: number): ReturnType<Execute> {
    const { render } = scope;
    const recurse = (children: Value): Value => {
      render.enter();
      const text = render.capture(scope.autoescape, (inner) => run(scope, inner, children, depth + 1));
      render.leave();
      return text;
    };
    const loop = new Loop(select ? select(scope, items) : items, depth, node.recursive ? recurse : undefined);
    for (let index = 0; ; index++) {
      render.position = itemsPosition;
      const item = loop.itemAt(index);
      if (item === undefined) return index === 0 ? otherwise(scope.child(), output) : undefined;
      loop.index = index;
      render.position = position;
      spend(cost);
      const turn = scope.child();
      if (exposesLoop) turn.variables.set('loop', loop);
      assign(turn, item);
      if (body(turn, output) === 'break') return undefined;
    }
  }
  return (scope, output) => run(scope, output, evaluateItems(scope), 0);
}
