import { checkLength, repeatText, reserveItems } from './budget.js';
import {
  describe,
  float,
  integerOf,
  itemsOf,
  Markup,
  numberOf,
  templateError,
  textLike,
  textOf,
  Tuple,
  Undefined,
  type Value,
  wrongType,
} from './core.js';
import { formatPercent } from './format-percent.js';
import { expectFloat, integer, isNegative, MAX_DIGITS, chargeDigits, tooManyDigits } from './numbers.js';
import { toHtml, toText } from './print.js';

type Operator = (left: Value, right: Value) => Value;

function unsupported(symbol: string, left: Value, right: Value): never {
  if (left instanceof Undefined) left.fail();
  if (right instanceof Undefined) right.fail();
  const hint = symbol === '+' && (textOf(left) ?? textOf(right)) !== undefined ? ' Use "~" to join them as text.' : '';
  return templateError(`"${symbol}" does not work on ${describe(left)} and ${describe(right)}.${hint}`);
}

/** An operator on numbers. Two ints give an int, exact at any size; anything else gives a float. */
function arithmetic(
  symbol: string,
  onFloats: (left: number, right: number) => number,
  onIntegers?: (left: bigint, right: bigint) => Value,
): Operator {
  return (left, right) => {
    const first = integerOf(left);
    const second = integerOf(right);
    if (onIntegers && first !== undefined && second !== undefined) {
      if (typeof first === 'bigint') chargeDigits(first);
      else if (typeof second === 'number' && symbol !== '**') {
        const result = onFloats(first, second);
        if (Number.isSafeInteger(result)) return result + 0; // Adding zero turns -0 into 0.
      }
      return onIntegers(BigInt(first), BigInt(second));
    }
    if (numberOf(left) === undefined || numberOf(right) === undefined) unsupported(symbol, left, right);
    return float(onFloats(expectFloat(left), expectFloat(right)));
  };
}

function divisor<Kind extends number | bigint>(value: Kind): Kind {
  return value === 0 || value === 0n ? templateError('Division by zero.') : value;
}

/** The remainder takes the sign of the divisor. */
function floatRemainder(left: number, right: number): number {
  const remainder = left % divisor(right);
  if (remainder === 0) return right < 0 ? -0 : 0;
  return remainder < 0 === right < 0 ? remainder : remainder + right;
}

function floatQuotient(left: number, right: number): number {
  const remainder = left % divisor(right);
  const exact = (left - remainder) / right - (remainder !== 0 && remainder < 0 !== right < 0 ? 1 : 0);
  if (exact === 0) return isNegative(left / right) ? -0 : 0;
  return exact - Math.floor(exact) > 0.5 ? Math.ceil(exact) : Math.floor(exact);
}

function integerRemainder(left: bigint, right: bigint): bigint {
  return ((left % divisor(right)) + right) % right;
}

function floatPower(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (!Number.isFinite(base) || !Number.isFinite(exponent)) return base ** exponent;
  if (exponent < 0) divisor(base);
  // A decimal literal is rounded correctly, which `**` does not promise.
  const result = base === 10 && Number.isSafeInteger(exponent) ? Number(`1e${exponent}`) : base ** exponent;
  if (Number.isNaN(result)) templateError('A negative number has no real power with a fraction.');
  return Number.isFinite(result) ? result : templateError('The result is too large for a float.');
}

function integerPower(base: bigint, exponent: bigint): Value {
  if (exponent < 0n) return float(floatPower(expectFloat(base), expectFloat(exponent)));
  const size = base < 0n ? -base : base;
  if (size <= 1n) return Number(exponent === 0n ? 1n : exponent % 2n === 0n ? size : base);
  if ((size.toString(2).length - 1) * Math.log10(2) * Number(exponent) > MAX_DIGITS) tooManyDigits();
  return integer(base ** exponent);
}

const addNumbers = arithmetic(
  '+',
  (a, b) => a + b,
  (a, b) => integer(a + b),
);
const multiplyNumbers = arithmetic(
  '*',
  (a, b) => a * b,
  (a, b) => integer(a * b),
);
const remainder = arithmetic('%', floatRemainder, (a, b) => integer(integerRemainder(a, b)));

/** Joins as text. With `escaping`, one safe operand makes the result safe, and the other is escaped. */
export function concatenate(left: Value, right: Value, escaping: boolean): string | Markup {
  const safe = escaping && (left instanceof Markup || right instanceof Markup);
  const first = safe ? toHtml(left) : toText(left);
  const second = safe ? toHtml(right) : toText(right);
  // Joining copies nothing, so it is whoever reads the result who pays for its length.
  checkLength(first.length + second.length);
  return safe ? new Markup(first + second) : first + second;
}

function add(left: Value, right: Value): Value {
  if (textOf(left) !== undefined && textOf(right) !== undefined) return concatenate(left, right, true);
  const first = itemsOf(left);
  const second = itemsOf(right);
  if (!first || !second || Array.isArray(left) !== Array.isArray(right)) return addNumbers(left, right);
  reserveItems(first.length + second.length);
  return Array.isArray(left) ? [...first, ...second] : new Tuple([...first, ...second]);
}

function repeat(sequence: Value, count: Value): Value | undefined {
  const whole = integerOf(count);
  if (whole === undefined) return undefined;
  const times = Math.max(0, Number(whole));
  const text = textOf(sequence);
  if (text !== undefined) return textLike(sequence, repeatText(text, times));
  const items = itemsOf(sequence);
  if (!items) return undefined;
  const length = items.length && items.length * times;
  reserveItems(length);
  const repeated = Array.from({ length }, (_, index) => items[index % items.length] ?? null);
  return Array.isArray(sequence) ? repeated : new Tuple(repeated);
}

export const OPERATORS = {
  '+': add,
  '-': arithmetic(
    '-',
    (a, b) => a - b,
    (a, b) => integer(a - b),
  ),
  '*': (left, right) => repeat(left, right) ?? repeat(right, left) ?? multiplyNumbers(left, right),
  '/': arithmetic('/', (a, b) => a / divisor(b)),
  '//': arithmetic('//', floatQuotient, (a, b) => integer((a - integerRemainder(a, b)) / b)),
  '%': (left, right) =>
    typeof left === 'string' || left instanceof Markup ? formatPercent(left, right) : remainder(left, right),
  '**': arithmetic('**', floatPower, integerPower),
} satisfies Record<string, Operator>;

export function applySign(sign: '+' | '-', value: Value): Value {
  const whole = integerOf(value);
  if (whole !== undefined) return sign === '+' || whole === 0 ? whole : -whole;
  const number = Number(numberOf(value) ?? wrongType('a number', value));
  return float(sign === '+' ? number : -number);
}
