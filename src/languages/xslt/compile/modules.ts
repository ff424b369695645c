import type { SourceText } from '../../../diagnostics/source-text.js';
import { quote } from '../../../diagnostics/suggest.js';
import { failAt, placed } from '../faults.js';
import type { CompileOptions } from '../options.js';
import { nameKey } from '../xml/names.js';
import { parseXml } from '../xml/parse.js';
import { attributeNode, type XmlNode } from '../xml/tree.js';
import {
  checkAttributes,
  invalid,
  isForwardsCompatible,
  isSignificant,
  isStylesheetElement,
  isXsl,
  listedNamespaces,
  misplaced,
  required,
  tag,
} from './reading.js';
import { isDateFormat } from './settings.js';
import { isFunction } from './user-functions.js';
import { isDeclarationName, XSLT_NAMESPACE } from './vocabulary.js';

/** A top-level element of XSLT or EXSLT, or the literal result element that a simplified stylesheet consists of. */
export interface Declaration {
  readonly element: XmlNode;
  readonly precedence: number;
  readonly lowestImported: number;
}

const MAX_MODULES = 1000;

/** Follows imports and includes. Declarations come back by rising precedence, then in the order of the stylesheet. */
export function loadModules(main: SourceText, options: CompileOptions): { top: XmlNode; declarations: Declaration[] } {
  const declarations: Declaration[] = [];
  let nextPrecedence = 0;
  let moduleCount = 0;

  const documentElement = (source: SourceText): XmlNode =>
    parseXml(source, options.limits).root.children.find(isSignificant) as XmlNode;

  function follow(reference: XmlNode, trail: readonly string[]): XmlNode {
    const href = required(reference, 'href').value;
    if (++moduleCount > MAX_MODULES) {
      const advice = 'Look for files that are imported many times over.';
      failAt(reference, 'limit-exceeded', `There are more than ${MAX_MODULES} imports and includes. ${advice}`);
    }
    let source: SourceText | undefined;
    try {
      source = options.load?.(href, reference.document.path);
    } catch (thrown) {
      throw placed(thrown, reference);
    }
    if (!source) {
      failAt(reference, 'missing-file', `The stylesheet ${quote(href)} does not exist. Check the path.`, href);
    }
    if (trail.includes(source.path)) {
      const cycle = [...trail.slice(trail.indexOf(source.path)), source.path].join(' -> ');
      failAt(reference, 'include-cycle', `A stylesheet imports or includes itself: ${cycle}. Remove one reference.`);
    }
    return documentElement(source);
  }

  /** Gathers a stylesheet's own declarations and those it includes. Its imports are added as they are met. */
  function gather(top: XmlNode, outer: readonly string[], own: XmlNode[]): void {
    const trail = [...outer, top.document.path];
    for (const element of topLevelElements(top)) {
      if (isXsl(element, 'import')) addModule(follow(element, trail), trail);
      else if (isXsl(element, 'include')) gather(follow(element, trail), trail, own);
      else own.push(element);
    }
  }

  function addModule(top: XmlNode, trail: readonly string[]): void {
    const lowestImported = nextPrecedence;
    const own: XmlNode[] = [];
    gather(top, trail, own);
    const precedence = nextPrecedence++;
    for (const element of own) declarations.push({ element, precedence, lowestImported });
  }

  const top = documentElement(main);
  addModule(top, []);
  return { top, declarations };
}

function topLevelElements(top: XmlNode): XmlNode[] {
  if (!isStylesheetElement(top)) {
    if (!isXsl(top) && attributeNode(top, nameKey(XSLT_NAMESPACE, 'version'))) return [top];
    const start = `<xsl:stylesheet version="1.0" xmlns:xsl="${XSLT_NAMESPACE}">`;
    invalid(top, `${tag(top)} does not start an XSLT stylesheet. Start with ${start}, with exactly that namespace.`);
  }
  checkAttributes(top);
  required(top, 'version');
  listedNamespaces(top, 'exclude-result-prefixes');
  listedNamespaces(top, 'extension-element-prefixes');
  let importsAreOver = false;
  return top.children.filter(isSignificant).filter((child) => {
    if (isFunction(child) || isDateFormat(child)) return true;
    if (!isXsl(child) || !isDeclarationName(child.name.local)) {
      const isUserData = !isXsl(child) && child.name.uri !== '';
      if (isUserData || (child.kind === 'element' && isForwardsCompatible(top))) return false;
      misplaced(child);
    }
    if (!isXsl(child, 'import')) importsAreOver = true;
    else if (importsAreOver) invalid(child, `${tag(child)} comes too late. Move it before all other declarations.`);
    checkAttributes(child);
    return true;
  });
}
