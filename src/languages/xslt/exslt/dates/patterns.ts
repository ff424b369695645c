// `date:format-date` and `date:parse-date`. Their patterns are those of Java's SimpleDateFormat: a run of one letter
// stands for a field, and its length says how the field is written.
import { type DateFormat, namesOf } from './date-format.js';
import {
  clockOf,
  type DateTime,
  dayInYear,
  dayNumber,
  DAY_SECONDS,
  formatOffset,
  fromSeconds,
  isInCalendar,
  padded,
  parseZone,
  schemaYear,
  weekday,
  weekInMonth,
  weekInYear,
} from './date-time.js';

interface Field {
  readonly letter: string;
  readonly width: number;
}

/** Fields, and the text between them. */
export type Pattern = readonly (Field | string)[];

const FIELD_LETTERS = 'GyMdDFwWEahHkKmsSzZ';
const PIECE = /''|'((?:[^']|'')*)'?|([A-Za-z])\2*|[^A-Za-z']+/g;
/** Two-digit years before this one are of the 21st century, as in POSIX. Java's rule would need the clock. */
const FIRST_YEAR_OF_1900S = 69;

/** `unknown` are the letters that stand for no field. They are kept as text, as Pipp's own processor kept them. */
export function parsePattern(text: string): { pattern: Pattern; unknown: string[] } {
  const unknown: string[] = [];
  const pattern = Array.from(text.matchAll(PIECE), ([piece, quoted, letter]) => {
    if (letter === undefined) return (quoted ?? piece).replaceAll("''", "'");
    if (FIELD_LETTERS.includes(letter)) return { letter, width: piece.length };
    if (letter !== 'T') unknown.push(piece);
    return piece;
  });
  return { pattern, unknown };
}

/** Undefined where the date lacks what the field shows. */
function fieldValue({ letter, width }: Field, date: DateTime, format: DateFormat): string | number | undefined {
  const { year, month, day, time, zone } = date;
  const length = width >= 4 ? 'long' : 'short';
  if (letter === 'M' && month !== undefined) {
    return width < 3 ? month : namesOf('month', length, format.language)[month - 1];
  }
  if (letter === 'd') return day;
  if (letter === 'z' && zone !== undefined) return zone === 0 ? 'UTC' : `GMT${formatOffset(zone)}`;
  if (letter === 'Z' && zone !== undefined) return formatOffset(zone, '');
  if (year !== undefined) {
    if (letter === 'G') return year > 0 ? 'AD' : 'BC';
    if (letter === 'y') return Math.abs(schemaYear(year)) % (width === 2 ? 100 : Infinity);
    if (letter === 'D') return dayInYear(date);
    if (letter === 'F') return Math.ceil((day ?? 1) / 7);
    if (letter === 'w') return weekInYear(date, format.firstWeekday);
    if (letter === 'W') return weekInMonth(date, format.firstWeekday);
    if (letter === 'E') return namesOf('weekday', length, format.language)[weekday(date)];
  }
  if (time === undefined) return undefined;
  const { hour, minute, second } = clockOf(time);
  const ofTime: Partial<Record<string, string | number>> = {
    a: hour < 12 ? 'AM' : 'PM',
    h: hour % 12 || 12,
    H: hour,
    k: hour || 24,
    K: hour % 12,
    m: minute,
    s: Math.floor(second),
    S: Math.floor(Math.round(second * 1e6) / 1000) % 1000,
  };
  return ofTime[letter];
}

/** Parts that are missing at the end of a date count as their first value. Those missing at its start print nothing. */
export function formatDate(date: DateTime, pattern: Pattern, format: DateFormat): string {
  const month = date.month ?? (date.year === undefined ? undefined : 1);
  const filled = { ...date, month, day: date.day ?? (month === undefined ? undefined : 1), time: date.time ?? 0 };
  const print = (field: Field): string => {
    const value = fieldValue(field, filled, format) ?? '';
    return typeof value === 'number' ? padded(value, field.width) : value;
  };
  return pattern.map((piece) => (typeof piece === 'string' ? piece : print(piece))).join('');
}

