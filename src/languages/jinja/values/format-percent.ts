import { quote } from '../../../diagnostics/suggest.js';
import { spend, substitute } from './budget.js';
import {
  expectInteger,
  integerOf,
  Markup,
  templateError,
  textOf,
  Tuple,
  Undefined,
  type Value,
  wrongType,
} from './core.js';
import { Dict } from './dict.js';
import { characterOf, formatFloat, formatInteger, type NumberFormat } from './format-number.js';
import { expectFloat, truncate } from './numbers.js';
import { escapeCodePoint, repr, toHtml, toText } from './print.js';
import { Range } from './sequences.js';
import { escapeHtml, pad, sliceText, textLength } from './strings.js';

const PLACEHOLDER = /%(?:\(([^)]*)\))?([-+ #0]*)(\*|\d+)?(?:\.(\*|\d*))?[hlL]?(.?)/gsu;

/** The conversions `s`, `r` and `a`. */
export function convert(value: Value, conversion: string): string {
  if (conversion === 's') return toText(value);
  return conversion === 'r' ? repr(value) : substitute(repr(value), /\P{ASCII}/gu, ([found]) => escapeCodePoint(found));
}

function formatOne(value: Value, format: NumberFormat, escaping: boolean): string {
  const { type, precision, width } = format;
  const align = format.align === '<' ? '<' : '>';
  if (type === '') templateError('The format ends in the middle of a placeholder. Write "%%" for a percent sign.');
  if ('sra'.includes(type)) {
    const text = !escaping ? convert(value, type) : type === 's' ? toHtml(value) : escapeHtml(convert(value, type));
    return pad(precision === undefined ? text : sliceText(text, 0, precision), width, align);
  }
  if (type === 'c') {
    const character = textOf(value) ?? characterOf(expectInteger(value));
    if (textLength(character) !== 1) wrongType('one character', value);
    return pad(escaping ? escapeHtml(character) : character, width, align);
  }
  if ('diu'.includes(type)) return formatInteger(integerOf(value) ?? truncate(expectFloat(value)), format);
  if ('oxX'.includes(type)) return formatInteger(integerOf(value) ?? wrongType('a whole number', value), format);
  if ('eEfFgG'.includes(type)) return formatFloat(expectFloat(value), format);
  return templateError(`${quote(`%${type}`)} is not a placeholder. Write "%%" for a percent sign.`);
}

/** Python's `template % operand`. A safe template escapes what it is given. */
export function formatPercent(template: string | Markup, operand: Value): string | Markup {
  const escaping = template instanceof Markup;
  const values = operand instanceof Tuple ? operand.items : [operand];
  let used = 0;
  const next = (): Value => {
    const value = values[used++];
    return value === undefined ? templateError('The format has more placeholders than there are values.') : value;
  };
  const named = (key: string): Value => {
    const value = operand instanceof Dict ? operand.get(key) : wrongType('a dict for named placeholders', operand);
    used = values.length;
    return value === undefined ? templateError(`No value is given for the placeholder ${quote(key)}.`) : value;
  };
  const amount = (written: string): number => (written === '*' ? expectInteger(next()) : Number(written));

  const text = substitute(toText(template), PLACEHOLDER, ([whole, key, flags = '', widthText, places, type = '']) => {
    if (whole === '%%') return '%';
    spend(4);
    const width = amount(widthText ?? '0');
    const precision = places === undefined ? undefined : Math.max(0, amount(places));
    const align = flags.includes('-') || width < 0 ? '<' : flags.includes('0') ? '=' : '>';
    const format: NumberFormat = {
      fill: align === '=' ? '0' : ' ',
      align,
      sign: flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '',
      alternate: flags.includes('#'),
      width: Math.abs(width),
      grouping: '',
      precision,
      type,
    };
    return formatOne(key === undefined ? next() : named(key), format, escaping);
  });
  // Python lets anything that can be subscripted go unused, in case it was meant for named placeholders.
  const mayGoUnused = Array.isArray(operand) || [Dict, Range, Undefined].some((kind) => operand instanceof kind);
  if (used < values.length && !mayGoUnused) templateError('The format has fewer placeholders than there are values.');
  return escaping ? new Markup(text) : text;
}
