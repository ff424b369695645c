// The keys of front matter and `.meta` files that steer the build, and how their values are read.
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { nearest, quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { possibleDates } from './dates.js';
import { type Field, type Fields, itemsOf, placeOf, textOf } from './fields.js';

export const KNOWN_KEYS: readonly string[] = [
  ...['title', 'nav_title', 'description', 'date', 'updated', 'tags', 'tag', 'categories', 'category'],
  ...['order', 'sidebar_position', 'nav_order', 'weight', 'nav', 'draft', 'published', 'publish'],
  ...['redirect_from', 'layout', 'jinja', 'clone', 'toc', 'sitemap', 'search', 'language'],
];

/** Each key that can make a page a draft, with the value that does: Hugo's and Zola's, Jekyll's, and Obsidian's. */
export const DRAFT_KEYS: ReadonlyMap<string, boolean> = new Map([
  ['draft', true],
  ['published', false],
  ['publish', false],
]);

/** `false` switches these off. Their other values are lists, or are meant for templates and other generators. */
export const SWITCHES = ['nav', 'toc', 'sitemap', 'search'];

const foldKey = (key: string): string => key.toLowerCase().replace(/[-_ ]/g, '');
const BY_FOLDED_NAME = new Map(KNOWN_KEYS.map((key) => [foldKey(key), key]));

/** The known key that a written one stands for: `draft` for `Draft`, and `nav_title` for `navTitle` or `nav-title`. */
export function knownKey(written: string): string | undefined {
  return BY_FOLDED_NAME.get(foldKey(written));
}

/** Undefined for a value that means neither yes nor no. */
export function flagOf(field: Field | undefined): boolean | undefined {
  const text = textOf(field)?.trim() ?? '';
  if (/^(?:true|yes|on|1)$/i.test(text)) return true;
  return /^(?:false|no|off|0)$/i.test(text) ? false : undefined;
}

/** Whether a value that is no flag was meant as `false`, like `flase` or `“no”`. */
export function isMisspeltNo(field: Field): boolean {
  const word = /^[^\p{L}\d]*([\p{L} ]{1,7})[^\p{L}\d]*$/u.exec(textOf(field) ?? '')?.[1]?.trim() ?? '';
  const isNo =
    /^(?:false|no?|nope|not yet|draft)$/i.test(word) || (/^f/i.test(word) && nearest(word, ['false']) !== undefined);
  return isNo && flagOf(field) === undefined;
}

/**
 * The keys of one file, with each known key also under its own spelling, and with `toc: no` as `toc: false`.
 * The written spellings stay, since templates may use them.
 */
export function withKnownSpellings(written: Fields): Fields {
  const fields = new Map(written);
  for (const [name, field] of written) {
    const key = knownKey(name);
    if (key === undefined) continue;
    // Of two spellings the usual one wins, unless the other makes the page a draft.
    const withholds = (value: Field | undefined): boolean =>
      DRAFT_KEYS.has(key) && flagOf(value) === DRAFT_KEYS.get(key);
    if (withholds(fields.get(key)) && fields.get(key) !== field) continue;
    if (key !== name && written.has(key) && !withholds(field)) continue;
    const isSwitchedOff = SWITCHES.includes(key) && typeof field.value === 'string' && flagOf(field) === false;
    fields.set(key, isSwitchedOff ? { ...field, value: false } : field);
  }
  return fields;
}

/** Reads the values of known keys. A value of the wrong shape is reported and counts as absent. */
export class Keys {
  constructor(
    private readonly fields: Fields,
    private readonly context: Context,
  ) {}

  text(key: string): string | undefined {
    return this.#read(key, 'Write text, in quotes if it starts with a bracket.', textOf)?.trim() || undefined;
  }

  flag(key: string): boolean | undefined {
    return this.#read(key, 'Write true or false.', flagOf);
  }

  number(key: string): number | undefined {
    return this.#read(key, 'Write a number.', (field) => [Number(textOf(field))].find(Number.isFinite));
  }

  date(key: string): string | undefined {
    if (!this.fields.has(key)) return undefined;
    const dates = possibleDates(textOf(this.fields.get(key)) ?? '');
    const advice =
      dates.length > 1
        ? `It could mean ${dates.map((date) => date.slice(0, 10)).join(' or ')}. Write the one that you mean.`
        : 'Write 2026-03-31 or 2026-03-31T14:30+01:00.';
    return this.#read(key, advice, () => (dates.length > 1 ? undefined : dates[0]));
  }

  /** One text, or a list of them. */
  list(key: string): readonly Field[] {
    const list = this.#read(key, 'Write a list of texts, such as [one, two].', (field) => {
      const items = (itemsOf(field) ?? [field]).filter(({ value }) => value !== null);
      return items.every((item) => textOf(item) !== undefined) ? items : undefined;
    });
    return list ?? [];
  }

  #read<Value>(key: string, advice: string, convert: (field: Field) => Value | undefined): Value | undefined {
    const field = this.fields.get(key);
    if (!field || field.value === null || field.value === '') return undefined;
    const value = convert(field);
    if (value === undefined) {
      const message = `This value of ${quote(key)} cannot be used. ${advice}`;
      this.context.report(diagnostic('ignored-value', message, placeOf(field), { subject: key }));
    }
    return value;
  }
}
