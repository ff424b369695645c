import type { Context } from '../../engine/contract/context.js';
import { hashOf } from '../../system/text/hash.js';
import { compareText } from '../../system/files/paths.js';
import { placeOf, textOf } from '../data/fields.js';
import { Keys } from '../data/keys.js';
import { HOME, madeUpPage, newestFirst, type Page, type SiteModel, TAXONOMIES, titleOfName } from '../model.js';
import { slugify } from '../slug.js';
import { addListings } from './tree.js';

const SINGULAR = { tags: 'tag', categories: 'category' };
const MAX_SLUG_LENGTH = 60;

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
      const keys = new Keys(page.fields, context);
      for (const field of [...keys.list(taxonomy), ...keys.list(SINGULAR[taxonomy])]) {
        for (const name of (textOf(field) ?? '')
          .split(',')
          .map((part) => part.trim())
          .filter(Boolean)) {
          const slug = slugify(name);
          const isUsable = slug !== '' && slug !== 'index' && slug.length <= MAX_SLUG_LENGTH;
          const path = `${folder}/${isUsable ? slug : slugify(hashOf(name)).slice(0, 12)}.html`;
          const term = terms.get(path) ?? madeUpPage(path, name, 'term', placeOf(field));
          terms.set(path, term);
          if (page.terms[taxonomy].includes(term)) continue;
          page.terms[taxonomy].push(term);
          term.children.push(page);
        }
      }
    }
    const sorted = [...terms.values()].sort((left, right) => compareText(left.path, right.path));
    if (sorted.length === 0) continue;
    const index = madeUpPage(`${folder}/${HOME}`, titleOfName(taxonomy), 'terms');
    taxonomies[taxonomy] = Object.assign(index, { parent: pages.get(HOME), children: sorted });
    for (const term of sorted) Object.assign(term, { parent: index }).children.sort(newestFirst);
    for (const page of [index, ...sorted]) {
      pages.set(page.path, page);
      addListings(page, pages);
    }
  }
  return taxonomies;
}
