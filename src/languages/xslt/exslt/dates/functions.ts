// EXSLT's dates and times. Its functions give the empty string or NaN for a date that they cannot read. That would put
// a blank in a page without a word, so the host is warned too.
import { quote } from '../../../../diagnostics/suggest.js';
import { normalizeSpace } from '../../xml/names.js';
import { attributeNode, type XmlNode } from '../../xml/tree.js';
import { leadingNode, type Value } from '../../xpath/values.js';
import { type ExsltCall, type ExsltFunction, type ExsltModule, returning } from '../call.js';
import { type NameLength, namesOf } from './date-format.js';
import {
  clockOf,
  type DateTime,
  dayInYear,
  daysInMonth,
  formatDateTime,
  fromSeconds,
  parseDateTime,
  schemaYear,
  toSeconds,
  weekday,
  weekInMonth,
  weekInYear,
} from './date-time.js';
import { addDuration, difference, type Duration, formatDuration, parseDuration, sumOf } from './durations.js';
import { formatDate, parseDate, parsePattern, type Pattern } from './patterns.js';

type Part = 'year' | 'month' | 'day' | 'time';
type With<Needed extends Part> = DateTime & Record<Needed, number>;

const WHOLE_DATE = ['year', 'month', 'day'] as const;
const STEPS_PER_DATE = 20;

/** Whether the stylesheet tests the result, and so expects that a date may be unreadable. */
function isTested(site: XmlNode): boolean {
  if (attributeNode(site, 'test')) return true;
  const variable = site.name.local === 'variable' ? attributeNode(site, 'name')?.value : undefined;
  const { document, order, parent } = site;
  const isTest = ({ kind, name, value }: XmlNode): boolean =>
    kind === 'attribute' &&
    name.key === 'test' &&
    value.match(/(?<=\$)[^\s,()[\]=!<>|/+*]+/g)?.includes(variable ?? '') === true;
  return variable !== undefined && document.nodes.slice(order, (parent?.last ?? 0) + 1).some(isTest);
}

/** Reads an argument. One that is blank is taken for an optional value, and draws no warning. */
function read<Result>(
  call: ExsltCall,
  argument: Value,
  parse: (text: string) => Result | undefined,
  expected: string,
): Result | undefined {
  call.run.spend(STEPS_PER_DATE);
  const text = normalizeSpace(call.text(argument));
  const result = parse(text);
  if (result === undefined && text !== '' && !isTested(call.site)) {
    const node = leadingNode(argument);
    const message = `${quote(text)} cannot be read here, so the function gives no result. Write ${expected}.`;
    call.run.warn('invalid-date', message, node?.source ? node : call.run.at, text);
  }
  return result;
}

/** The date in an argument if it has the parts that are needed, or the time of the build if there is no argument. */
function dateIn<Needed extends Part>(
  call: ExsltCall,
  argument: Value | undefined,
  needed: readonly Needed[],
): With<Needed> | undefined {
  const needsTime = (needed as readonly Part[]).includes('time');
  if (argument === undefined) return fromSeconds(call.run.now(needsTime ? 'second' : 'day'));
  const parse = (text: string): With<Needed> | undefined => {
    const date = parseDateTime(text);
    return date && needed.every((part) => date[part] !== undefined) ? (date as With<Needed>) : undefined;
  };
  const example = needsTime ? 'a time such as 09:30:00' : 'a date such as 2026-03-14';
  return read(call, argument, parse, `${example} or 2026-03-14T09:30:00Z`);
}

function durationIn(call: ExsltCall, argument: Value): Duration | undefined {
  return read(call, argument, parseDuration, 'a duration such as P3D or PT1H30M');
}

function patternIn(call: ExsltCall, argument: Value): Pattern {
  const text = call.text(argument);
  call.run.spend(text.length * 4);
  const { pattern, unknown } = parsePattern(text);
  if (unknown[0] !== undefined) {
    const advice = unknown[0].startsWith('Y') ? 'Write "yyyy" for the year.' : 'Put plain text in single quotes.';
    const message = `In the date pattern ${quote(text)}, ${quote(unknown[0])} stands for nothing. ${advice}`;
    call.run.warn('invalid-date', message, call.run.at, text);
  }
  return pattern;
}

function numberFrom<Needed extends Part>(needed: readonly Needed[], of: (date: With<Needed>) => number): ExsltFunction {
  return returning('number', [0, 1], (call, argument?: Value) => {
    const date = dateIn(call, argument, needed);
    return date ? of(date) : NaN;
  });
}

