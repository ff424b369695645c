import type { Context } from '../../engine/contract/context.js';
import { pathBelow } from '../../system/files/paths.js';
import type { Found } from '../../system/files/project-tree.js';
import { CONTENT_FOLDER } from './detect.js';

/** A file of the site, and the source that it is made from. */
export interface Entry {
  readonly path: string;
  readonly source: string;
}

/** A folder's files come before its subfolders. */
function inListingOrder(context: Context, folder: string): Found[] {
  const keyOf = (path: string): string => path.replace(/\/(?=[^/]*$)/, '\0').replaceAll('/', '\x01');
  return context
    .walk(folder)
    .map((found) => ({ found, key: keyOf(found.path) }))
    .sort((left, right) => (left.key < right.key ? -1 : 1))
    .map(({ found }) => found);
}

/** All below a folder. A link that dangles or leads outside is listed too, and is reported when it is used. */
export function entriesIn(context: Context, folder: string): (Entry & Pick<Found, 'kind'>)[] {
  return inListingOrder(context, folder).map(({ path, kind }) => ({
    path: pathBelow(folder, path),
    source: path,
    kind,
  }));
}

/** The pages that the stock components list, which leave `.htm` pages out. */
export function listedPages(context: Context): Entry[] {
  return entriesIn(context, CONTENT_FOLDER)
    .filter(({ path, kind }) => kind === 'file' && path.endsWith('.html'))
    .map(({ path, source }) => ({ path, source }));
}
