import { quote } from '../../diagnostics/suggest.js';
import { defineFilter, expectText, type Routine, templateError, toText } from '../../languages/jinja/index.js';
import { strftime } from '../../languages/strftime.js';
import { slugify } from '../slug.js';
import { parseDate } from '../data/keys.js';

/** The filters that need no page. */
export const FILTERS: Readonly<Record<string, Routine>> = {
  slugify: defineFilter([], (text) => slugify(toText(text))),
  date: defineFilter([['format', '%-d %B %Y']], (value, format) => {
    const date = parseDate(toText(value)) ?? templateError(`${quote(toText(value))} is not a date such as 2026-03-31.`);
    // The day and the time are shown as they were written, whatever their zone.
    return strftime(expectText(format), Date.parse(`${date.slice(0, 19)}Z`) / 1000);
  }),
};
