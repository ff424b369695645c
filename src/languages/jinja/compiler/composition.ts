// Compiles the tags that join templates: block, extends, include, import and from.
import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { BlockReference } from '../runtime/blocks.js';
import { Context, type Evaluate, type Execute, type Scope } from '../runtime/scope.js';
import {
  addBlocks,
  candidateNames,
  findTemplate,
  importTemplate,
  includeTemplate,
  missingTemplate,
  type Module,
  requireTemplate,
} from '../runtime/templates.js';
import type { Expression, StatementOf } from '../syntax/tree.js';
import { templateError, Undefined } from '../values/core.js';
import { compileBinding } from './assignment.js';
import { compileExpression } from './expressions.js';
import { Frame } from './frame.js';

/** Evaluates the name of a template, and leaves the render's position at the tag. */
function compileName(node: { template: Expression; offset: number }, frame: Frame): Evaluate {
  const position = frame.compilation.positionAt(node.offset);
  const evaluate = compileExpression(node.template, frame, 'inspected');
  return (scope) => {
    const name = evaluate(scope);
    scope.render.position = position;
    return name;
  };
}

export function compileBlock({ name, offset, required, scoped, body }: StatementOf<'block'>, frame: Frame): Execute {
  const { compilation } = frame;
  const position = compilation.positionAt(offset);
  const block = {
    position,
    required,
    isNested: !frame.traits.yieldsToParent,
    isEmpty: body.length === 0,
    body: new Frame(compilation, { inLoop: false, yieldsToParent: false }).body(body),
  };
  if (compilation.blocks.has(name)) {
    compilation.fail(offset, `This template has two blocks named ${quote(name)}. Rename one.`);
  }
  compilation.blocks.set(name, block);
  if (scoped) frame.need('loop');
  return (scope, output) => {
    let { context } = scope;
    if (frame.isTopLevel && context.parent) return;
    scope.render.position = position;
    if (required && context.blocks.get(name)?.length === 1) {
      templateError(`The block ${quote(name)} is required. A template that extends this one has to fill it.`);
    }
    if (scoped) {
      context = Object.assign(new Context(context.environment, scope, context.blocks), {
        autoescape: context.autoescape,
      });
    }
    new BlockReference(context, name, 0).run(output);
  };
}

export function compileExtends(node: StatementOf<'extends'>, frame: Frame): Execute {
  if (!frame.isTopLevel) {
    frame.compilation.fail(node.offset, '"extends" belongs at the top level, outside blocks, loops and macros.');
  }
  const position = frame.compilation.positionAt(node.offset);
  const evaluateName = compileName(node, frame);
  return (scope) => {
    const { context } = scope;
    const name = evaluateName(scope);
    if (context.parent) templateError('This template already extends another. Keep one "extends".');
    context.parent = { template: requireTemplate(context.environment, name), position };
    addBlocks(context, context.parent.template);
  };
}

export function compileInclude(node: StatementOf<'include'>, frame: Frame): Execute {
  const position = frame.compilation.positionAt(node.offset);
  const evaluateName = compileName(node, frame);
  return (scope, output) => {
    const { environment } = scope.context;
    const name = evaluateName(scope);
    const found = findTemplate(environment, candidateNames(name));
    if (Array.isArray(found)) return node.ignoreMissing ? undefined : missingTemplate(found, name);
    if (node.withContext) includeTemplate(found, environment, scope, output);
    else scope.render.printUnescaped(output, importTemplate(found, environment).print(), position);
    return undefined;
  };
}

function compileModule(node: StatementOf<'import' | 'from'>, frame: Frame): (scope: Scope) => Module {
  const evaluateName = compileName(node, frame);
  return (scope) => {
    const { environment } = scope.context;
    const template = requireTemplate(environment, evaluateName(scope));
    return importTemplate(template, environment, node.withContext ? scope.snapshot() : undefined);
  };
}

export function compileImport(node: StatementOf<'import'>, frame: Frame): Execute {
  const evaluateModule = compileModule(node, frame);
  const assign = compileBinding(node.alias, frame, true);
  return (scope) => {
    assign(scope, evaluateModule(scope));
  };
}

export function compileFromImport(node: StatementOf<'from'>, frame: Frame): Execute {
  const evaluateModule = compileModule(node, frame);
  const bindings = node.names.map(([name, alias]) => ({ name, assign: compileBinding(alias, frame, true) }));
  frame.compilation.cost += bindings.length;
  return (scope) => {
    const module = evaluateModule(scope);
    for (const { name, assign } of bindings) {
      const value = module.attribute(name);
      const explain = (): string =>
        `The imported template does not define ${quote(name)}.${didYouMean(name, module.attributeNames())}`;
      assign(scope, value === undefined ? new Undefined(explain, name) : value);
    }
  };
}
