/** What `date:date-format` declares for `date:format-date` and `date:parse-date`. */
export interface DateFormat {
  readonly language: string;
  /** From 0 for Sunday. */
  readonly firstWeekday: number;
  /** With another calendar, which is not supported, both functions give the empty string. */
  readonly isGregorian: boolean;
}

export const DEFAULT_DATE_FORMAT: DateFormat = { language: 'en', firstWeekday: 1, isGregorian: true };

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

export type NameLength = 'long' | 'short';

const known = new Map<string, readonly string[]>();

/** English stands in for an unknown language, so that the machine's locale plays no part. */
function localNames(part: 'month' | 'weekday', length: NameLength, language: string): string[] {
  const options = { [part]: length, calendar: 'gregory', timeZone: 'UTC' };
  const alone = new Intl.DateTimeFormat([language, 'en'], options);
  // Some languages inflect the name of a month that stands beside a day.
  const inDate = new Intl.DateTimeFormat([language, 'en'], { ...options, day: 'numeric' });
  return (part === 'month' ? MONTHS : WEEKDAYS).map((_name, index) => {
    // 2023 began on a Sunday.
    const date = part === 'month' ? Date.UTC(2023, index) : Date.UTC(2023, 0, 1 + index);
    const name = inDate.formatToParts(date).find(({ type }) => type === part)?.value ?? '';
    return /\p{L}/u.test(name) ? name : alone.format(date);
  });
}

/** The names of the months, or those of the weekdays from Sunday on. */
export function namesOf(part: 'month' | 'weekday', length: NameLength, language = 'en'): readonly string[] {
  const key = `${part} ${length} ${language}`;
  let names = known.get(key);
  if (!names) {
    const english = (part === 'month' ? MONTHS : WEEKDAYS).map((name) => (length === 'long' ? name : name.slice(0, 3)));
    known.set(key, (names = /^en\b/i.test(language) ? english : localNames(part, length, language)));
  }
  return names;
}
