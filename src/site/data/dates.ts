// Dates as authors write them. This is not left to `Date.parse` or to a library, since those guess: they read
// 03/04/2026 as March, roll 30 February over into March, and use the time zone of the machine.

const MONTHS = 'january february march april may june july august september october november december'.split(' ');

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const TIME = new RegExp(
  String.raw`(?:T ?|,? (?:at )?)(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:\.\d+)?)? ?(?<half>[ap]m)? ?` +
    String.raw`(?:Z|UTC|GMT)?(?:(?<zoneHour>[+-]\d\d):?(?<zoneMinute>\d\d)?(?: [a-z]{3,5})?)?$`,
  'i',
);
const DAY_FORMS = [
  /^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)$/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<year>\d{4})年(?<month>\d\d?)月(?<day>\d\d?)日$/,
  /^(?<year>\d{4})[ -](?<month>[a-z]{3,})[ -](?<day>\d\d?)$/i,
  /^(?<month>[a-z]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?| )(?<year>\d{4})$/i,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?(?: of)?[ -](?<month>[a-z]{3,})\.?,?[ -](?<year>\d{4})$/i,
];
/** The day comes first in some countries, and the month in others. */
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/;

type Parts = Partial<Record<string, string>>;

const twoDigits = (value: string | number = 0): string => String(value).padStart(2, '0');

/** Undefined for what is no day of the calendar. */
function isoDay({ year = '', month = '', day }: Parts): string | undefined {
  const number = /^\d/.test(month) ? month : MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  const iso = `${year}-${twoDigits(number)}-${twoDigits(day)}`;
  return !Number.isNaN(Date.parse(iso)) && new Date(iso).toISOString().startsWith(iso) ? iso : undefined;
}

function isoTime({ hour = '0', minute, second, half, zoneHour, zoneMinute }: Parts): string {
  const hours = half === undefined ? hour : (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0);
  const zone = zoneHour === undefined ? 'Z' : `${zoneHour}:${twoDigits(zoneMinute)}`;
  return `${twoDigits(hours)}:${twoDigits(minute)}:${twoDigits(second)}${zone}`;
}

function possibleDays(text: string): Parts[] {
  const [, first, , second, year] = YEAR_LAST.exec(text) ?? [];
  if (year === undefined) return DAY_FORMS.flatMap<Parts>((form) => form.exec(text)?.groups ?? []);
  return [
    { year, month: first, day: second },
    { year, month: second, day: first },
  ];
}

/** Each moment that a text may mean, as RFC 3339 in the zone that was written or else in UTC. `03/04/2026` has two. */
export function possibleDates(written: string): string[] {
  const text = written.trim().replace(/\s+/g, ' ').replace(WEEKDAY, '');
  const time = TIME.exec(text);
  const days = new Set(possibleDays(text.slice(0, time?.index)).flatMap((parts) => isoDay(parts) ?? []));
  return [...days].map((day) => `${day}T${isoTime(time?.groups ?? {})}`).filter((date) => !isNaN(Date.parse(date)));
}

/** RFC 3339. Undefined for a text that is no date, or that could be either of two. */
export function parseDate(text: string): string | undefined {
  const [date, other] = possibleDates(text);
  return other === undefined ? date : undefined;
}
