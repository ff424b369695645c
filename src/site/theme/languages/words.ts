// This folder holds what depends on a page's language: the theme's words, the form of dates, and the direction of writing.
// All of it comes from tables and none from `Intl`, whose answers change with the version of Node.
import { existsSync, readFileSync } from 'node:fs';
import { diagnostic } from '../../../diagnostics/diagnostic.js';
import { nearest, quote } from '../../../diagnostics/suggest.js';
import type { Context } from '../../../engine/contract/context.js';
import { SETTINGS_FILE } from '../../../settings/settings.js';
import { assetPath } from '../../../system/assets.js';
import { ENGLISH, type Words } from './english.js';
import { fallbacksOf } from './tags.js';

type Table = Readonly<Record<string, string>>;

// The tables are part of Pagekiln, whose version keys the cache, so reading them needs no record.
const shipped = new Map<string, Table>();
let calendars: ReadonlyMap<string, readonly [name: string, dateFormat: string, months: string]> | undefined;

const readJson = (file: string): unknown => JSON.parse(readFileSync(file, 'utf8'));

/** A language's own name and its dates, which are known for many more languages than the other words. */
function nameAndDates(language: string): Table {
  calendars ??= new Map(
    Object.entries(readJson(assetPath('theme/languages.json')) as Record<string, [string, string, string]>),
  );
  const tags = fallbacksOf(language);
  const known = tags.find((tag) => calendars?.has(tag));
  const [name, format, months] = calendars.get(known ?? '') ?? [];
  if (name === undefined || format === undefined || months === undefined) {
    // Numbers are understood where English months are not. What is no tag at all, such as "English", stays English.
    return /^[a-z]{2,3}$/.test(tags.at(-1) ?? '') ? { language_name: language, date_format: '%Y-%m-%d' } : {};
  }
  const region = /[-_]([a-z]{2})$/i.exec(language)?.[1]?.toUpperCase();
  return { language_name: region ? `${name} (${region})` : name, date_format: format, months };
}

function shippedWords(language: string): Table {
  let table = shipped.get(language);
  if (!table) {
    const file = fallbacksOf(language)
      .map((tag) => assetPath(`theme/words/${tag}.json`))
      .find((path) => existsSync(path));
    table = { ...nameAndDates(language), ...(file === undefined ? {} : (readJson(file) as Table)) };
    shipped.set(language, table);
  }
  return table;
}

/**
 * The theme's words in a language, with those of the setting `site.words` in their place. The default is the site's
 * language. A plan may call this as well as a page.
 */
export function wordsOf(context: Context, language?: string): Words {
  const { language: ofSite = 'en', words = {} } = context.setting('site') ?? {};
  const tag = language ?? ofSite;
  const written = new Map(Object.entries(words).map(([key, table]) => [fallbacksOf(key)[0], table]));
  const own = fallbacksOf(tag).map((fallback) => written.get(fallback));
  return Object.assign({ ...ENGLISH }, shippedWords(tag), ...own.reverse()) as Words;
}

/** A site may add words for its own layouts, so only a name that is close to one of the theme's counts as a slip. */
export function reportMisspeltWords(context: Context): void {
  for (const table of Object.values(context.setting('site')?.words ?? {})) {
    for (const name of Object.keys(table).filter((key) => !Object.hasOwn(ENGLISH, key))) {
      const meant = nearest(name, Object.keys(ENGLISH));
      if (meant === undefined || Object.hasOwn(table, meant)) continue;
      const message = `The theme has no word ${quote(name)}, which site.words sets. Did you mean ${quote(meant)}?`;
      context.report(diagnostic('ignored-value', message, { file: SETTINGS_FILE }, { subject: name }));
    }
  }
}
