// The pages that list other pages: a folder's or a tag's listing, a blog's newest posts, and its archive.
import type { Context } from '../../engine/contract/context.js';
import { baseName, joinPath, parentPath } from '../../system/files/paths.js';
import { stringsOf, textOf } from '../data/fields.js';
import { flagOf } from '../data/keys.js';
import { generatedPage, type Listing, newestFirst, type Page, stemOf } from '../model.js';
import { wordsOf } from '../theme/languages/words.js';

/** The navigation shows all of a folder that has at most this many entries. */
export const MAX_NAVIGATION = 64;
const PAGE_SIZES = { folder: 200, archive: 200, blog: 10 };

const BLOG_FOLDER = /(?:^|\/)(?:_?posts|blog|news)\//i;
/** Nothing, or a heading alone. */
const NO_TEXT = /^(?:#[^\r\n]*|[^\r\n]+\r?\n=+|<h1\b[^\r\n]*<\/h1>)?$/;

function hasText({ body, layout }: Page): boolean {
  if (!body) return false;
  const text = body.source.text.slice(body.start).replace(/<!--[^]*?(?:-->|$)/g, '');
  return layout === 'none' || !NO_TEXT.test(text.trim());
}

/** Cuts a list into parts, and makes a page for each part whose path is not the owner's. The result is their paths. */
function paginate(
  owner: Page,
  list: Omit<Listing, 'parts'>,
  pathOf: (number: number) => string,
  pages: Map<string, Page>,
): string[] {
  const size = PAGE_SIZES[list.kind];
  const count = Math.max(1, Math.ceil(list.entries.length / size));
  const parts = Array.from({ length: count }, (_, index) => pathOf(index + 1));
  for (const [index, path] of parts.entries()) {
    const part = { ...list, entries: list.entries.slice(index * size, (index + 1) * size), parts };
    if (path === owner.path) owner.part = part;
    else if (!pages.has(path)) {
      const { title, language, edition, origin } = owner;
      const page = generatedPage(path, title, owner.body ? 'listing' : owner.layout, origin);
      pages.set(path, { ...page, parent: owner, language, edition, isHidden: true, part });
    }
  }
  return parts;
}

/** `index.html` with `2` gives `index.2.html`. */
const pathBeside = ({ path }: Page, name: string | number): string => path.replace(/html$/, `${name}.html`);

/** Adds the pages that list a page's children. A generated page is the first of them, unless it shows a blog. */
export function addListings(owner: Page, pages: Map<string, Page>): void {
  const isFirst = !owner.body && !owner.part;
  const pathOf = (number: number): string => (number === 1 && isFirst ? owner.path : pathBeside(owner, number));
  owner.listings = paginate(owner, { kind: 'folder', entries: owner.children }, pathOf, pages);
}

/** The written pages below a folder that are not the index of another. */
function leavesBelow(folder: Page): Page[] {
  const children = folder.children.filter(({ parent }) => parent === folder);
  return children.flatMap((child) => (child.children.length > 0 ? leavesBelow(child) : child.body ? [child] : []));
}

/** The posts that a folder's index shows, newest first. None if it is no blog. */
function postsOf(index: Page): Page[] {
  const asked = flagOf(index.fields.get('blog'));
  const isCandidate = !index.parent || BLOG_FOLDER.test(`${baseName(parentPath(index.path))}/`);
  if (!(asked ?? isCandidate) || index.layout === 'none') return [];
  const leaves = leavesBelow(index);
  const dated = leaves.filter(({ date }) => date !== undefined).sort(newestFirst);
  if (asked) return dated;
  for (let above = index.parent; above; above = above.parent) if (above.part?.kind === 'blog') return [];

  // Some manuals date every page, but they also put them in order.
  const posts = dated.filter(({ order }) => order === undefined);
  const filed = posts.filter(({ path }) => BLOG_FOLDER.test(path));
  if (!hasText(index)) return filed.length * 2 >= leaves.length || posts.length * 2 > leaves.length ? posts : [];
  const listsItself = index.body?.isTemplate === true || (index.document?.details.contents.length ?? 0) >= filed.length;
  return !listsItself && filed.length * 2 > leaves.length ? posts : [];
}

function addArchive(blog: Page, posts: Page[], pages: Map<string, Page>, context: Context): Page | undefined {
  const { language, edition, origin } = blog;
  const folder = parentPath(blog.path);
  const usual = joinPath(folder, edition?.kind === 'suffix' ? `archive.${edition.name}.html` : 'archive.html');
  const isRedirected = ({ fields }: Page): boolean => {
    const urls = fields.get('redirect_from');
    return urls !== undefined && stringsOf(urls).some((url) => textOf(url)?.includes(stemOf(usual)));
  };
  const path = pages.has(usual) || [...pages.values()].some(isRedirected) ? pathBeside(blog, 'archive') : usual;
  if (pages.has(path)) return undefined;
  const archive: Page = {
    ...generatedPage(path, wordsOf(context, language).archive, 'listing', origin),
    parent: blog,
    language,
    edition,
    commonName: joinPath(blog.commonName ?? folder, 'archive'),
    isHidden: true,
  };
  pages.set(path, archive);
  const pathOf = (number: number): string => (number === 1 ? path : pathBeside(archive, number));
  paginate(archive, { kind: 'archive', entries: posts }, pathOf, pages);
  return archive;
}

/** Gives a folder the listings that it needs. Call it for the folders above it first. */
export function addFolderListings(index: Page, pages: Map<string, Page>, context: Context): void {
  const posts = postsOf(index);
  if (posts.length > 0) {
    const archive = posts.length > 1 ? addArchive(index, posts, pages, context) : undefined;
    const pathOf = (number: number): string => (number === 1 ? index.path : pathBeside(index, `page-${number}`));
    paginate(index, { kind: 'blog', entries: posts, archive }, pathOf, pages);
  }
  if (index.children.length > MAX_NAVIGATION || (!index.body && !index.part)) addListings(index, pages);
  // An index without a text would be a blank page, so it shows the first part of its listing.
  if (!index.part && index.children.length > 0 && !hasText(index)) {
    const pathOf = (number: number): string => (number === 1 ? index.path : pathBeside(index, number));
    paginate(index, { kind: 'folder', entries: index.children }, pathOf, pages);
  }
}
