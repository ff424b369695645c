// The forms of link that only GitHub understands. They apply to a site whose format sets `isReadOnGitHub`.
import { percentDecode } from '../../languages/html/text.js';
import { MARKDOWN_FILE } from '../../languages/markdown/file-name.js';
import { MEDIA_FILE } from '../sources/names.js';

const words = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

/** The pages of a repository that are followed by a branch and a file, or by the name of a wiki's page. */
const FILE_PAGES = words('blame blob commits edit new raw tree upload wiki');
const OTHER_PAGES = words(`
  actions activity archive assets branches codespaces commit community compare contribute contributors deployments
  discussions files find fork forks generate graphs issues labels milestone milestones network packages pkgs projects
  pull pulls pulse releases search security settings stargazers subscription tags tarball watchers workflows zipball`);
/** A file under one of these names is taken to be the one in the checkout. Any other may be an older version. */
const FILE_ON_DEFAULT_BRANCH = /^(?:blob|raw)\/(?:refs\/heads\/)?(?:HEAD|main|master)\/(.+)$/;
const BLOB_URL = /^https?:\/\/(?:www\.)?([^/]+\/[^/]+\/[^/]+)\/(blob\/[^?#]+)$/i;
const LINES = /^#L\d+(?:C\d+)?(?:-L\d+(?:C\d+)?)?$/;

/**
 * GitHub shows a file at `OWNER/NAME/blob/BRANCH/FILE`, so `../../issues` leads from a file at the top to the
 * repository's issues. This gives that page for a path that leaves the repository, and nothing for what is rather a
 * `../` too many.
 */
export function repositoryPage(path: string): string | undefined {
  if (path === '../..') return '';
  const [, page, first = ''] = /^\.\.\/\.\.\/(([^/]+).*)$/s.exec(path) ?? [];
  return FILE_PAGES.has(first) || (OTHER_PAGES.has(first) && !MARKDOWN_FILE.test(path)) ? page : undefined;
}

/** The path in the checkout of the file that a page such as `raw/main/logo.png` shows. */
export function fileOfPage(page: string): string | undefined {
  return FILE_ON_DEFAULT_BRANCH.exec(page)?.[1];
}

/** A `blob/` page is HTML, though GitHub shows its picture in a README. The `raw/` page is the picture itself. */
export function rawPage(page: string): string {
  return page.replace(/^blob\//, 'raw/');
}

/** For the full URL of a picture's `blob/` page, in the site's own repository (`own`) or in any on github.com. */
export function blobPicture(url: string, own: string | undefined): { repository: string; page: string } | undefined {
  const [, name, page] = BLOB_URL.exec(url) ?? [];
  if (name === undefined || page === undefined || !MEDIA_FILE.test(page)) return undefined;
  if (own?.replace(/^\w+:\/\//, '').toLowerCase() === name.toLowerCase()) {
    return { repository: own, page: percentDecode(page) };
  }
  return /^github\.com\//i.test(name) ? { repository: `https://${name}`, page: percentDecode(page) } : undefined;
}

/** Whether a URL may be such a picture. With `?raw=true` it works anywhere. */
export function mayBeBlobPicture(address: string, query: string): boolean {
  return BLOB_URL.test(address) && !/[?&]raw=/.test(query);
}

/** Whether a link asks for a file's source: `notes.md?plain=1#L3`, `notes.md?raw=true`, or `fire.sh#L3`. */
export function asksForSource(path: string, query: string, fragment: string): boolean {
  if (/[?&]plain=1(?:&|$)/.test(query)) return true;
  if (MARKDOWN_FILE.test(path)) return /[?&]raw=(?:1|true)(?:&|$)/.test(query);
  return LINES.test(fragment) && /\.(?!html?$|svg$)\w+$/i.test(path);
}

export function isLineFragment(fragment: string): boolean {
  return LINES.test(fragment);
}
