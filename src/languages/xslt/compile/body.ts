import { fail } from '../../../diagnostics/diagnostic.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import { EXSLT } from '../exslt/namespaces.js';
import type { Instruction } from '../run/program.js';
import { isBlank } from '../xml/names.js';
import { inheritedAttribute, type XmlNode } from '../xml/tree.js';
import * as control from './instructions/control.js';
import { compileExtraDocument, isExtraDocument } from './instructions/extra-document.js';
import { sequence } from './flow.js';
import { compileLiteralElement } from './instructions/literal-element.js';
import { compileNumber } from './instructions/numbering.js';
import { checkAttributes, isForwardsCompatible, isXsl, listedNamespaces, misplaced, tag } from './reading.js';
import * as results from './instructions/results.js';
import { NOTHING, type Scope } from './scope.js';
import { compileResult, isFunction, isResult } from './user-functions.js';
import { compileLocal } from './variables.js';
import { ATTRIBUTES, type InstructionName, isInstructionName } from './vocabulary.js';

type CompileInstruction = (element: XmlNode, scope: Scope) => Instruction;

const INSTRUCTIONS: Readonly<Record<Exclude<InstructionName, 'variable'>, CompileInstruction>> = {
  'apply-imports': control.compileApplyImports,
  'apply-templates': control.compileApplyTemplates,
  attribute: results.compileAttribute,
  'call-template': control.compileCallTemplate,
  choose: control.compileChoose,
  comment: results.compileComment,
  copy: results.compileCopy,
  'copy-of': results.compileCopyOf,
  element: results.compileElement,
  fallback: () => NOTHING,
  'for-each': control.compileForEach,
  if: control.compileIf,
  message: control.compileMessage,
  number: compileNumber,
  'processing-instruction': results.compileProcessingInstruction,
  text: results.compileText,
  'value-of': results.compileValueOf,
};

/** An extension element, or an instruction of a later XSLT. It is a fault only if it is reached and has no fallback. */
function compileUnavailable(element: XmlNode, scope: Scope): Instruction {
  const fallbacks = element.children.filter((child) => isXsl(child, 'fallback'));
  if (fallbacks.length > 0) return sequence(fallbacks.map((fallback) => scope.body(fallback.children)));
  return ({ run }) => {
    run.at = element;
    const suggestion = isXsl(element) ? didYouMean(element.name.local, ATTRIBUTES.keys()) : '';
    const message = `${tag(element)} is not an instruction of XSLT 1.0.${suggestion || ' Remove it, or give it an xsl:fallback.'}`;
    return fail('xslt-unknown-name', message, undefined, { subject: element.name.qualified });
  };
}

function isInFunction({ parent }: XmlNode): boolean {
  return parent !== undefined && (isFunction(parent) || isInFunction(parent));
}

function compileOther(element: XmlNode, scope: Scope): Instruction {
  if (isXsl(element)) return isForwardsCompatible(element) ? compileUnavailable(element, scope) : misplaced(element);
  const { uri } = element.name;
  const isExtension =
    listedNamespaces(element, 'extension-element-prefixes').includes(uri) ||
    (uri === EXSLT.functions && isInFunction(element));
  if (!isExtension) return compileLiteralElement(element, scope);
  if (isResult(element)) return compileResult(element, scope);
  return isExtraDocument(element) ? compileExtraDocument(element, scope) : compileUnavailable(element, scope);
}

/** Compiles the content of a template or an instruction. */
export function compileBody(nodes: readonly XmlNode[], outer: Scope): Instruction {
  const instructions: Instruction[] = [];
  let scope = outer;
  // Text on both sides of a comment counts as one node when white space is stripped.
  let texts: XmlNode[] = [];
  const flushText = (): void => {
    const isKept = texts.some((text) => !isBlank(text.value) || inheritedAttribute(text, 'space') === 'preserve');
    if (isKept) for (const text of texts) instructions.push(results.literalText(text));
    texts = [];
  };
  for (const node of nodes) {
    if (node.kind === 'text') texts.push(node);
    if (node.kind !== 'element') continue;
    flushText();
    const { local } = node.name;
    if (!isXsl(node) || !isInstructionName(local)) {
      instructions.push(compileOther(node, scope));
      continue;
    }
    checkAttributes(node);
    const [instruction, following] =
      local === 'variable' ? compileLocal(node, scope) : [INSTRUCTIONS[local](node, scope), scope];
    instructions.push(instruction);
    scope = following;
  }
  flushText();
  return sequence(instructions);
}
