const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const DAY_MILLISECONDS = 86_400_000;

const SHORTHANDS: Readonly<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  h: '%b',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

/** Finished text, or a number with the width that it is padded to. */
type Field = string | [value: number, width: number, padding?: string];

/** Counted from 0. */
function dayOfYear(date: Date): number {
  return Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0)) / DAY_MILLISECONDS);
}

function fieldsOf(date: Date): Readonly<Record<string, Field>> {
  const [year, hour, weekday] = [date.getUTCFullYear(), date.getUTCHours(), date.getUTCDay()];
  const [dayName = '', monthName = ''] = [DAYS[weekday], MONTHS[date.getUTCMonth()]];
  const sinceMonday = (weekday + 6) % 7;
  // An ISO week belongs to the year of its Thursday.
  const thursday = new Date(date.getTime() + (3 - sinceMonday) * DAY_MILLISECONDS);
  return {
    a: dayName.slice(0, 3),
    A: dayName,
    b: monthName.slice(0, 3),
    B: monthName,
    C: [Math.floor(year / 100), 2],
    d: [date.getUTCDate(), 2],
    e: [date.getUTCDate(), 2, ' '],
    g: [thursday.getUTCFullYear() % 100, 2],
    G: [thursday.getUTCFullYear(), 1],
    H: [hour, 2],
    I: [hour % 12 || 12, 2],
    j: [dayOfYear(date) + 1, 3],
    k: [hour, 2, ' '],
    l: [hour % 12 || 12, 2, ' '],
    m: [date.getUTCMonth() + 1, 2],
    M: [date.getUTCMinutes(), 2],
    n: '\n',
    p: hour < 12 ? 'AM' : 'PM',
    P: hour < 12 ? 'am' : 'pm',
    s: [Math.floor(date.getTime() / 1000), 1],
    S: [date.getUTCSeconds(), 2],
    t: '\t',
    u: [sinceMonday + 1, 1],
    U: [Math.floor((dayOfYear(date) + 7 - weekday) / 7), 2],
    V: [Math.floor(dayOfYear(thursday) / 7) + 1, 2],
    w: [weekday, 1],
    W: [Math.floor((dayOfYear(date) + 7 - sinceMonday) / 7), 2],
    y: [year % 100, 2],
    Y: [year, 1],
    z: '+0000',
    Z: 'UTC',
    '%': '%',
  };
}

/** Python's `strftime` in UTC and the C locale. `%-d`, and `%#d` as on Windows, drop the padding. */
export function strftime(pattern: string, unixSeconds: number): string {
  const fields = fieldsOf(new Date(unixSeconds * 1000));
  return pattern.replace(/%([-#]?)(.)/g, (written, flag: string, letter: string) => {
    const [shorthand, field = written] = [SHORTHANDS[letter], fields[letter]];
    if (shorthand) return strftime(shorthand, unixSeconds);
    if (typeof field === 'string') return field;
    const [value, width, padding = '0'] = field;
    return String(value).padStart(flag ? 0 : width, padding);
  });
}
