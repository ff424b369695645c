// Looks in a result for elements that were meant for the stylesheet, and that a browser would ignore.
import { misspeltFrom } from '../../../diagnostics/misspelling.js';
import { type Diagnostic, diagnostic } from '../../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { locationOf, type XmlDocument, type XmlNode } from '../../../languages/xslt/index.js';
import type { StylesheetNames } from '../stylesheet-names.js';
import { BROWSER_ELEMENTS, STANDARD_ELEMENTS } from './elements.js';

const HTML_NAMESPACES = ['', 'http://www.w3.org/1999/xhtml'];
const INSTRUCTION_NAMESPACE =
  /^http:\/\/(?:www\.w3\.org\/1999\/XSL\/Transform$|exslt\.org\/|pajhome\.org\.uk\/web\/pipp\/)/;
const INSTRUCTIONS = ['apply-templates', 'call-template', 'choose', 'copy-of', 'for-each', 'if', 'value-of'];

/** Whether an element is one of Pipp's own, or is meant to be. */
export function isPippElement({ name }: XmlNode): boolean {
  return (
    /^pipp[-_]/i.test(name.local) || (/^.?pi/i.test(name.local) && !!misspeltFrom(name.local, STANDARD_ELEMENTS.keys()))
  );
}

export function unknownPippElement({ name }: XmlNode, { matched }: StylesheetNames): string {
  const advice = didYouMean(name.local, [...STANDARD_ELEMENTS.keys(), ...matched.keys()]);
  return `Pipp has no element <${name.qualified}>, and no template handles it.${advice || ' Remove it, or add a template for it.'}`;
}

function whyNotHandled(element: XmlNode, isInStylesheet: boolean, names: StylesheetNames): string {
  const { local, uri } = element.name;
  if (!STANDARD_ELEMENTS.has(local) && !names.matched.has(local)) return unknownPippElement(element, names);
  const copied = `<${local}> is copied to the page as it stands, and has no effect.`;
  if (isInStylesheet) return `${copied} It works only in a page. In a stylesheet, call the function behind it.`;
  if (uri !== '') return `${copied} Remove the xmlns that puts it in the namespace ${quote(uri)}.`;
  return `${copied} Import pipp-core.xsl, and look for an xsl:copy-of, or a rule of your own for "*", that copies it.`;
}

function isInForeignContent({ parent }: XmlNode): boolean {
  for (let above = parent; above; above = above.parent) if (['svg', 'math'].includes(above.name.local)) return true;
  return false;
}

function findingFor(element: XmlNode, names: StylesheetNames): Diagnostic | undefined {
  const { local, qualified, uri } = element.name;
  const isInStylesheet = /\.xslt?$/.test(element.source?.path ?? '');
  const say = (
    code: 'unhandled-element' | 'misspelt-element',
    message: string,
    related?: Diagnostic['related'],
  ): Diagnostic => diagnostic(code, message, locationOf(element), { subject: qualified, related });

  if (isPippElement(element)) return say('unhandled-element', whyNotHandled(element, isInStylesheet, names));
  const copied = `<${qualified}> is copied to the page as it stands.`;
  if (INSTRUCTION_NAMESPACE.test(uri)) {
    const advice = isInStylesheet ? 'List its prefix in extension-element-prefixes.' : 'It works only in a stylesheet.';
    return say('unhandled-element', `${copied} ${advice}`);
  }
  if (isInStylesheet && INSTRUCTIONS.includes(local)) {
    return say('unhandled-element', `${copied} Did you mean <xsl:${local}>?`);
  }
  // A top element that no template matched has a finding of its own.
  if (element.parent?.kind === 'root' && !isInStylesheet && /^pip+$/i.test(local)) return undefined;
  if (!HTML_NAMESPACES.includes(uri) || names.used.has(local) || isInForeignContent(element)) return undefined;

  const handled = isInStylesheet ? undefined : misspeltFrom(local, names.matched.keys());
  const template = handled === undefined ? undefined : names.matched.get(handled)?.();
  if (handled !== undefined && template) {
    const advice = `A template matches ${quote(handled)}. Spell the two alike.`;
    return say('unhandled-element', `No template handles <${qualified}>, and browsers do not know it. ${advice}`, [
      template,
    ]);
  }
  const known = misspeltFrom(local, BROWSER_ELEMENTS);
  return known === undefined
    ? undefined
    : say('misspelt-element', `Browsers do not know <${qualified}>. Did you mean <${known}>?`);
}

export function checkResult(tree: XmlDocument, names: StylesheetNames): Diagnostic[] {
  const findings: Diagnostic[] = [];
  // A loop makes many elements from one that is written, and a finding for each would say nothing new.
  const seen = new Set<string>();
  for (const node of tree.nodes) {
    if (node.kind !== 'element' || BROWSER_ELEMENTS.has(node.name.local)) continue;
    const key = `${node.source?.path ?? ''} ${node.offset}`;
    if (BROWSER_ELEMENTS.has(node.name.local.toLowerCase()) || seen.size === seen.add(key).size) continue;
    const finding = findingFor(node, names);
    if (finding) findings.push(finding);
  }
  return findings;
}
