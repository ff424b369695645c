import { quote } from '../../../diagnostics/suggest.js';
import { reserveText, chargeWalk } from './budget.js';
import { templateError } from './core.js';
import { floatText, isNegative, chargeDigits, scaled } from './numbers.js';
import { pad } from './strings.js';

/** What `%` formatting and `str.format` have in common. */
export interface NumberFormat {
  readonly fill: string;
  /** `<`, `>`, `^`, or `=` to pad between the sign and the digits. */
  readonly align: string;
  /** What stands before a number that is not negative. */
  readonly sign: string;
  readonly alternate: boolean;
  readonly width: number;
  readonly grouping: string;
  readonly precision: number | undefined;
  readonly type: string;
}

const RADIXES = new Map(Object.entries({ b: 2, o: 8, x: 16, X: 16 }));

function group(digits: string, separator: string, size: number): string {
  if (!separator) return digits;
  const groups: string[] = [];
  for (let end = chargeWalk(digits).length; end > 0; end -= size) {
    groups.push(digits.slice(Math.max(0, end - size), end));
  }
  return groups.reverse().join(separator);
}

function layOut(prefix: string, digits: string, tail: string, format: NumberFormat, groupSize = 3): string {
  const { align, fill, grouping, width } = format;
  if (align !== '=') return pad(prefix + group(digits, grouping, groupSize) + tail, width, align, fill);
  const room = width - prefix.length - tail.length;
  if (fill === '0' && grouping && digits) {
    // Leading zeros are grouped too.
    const needed = room - Math.floor((room - 1) / (groupSize + 1));
    return prefix + group(pad(digits, needed, '>', '0'), grouping, groupSize) + tail;
  }
  return prefix + pad(group(digits, grouping, groupSize), room, '>', fill) + tail;
}

export function formatInteger(value: number | bigint, format: NumberFormat): string {
  if (typeof value === 'bigint') chargeDigits(value);
  const radix = RADIXES.get(format.type);
  const digits = pad((value < 0 ? -value : value).toString(radix), format.precision ?? 0, '>', '0');
  const prefix = (value < 0 ? '-' : format.sign) + (radix && format.alternate ? `0${format.type}` : '');
  return layOut(prefix, format.type === 'X' ? digits.toUpperCase() : digits, '', format, radix ? 4 : 3);
}

export function fixed(value: number, places: number): string {
  const digits = String(scaled(value, places)).padStart(places + 1, '0');
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The first `count` significant digits, rounded, and the power of ten of the first. */
function significant(value: number, count: number): [string, number] {
  reserveText(count);
  if (value === 0) return ['0'.repeat(count), 0];
  const exponent = Number(value.toExponential(100).split('e')[1]);
  const digits = String(scaled(value, count - 1 - exponent));
  return digits.length > count ? [digits.slice(0, count), exponent + 1] : [digits, exponent];
}

function scientific(value: number, places: number): string {
  const [digits, exponent] = significant(value, places + 1);
  const power = `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return digits.slice(0, 1) + (places > 0 ? '.' : '') + digits.slice(1) + power;
}

function general(value: number, { precision = 6, type, alternate }: NumberFormat): string {
  const count = Math.max(1, precision);
  const [, exponent] = significant(value, count);
  const isFixed = exponent >= -4 && exponent < (type === '' ? count - 1 : count);
  const full = isFixed ? fixed(value, count - 1 - exponent) : scientific(value, count - 1);
  if (alternate || !full.includes('.')) return full;
  const short = full.replace(isFixed ? /(?<!0)0+$/ : /(?<!0)0+(?=e)/, '').replace(/\.(?=e|$)/, '');
  return type === '' && isFixed && !short.includes('.') ? `${short}.0` : short;
}

function unsignedFloat(value: number, format: NumberFormat): string {
  const { precision, type } = format;
  if (!Number.isFinite(value) || (type === '' && precision === undefined)) return floatText(value);
  if (type === 'e' || type === 'E') return scientific(value, precision ?? 6);
  return type === 'f' || type === 'F' || type === '%' ? fixed(value, precision ?? 6) : general(value, format);
}

export function formatFloat(value: number, format: NumberFormat): string {
  const { type } = format;
  if (!'eEfFgGn%'.includes(type)) templateError(`A float cannot be formatted with the code ${quote(type)}.`);
  let body = unsignedFloat(Math.abs(type === '%' ? value * 100 : value), format);
  if (format.alternate && !body.includes('.')) body = body.replace(/^\d+/, '$&.');
  if (/[EFG]/.test(type)) body = body.toUpperCase();
  const digits = /^\d*/.exec(body)?.[0] ?? '';
  const tail = body.slice(digits.length) + (type === '%' ? '%' : '');
  return layOut(isNegative(value) ? '-' : format.sign, digits, tail, format);
}

export function characterOf(code: number | bigint): string {
  return code >= 0 && code <= 0x10ffff
    ? String.fromCodePoint(Number(code))
    : templateError('No character has that code.');
}
