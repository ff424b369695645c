import { fail } from '../../../diagnostics/diagnostic.js';
import type { TextBuilder } from '../../../diagnostics/mapped-text.js';
import { quote } from '../../../diagnostics/suggest.js';
import { addTo } from '../../../system/multimap.js';
import { reviewInheritance } from '../review/inheritance.js';
import { chargeScan, spend } from '../values/budget.js';
import { JinjaObject, type Markup, textOf, Undefined, type Value, wrongType } from '../values/core.js';
import { iterate } from '../values/sequences.js';
import { Context, type Environment, type Names, Scope, type Template } from './scope.js';

const LOAD_STEPS = 100;

/** The first of `names` that the host has; if there is none, the reasons. */
export function findTemplate({ load }: Environment, names: Iterable<Value>): Template | string[] {
  const reasons: string[] = [];
  for (const name of names) {
    spend(LOAD_STEPS);
    const found = name instanceof Undefined ? { missing: name.explain() } : load(chargeScan(templateName(name)));
    if (!('missing' in found)) return found;
    reasons.push(found.missing);
  }
  return reasons;
}

function templateName(value: Value): string {
  return textOf(value) ?? wrongType('the name of a template', value);
}

/** What `include` tries: one name, or each of a list. */
export function candidateNames(value: Value): Iterable<Value> {
  if (value === null) return [];
  return textOf(value) !== undefined || value instanceof Undefined ? [templateName(value)] : iterate(value);
}

export function missingTemplate(reasons: string[], name: Value): never {
  const message = reasons.slice(0, 5).join(' ') || 'The list of templates to choose from is empty.';
  return fail('missing-template', message, undefined, { subject: textOf(name) });
}

export function requireTemplate(environment: Environment, name: Value): Template {
  const found = findTemplate(environment, [templateName(name)]);
  return Array.isArray(found) ? missingTemplate(found, name) : found;
}

export function addBlocks({ blocks }: Context, template: Template): void {
  spend(template.blocks.size * 2);
  for (const [name, block] of template.blocks) addTo(blocks, name, block);
}

/** Runs a template's top level, and then that of the template which it extends. Returns all those above it. */
function runWithParents(template: Template, context: Context, output: TextBuilder, children: string[]): Template[] {
  const { render } = context;
  for (const { kind, name, position } of template.hostRoutines) {
    render.position = position;
    render.requireRoutine(kind, name);
  }
  render.position = { source: template.source, offset: 0 };
  template.body(new Scope(context), output);
  const { parent } = context;
  if (!parent) return [];
  context.parent = undefined;
  render.position = parent.position;
  const lineage = [...children, template.source.path];
  const { path } = parent.template.source;
  if (lineage.includes(path)) {
    const cycle = [...lineage.slice(lineage.indexOf(path)), path].map(quote).join(' extends ');
    fail('include-cycle', `A template extends itself: ${cycle}. Remove one of these links.`);
  }
  render.enter();
  const parents = [parent.template, ...runWithParents(parent.template, context, output, lineage)];
  render.leave();
  reviewInheritance(template, parents, render);
  return parents;
}

export function runTemplate(template: Template, environment: Environment, names: Names, output: TextBuilder): Context {
  const context = new Context(environment, names);
  addBlocks(context, template);
  runWithParents(template, context, output, []);
  return context;
}

export function includeTemplate(
  template: Template,
  environment: Environment,
  names: Names,
  output: TextBuilder,
): Context {
  environment.render.enter(true);
  const context = runTemplate(template, environment, names, output);
  environment.render.leave();
  return context;
}

/** An imported template: its top-level macros and variables. */
export class Module extends JinjaObject {
  readonly typeName = 'module';
  readonly #context: Context;
  readonly #text: Markup;

  constructor(template: Template, environment: Environment, names: Names) {
    super();
    const output = environment.render.newOutput();
    this.#context = includeTemplate(template, environment, names, output);
    this.#text = environment.render.captured(output.finish());
  }

  override attribute(name: string): Value | undefined {
    return this.#context.exported?.has(name) ? this.#context.variables.get(name) : undefined;
  }

  override attributeNames(): Iterable<string> {
    return this.#context.exported ?? [];
  }

  override print(): Markup {
    return this.#text;
  }
}

/** The template as a module that sees `names`, or only the globals. */
export function importTemplate(template: Template, environment: Environment, names?: Names): Module {
  if (names) return new Module(template, environment, names);
  const { modules, globals } = environment;
  const known = modules.get(template.source.path);
  const module = known instanceof Module ? known : new Module(template, environment, globals);
  modules.set(template.source.path, module);
  return module;
}
