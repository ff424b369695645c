import { fail } from '../../../diagnostics/diagnostic.js';
import { spend } from './budget.js';
import { numberOf, templateError, type Value, wrongType } from './core.js';
import { strip } from './strings.js';

/** Python refuses to print a longer int, too. */
export const MAX_DIGITS = 4300;
const INTEGER_BOUND = 10n ** BigInt(MAX_DIGITS);
const WIDE = 1n << 256n;
const WIDE_STEPS = 1000;

export function tooManyDigits(): never {
  return fail('limit-exceeded', `A number would grow past ${MAX_DIGITS} digits.`);
}

/** The int with this value, in its one representation. */
export function integer(value: bigint): number | bigint {
  const size = value < 0n ? -value : value;
  if (size <= Number.MAX_SAFE_INTEGER) return Number(value);
  if (size >= INTEGER_BOUND) tooManyDigits();
  chargeDigits(size);
  return value;
}

export function chargeDigits(value: bigint): void {
  spend(value > WIDE || value < -WIDE ? WIDE_STEPS : 4);
}

export function expectFloat(value: Value): number {
  const number = numberOf(value) ?? wrongType('a number', value);
  if (typeof number === 'number') return value === 0 ? 0 : number; // The int 0 has no sign.
  return Number.isFinite(Number(number)) ? Number(number) : templateError('The int is too large for a float.');
}

export function truncate(value: number): number | bigint {
  if (!Number.isFinite(value)) templateError(`${floatText(value)} cannot become a whole number.`);
  return integer(BigInt(Math.trunc(value)));
}

export function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

/** Python's shortest form of a float. */
export function floatText(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (isNegative(value)) return `-${floatText(-value)}`;
  if (value === Infinity) return 'inf';
  if (value !== 0 && (value >= 1e16 || value < 1e-4)) return value.toExponential().replace(/(?<=[+-])\d$/, '0$&');
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

/** A quotient rounded half to even, for operands that are not negative. */
export function divideRounded(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const twice = (numerator % denominator) * 2n;
  return twice > denominator || (twice === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** |value| times ten to the `places`, rounded half to even from its exact value. `toFixed` rounds halves up. */
export function scaled(value: number, places: number): bigint {
  if (Math.abs(places) > MAX_DIGITS) tooManyDigits();
  let whole = Math.abs(value);
  let halvings = 0;
  for (; !Number.isInteger(whole); halvings++) whole *= 2;
  spend(8 + ((halvings + Math.abs(places)) >>> 2));
  const power = 10n ** BigInt(Math.abs(places));
  return divideRounded(BigInt(whole) * (places > 0 ? power : 1n), (places < 0 ? power : 1n) << BigInt(halvings));
}

/** Decimal digits of any script as ASCII. Each script's ten digits are consecutive code points. */
function asciiDigits(text: string): string {
  return text.replace(/(?![0-9])\p{Nd}/gu, (digit) => {
    const code = digit.codePointAt(0) ?? 0;
    let first = code;
    while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
    return String((code - first) % 10);
  });
}

/** What Python's `float` reads from a string. */
export function parseFloatText(text: string): number | undefined {
  spend(text.length);
  const plain = asciiDigits(strip(text)).replace(/(?<=\d)_(?=\d)/g, '');
  if (/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(plain)) return Number(plain);
  if (/^[+-]?inf(?:inity)?$/i.test(plain)) return plain.startsWith('-') ? -Infinity : Infinity;
  return /^[+-]?nan$/i.test(plain) ? NaN : undefined;
}

const BASE_PREFIXES = new Map([
  ['0b', 2],
  ['0o', 8],
  ['0x', 16],
]);

/** What Python's `int` reads from a string. Base 0 takes the base from a prefix. */
export function parseIntegerText(text: string, base: number): number | bigint | undefined {
  spend(text.length);
  const signed = asciiDigits(strip(text)).toLowerCase();
  let digits = signed.replace(/^[+-]/, '');
  const prefixed = BASE_PREFIXES.get(digits.slice(0, 2));
  const radix = base === 0 ? (prefixed ?? 10) : base;
  if (prefixed === radix) digits = digits.slice(2).replace(/^_/, '');
  if (radix < 2 || radix > 36 || digits.length > MAX_DIGITS || !/^[\da-z](?:_?[\da-z])*$/.test(digits)) {
    return undefined;
  }
  let value = 0n;
  for (const digit of digits.replaceAll('_', '')) {
    const worth = parseInt(digit, 36);
    if (worth >= radix) return undefined;
    value = value * BigInt(radix) + BigInt(worth);
  }
  return integer(signed.startsWith('-') ? -value : value);
}
