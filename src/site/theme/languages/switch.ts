// What a page says of the site's other languages: the entries of the language switch, and the `hreflang` links.
import type { Context } from '../../../engine/contract/context.js';
import { HostObject, type JinjaObject, toText, type Value } from '../../../languages/jinja/index.js';
import { addressOf } from '../../../steps/addresses.js';
import { wordsOf } from './words.js';

const textAt = (page: JinjaObject, name: string): string => toText(page.attribute?.(name) ?? '');

export function languageOf(page: JinjaObject, context: Context): string {
  return textAt(page, 'language') || (context.setting('site')?.language ?? 'en');
}

const pagesIn = (list: Value | undefined): JinjaObject[] => (list ?? []) as JinjaObject[];

function withLanguages(pages: readonly JinjaObject[], context: Context): Map<string, JinjaObject> {
  return new Map(pages.map((page) => [languageOf(page, context), page]));
}

/** A page and its translations, by language. */
function versionsOf(page: JinjaObject, context: Context): Map<string, JinjaObject> {
  return withLanguages([...pagesIn(page.attribute?.('translations')), page], context);
}

const byLanguage = ([left]: [string, unknown], [right]: [string, unknown]): number => (left < right ? -1 : 1);

/** Each language of the site, leading to the page's translation or else to its home page. None if there is only one. */
export function languageChoices(page: JinjaObject, homePages: Value, context: Context): Value {
  const [homes, versions] = [withLanguages(pagesIn(homePages), context), versionsOf(page, context)];
  if (homes.size < 2 && versions.size < 2) return [];
  return [...new Map([...homes, ...versions])].sort(byLanguage).map(
    ([language, version]) =>
      new HostObject('language', {
        language,
        name: wordsOf(context, language).language_name,
        url: textAt(version, 'url'),
        current: version === page,
      }),
  );
}

/** Search engines want each version to name all versions, itself included, and by full URLs where those are known. */
export function alternatesOf(page: JinjaObject, context: Context): Value {
  const versions = versionsOf(page, context);
  if (versions.size < 2) return [];
  return [...versions].sort(byLanguage).map(([language, version]) => {
    const url = addressOf(textAt(version, 'path'), context) ?? textAt(version, 'url');
    return new HostObject('alternate', { language, url });
  });
}
