import { numberToString } from '../xpath/values.js';

export interface Grouping {
  readonly separator: string;
  readonly size: number;
}

/** Writes ASCII `digits` in the family of digits that starts at `zero`, grouped from the right. */
export function localizeDigits(digits: string, zero: number, grouping?: Grouping): string {
  return Array.from(digits, (digit, index) => {
    const startsGroup = grouping && index > 0 && (digits.length - index) % grouping.size === 0;
    return (startsGroup ? grouping.separator : '') + String.fromCodePoint(zero + Number(digit));
  }).join('');
}

const ROMAN_PLACES = ['ivx', 'xlc', 'cdm'];
const ROMAN_DIGITS = ['', '0', '00', '000', '01', '1', '10', '100', '1000', '02'];
const MAX_ROMAN = 5000;

function roman(value: number): string {
  const places = ROMAN_PLACES.map((letters, power) => {
    const shape = ROMAN_DIGITS[Math.floor(value / 10 ** power) % 10] ?? '';
    return shape.replace(/./g, (letter) => letters.charAt(Number(letter)));
  });
  return 'm'.repeat(Math.floor(value / 1000)) + places.reverse().join('');
}

function alphabetic(value: number, alphabet: string): string {
  let text = '';
  for (let rest = value; rest > 0; rest = Math.floor((rest - 1) / alphabet.length)) {
    text = alphabet.charAt((rest - 1) % alphabet.length) + text;
  }
  return text;
}

const ALPHABETS = ['abcdefghijklmnopqrstuvwxyz', 'αβγδεζηθικλμνξοπρστυφχψω', 'абвгдежзиклмнопрстуфхцчшщыэюя'].flatMap(
  (letters) => [letters, letters.toUpperCase()],
);

/** The code point of zero, if `token` is a one with any number of zeros before it, in any script. */
function zeroOf(token: readonly string[]): number | undefined {
  const zero = (token.at(-1)?.codePointAt(0) ?? 1) - 1;
  let first = zero + 2;
  // Unicode lays each family of digits out from zero to nine; some families adjoin.
  while (first > 0 && /\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  const isZero = first <= zero && (zero - first) % 10 === 0;
  return isZero && token.slice(0, -1).every((digit) => digit.codePointAt(0) === zero) ? zero : undefined;
}

function numeral(value: number, token: string, grouping: Grouping | undefined): string {
  if (value > 0 && value <= MAX_ROMAN && (token === 'i' || token === 'I')) {
    return token === 'i' ? roman(value) : roman(value).toUpperCase();
  }
  const alphabet = ALPHABETS.find((letters) => letters[0] === token);
  if (alphabet && value > 0) return alphabetic(value, alphabet);
  const characters = Array.from(token);
  const zero = zeroOf(characters);
  const digits = numberToString(value).padStart(zero === undefined ? 1 : characters.length, '0');
  return localizeDigits(digits, zero ?? 0x30, grouping);
}

/** Formats a list of whole numbers as `xsl:number` does (XSLT 1.0, section 7.7.1). */
export function formatNumberList(values: readonly number[], format: string, grouping?: Grouping): string {
  // Separators stand at the even indexes, and format tokens between them.
  const parts = format.split(/([\p{L}\p{N}]+)/u);
  const lastToken = Math.max(1, parts.length - 2);
  const numerals = values.map((value, index) => {
    const at = Math.min(2 * index + 1, lastToken);
    const separator = index === 0 ? '' : at === 1 ? '.' : (parts[at - 1] ?? '');
    return separator + numeral(value, parts[at] ?? '1', grouping);
  });
  return `${parts[0] ?? ''}${numerals.join('')}${parts[lastToken + 1] ?? ''}`;
}
