// EXSLT's `func:function` and `func:result`.
import { fail } from '../../../diagnostics/diagnostic.js';
import { EXSLT } from '../exslt/namespaces.js';
import type { Instruction } from '../run/program.js';
import { RESULT_SLOT } from '../run/user-functions.js';
import type { XmlNode } from '../xml/tree.js';
import { capturing } from './flow.js';
import { checkAttributes, invalid, isElement, isSignificant, isXsl, tag } from './reading.js';
import type { Scope } from './scope.js';
import { compileAssignment, compileWithParameters } from './variables.js';

export function isFunction(node: XmlNode): boolean {
  return isElement(node, EXSLT.functions, 'function');
}

export function isResult(node: XmlNode): boolean {
  return isElement(node, EXSLT.functions, 'result');
}

export function compileFunction(element: XmlNode, scope: Scope): Instruction {
  // The first slot of the routine is RESULT_SLOT.
  scope.newSlot();
  return capturing(compileWithParameters(element, scope), element, (printed) => {
    if (!printed.children.some(isSignificant)) return;
    fail('xslt-error', `${tag(element)} cannot add to the page. Put what it makes inside func:result.`);
  });
}

export function compileResult(element: XmlNode, scope: Scope): Instruction {
  checkAttributes(element, ['select']);
  for (let outer = element.parent; !outer || !isFunction(outer); outer = outer.parent) {
    if (!outer || isResult(outer) || ['variable', 'param', 'with-param'].some((local) => isXsl(outer, local))) {
      invalid(element, `${tag(element)} belongs in func:function, and not in a variable or another result. Move it.`);
    }
  }
  const following = element.parent?.children.slice(element.index + 1).filter(isSignificant) ?? [];
  const unreachable = following.find((sibling) => !isXsl(sibling, 'fallback'));
  if (unreachable) invalid(unreachable, `Nothing can follow ${tag(element)}. Move this before it.`);

  const assign = compileAssignment(element, RESULT_SLOT, scope);
  return (frame) => {
    if (frame.variables[RESULT_SLOT] === undefined) return assign(frame);
    frame.run.at = element;
    return fail(
      'xslt-error',
      `The function already has a result. Use xsl:choose, so that only one ${tag(element)} is reached.`,
    );
  };
}
