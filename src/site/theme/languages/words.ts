// This folder holds what depends on a page's language: the theme's words, the form of dates, and the direction of writing.
import { existsSync, readFileSync } from 'node:fs';
import type { Context } from '../../../engine/contract/context.js';
import { assetPath } from '../../../system/assets.js';
import { ENGLISH, type Words } from './english.js';
import { fallbacksOf } from './tags.js';

type Table = Readonly<Record<string, string>>;

// The tables are part of Pagekiln, whose version keys the cache, so reading them needs no record.
const shipped = new Map<string, Table>();

function shippedWords(language: string): Table {
  let table = shipped.get(language);
  if (!table) {
    const file = fallbacksOf(language)
      .map((tag) => assetPath(`theme/words/${tag}.json`))
      .find((path) => existsSync(path));
    table = file === undefined ? {} : (JSON.parse(readFileSync(file, 'utf8')) as Table);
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
