// Compiles a stylesheet to closures. This file handles the top-level declarations, body.ts the instructions inside
// them, and expressions.ts the XPath in their attributes.
import { type Diagnostic, fail } from '../../../diagnostics/diagnostic.js';
import type { SourceText } from '../../../diagnostics/source-text.js';
import { quote } from '../../../diagnostics/suggest.js';
import { addTo } from '../../../system/multimap.js';
import { placed } from '../faults.js';
import type { CompileOptions } from '../options.js';
import type { Program, Routine, Rule } from '../run/program.js';
import { RuleTable } from '../run/rule-table.js';
import type { Name } from '../xml/names.js';
import { locationOf } from '../xml/origins.js';
import { attributeNode, type Place, type XmlNode } from '../xml/tree.js';
import type { NodeTest } from '../xpath/syntax.js';
import { asNumber } from '../xpath/values.js';
import { rejectAttributeSetCycles, useAttributeSets } from './attribute-sets.js';
import { compileBody } from './body.js';
import { asIs, expressionIn } from './expressions.js';
import { sequence } from './flow.js';
import { type Declaration, loadModules } from './modules.js';
import { isPure, matcherIn, patternIn } from './patterns.js';
import { checkAttributes, childrenAmong, invalid, isXsl, nameIn, optionalKey, required, tag } from './reading.js';
import { newRoutine, Scope } from './scope.js';
import { isDateFormat, readAliases, readDateFormat, readDecimalFormats, readOutput } from './settings.js';
import { findSlips } from './slips.js';
import { compileStripping } from './strip-space.js';
import { compileFunction, isFunction } from './user-functions.js';
import { compileAssignment, compileWithParameters } from './variables.js';

export function compileProgram(
  source: SourceText,
  options: CompileOptions,
): { program: Program; warnings: Diagnostic[] } {
  let at: Place = { source, offset: 0 };
  try {
    const { top, declarations } = loadModules(source, options);
    const elements = declarations.map(({ element }) => element);
    const all = (local: string): XmlNode[] => elements.filter((one) => isXsl(one, local));
    const program: Program = {
      place: top,
      templates: new Map(),
      functions: new Map(),
      modes: new Map(),
      globals: new Map(),
      attributeSets: new Map(),
      keys: new Map(),
      decimalFormats: readDecimalFormats(all('decimal-format')),
      dateFormat: readDateFormat(elements.filter(isDateFormat)),
      aliases: readAliases(all('namespace-alias')),
      output: readOutput(all('output')),
      strip: compileStripping(declarations),
    };
    rejectAttributeSetCycles(all('attribute-set'));
    // All names are declared before any code is compiled, since code may refer to what follows it.
    const named = new Map<string, Declaration>();
    const routines = declarations.map((declaration) => declare(declaration, program, named));
    declarations.forEach((declaration, index) => {
      at = declaration.element;
      define(declaration, new Scope(program, compileBody, routines[index] as Routine));
    });
    return { program, warnings: findSlips(elements, program) };
  } catch (thrown) {
    throw placed(thrown, at);
  }
}

function declare(declaration: Declaration, program: Program, named: Map<string, Declaration>): Routine {
  const { element, precedence } = declaration;
  const routine = newRoutine();
  const declareName = (what: string): Name => {
    const name = nameIn(required(element, 'name'));
    const earlier = named.get(`${what} ${name.key}`);
    if (earlier?.precedence === precedence) {
      const message = `There is already a ${what} named ${quote(name.qualified)}. Rename or remove one.`;
      fail('invalid-stylesheet', message, locationOf(element), { related: [locationOf(earlier.element) ?? []].flat() });
    }
    named.set(`${what} ${name.key}`, declaration);
    return name;
  };
  if (isXsl(element, 'template') && attributeNode(element, 'name')) {
    program.templates.set(declareName('template').key, routine);
  } else if (isXsl(element, 'variable') || isXsl(element, 'param')) {
    const { key, qualified } = declareName('top-level variable');
    program.globals.delete(key);
    program.globals.set(key, { name: qualified, key, isParameter: isXsl(element, 'param'), routine });
  } else if (isFunction(element)) {
    checkAttributes(element, ['name']);
    const { key, uri, local } = declareName('function');
    if (uri === '') invalid(element, `The name of a function needs a prefix. Write my:${local}, and declare xmlns:my.`);
    program.functions.set(key, routine);
  } else if (isXsl(element, 'attribute-set')) {
    addTo(program.attributeSets, nameIn(required(element, 'name')).key, routine);
  }
  return routine;
}

function define(declaration: Declaration, scope: Scope): void {
  const { element, precedence, lowestImported } = declaration;
  const { routine, program } = scope;
  if (isFunction(element)) {
    routine.body = compileFunction(element, scope);
  } else if (element.parent?.kind === 'root') {
    // A simplified stylesheet is one template for the root.
    routine.body = scope.body([element]);
    addRule(
      program,
      { routine, mode: '', matches: () => true, priority: 0.5, precedence, lowestImported },
      { kind: 'root' },
    );
  } else if (isXsl(element, 'template')) {
    defineTemplate(declaration, scope);
  } else if (isXsl(element, 'variable') || isXsl(element, 'param')) {
    routine.body = compileAssignment(element, scope.newSlot(), scope);
  } else if (isXsl(element, 'attribute-set')) {
    const used = useAttributeSets(attributeNode(element, 'use-attribute-sets'), scope);
    routine.body = sequence([used, scope.body(childrenAmong(element, 'attribute'))]);
  } else {
    childrenAmong(element);
    if (isXsl(element, 'key')) defineKey(element, scope);
  }
}

function addRule({ modes }: Program, rule: Rule, test: NodeTest): void {
  const table = modes.get(rule.mode) ?? new RuleTable();
  modes.set(rule.mode, table);
  table.add(rule, test);
}

function defineTemplate({ element, precedence, lowestImported }: Declaration, scope: Scope): void {
  const { routine, program } = scope;
  const match = attributeNode(element, 'match');
  if (!match && (!attributeNode(element, 'name') || attributeNode(element, 'mode'))) {
    invalid(element, `${tag(element)} needs a "match" attribute, or else a "name" and no "mode". Add one.`);
  }
  const written = attributeNode(element, 'priority');
  const priority = written && asNumber(written.value);
  if (written && Number.isNaN(priority)) invalid(written, `priority cannot be ${quote(written.value)}. Give a number.`);
  const mode = optionalKey(element, 'mode');
  for (const { matches, test, defaultPriority } of match ? patternIn(match, scope) : []) {
    addRule(
      program,
      { routine, mode, matches, priority: priority ?? defaultPriority, precedence, lowestImported },
      test,
    );
  }
  routine.body = compileWithParameters(element, scope);
}

function defineKey(element: XmlNode, scope: Scope): void {
  const { keys } = scope.program;
  const name = nameIn(required(element, 'name'));
  const [match, use] = [required(element, 'match'), required(element, 'use')];
  const key = keys.get(name.key) ?? { definitions: [], isPure: true };
  key.definitions.push({ matches: matcherIn(match, scope), use: expressionIn(use, scope, asIs) });
  key.isPure &&= isPure(match) && isPure(use);
  keys.set(name.key, key);
}
