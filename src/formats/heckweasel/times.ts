import { expectNumber, templateError, type Value } from '../../languages/jinja/index.js';

const YEAR_1 = -62_135_596_800;
const YEAR_10000 = 253_402_300_800;

function roundHalfEven(value: number): number {
  return Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}

/** Unix seconds as Python's `isoformat` gives them in UTC. */
export function isoTime(time: Value): string {
  const exact = expectNumber(time);
  const microseconds = roundHalfEven((exact % 1) * 1e6);
  const carry = Math.floor(microseconds / 1e6);
  const seconds = Math.trunc(exact) + carry;
  if (!(seconds >= YEAR_1 && seconds < YEAR_10000)) {
    templateError(`${exact} is not a time in the years 1 to 9999. Give seconds since 1970, not milliseconds.`);
  }
  const fraction = microseconds - carry * 1e6;
  const decimals = fraction === 0 ? '' : `.${String(fraction).padStart(6, '0')}`;
  return `${new Date(seconds * 1000).toISOString().slice(0, 19)}${decimals}+00:00`;
}

export function isoDate(time: Value): string {
  return isoTime(time).slice(0, 10);
}
