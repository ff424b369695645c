import { quote } from '../../../diagnostics/suggest.js';
import { spend, substitute } from '../values/budget.js';
import { describe, integerOf, isFloat, Markup, templateError, textOf, Undefined, type Value } from '../values/core.js';
import { characterOf, formatFloat, formatInteger, type NumberFormat } from '../values/format-number.js';
import { convert } from '../values/format-percent.js';
import { expectFloat } from '../values/numbers.js';
import { toText } from '../values/print.js';
import { escapeHtml, pad, sliceText } from '../values/strings.js';
import { ownAttribute, ownItem } from './members.js';

const FIELD = /\{\{|\}\}|\{((?:[^{}]|\{[^{}]*\})*)\}|[{}]/g;
const FIELD_PARTS = /^([^.[!:]*)((?:\.[^.[!:]+|\[[^\]]+\])*)(?:!([rsa]))?(?::(.*))?$/s;
const SPECIFICATION = /^(?:(.)?([<>=^]))?([-+ ])?(#)?(0)?(\d+)?([,_])?(?:\.(\d+))?([a-zA-Z%])?$/su;

/** Python's `format(value, specification)`. */
function formatValue(value: Value, specification: string): string {
  if (specification === '') return toText(value);
  const refuse = (): never => templateError(`The format ${quote(specification)} does not suit ${describe(value)}.`);
  const [, fill, align, sign, alternate, zero, width, grouping = '', places, type = ''] =
    SPECIFICATION.exec(specification) ?? refuse();
  const format: NumberFormat = {
    fill: fill ?? zero ?? ' ',
    align: align ?? (zero ? '=' : '>'),
    sign: sign === '-' ? '' : (sign ?? ''),
    alternate: alternate !== undefined,
    width: Number(width ?? 0),
    grouping,
    precision: places === undefined ? undefined : Number(places),
    type,
  };
  const text = textOf(value);
  if (text !== undefined) {
    if (sign || alternate || grouping || align === '=' || !'s'.includes(type)) refuse();
    return pad(sliceText(text, 0, format.precision), format.width, align ?? '<', format.fill);
  }
  if ((grouping === ',' && /[boxX]/.test(type)) || (grouping && /[cn]/.test(type))) refuse();
  const whole = integerOf(value);
  if (whole === undefined && !isFloat(value)) refuse();
  if (whole === undefined || !'bcdnoxX'.includes(type)) return formatFloat(expectFloat(value), format);
  if (places !== undefined || (type === 'c' && (sign || alternate))) refuse();
  return type === 'c' ? pad(characterOf(whole), format.width, format.align, format.fill) : formatInteger(whole, format);
}

function follow(start: Value, path: string): Value {
  let value = start;
  for (const [step, attribute, key = ''] of path.matchAll(/\.([^.[]+)|\[([^\]]+)\]/g)) {
    spend(2);
    if (value instanceof Undefined) value.fail();
    const found =
      attribute === undefined ? ownItem(value, /^\d+$/.test(key) ? Number(key) : key) : ownAttribute(value, attribute);
    if (found === undefined) templateError(`The format asks for ${quote(step)}, which ${describe(value)} lacks.`);
    value = found;
  }
  return value;
}

/** Python's `str.format`. With `escaping`, every value that is not safe is escaped. */
export function formatBraces(
  template: string,
  args: readonly Value[],
  named: (name: string) => Value | undefined,
  escaping: boolean,
): string {
  let automatic = 0;
  let numbered = false;
  const argument = (name: string): Value => {
    numbered ||= /^\d+$/.test(name);
    const value = name === '' ? args[automatic++] : /^\d+$/.test(name) ? args[Number(name)] : named(name);
    if (numbered && automatic > 0) templateError('A format cannot mix "{}" with numbered fields such as "{0}".');
    return value === undefined ? templateError(`No value is given for the field ${quote(`{${name}}`)}.`) : value;
  };
  const expand = (text: string): string =>
    substitute(text, FIELD, ([whole, field]) => {
      if (whole === '{{' || whole === '}}') return whole.slice(1);
      spend(4 + whole.length);
      const parts = field === undefined ? null : FIELD_PARTS.exec(field);
      if (!parts) return templateError(`${quote(whole)} is not a valid field. Double a brace to print it.`);
      const [, name = '', path = '', conversion, specification = ''] = parts;
      const found = follow(argument(name), path);
      const value = conversion ? convert(found, conversion) : found;
      const formatted = formatValue(value, expand(specification));
      return escaping && !(value instanceof Markup) ? escapeHtml(formatted) : formatted;
    });
  return expand(template);
}
