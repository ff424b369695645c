import type { Instruction } from '../run/program.js';
import { attributeNode, type XmlNode } from '../xml/tree.js';
import { isNodeSet } from '../xpath/values.js';
import { asIs, expressionIn, pausingCall } from './expressions.js';
import { capturing, sequence } from './flow.js';
import { invalid, isSignificant, nameIn, required, splitLeading, tag } from './reading.js';
import { NOTHING, type Scope } from './scope.js';

/** Leaves the value of an `xsl:variable`, `xsl:param`, `xsl:with-param` or `func:result` in a slot. */
export function compileAssignment(element: XmlNode, slot: number, scope: Scope): Instruction {
  const select = attributeNode(element, 'select');
  if (select && element.children.some(isSignificant)) {
    invalid(element, `${tag(element)} has both a select attribute and content. Keep one of them.`);
  }
  const body = select ? NOTHING : scope.body(element.children);
  if (body !== NOTHING || element.children.some(isSignificant)) {
    return capturing(body, element, (root, frame) => {
      frame.variables[slot] = root;
    });
  }
  const call = select && pausingCall(select, slot, scope);
  if (call) return call;
  // A new node-set takes memory for as long as the variable lives; one that is only passed on does not.
  const holdsNewList = !/^\$[^/[|]*$/.test(select?.value ?? '');
  const evaluate = select ? expressionIn(select, scope, asIs) : () => '';
  return (frame) => {
    const value = (frame.variables[slot] = evaluate(frame));
    if (holdsNewList && isNodeSet(value)) frame.run.spend(value.length);
    return undefined;
  };
}

/** Compiles a local variable or a template's parameter, and gives the scope of what follows it. */
export function compileLocal(element: XmlNode, scope: Scope): [Instruction, Scope] {
  const { key, qualified } = nameIn(required(element, 'name'));
  if (scope.slotOf(key) !== undefined) {
    invalid(element, `$${qualified} is already defined in this template, and cannot change. Choose another name.`);
  }
  const slot = scope.newSlot();
  const assign = compileAssignment(element, slot, scope);
  const following = scope.withLocal(key, slot);
  if (element.name.local !== 'param') return [assign, following];
  scope.routine.parameters.set(key, slot);
  return [(frame) => (frame.variables[slot] === undefined ? assign(frame) : undefined), following];
}

/** The content of a template or a function: its parameters, and then its body. */
export function compileWithParameters(element: XmlNode, outer: Scope): Instruction {
  const [parameters, content] = splitLeading(element, 'param');
  const defaults: Instruction[] = [];
  let scope = outer;
  for (const parameter of parameters) {
    const [instruction, following] = compileLocal(parameter, scope);
    defaults.push(instruction);
    scope = following;
  }
  return sequence([...defaults, scope.body(content)]);
}
