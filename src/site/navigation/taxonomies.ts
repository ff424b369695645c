import type { Context } from '../../engine/contract/context.js';
import { hashOf } from '../../system/text/hash.js';
import { compareText } from '../../system/files/paths.js';
import { type Field, type Fields, placeOf, textOf } from '../data/fields.js';
import { Keys } from '../data/keys.js';
import { HOME, generatedPage, newestFirst, type Page, type SiteModel, TAXONOMIES, type Taxonomy } from '../model.js';
import { slugify } from '../slug.js';
import { wordsOf } from '../theme/languages/words.js';
import { siteLanguageOf } from './languages.js';
import { addListings } from './listings.js';

const SINGULAR = { tags: 'tag', categories: 'category' };
const MAX_SLUG_LENGTH = 60;

/** `tags: a, b` names two tags. An item of a list names one whatever it holds, and so does a quoted `tag: "a, b"`. */
function termNames(fields: Fields, taxonomy: Taxonomy, context: Context): [name: string, field: Field][] {
  return [taxonomy, SINGULAR[taxonomy]].flatMap((key) =>
    new Keys(fields, context).list(key).flatMap((field) => {
      const text = textOf(field) ?? '';
      const isQuoted = /["']/.test(field.source.text.charAt(field.offset - 1));
      const isOneName = field !== fields.get(key) || (key !== taxonomy && isQuoted);
      const names = (isOneName ? [text] : text.split(',')).map((name) => name.trim()).filter(Boolean);
      return names.map((name): [string, Field] => [name, field]);
    }),
  );
}

/** A name that gives no usable slug, such as an emoji, is hashed. */
function fileNameOf(name: string): string {
  const slug = slugify(name);
  const isUsable = slug !== '' && slug !== 'index' && slug.length <= MAX_SLUG_LENGTH;
  return `${isUsable ? slug : slugify(hashOf(name)).slice(0, 12)}.html`;
}

/** Adds a page for each tag and category, and one that lists them. `taken` are the names at the top of the site. */
export function addTerms(
  pages: Map<string, Page>,
  taken: ReadonlySet<string>,
  context: Context,
): SiteModel['taxonomies'] {
  const taxonomies: SiteModel['taxonomies'] = {};
  const written = [...pages.values()].filter(({ body, fields, isHidden }) => body && fields.size > 0 && !isHidden);
  for (const taxonomy of TAXONOMIES) {
    let folder: string = taxonomy;
    while (taken.has(folder)) folder = `all-${folder}`;
    const terms = new Map<string, Page>();
    for (const page of written) {
      for (const [name, field] of termNames(page.fields, taxonomy, context)) {
        const path = `${folder}/${fileNameOf(name)}`;
        const term = terms.get(path) ?? generatedPage(path, name, 'term', placeOf(field));
        terms.set(path, term);
        if (page.terms[taxonomy].includes(term)) continue;
        page.terms[taxonomy].push(term);
        term.children.push(page);
      }
    }
    const sorted = [...terms.values()].sort((left, right) => compareText(left.path, right.path));
    if (sorted.length === 0) continue;
    const index = generatedPage(`${folder}/${HOME}`, wordsOf(context, siteLanguageOf(context))[taxonomy], 'terms');
    taxonomies[taxonomy] = Object.assign(index, { parent: pages.get(HOME), children: sorted });
    for (const term of sorted) Object.assign(term, { parent: index }).children.sort(newestFirst);
    for (const page of [index, ...sorted]) {
      pages.set(page.path, page);
      addListings(page, pages);
    }
  }
  return taxonomies;
}
