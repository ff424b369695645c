import { quote } from '../../diagnostics/suggest.js';
import { defineFilter, expectText, type Routine, templateError, toText } from '../../languages/jinja/index.js';
import { strftime } from '../../languages/strftime.js';
import { slugify } from '../slug.js';
import { parseDate } from '../data/dates.js';
import { ENGLISH, type Words } from './languages/english.js';
import { directionOf } from './languages/tags.js';

/** The format of a date in the language of these words, with the name of its month filled in. */
function formatIn(words: Words, date: string): string {
  const month = words.months.split(',')[Number(date.slice(5, 7)) - 1]?.trim();
  return words.date_format.replace(/%./g, (field) => (field === '%B' && month ? month.replaceAll('%', '%%') : field));
}

/** The filters that need nothing of a page but its words. */
export function filtersFor(words: Words): Record<string, Routine> {
  return {
    slugify: defineFilter([], (text) => slugify(toText(text))),
    direction: defineFilter([], (language) => directionOf(toText(language))),
    date: defineFilter([['format', null]], (value, format) => {
      const date =
        parseDate(toText(value)) ?? templateError(`${quote(toText(value))} is not a date such as 2026-03-31.`);
      const pattern = format === null ? formatIn(words, date) : expectText(format);
      // The day and the time are shown as they were written, whatever their zone.
      return strftime(pattern, Date.parse(`${date.slice(0, 19)}Z`) / 1000);
    }),
  };
}

/** For text that must not depend on the language, such as the path of a clone. */
export const FILTERS = filtersFor(ENGLISH);
