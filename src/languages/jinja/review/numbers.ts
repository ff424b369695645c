// Every cell of a table is text, and Python never takes "6" for 6. These find the places where that changes a result
// without a fault. Each returns what to tell the author, or undefined.
import { quote } from '../../../diagnostics/suggest.js';
import { numberOf, textOf, type Value } from '../values/core.js';

const DECIMAL = /^-?\d{1,15}(?:\.\d{1,15})?$/;

function numberIn(value: Value): number | undefined {
  const text = textOf(value);
  return text !== undefined && DECIMAL.test(text) ? Number(text) : undefined;
}

export function adviceOnEquality(left: Value, right: Value): string | undefined {
  const [text, number] = typeof left === 'number' ? [right, left] : [left, right];
  if (typeof number !== 'number' || numberIn(text) !== number) return undefined;
  return `The text ${quote(textOf(text) ?? '')} never equals the number ${number}. Put quotes round the number, or add |float to the text.`;
}

/** For `int` and `float`, when they have fallen back on zero. Text without a digit may be meant to count as zero. */
export function adviceOnConversion(value: Value): string | undefined {
  const text = numberOf(value) === undefined ? textOf(value) : undefined;
  if (text === undefined || !/^\D{0,4}\d[\d.,' \u00a0]{0,30}\D{0,4}$/.test(text) || !/[1-9]/.test(text)) {
    return undefined;
  }
  return `${quote(text)} is not a plain number, so it counts as 0. Write it like 1200.5, or give the filter a default.`;
}

/** `keys` are in the order that sorting gave them. */
export function adviceOnOrder(keys: readonly Value[], isReversed: boolean): string | undefined {
  const numbers = keys.map(numberIn);
  if (!numbers.every((number) => number !== undefined)) return undefined;
  const index = numbers.findIndex((number, at) => (number - (numbers[at + 1] ?? number)) * (isReversed ? -1 : 1) > 0);
  if (index < 0) return undefined;
  return `These numbers are text, so ${numbers[index]} is sorted before ${numbers[index + 1]}. Keep them as numbers in JSON or YAML, or pad them with zeros.`;
}
