import type { Instruction } from '../run/program.js';
import { attributeNode, type XmlNode } from '../xml/tree.js';
import { isNodeSet } from '../xpath/values.js';
import { asIs, expressionIn } from './expressions.js';
import { capturing } from './flow.js';
import { invalid, isSignificant, nameIn, required, tag } from './reading.js';
import { NOTHING, type Scope } from './scope.js';

/** Leaves the value of an `xsl:variable`, `xsl:param` or `xsl:with-param` in a slot. */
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
