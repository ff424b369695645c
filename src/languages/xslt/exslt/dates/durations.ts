import { numberToString } from '../../xpath/values.js';
import { clockOf, type DateTime, DAY_SECONDS, daysInMonth, fromSeconds, roundSeconds, toSeconds } from './date-time.js';

/** A duration of XML Schema. Months have no fixed length, so they are counted apart from seconds. */
export interface Duration {
  readonly months: number;
  readonly seconds: number;
}

const DURATION =
  /^(-)?P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d*)?|\.\d+)S)?)?$/;

export function parseDuration(text: string): Duration | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  const part = (group: number): number => Number(match[group] ?? 0) * (match[1] ? -1 : 1);
  return { months: part(2) * 12 + part(3), seconds: part(4) * DAY_SECONDS + part(5) * 3600 + part(6) * 60 + part(7) };
}

/** Empty for what no duration can say, such as a month less a day. */
export function formatDuration({ months, seconds: unrounded }: Duration): string {
  if (!(Math.abs(months) + Math.abs(unrounded) <= Number.MAX_SAFE_INTEGER)) return '';
  const seconds = roundSeconds(unrounded);
  if (months * seconds < 0) return '';
  const part = (count: number, unit: string): string => (count === 0 ? '' : numberToString(count) + unit);
  const [allMonths, allSeconds] = [Math.abs(months), Math.abs(seconds)];
  const { hour, minute, second } = clockOf(allSeconds % DAY_SECONDS);
  const days = Math.floor(allSeconds / DAY_SECONDS);
  const date = part(Math.floor(allMonths / 12), 'Y') + part(allMonths % 12, 'M') + part(days, 'D');
  const time = part(hour, 'H') + part(minute, 'M') + part(second, 'S');
  return `${months < 0 || seconds < 0 ? '-' : ''}P${date + (time && `T${time}`) || '0D'}`;
}

export function sumOf(durations: readonly Duration[]): Duration {
  const total = (part: keyof Duration): number => durations.reduce((sum, duration) => sum + duration[part], 0);
  return { months: total('months'), seconds: total('seconds') };
}

/**
 * Appendix E of XML Schema, part 2: months first, with the day held to the end of the month, and then the rest. The
 * result has the parts of `start`, and any more that it needs. Undefined if it is past the years that can be counted.
 */
export function addDuration(start: DateTime, { months, seconds }: Duration): DateTime | undefined {
  const moved = { year: start.year, month: (start.month ?? 1) + months };
  const sum = fromSeconds(
    toSeconds({ ...moved, day: Math.min(start.day ?? 1, daysInMonth(moved)), time: start.time }) + seconds,
  );
  if (Number.isNaN(sum.year)) return undefined;
  // xsltproc gives every result with a time a zone.
  if (start.time !== undefined || sum.time !== 0) return { ...sum, zone: start.zone ?? 0 };
  const day = start.day !== undefined || sum.day !== 1 ? sum.day : undefined;
  const month = day !== undefined || start.month !== undefined || sum.month !== 1 ? sum.month : undefined;
  return { year: sum.year, month, day, zone: start.zone };
}

/** Both dates are cut down to the parts that they share. Without days the result is in months, and else in seconds. */
export function difference(start: DateTime, end: DateTime): Duration {
  const shares = (part: keyof DateTime): boolean => start[part] !== undefined && end[part] !== undefined;
  const between = (measure: (date: DateTime) => number): number => measure(end) - measure(start);
  if (!shares('day')) {
    return { months: between(({ year = 0, month = 0 }) => year * 12 + (shares('month') ? month : 0)), seconds: 0 };
  }
  return { months: 0, seconds: between((date) => toSeconds(shares('time') ? date : { ...date, time: 0 })) };
}
