// The dates and times of XML Schema. Each may lack parts, as "2026-03" and "--03-14" do, and keeps its own time zone.
// JavaScript's `Date` can hold neither, and serves here only to count days.

export interface DateTime {
  /** Astronomical: 0 is the year that XML Schema writes as -0001. */
  readonly year?: number;
  readonly month?: number;
  readonly day?: number;
  /** Seconds since midnight. */
  readonly time?: number;
  /** Minutes ahead of UTC. */
  readonly zone?: number;
}

export const DAY_SECONDS = 86_400;
/** Stands in for a missing year. It is a leap year, so that "--02-29" is a day. */
const ANY_YEAR = 2000;

const YEAR = '(?<year>-?(?:\\d{4}|[1-9]\\d{4}))';
const MONTH = '(?<month>\\d\\d)';
const DAY = '(?<day>\\d\\d)';
// Digits past the microsecond are dropped, so that no time rounds up to a 60th second.
const TIME = '(?<hour>[01]\\d|2[0-3]):(?<minute>[0-5]\\d):(?<second>[0-5]\\d(?:\\.\\d{1,6})?)(?:(?<=\\.\\d{6})\\d+)?';
const ZONE = '(?<zone>Z|[+-](?:[01]\\d|2[0-3]):[0-5]\\d)?';
const FORMS = [`${YEAR}(?:-${MONTH}(?:-${DAY}(?:T${TIME})?)?)?`, TIME, `--${MONTH}(?:--|-${DAY})?`, `---${DAY}`].map(
  (form) => new RegExp(`^${form}${ZONE}$`),
);

/** Days since 1970-01-01. A month or a day that is out of range runs over into the next. */
export function dayNumber({ year = ANY_YEAR, month = 1, day = 1 }: DateTime): number {
  return new Date(0).setUTCFullYear(year, month - 1, day) / (DAY_SECONDS * 1000);
}

export function daysInMonth({ year, month = 1 }: DateTime): number {
  return dayNumber({ year, month: month + 1 }) - dayNumber({ year, month });
}

export function dayInYear(date: DateTime): number {
  return dayNumber(date) - dayNumber({ year: date.year }) + 1;
}

/** From 0 for Sunday. */
export function weekday(date: DateTime): number {
  return (((dayNumber(date) + 4) % 7) + 7) % 7;
}

function daysIntoWeek(date: DateTime, firstWeekday: number): number {
  return (weekday(date) - firstWeekday + 7) % 7;
}

/** As in ISO 8601, a week belongs to the year that holds its fourth day. */
export function weekInYear(date: DateTime, firstWeekday = 1): number {
  const fourthDay = fromSeconds((dayNumber(date) - daysIntoWeek(date, firstWeekday) + 3) * DAY_SECONDS);
  return Math.ceil(dayInYear(fourthDay) / 7);
}

export function weekInMonth(date: DateTime, firstWeekday = 1): number {
  return Math.ceil(((date.day ?? 1) + daysIntoWeek({ ...date, day: 1 }, firstWeekday)) / 7);
}

/** Sums of binary fractions drift, so seconds are kept to the microsecond. */
export function roundSeconds(seconds: number): number {
  return Number(seconds.toFixed(6));
}

export function clockOf(time: number): { hour: number; minute: number; second: number } {
  return { hour: Math.floor(time / 3600), minute: Math.floor(time / 60) % 60, second: roundSeconds(time % 60) };
}

/** Unix time. Without a zone, the date counts as UTC. */
export function toSeconds(date: DateTime): number {
  return dayNumber(date) * DAY_SECONDS + (date.time ?? 0) - (date.zone ?? 0) * 60;
}

export function fromSeconds(seconds: number): Required<Omit<DateTime, 'zone'>> {
  const days = Math.floor(roundSeconds(seconds) / DAY_SECONDS);
  const date = new Date(days * DAY_SECONDS * 1000);
  const time = Math.abs(roundSeconds(seconds - days * DAY_SECONDS));
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate(), time };
}

export function isInCalendar(date: DateTime): boolean {
  const { month = 1, day = 1 } = date;
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(date);
}

/** Reads `Z`, `+01:00` or `+0100`. */
export function parseZone(text: string): number {
  const minutes = text === 'Z' ? 0 : Number(text.slice(1, 3)) * 60 + Number(text.slice(-2));
  return text.startsWith('-') ? 0 - minutes : minutes;
}

export function parseDateTime(text: string): DateTime | undefined {
  const parts: Partial<Record<string, string>> | undefined = FORMS.find((form) => form.test(text))?.exec(text)?.groups;
  if (!parts) return undefined;
  const [year, month, day, hour] = [parts.year, parts.month, parts.day, parts.hour].map((digits) =>
    digits === undefined ? undefined : Number(digits),
  );
  const date = {
    year: year !== undefined && year < 0 ? year + 1 : year,
    month,
    day,
    time: hour === undefined ? undefined : hour * 3600 + Number(parts.minute) * 60 + Number(parts.second),
    zone: parts.zone === undefined ? undefined : parseZone(parts.zone),
  };
  return year !== 0 && isInCalendar(date) ? date : undefined;
}

export function padded(number: number, width = 2): string {
  return String(number).padStart(width, '0');
}

/** The year as XML Schema counts it, without a year 0. */
export function schemaYear(year: number): number {
  return year > 0 ? year : year - 1;
}

export function formatOffset(zone: number, separator = ':'): string {
  return `${zone < 0 ? '-' : '+'}${padded(Math.floor(Math.abs(zone) / 60))}${separator}${padded(Math.abs(zone) % 60)}`;
}

function formatDatePart({ year, month, day }: DateTime): string {
  const parts = [month, day].flatMap((part) => (part === undefined ? [] : `-${padded(part)}`)).join('');
  if (year !== undefined) return `${year > 0 ? '' : '-'}${padded(Math.abs(schemaYear(year)), 4)}${parts}`;
  if (month === undefined) return day === undefined ? '' : `--${parts}`;
  return day === undefined ? `-${parts}--` : `-${parts}`;
}

function formatTimePart(time: number): string {
  const { hour, minute, second } = clockOf(time);
  return `${padded(hour)}:${padded(minute)}:${second < 10 ? '0' : ''}${second}`;
}

export function formatDateTime(date: DateTime): string {
  const { time, zone } = date;
  const parts = [formatDatePart(date), time === undefined ? '' : formatTimePart(time)];
  return parts.filter(Boolean).join('T') + (zone === undefined ? '' : zone === 0 ? 'Z' : formatOffset(zone));
}
