import { fail } from '../../../../diagnostics/diagnostic.js';
import { Frame } from '../../run/program.js';
import { attributeNode, type XmlNode } from '../../xml/tree.js';
import { textOf } from '../../xpath/context.js';
import { toString } from '../../xpath/convert.js';
import { asNumber, type NodeSet } from '../../xpath/values.js';
import { expressionIn } from '../expressions.js';
import { childrenAmong, notOneOf } from '../reading.js';
import type { Scope } from '../scope.js';
import { optionalTemplate } from '../value-templates.js';

/** Compares the nodes at two indexes. */
type Order = (a: number, b: number) => number;
type Select = (frame: Frame) => NodeSet;

/** JavaScript compares UTF-16 units, which puts astral characters before those from U+E000 on. */
function inCodePointOrder(text: string): string {
  return text.replace(/[\uD800-\uFFFF]/g, (unit) =>
    String.fromCharCode(unit.charCodeAt(0) + (unit < '\uE000' ? 0x2000 : -0x800)),
  );
}

function ascending(keys: readonly (string | number)[]): Order {
  return (a, b) => {
    const [first, second] = [keys[a] ?? 0, keys[b] ?? 0];
    return first < second ? -1 : first > second ? 1 : 0;
  };
}

function numericOrder(keys: readonly string[]): Order {
  // No string converts to an infinity in practice, so that can stand for NaN, which sorts first.
  return ascending(keys.map(asNumber).map((number) => (Number.isNaN(number) ? -Infinity : number)));
}

/** English stands in for an unknown language, so that the machine's locale plays no part. */
function collator(language: string, caseOrder: string | undefined): Intl.Collator {
  const options: Intl.CollatorOptions = { caseFirst: caseOrder === 'upper-first' ? 'upper' : 'lower' };
  try {
    return new Intl.Collator([language, 'en'], options);
  } catch {
    return new Intl.Collator('en', options);
  }
}

function compileKey(sort: XmlNode, scope: Scope): (nodes: NodeSet, frame: Frame) => Order {
  childrenAmong(sort);
  const select = attributeNode(sort, 'select');
  const keyOf = select ? expressionIn(select, scope, toString) : (frame: Frame) => textOf(frame.node, frame.run);
  const choice = (name: string, choices: string[]): ((frame: Frame) => string | undefined) => {
    const template = optionalTemplate(sort, name, scope);
    return (frame) => {
      const value = template?.(frame);
      if (!value || (name === 'data-type' && value.includes(':'))) return undefined;
      frame.run.at = sort;
      return choices.includes(value) ? value : fail('xslt-error', notOneOf(name, value, choices));
    };
  };
  const dataType = choice('data-type', ['text', 'number']);
  const direction = choice('order', ['ascending', 'descending']);
  const caseOrderOf = choice('case-order', ['upper-first', 'lower-first']);
  const languageOf = optionalTemplate(sort, 'lang', scope);

  return (nodes, frame) => {
    const { run, variables } = frame;
    const [isNumeric, isDescending] = [dataType(frame) === 'number', direction(frame) === 'descending'];
    const [language, caseOrder] = [languageOf?.(frame), caseOrderOf(frame)];
    const keys = nodes.map((node, index) => keyOf(new Frame(run, node, index + 1, nodes.length, variables, undefined)));
    run.spend(keys.reduce((sum, key) => sum + 8 + (key.length >> 4), 0));
    let order: Order;
    if (isNumeric) {
      order = numericOrder(keys);
    } else if (language || caseOrder) {
      const rules = collator(language ?? 'en', caseOrder);
      run.spend(200);
      order = (a, b) => rules.compare(keys[a] as string, keys[b] as string);
    } else {
      order = ascending(keys.map(inCodePointOrder));
    }
    return isDescending ? (a, b) => order(b, a) : order;
  };
}

/** Puts what `select` gives in the order of the `xsl:sort` elements. Equal nodes stay in document order. */
export function sorted(select: Select, sorts: readonly XmlNode[], scope: Scope): Select {
  if (sorts.length === 0) return select;
  const keys = sorts.map((sort) => compileKey(sort, scope));
  return (frame) => {
    const nodes = select(frame);
    const orders = keys.map((key) => key(nodes, frame));
    const indexes = [...nodes.keys()].sort((a, b) => orders.reduce((result, order) => result || order(a, b), 0));
    return indexes.map((index) => nodes[index] as XmlNode);
  };
}
