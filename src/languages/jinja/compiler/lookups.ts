// Compiles the expressions that read a name: a variable, `owner.name` and `owner["name"]`.
import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { getAttribute, getItem, missingMember, UNDEFINED_STEPS } from '../library/access.js';
import { GLOBALS } from '../library/globals.js';
import type { Effect, Lookup } from '../review/names.js';
import { TemplateReference } from '../runtime/blocks.js';
import type { Evaluate, Scope } from '../runtime/scope.js';
import type { Application, Expression, ExpressionOf } from '../syntax/tree.js';
import { spend } from '../values/budget.js';
import { type ItemReader, Undefined, type Value } from '../values/core.js';
import { Dict } from '../values/dict.js';
import { JinjaFunction } from '../values/functions.js';
import type { Frame } from './frame.js';

/**
 * What becomes of an expression's value. `filtered` is printed by way of a filter that hides an undefined value,
 * `guarded` stands before `or`, `default` or a test, `inspected` is only a condition or compared, and
 * `kept` is anything else, which may be printed later.
 */
export type Use = 'printed' | 'filtered' | 'looped' | 'called' | 'guarded' | 'inspected' | 'kept';

/** The filters that read an attribute of each item and put up with a missing one, and which argument names it. */
const ATTRIBUTE_ARGUMENTS = new Map<string, number | undefined>([
  ['map', undefined],
  ['selectattr', 0],
  ['rejectattr', 0],
  ['join', 1],
  ['unique', 1],
]);

export function literalText(node: Expression | undefined): string | undefined {
  return node?.kind === 'literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** The name that an expression reads last, if it is written out. */
export function nameOf(node: Expression): string | undefined {
  return node.kind === 'item' ? literalText(node.key) : 'name' in node ? node.name : undefined;
}

/** Such as `page.parent.title`. An owner that is computed is left out. */
function pathOf(node: Expression): string | undefined {
  const name = nameOf(node);
  const owner = name !== undefined && 'subject' in node ? pathOf(node.subject) : undefined;
  return owner === undefined ? name : `${owner}.${name}`;
}

/** Notes that these expressions stand in for one another, so that none is taken for a misspelling of another. */
export function noteAlternatives(nodes: readonly Expression[], { compilation }: Frame): void {
  const ownerOf = (node: Expression): string | undefined => ('subject' in node ? pathOf(node.subject) : undefined);
  for (const node of nodes) {
    // In `page.tilte or site.title`, the second says nothing about the spelling of the first.
    const names = nodes.filter((other) => ownerOf(other) === ownerOf(node)).flatMap((other) => nameOf(other) ?? []);
    if (!compilation.fallbacks.has(node)) compilation.fallbacks.set(node, names);
  }
}

function effectOf(use: Use): Effect {
  return use === 'printed' || use === 'filtered' || use === 'looped' ? use : 'tested';
}

function lookupOf(node: Expression, frame: Frame, use: Use): Lookup | undefined {
  const { compilation } = frame;
  const name = nameOf(node);
  if (name === undefined || !compilation.isReviewed) return undefined;
  const position = compilation.positionAt(node.offset);
  const fallbacks = compilation.fallbacks.get(node) ?? [];
  return { position, name, path: pathOf(node) ?? name, effect: effectOf(use), fallbacks };
}

export function compileVariable(node: ExpressionOf<'name'>, frame: Frame, use: Use): Evaluate {
  const { name } = node;
  const lookup = lookupOf(node, frame, use);
  frame.read(name);
  let hidden: boolean | undefined;
  return (scope) => {
    scope.render.marks?.read(name);
    const local = scope.findLocal(name);
    if (local !== undefined) return local;
    if (name === 'self') return new TemplateReference(scope.context);
    hidden ??= frame.hides(name);
    let value = hidden ? undefined : scope.context.find(name);
    if (value === undefined) {
      spend(UNDEFINED_STEPS);
      value = new Undefined(() => `${quote(name)} is undefined.${didYouMean(name, scope.list())}`, name, {
        owner: 'variables',
        names: () => scope.list().filter((other) => !GLOBALS.has(other)),
      });
    }
    // A name that the template sets somewhere is spelt as its author means it.
    if (lookup && !frame.compilation.assignedNames.has(name)) scope.render.names?.record(lookup, value);
    return value;
  };
}

/**
 * With `preferKeys`, `row.items` is the column of that name, and only `row.items()` is the method. Where a missing key
 * is to be expected, the method does not stand in for it. Elsewhere it does, and fails or works as in Jinja2.
 */
function preferringKey(owner: Value, key: Value, found: Value, use: Use, scope: Scope): Value {
  const isMethod = found instanceof JinjaFunction && owner instanceof Dict;
  if (!isMethod || use === 'called' || !scope.render.settings.preferKeys) return found;
  const item = owner.get(key);
  if (item !== undefined) return item;
  return use === 'printed' || use === 'guarded' || use === 'inspected' ? missingMember(owner, key) : found;
}

/** The result reads the member from an owner that has been evaluated. */
export function compileMember(
  node: ExpressionOf<'attribute' | 'item'>,
  evaluateKey: Evaluate | undefined,
  frame: Frame,
  use: Use,
): (scope: Scope, owner: Value) => Value {
  const position = frame.compilation.positionAt(node.offset);
  const lookup = use === 'called' ? undefined : lookupOf(node, frame, use);
  const attribute = node.kind === 'attribute' ? node.name : '';
  const path = pathOf(node);
  return (scope, owner) => {
    const { render } = scope;
    const key = evaluateKey ? evaluateKey(scope) : attribute;
    render.position = position;
    const found = evaluateKey ? getItem(owner, key) : getAttribute(owner, attribute);
    const value = preferringKey(owner, key, found, use, scope);
    if (lookup) render.names?.record(lookup, value);
    render.marks?.read(path);
    return value;
  };
}

/** The argument of a filter that spells out an attribute, as in `map(attribute="title")`. */
export function attributeArgument({ name, args }: Application): Expression | undefined {
  if (!ATTRIBUTE_ARGUMENTS.has(name)) return undefined;
  return (
    args.keywords.find(([keyword]) => keyword === 'attribute')?.[1] ??
    args.positional[ATTRIBUTE_ARGUMENTS.get(name) ?? -1]
  );
}

/** Lets a filter or `get` read the keys that a string argument names as the template itself would, under review. */
export function compileItemReader(
  argument: Expression | undefined,
  frame: Frame,
  use: Use,
): ((scope: Scope) => ItemReader) | undefined {
  const written = literalText(argument);
  if (!argument || written === undefined || !frame.compilation.isReviewed) return undefined;
  const position = frame.compilation.positionAt(argument.offset);
  const lookups = new Map<Value, Lookup>(
    written.split('.').map((name) => [name, { position, name, path: name, effect: effectOf(use), fallbacks: [] }]),
  );
  return (scope) => (owner, key) => {
    const value = preferringKey(owner, key, getItem(owner, key), 'inspected', scope);
    const lookup = lookups.get(key);
    if (lookup) scope.render.names?.record(lookup, value);
    return value;
  };
}
