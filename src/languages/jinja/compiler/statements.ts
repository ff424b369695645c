// Compiles a template's tree into closures, one for each node, so that no text is ever evaluated as JavaScript. A
// statement becomes an `Execute` here, and an expression an `Evaluate` in expressions.ts.
import { withUnixLineEndings, type SourceText } from '../../../diagnostics/source-text.js';
import type { TextBuilder } from '../../../diagnostics/mapped-text.js';
import { findDroppedText } from '../review/inheritance.js';
import type { Execute, Scope, Template } from '../runtime/scope.js';
import type { SyntaxOptions } from '../syntax/lexer.js';
import { parseTemplate } from '../syntax/parse-template.js';
import type { Statement, StatementOf } from '../syntax/tree.js';
import { spend } from '../values/budget.js';
import { isTruthy, Markup, type Value } from '../values/core.js';
import { toText } from '../values/print.js';
import { compileTarget } from './assignment.js';
import { compileApplication } from './calls.js';
import { compileBlock, compileExtends, compileFromImport, compileImport, compileInclude } from './composition.js';
import { compileExpression, compilePrinted } from './expressions.js';
import { Frame, Compilation } from './frame.js';
import { compileLoop } from './loops.js';
import { compileCallBlock, compileMacro } from './macros.js';

export interface CompileOptions extends SyntaxOptions {
  /** False spares the checks in review/ for a template that the site's author cannot edit. */
  readonly review?: boolean;
}

export function compileSource(original: SourceText, options: CompileOptions): Template {
  const source = withUnixLineEndings(original);
  const compilation = new Compilation(source, options.review ?? true, compileBody);
  const statements = parseTemplate(source, options);
  const body = new Frame(compilation, { inLoop: false, yieldsToParent: true }, true).body(statements);
  const { blocks, hostRoutines, isReviewed } = compilation;
  return { source, body, blocks, hostRoutines, isReviewed, droppedText: findDroppedText(statements, source) };
}

function compileBody(statements: readonly Statement[], frame: Frame): Execute {
  const [parts, cost] = frame.compilation.withOwnCost(() =>
    statements.map((statement) => compileStatement(statement, frame)),
  );
  return (scope, output) => {
    spend(cost + parts.length);
    for (const part of parts) {
      const signal = part(scope, output);
      if (signal) return signal;
    }
    return undefined;
  };
}

function compileStatement(node: Statement, frame: Frame): Execute {
  switch (node.kind) {
    case 'text':
    case 'print': {
      const write = compileOutput(node, frame);
      return frame.traits.yieldsToParent
        ? (scope, output) => (scope.context.parent ? undefined : write(scope, output))
        : write;
    }
    case 'do': {
      const evaluate = compileExpression(node.value, frame);
      return (scope) => void evaluate(scope);
    }
    case 'set': {
      const evaluate = compileExpression(node.value, frame);
      const assign = compileTarget(node.target, frame);
      const { target } = node;
      const name = target.kind === 'namespace' ? `${target.name}.${target.attribute}` : 'name' in target && target.name;
      return (scope) => {
        const value = evaluate(scope);
        const { marks } = scope.render;
        if (name) marks?.assign(name, marks.operand(value));
        assign(scope, value);
      };
    }
    case 'break':
    case 'continue':
      if (!frame.traits.inLoop) frame.compilation.fail(node.offset, `"${node.kind}" belongs inside a loop.`);
      return () => node.kind;
    case 'capture': {
      const assign = compileTarget(node.target, frame);
      return compileCaptured(node, frame.child({ yieldsToParent: false }), (value, scope) =>
        assign(scope, scope.context.autoescape && !(value instanceof Markup) ? new Markup(toText(value)) : value),
      );
    }
    case 'filter': {
      const position = frame.compilation.positionAt(node.offset);
      return compileCaptured(node, frame.child(), (value, scope, output) =>
        scope.render.printUnescaped(output, value, position),
      );
    }
    case 'if':
      return frame.conditionally(() => compileIf(node, frame));
    case 'with':
      return compileWith(node, frame);
    case 'autoescape':
      return compileAutoescape(node, frame.child());
    case 'for':
      return compileLoop(node, frame);
    case 'macro':
      return compileMacro(node, frame);
    case 'call':
      return compileCallBlock(node, frame);
    case 'block':
      return compileBlock(node, frame);
    case 'extends':
      return compileExtends(node, frame);
    case 'include':
      return compileInclude(node, frame);
    case 'import':
      return compileImport(node, frame);
    case 'from':
      return compileFromImport(node, frame);
  }
}

function compileOutput(node: StatementOf<'text' | 'print'>, frame: Frame): Execute {
  const position = frame.compilation.positionAt(node.offset);
  if (node.kind === 'text') {
    return ({ render }, output) => {
      render.position = position;
      output.copy(position.source, node.offset, node.end);
    };
  }
  const evaluate = compilePrinted(node.value, frame);
  return (scope, output) => {
    const value = evaluate(scope);
    scope.render.position = position;
    if (scope.autoescape) scope.render.printEscaped(output, value, position);
    else scope.render.print(output, toText(value) || (scope.render.settings.gap ?? ''), position);
  };
}

/** Renders a body into a string, passes it through the tag's filters and hands the result to `use`. */
function compileCaptured(
  node: StatementOf<'capture' | 'filter'>,
  frame: Frame,
  use: (value: Value, scope: Scope, output: TextBuilder) => void,
): Execute {
  const body = frame.body(node.body);
  const filters = node.filters.map((filter) => compileApplication('filter', filter, frame, compileExpression));
  return (scope, output) => {
    const inner = scope.child();
    const captured = scope.render.newOutput();
    const signal = body(inner, captured);
    if (signal) return signal;
    const markup = scope.render.captured(captured.finish());
    use(
      filters.reduce<Value>((value, apply) => apply(inner, value), scope.autoescape ? markup : markup.text),
      scope,
      output,
    );
    return undefined;
  };
}

function compileIf(node: StatementOf<'if'>, frame: Frame): Execute {
  const branches = node.branches.map(({ condition, body }) => ({
    condition: compileExpression(condition, frame, 'inspected'),
    body: frame.body(body),
  }));
  const otherwise = node.otherwise.length > 0 ? frame.body(node.otherwise) : undefined;
  return (scope, output) => {
    for (const { condition, body } of branches) if (isTruthy(condition(scope))) return body(scope, output);
    return otherwise?.(scope, output);
  };
}

function compileWith(node: StatementOf<'with'>, outer: Frame): Execute {
  const frame = outer.child();
  const bindings = node.bindings.map(([target, value]) => ({
    evaluate: compileExpression(value, outer),
    assign: compileTarget(target, frame),
  }));
  const body = frame.body(node.body);
  return (scope, output) => {
    const inner = scope.child();
    for (const { evaluate, assign } of bindings) assign(inner, evaluate(scope));
    return body(inner, output);
  };
}

function compileAutoescape(node: StatementOf<'autoescape'>, frame: Frame): Execute {
  const enabled = compileExpression(node.enabled, frame);
  const body = frame.body(node.body);
  return (scope, output) => {
    const { context } = scope;
    const before = context.autoescape;
    const inner = scope.child();
    context.autoescape = inner.autoescape = isTruthy(enabled(scope));
    const signal = body(inner, output);
    context.autoescape = before;
    return signal;
  };
}