/** The words that a field can be, each with its value; undefined for a field that is not a word. */
function wordsOf({ letter, width }: Field, { language }: DateFormat): [word: string, value: number][] | undefined {
  const numbered = (words: readonly string[], first = 0): [string, number][] =>
    words.map((word, index) => [word, first + index]);
  const names = (part: 'month' | 'weekday'): [string, number][] =>
    (['long', 'short'] as const).flatMap((length) => numbered(namesOf(part, length, language), 1));
  if (letter === 'G') return numbered(['BC', 'AD']);
  if (letter === 'a') return numbered(['AM', 'PM']);
  if (letter === 'E') return names('weekday');
  return letter === 'M' && width >= 3 ? names('month') : undefined;
}

/** Reads a field from the start of `text`. Digits that touch the next field take only their own width. */
function readField(
  field: Field,
  text: string,
  touchesNext: boolean,
  format: DateFormat,
): [written: string, value: number] | undefined {
  const words = wordsOf(field, format)?.sort(([a], [b]) => b.length - a.length);
  if (words) return words.find(([word]) => text.slice(0, word.length).toLowerCase() === word.toLowerCase());
  if (field.letter.toLowerCase() === 'z') {
    const [written, offset = 'Z'] =
      /^(?:GMT|UTC|Z|(?=[+-]\d\d:?\d\d))([+-](?:[01]\d|2[0-3]):?[0-5]\d)?/.exec(text) ?? [];
    return written ? [written, parseZone(offset)] : undefined;
  }
  const digits = /^\d+/.exec(text.slice(0, touchesNext ? field.width : 5))?.[0];
  if (digits === undefined) return undefined;
  const value = Number(digits);
  const isShortYear = field.letter === 'y' && field.width <= 2 && digits.length === 2;
  return [digits, isShortYear ? value + (value < FIRST_YEAR_OF_1900S ? 2000 : 1900) : value];
}

/** The least specific date that holds all the fields, which are given by their letters. */
function dateOfFields(fields: Partial<Record<string, number>>): DateTime | undefined {
  const { G: era = 1, y, D: ordinal, a: half, h, K, H, k, m: minute, s: second, S: millisecond } = fields;
  let { M: month, d: day } = fields;
  let year = y === undefined || era === 1 ? y : 1 - y;
  if (ordinal !== undefined && month === undefined) {
    const counted = fromSeconds(dayNumber({ year: (year ??= 1), day: ordinal }) * DAY_SECONDS);
    if (counted.year !== year) return undefined;
    ({ month, day } = counted);
  }
  const hourOfHalf = h === 12 ? 0 : (h ?? K);
  const hour = H ?? (k === 24 ? 0 : k) ?? (hourOfHalf ?? 0) + 12 * (half ?? 0);
  if (y === 0 || hour > 23 || (minute ?? 0) > 59 || (second ?? 0) > 59 || (millisecond ?? 0) > 999) return undefined;
  const hasTime = [half, hourOfHalf, H, k, minute, second, millisecond].some((part) => part !== undefined);
  const time = hasTime ? hour * 3600 + (minute ?? 0) * 60 + (second ?? 0) + (millisecond ?? 0) / 1000 : undefined;
  if (hasTime && (year ?? month ?? day) !== undefined) [year, day] = [year ?? 1, day ?? 1];
  if (year !== undefined && day !== undefined) month ??= 1;
  const date = { year, month, day, time, zone: fields.z ?? fields.Z };
  return (year ?? month ?? day ?? time) !== undefined && isInCalendar(date) ? date : undefined;
}

export function parseDate(text: string, pattern: Pattern, format: DateFormat): DateTime | undefined {
  const fields: Partial<Record<string, number>> = {};
  let rest = text;
  for (const [index, piece] of pattern.entries()) {
    if (typeof piece === 'string') {
      if (!rest.startsWith(piece)) return undefined;
      rest = rest.slice(piece.length);
      continue;
    }
    const next = pattern[index + 1];
    const touchesNext = typeof next === 'object' && !wordsOf(next, format) && next.letter.toLowerCase() !== 'z';
    const read = readField(piece, rest, touchesNext, format);
    if (!read) return undefined;
    fields[piece.letter] = read[1];
    rest = rest.slice(read[0].length);
  }
  return rest === '' ? dateOfFields(fields) : undefined;
}
