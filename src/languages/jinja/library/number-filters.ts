import { adviceOnConversion } from '../review/numbers.js';
import {
  expectInteger,
  float,
  integerOf,
  isFloat,
  isTruthy,
  numberOf,
  type Routine,
  templateError,
  textOf,
  Undefined,
  type Value,
  wrongType,
} from '../values/core.js';
import { fixed } from '../values/format-number.js';
import { routine } from '../values/functions.js';
import {
  divideRounded,
  expectFloat,
  integer,
  isNegative,
  MAX_DIGITS,
  parseFloatText,
  parseIntegerText,
  scaled,
  truncate,
} from '../values/numbers.js';
import { applySign, OPERATORS } from '../values/operators.js';
import { toText } from '../values/print.js';

/** Beyond this many places on either side of the point, a float has no digits that matter. */
const FLOAT_PLACES = 330;

/** Python's `float(value)`, where it succeeds. */
function readFloat(value: Value): number | undefined {
  if (value instanceof Undefined) value.fail();
  const text = textOf(value);
  if (text !== undefined) return parseFloatText(text);
  return numberOf(value) === undefined ? undefined : expectFloat(value);
}

/** Adds a warning for text such as "12,5", which the filter turns into zero unless it is given a default. */
function converting(convert: Routine): Routine {
  return (value, call) => {
    const result = convert(value, call);
    if (call.args.length + call.keywords.size === 0 && numberOf(result) === 0 && readFloat(value) === undefined) {
      call.caller.warnOfNumber(adviceOnConversion(value));
    }
    return result;
  };
}

function toInteger(value: Value, fallback: Value, base: Value): Value {
  const text = textOf(value);
  const exact = text === undefined ? integerOf(value) : parseIntegerText(text, Number(integerOf(base) ?? -1));
  if (exact !== undefined) return exact;
  const number = readFloat(value);
  return number !== undefined && Number.isFinite(number) ? truncate(number) : fallback;
}

/** Python's `round`: halves go to the even side, and an int stays an int. */
function roundToEven(value: Value, precision: Value): Value {
  const places = precision === null ? 0 : expectInteger(precision);
  const whole = integerOf(value);
  if (whole !== undefined) {
    if (places >= 0) return whole;
    const unit = 10n ** BigInt(Math.min(-places, MAX_DIGITS + 1));
    const sign = whole < 0 ? -1n : 1n;
    return integer(divideRounded(BigInt(whole) * sign, unit) * unit * sign);
  }
  let rounded = expectFloat(value);
  if (Number.isFinite(rounded) && places < FLOAT_PLACES) {
    const kept = Math.max(places, -FLOAT_PLACES);
    rounded = Number(`${isNegative(rounded) ? '-' : ''}${scaled(rounded, kept)}e${-kept}`);
  }
  return precision === null ? truncate(rounded) : float(rounded);
}

function round(value: Value, precision: Value, method: Value): Value {
  const name = textOf(method);
  if (name === 'common') return roundToEven(value, precision);
  if (name !== 'ceil' && name !== 'floor') {
    return templateError('"round" knows the methods "common", "ceil" and "floor".');
  }
  const unit = OPERATORS['**'](10, precision);
  return OPERATORS['/'](truncate(Math[name](expectFloat(OPERATORS['*'](value, unit)))), unit);
}

function fileSize(value: Value, binary: Value): string {
  const bytes = readFloat(value) ?? wrongType('a number', value);
  const base = isTruthy(binary) ? 1024 : 1000;
  if (bytes === 1) return '1 Byte';
  if (bytes < base) return `${toText(truncate(bytes))} Bytes`;
  const prefixes = base === 1000 ? 'kMGTPEZY' : 'KMGTPEZY';
  let power = 1;
  while (power < prefixes.length && !(bytes < base ** (power + 1))) power++;
  const amount = (base * bytes) / base ** (power + 1);
  const unit = prefixes.charAt(power - 1) + (base === 1000 ? 'B' : 'iB');
  return `${Number.isFinite(amount) ? fixed(amount, 1) : toText(amount)} ${unit}`;
}

export const NUMBER_FILTERS: Record<string, Routine> = {
  abs: routine([], (value) =>
    isFloat(value) ? float(Math.abs(expectFloat(value))) : applySign((integerOf(value) ?? 0) < 0 ? '-' : '+', value),
  ),
  int: converting(
    routine(
      [
        ['default', 0],
        ['base', 10],
      ],
      toInteger,
    ),
  ),
  float: converting(
    routine([['default', float(0)]], (value, fallback) => {
      const number = readFloat(value);
      return number === undefined ? fallback : float(number);
    }),
  ),
  round: routine(
    [
      ['precision', 0],
      ['method', 'common'],
    ],
    round,
  ),
  filesizeformat: routine([['binary', false]], fileSize),
};
