// Questions that the formats' detection asks about a folder. Every build asks them, so each looks at few files.
import { parse } from 'jsonc-parser';
import { isHidden } from '../../system/files/hidden-files.js';
import { baseName, parentPath } from '../../system/files/paths.js';
import type { DetectContext } from '../contract/detection.js';

type Lookup = Pick<DetectContext, 'list'>;

export const PAGE_FILE = /\.(?:md|markdown|html?)$/i;
/** What a repository holds about itself, whatever else it is. Such names are also written in capitals, like TODO.md. */
const ABOUT_REPOSITORY = /^(?:readme|licen[cs]e|copying|changelog|changes|contributing|code_of_conduct|security)\b/i;
/** Enough for any site, and it ends the search in a home folder or in links that loop. */
const MAX_FOLDERS = 500;

export function filesIn(context: Lookup, folder: string): string[] {
  return context.list(folder).flatMap(({ kind, path }) => (kind === 'file' ? [path] : []));
}

/** The subfolders that may hold a site's sources. */
export function foldersIn(context: Lookup, folder: string): string[] {
  return context
    .list(folder)
    .flatMap(({ kind, path }) =>
      kind === 'folder' && !isHidden(path) && baseName(path) !== 'node_modules' ? [path] : [],
    );
}

export interface SearchOptions {
  readonly from?: string;
  /** Whether to look into a subfolder. */
  readonly enter?: (folder: string) => boolean;
}

/** The first file that passes the test, nearest the top. A link that cannot be followed counts as a file. */
export function findFile(
  context: Lookup,
  isWanted: (path: string) => boolean,
  { from = '', enter = () => true }: SearchOptions = {},
): string | undefined {
  const folders = [from];
  for (const folder of folders) {
    const found = context.list(folder).find(({ kind, path }) => kind !== 'folder' && !isHidden(path) && isWanted(path));
    if (found) return found.path;
    folders.push(
      ...foldersIn(context, folder)
        .filter(enter)
        .slice(0, MAX_FOLDERS - folders.length),
    );
  }
  return undefined;
}

/** Whether a file is a page that shows someone to be writing a site or a manual, as a README does not. */
export function isSitePage(path: string): boolean {
  const isAboutRepository = parentPath(path) === '' && (ABOUT_REPOSITORY.test(path) || /^[A-Z_-]+\.\w+$/.test(path));
  return PAGE_FILE.test(path) && !isAboutRepository;
}

/** Whether there are such pages, not counting those in one folder. */
export function hasSitePages(context: Lookup, except?: string): boolean {
  return findFile(context, isSitePage, { enter: (folder) => folder !== except }) !== undefined;
}

/** As much of a file's JSON object as can be read. Its faults are for the format to report. */
export function jsonObjectIn(context: Pick<DetectContext, 'text'>, file: string): Partial<Record<string, unknown>> {
  try {
    const value: unknown = parse(context.text(file));
    return typeof value === 'object' && value !== null ? value : {};
  } catch (thrown) {
    // The parser runs out of stack on brackets that nest without end.
    if (thrown instanceof RangeError) return {};
    throw thrown;
  }
}
