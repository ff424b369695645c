import { type Diagnostic, diagnostic, DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import type { MappedText } from '../../diagnostics/mapped-text.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import { type CompileOptions, compileSource } from './compiler/statements.js';
import { Render, type RenderSettings } from './runtime/render.js';
import { BUILT_IN_NAMES, type Loader, type Template, withVariables } from './runtime/scope.js';
import { runTemplate } from './runtime/templates.js';
import { DEFAULT_LIMITS, withBudget, withoutBudget } from './values/budget.js';

export interface RenderOptions extends RenderSettings {
  /** Called on every `extends`, `include` and `import` that runs, so the host sees each read. */
  readonly loader?: Loader;
}

const NO_LOADER: Loader = (name) => ({ missing: `There is no template ${quote(name)}.` });

/** The render that is running, if a host function has started another from inside it. */
let running: Render | undefined;

/** JavaScript's own bounds, which generous limits let a template reach first. */
function engineLimit(thrown: unknown): Diagnostic {
  if (!(thrown instanceof RangeError) || !/call stack|Invalid (string|array) length/.test(thrown.message)) throw thrown;
  return diagnostic(
    'limit-exceeded',
    'The template nests too deeply or grows too large. Look for a call or a value that never ends.',
  );
}

/**
 * Throws a `DiagnosticError` for a template that breaks the grammar. The result depends only on the arguments, so
 * compile a template once and share it between pages.
 */
export function compileTemplate(source: SourceText, options: CompileOptions = {}): Template {
  try {
    // The host may compile inside a render and keep the result, which must not change what that render costs.
    return withoutBudget(() => compileSource(source, options));
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) throw thrown;
    return fail('limit-exceeded', engineLimit(thrown).message, { file: source.path, line: 1, column: 1 });
  }
}

/** Throws a `DiagnosticError` with the template's file, line and column, and the chain that led there. */
export function renderTemplate(template: Template, options: RenderOptions): MappedText {
  const outer = running;
  const render = new Render(options, template.source, outer ? outer.depth + 1 : 0);
  if (outer) render.checkDepth();
  const globals = withVariables(BUILT_IN_NAMES, options.globals);
  const environment = { render, load: options.loader ?? NO_LOADER, globals, modules: new Map() };
  const output = render.newOutput();
  running = render;
  try {
    withBudget(options.limits?.steps ?? DEFAULT_LIMITS.steps, options.text.maxLength, () =>
      runTemplate(template, environment, withVariables(globals, options.variables), output),
    );
    withoutBudget(() => render.names?.finish());
    return output.finish();
  } catch (thrown) {
    throw new DiagnosticError(
      render.place(thrown instanceof DiagnosticError ? thrown.diagnostic : engineLimit(thrown)),
    );
  } finally {
    running = outer;
  }
}
