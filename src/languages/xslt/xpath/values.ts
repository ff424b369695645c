import { fail } from '../../../diagnostics/diagnostic.js';
import type { MappedText } from '../../../diagnostics/mapped-text.js';
import { spansOf } from '../xml/origins.js';
import { NOWHERE, type Place, stringValue, XmlNode } from '../xml/tree.js';

/** In document order, without repeats. */
export type NodeSet = readonly XmlNode[];

/** A lone node is the root of a result tree fragment. `MappedText` is a string that knows its origins. */
export type Value = string | number | boolean | NodeSet | XmlNode | MappedText;

export function isNodeSet(value: Value): value is NodeSet {
  return Array.isArray(value);
}

/** The node that gives a node-set or a fragment its string value. */
export function leadingNode(value: Value): XmlNode | undefined {
  if (isNodeSet(value)) return value.length > 0 ? value[0] : undefined;
  return value instanceof XmlNode ? value : undefined;
}

/** Where the text of a value begins in a file. Without tracing, only the nodes of a parsed file can tell. */
export function placeOfValue(value: Value): Place {
  if (typeof value !== 'object') return NOWHERE;
  const node = leadingNode(value);
  const [first] = node ? spansOf(node, NOWHERE) : 'spans' in value ? (value.spans ?? []) : [];
  return !first || 'input' in first.origin || first.origin.kind === 'computed' ? NOWHERE : first.origin;
}

/** XPath's `string()`. */
export function asString(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return numberToString(value);
  if (typeof value === 'boolean') return String(value);
  if (isNodeSet(value)) return value.length > 0 ? stringValue(value[0] as XmlNode) : '';
  return value instanceof XmlNode ? stringValue(value) : value.text;
}

const NUMBER = /^[ \t\r\n]*-?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)[ \t\r\n]*$/;

/** XPath's `number()`. */
export function asNumber(value: Value): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return value ? 1 : 0;
  const text = asString(value);
  return NUMBER.test(text) ? Number(text) : NaN;
}

/** XPath's `boolean()`. */
export function asBoolean(value: Value): boolean {
  if (typeof value !== 'object') return Boolean(value);
  if (isNodeSet(value)) return value.length > 0;
  return value instanceof XmlNode || value.text !== '';
}

export function typeName(value: Value): string {
  if (typeof value !== 'object') return typeof value;
  if (isNodeSet(value)) return 'node-set';
  return value instanceof XmlNode ? 'result tree fragment' : 'string';
}

export function asNodeSet(value: Value): NodeSet {
  if (isNodeSet(value)) return value;
  const advice =
    value instanceof XmlNode
      ? 'Convert it with exsl:node-set(), or give the variable a select attribute instead of content.'
      : 'Select nodes with a path.';
  return fail('xslt-error', `A node-set is needed here, but the value is a ${typeName(value)}. ${advice}`);
}

/** As many digits as tell the number from its neighbours, and never an exponent. */
export function numberToString(value: number): string {
  const text = String(value);
  if (!text.includes('e')) return text;
  const [mantissa = '', exponent] = text.split('e');
  const sign = value < 0 ? '-' : '';
  const digits = mantissa.replace(/[-.]/g, '');
  const power = Number(exponent);
  return power < 0 ? `${sign}0.${'0'.repeat(-power - 1)}${digits}` : sign + digits.padEnd(power + 1, '0');
}
