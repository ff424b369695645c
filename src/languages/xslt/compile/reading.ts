// Reads the elements and attributes of a stylesheet, and words the error for one that breaks a rule.
import { didYouMean, quote, typographicQuoteHint } from '../../../diagnostics/suggest.js';
import { failAt } from '../faults.js';
import {
  isBlank,
  makeName,
  type Name,
  nameKey,
  namespaceOf,
  type Namespaces,
  normalizeSpace,
  splitName,
  undeclaredPrefix,
  words,
} from '../xml/names.js';
import { placeInValue } from '../xml/origins.js';
import { attributeNode, type Place, type XmlNode } from '../xml/tree.js';
import { ATTRIBUTES, properPlace, XSLT_NAMESPACE } from './vocabulary.js';

export function invalid(place: Place, message: string): never {
  return failAt(place, 'invalid-stylesheet', message);
}

export function tag(element: XmlNode): string {
  return `<${element.name.qualified}>`;
}

export function isXsl(node: XmlNode | undefined, local?: string): boolean {
  return node?.kind === 'element' && node.name.uri === XSLT_NAMESPACE && (local ?? node.name.local) === node.name.local;
}

export function isElement(node: XmlNode, uri: string, local: string): boolean {
  return node.kind === 'element' && node.name.uri === uri && node.name.local === local;
}

export function isStylesheetElement(node: XmlNode): boolean {
  return isXsl(node, 'stylesheet') || isXsl(node, 'transform');
}

/**
 * The attributes such as `version` on the element and around it: plain on the stylesheet, `xsl:` on literal results.
 */
function settingsInForce(element: XmlNode, local: string): XmlNode[] {
  const found: XmlNode[] = [];
  for (let holder: XmlNode | undefined = element; holder; holder = holder.parent) {
    const attribute = attributeNode(holder, isStylesheetElement(holder) ? local : nameKey(XSLT_NAMESPACE, local));
    if (attribute) found.push(attribute);
  }
  return found;
}

export function isForwardsCompatible(element: XmlNode): boolean {
  return Number(settingsInForce(element, 'version')[0]?.value ?? 1) !== 1;
}

export function checkAttributes(element: XmlNode, known = ATTRIBUTES.get(element.name.local) ?? [], uri = ''): void {
  for (const attribute of element.attributes) {
    const { name } = attribute;
    if (name.uri !== uri || known.includes(name.local) || isForwardsCompatible(element)) continue;
    const advice = didYouMean(name.local, known) || ` It takes ${known.length > 0 ? known.join(', ') : 'none'}.`;
    invalid(attribute, `${tag(element)} has no attribute ${quote(name.qualified)}.${advice}`);
  }
}

export function required(element: XmlNode, name: string): XmlNode {
  return attributeNode(element, name) ?? invalid(element, `${tag(element)} needs a ${quote(name)} attribute. Add one.`);
}

export function notOneOf(name: string, value: string, choices: readonly string[]): string {
  return `${name} cannot be ${quote(value)}. Use ${choices.map(quote).join(' or ')}.`;
}

export function oneOf<Choice extends string>(element: XmlNode, name: string, choices: Choice[]): Choice | undefined {
  const attribute = attributeNode(element, name);
  const choice = choices.find((candidate) => candidate === normalizeSpace(attribute?.value ?? ''));
  if (!attribute || choice || isForwardsCompatible(element)) return choice;
  return invalid(attribute, notOneOf(name, attribute.value, choices));
}

export function flag(element: XmlNode, name: string): boolean | undefined {
  const choice = oneOf(element, name, ['yes', 'no']);
  return choice && choice === 'yes';
}

export function notAName(text: string): string {
  const hint = Array.from(text.slice(0, 200), typographicQuoteHint).find(Boolean);
  return `${quote(text)} is not a valid name.${hint ?? ' Start with a letter, and use letters, digits, "-", "_" and ".".'}`;
}

/** A qualified name in a stylesheet. The default namespace does not apply to it. */
export function resolveName(text: string, namespaces: Namespaces, reject: (message: string) => never): Name {
  const { prefix, local } = splitName(normalizeSpace(text)) ?? reject(notAName(text));
  return makeName(local, prefix ? (namespaceOf(prefix, namespaces) ?? reject(undeclaredPrefix(prefix))) : '', prefix);
}

export function nameIn(attribute: XmlNode, text = attribute.value): Name {
  return resolveName(text, (attribute.parent as XmlNode).namespaces, (message) => invalid(attribute, message));
}

/** The key of the name in an optional attribute; the empty key without it. */
export function optionalKey(element: XmlNode, name: string): string {
  const attribute = attributeNode(element, name);
  return attribute ? nameIn(attribute).key : '';
}

/** The namespace that a prefix, or `#default`, stands for. */
export function prefixedNamespace(attribute: XmlNode, prefix: string): string {
  const { namespaces } = attribute.parent as XmlNode;
  if (prefix === '#default') return namespaces.get('') ?? '';
  return namespaceOf(prefix, namespaces) ?? invalid(attribute, undeclaredPrefix(prefix));
}

/** The namespaces that `exclude-result-prefixes` or `extension-element-prefixes` lists for an element. */
export function listedNamespaces(element: XmlNode, setting: string): string[] {
  return settingsInForce(element, setting).flatMap((attribute) => {
    const prefixes = words(attribute.value).filter((prefix) => prefix !== '#all' || !isForwardsCompatible(element));
    return prefixes.map((prefix) => prefixedNamespace(attribute, prefix));
  });
}

export function misplaced(node: XmlNode): never {
  const parent = tag(node.parent as XmlNode);
  if (node.kind === 'text') {
    const start = placeInValue(node, node.value.search(/[^ \t\r\n]/));
    const hint = node.value.includes('\u00A0') ? ' A no-break space counts as text.' : '';
    invalid(
      start,
      `The text ${quote(normalizeSpace(node.value))} cannot stand in ${parent}. Move or remove it.${hint}`,
    );
  }
  const { local } = node.name;
  if (isXsl(node) && !ATTRIBUTES.has(local)) {
    invalid(node, `${tag(node)} is not an element of XSLT 1.0.${didYouMean(local, ATTRIBUTES.keys())}`);
  }
  const advice = isXsl(node) ? `It belongs ${properPlace(local)}.` : 'Move or remove it.';
  return invalid(node, `${tag(node)} cannot stand here in ${parent}. ${advice}`);
}

export function isSignificant(node: XmlNode): boolean {
  return node.kind === 'element' || (node.kind === 'text' && !isBlank(node.value));
}

/** The children of an element that may hold nothing but the given XSLT elements. */
export function childrenAmong(element: XmlNode, ...locals: string[]): XmlNode[] {
  return element.children.filter(isSignificant).filter((child) => {
    if (locals.some((local) => isXsl(child, local))) checkAttributes(child);
    else if (child.kind === 'element' && isForwardsCompatible(element)) return false;
    else misplaced(child);
    return true;
  });
}

/** Splits an element's children into the XSLT elements of one kind that open them, and the rest. */
export function splitLeading(element: XmlNode, local: string): [leading: XmlNode[], rest: readonly XmlNode[]] {
  const leading: XmlNode[] = [];
  for (const child of element.children.filter(isSignificant)) {
    if (!isXsl(child, local)) break;
    checkAttributes(child);
    leading.push(child);
  }
  return [leading, element.children.slice((leading.at(-1)?.index ?? -1) + 1)];
}
