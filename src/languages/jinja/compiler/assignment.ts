import { quote } from '../../../diagnostics/suggest.js';
import { Namespace } from '../library/globals.js';
import type { Scope } from '../runtime/scope.js';
import type { Target } from '../syntax/tree.js';
import { templateError, type Value } from '../values/core.js';
import { unpack } from '../values/sequences.js';
import { compileExpression } from './expressions.js';
import type { Frame } from './frame.js';

export type Assign = (scope: Scope, value: Value) => void;

/** At the top level a name is also seen by blocks and, unless it is private or itself imported, by importers. */
export function compileBinding(name: string, frame: Frame, isImport = false): Assign {
  frame.write(name);
  if (!frame.isTopLevel) return (scope, value) => void scope.variables.set(name, value);
  return ({ variables, context }, value) => {
    variables.set(name, value);
    context.variables.set(name, value);
    if (isImport || name.startsWith('_')) context.exported?.delete(name);
    else (context.exported ??= new Set()).add(name);
  };
}

export function compileTarget(target: Target, frame: Frame): Assign {
  const { offset } = target;
  const position = frame.compilation.positionAt(offset);
  frame.compilation.cost++;
  if (target.kind === 'name') {
    if (target.name === 'loop' && frame.traits.inLoop) {
      frame.compilation.fail(offset, 'Inside a loop, the name "loop" is taken.');
    }
    return compileBinding(target.name, frame);
  }
  if (target.kind === 'tuple') {
    const parts = target.items.map((item) => compileTarget(item, frame));
    return (scope, value) => {
      scope.render.position = position;
      unpack(value, parts.length).forEach((item, index) => parts[index]?.(scope, item));
    };
  }
  const owner = compileExpression({ kind: 'name', offset, name: target.name }, frame);
  return (scope, value) => {
    const namespace = owner(scope);
    scope.render.position = position;
    if (!(namespace instanceof Namespace)) {
      templateError(`${quote(target.name)} is not a namespace(), so "set" cannot change it. For a dict, use update().`);
    }
    namespace.attributes.set(target.attribute, value);
  };
}
