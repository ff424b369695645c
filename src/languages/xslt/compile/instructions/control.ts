import { fail } from '../../../../diagnostics/diagnostic.js';
import { quote } from '../../../../diagnostics/suggest.js';
import { later, type Paused } from '../../run/pausing.js';
import { Frame, type Instruction } from '../../run/program.js';
import { applyRule, applyTemplates, type CallSite, invoke } from '../../run/templates.js';
import { normalizeSpace } from '../../xml/names.js';
import { locationOf } from '../../xml/origins.js';
import { attributeNode, stringValue, type XmlNode } from '../../xml/tree.js';
import { toBoolean, toNodes } from '../../xpath/convert.js';
import type { NodeSet } from '../../xpath/values.js';
import { expressionIn } from '../expressions.js';
import { capturing, sequence } from '../flow.js';
import { lookUp } from '../functions.js';
import {
  childrenAmong,
  flag,
  invalid,
  isXsl,
  misplaced,
  nameIn,
  optionalKey,
  required,
  splitLeading,
  tag,
} from '../reading.js';
import type { Scope } from '../scope.js';
import { sorted } from './sorting.js';
import { compileAssignment } from '../variables.js';

/** The instructions that evaluate a call's arguments, and the site that says where they are left. */
function compileArguments(place: XmlNode, children: readonly XmlNode[], scope: Scope): [Instruction[], CallSite] {
  const args: { key: string; slot: number }[] = [];
  const assignments = children
    .filter((child) => isXsl(child, 'with-param'))
    .map((child) => {
      const { key, qualified } = nameIn(required(child, 'name'));
      if (args.some((earlier) => earlier.key === key)) invalid(child, `$${qualified} is passed twice. Remove one.`);
      const slot = scope.newSlot();
      args.push({ key, slot });
      return compileAssignment(child, slot, scope);
    });
  return [assignments, { place, args }];
}

export function compileApplyTemplates(element: XmlNode, scope: Scope): Instruction {
  const children = childrenAmong(element, 'sort', 'with-param');
  const selectAttribute = attributeNode(element, 'select');
  const unsorted = selectAttribute
    ? expressionIn(selectAttribute, scope, toNodes)
    : (frame: Frame) => frame.node.children;
  const sorts = children.filter((child) => isXsl(child, 'sort'));
  const select = sorted(unsorted, sorts, scope);
  const [assignments, { place, args }] = compileArguments(element, children, scope);
  const site = { place, args, mode: optionalKey(element, 'mode') };
  return sequence([...assignments, (frame) => applyTemplates(select(frame), frame, site, 0)]);
}

export function compileApplyImports(element: XmlNode): Instruction {
  childrenAmong(element);
  return (frame) => {
    const { rule } = frame;
    frame.run.at = element;
    if (!rule) {
      fail('xslt-error', `${tag(element)} works only in a template rule, outside xsl:for-each. Move it there.`);
    }
    return applyRule(frame.fork(), frame, { place: element, args: [], mode: rule.mode }, rule);
  };
}

export function compileCallTemplate(element: XmlNode, scope: Scope): Instruction {
  const name = nameIn(required(element, 'name'));
  const [assignments, site] = compileArguments(element, childrenAmong(element, 'with-param'), scope);
  const { templates } = scope.program;
  const known = templates.get(name.key);
  const call: Instruction = (frame) => {
    frame.run.at = element;
    return invoke(known ?? lookUp(templates, 'template', name), frame.fork(), frame, site);
  };
  return sequence([...assignments, call]);
}

export function compileForEach(element: XmlNode, scope: Scope): Instruction {
  const [sorts, content] = splitLeading(element, 'sort');
  const select = sorted(expressionIn(required(element, 'select'), scope, toNodes), sorts, scope);
  const body = scope.body(content);
  const loop = (nodes: NodeSet, start: number, outer: Frame): Paused | undefined => {
    const { run, variables } = outer;
    for (let index = start; index < nodes.length; index++) {
      run.spend(1);
      const paused = body(new Frame(run, nodes[index] as XmlNode, index + 1, nodes.length, variables, undefined));
      if (paused) return later(paused, loop, nodes, index + 1, outer);
    }
    return undefined;
  };
  return (frame) => loop(select(frame), 0, frame);
}

export function compileIf(element: XmlNode, scope: Scope): Instruction {
  const holds = expressionIn(required(element, 'test'), scope, toBoolean);
  const body = scope.body(element.children);
  return (frame) => (holds(frame) ? body(frame) : undefined);
}

export function compileChoose(element: XmlNode, scope: Scope): Instruction {
  const children = childrenAmong(element, 'when', 'otherwise');
  if (!children.some((child) => isXsl(child, 'when'))) invalid(element, `${tag(element)} needs an xsl:when. Add one.`);
  const branches = children.map((child) => {
    const isWhen = isXsl(child, 'when');
    if (!isWhen && child !== children.at(-1)) misplaced(child);
    const holds = isWhen ? expressionIn(required(child, 'test'), scope, toBoolean) : () => true;
    return { holds, body: scope.body(child.children) };
  });
  return (frame) => {
    for (const { holds, body } of branches) if (holds(frame)) return body(frame);
    return undefined;
  };
}

export function compileMessage(element: XmlNode, scope: Scope): Instruction {
  const terminates = flag(element, 'terminate');
  return capturing(scope.body(element.children), element, (root, { run }) => {
    const text = stringValue(root);
    if (terminates) fail('xslt-terminated', `The stylesheet stopped with the message ${quote(normalizeSpace(text))}.`);
    run.options.onMessage?.(text, locationOf(element));
  });
}