function textFrom<Needed extends Part>(needed: readonly Needed[], of: (date: With<Needed>) => string): ExsltFunction {
  return returning('string', [0, 1], (call, argument?: Value) => {
    const date = dateIn(call, argument, needed);
    return date ? of(date) : '';
  });
}

const monthName = (length: NameLength): ExsltFunction =>
  textFrom(['month'], ({ month }) => namesOf('month', length)[month - 1] ?? '');
const dayName = (length: NameLength): ExsltFunction =>
  textFrom(WHOLE_DATE, (date) => namesOf('weekday', length)[weekday(date)] ?? '');

function sumIn(call: ExsltCall, values: readonly Value[]): string {
  const durations = values.flatMap((value) => durationIn(call, value) ?? []);
  return values.length > 0 && durations.length === values.length ? formatDuration(sumOf(durations)) : '';
}

function secondsOf(text: string): number | undefined {
  const [date, duration] = [parseDateTime(text), parseDuration(text)];
  if (date?.year !== undefined) return toSeconds(date);
  return duration?.months === 0 ? duration.seconds : undefined;
}

export const DATES: ExsltModule = {
  'date-time': returning('string', [0, 0], ({ run }) => formatDateTime({ ...fromSeconds(run.now('second')), zone: 0 })),
  date: textFrom(WHOLE_DATE, (date) => formatDateTime({ ...date, time: undefined })),
  time: textFrom(['time'], ({ time, zone }) => formatDateTime({ time, zone })),

  year: numberFrom(['year'], ({ year }) => schemaYear(year)),
  'leap-year': returning('any', [0, 1], (call, argument?: Value) => {
    const date = dateIn(call, argument, ['year']);
    return date ? daysInMonth({ year: date.year, month: 2 }) === 29 : NaN;
  }),
  'month-in-year': numberFrom(['month'], ({ month }) => month),
  'month-name': monthName('long'),
  'month-abbreviation': monthName('short'),
  'week-in-year': numberFrom(WHOLE_DATE, weekInYear),
  'week-in-month': numberFrom(WHOLE_DATE, weekInMonth),
  'day-in-year': numberFrom(WHOLE_DATE, dayInYear),
  'day-in-month': numberFrom(['day'], ({ day }) => day),
  'day-of-week-in-month': numberFrom(WHOLE_DATE, ({ day }) => Math.ceil(day / 7)),
  'day-in-week': numberFrom(WHOLE_DATE, (date) => weekday(date) + 1),
  'day-name': dayName('long'),
  'day-abbreviation': dayName('short'),
  'hour-in-day': numberFrom(['time'], ({ time }) => clockOf(time).hour),
  'minute-in-hour': numberFrom(['time'], ({ time }) => clockOf(time).minute),
  'second-in-minute': numberFrom(['time'], ({ time }) => clockOf(time).second),

  add: returning('string', [2, 2], (call, start, length) => {
    const [date, duration] = [dateIn(call, start, ['year']), durationIn(call, length)];
    const sum = date && duration && addDuration(date, duration);
    return sum ? formatDateTime(sum) : '';
  }),
  difference: returning('string', [2, 2], (call, from, to) => {
    const [start, end] = [dateIn(call, from, ['year']), dateIn(call, to, ['year'])];
    return start && end ? formatDuration(difference(start, end)) : '';
  }),
  'add-duration': returning('string', [2, 2], (call, ...durations) => sumIn(call, durations)),
  sum: returning('string', [1, 1], (call, nodes) => sumIn(call, call.nodes(nodes))),
  duration: returning('string', [0, 1], (call, seconds?: Value) =>
    formatDuration({ months: 0, seconds: seconds === undefined ? call.run.now('second') : call.number(seconds) }),
  ),
  seconds: returning('number', [0, 1], (call, argument?: Value) => {
    if (argument === undefined) return call.run.now('second');
    return (
      read(call, argument, secondsOf, 'a date such as 2026-03-14, or a duration without months such as P3D') ?? NaN
    );
  }),

  'format-date': returning('string', [2, 2], (call, argument, patternText) => {
    const [date, pattern] = [dateIn(call, argument, []), patternIn(call, patternText)];
    const { dateFormat } = call.run.program;
    return date && dateFormat.isGregorian ? formatDate(date, pattern, dateFormat) : '';
  }),
  'parse-date': returning('string', [2, 2], (call, argument, patternText) => {
    const [pattern, { dateFormat }] = [patternIn(call, patternText), call.run.program];
    const expected = `a date in the form ${quote(call.text(patternText))}`;
    const date = read(call, argument, (text) => parseDate(text, pattern, dateFormat), expected);
    return date && dateFormat.isGregorian ? formatDateTime(date) : '';
  }),
};
