// Finds a project that stands a folder or two below the one that is being built.
import type { DetectContext, Detection } from '../../engine/contract/detection.js';
import { filesIn, foldersIn, isSitePage } from '../../engine/sources/survey.js';
import { baseName, joinPath, pathBelow } from '../../system/files/paths.js';
import type { Found } from '../../system/files/project-tree.js';

export interface NestedProject {
  readonly format: string;
  readonly folder: string;
  /** The file that marks it, from the folder that is being built. */
  readonly file: string;
}

/** A project in one of these belongs to the repository's code or manual, and is not its site. */
const HOLDS_SAMPLES =
  /^_*(?:(?:example|sample|demo|test|spec|fixture|case|starter|template)s?|testdata|vendor|third.party)(?:[\W_]|$)/i;
const MAX_FOLDERS = 50;
/** With so many pages outside any project this is a Markdown site, whose every build would pay for a longer search. */
const MAX_PAGES = 100;

/** The context of a subfolder, in which paths count from there. */
function inside(folder: string, context: DetectContext): DetectContext {
  const below = (found: Found): Found => ({ ...found, path: pathBelow(folder, found.path) });
  return {
    find: (path) => below(context.find(joinPath(folder, path))),
    list: (path) => context.list(joinPath(folder, path)).map(below),
    text: (path) => context.text(joinPath(folder, path)),
  };
}

/** A folder with a page of its own at the top is a site, whatever it holds further down, and is not searched. */
export function findNestedProject(context: DetectContext, formats: readonly Detection[]): NestedProject | undefined {
  if (filesIn(context, '').some(isSitePage)) return undefined;
  const subfolders = (folder: string): string[] =>
    foldersIn(context, folder).filter((path) => !HOLDS_SAMPLES.test(baseName(path)));
  const folders = subfolders('').slice(0, MAX_FOLDERS);
  let pages = 0;
  for (const folder of folders) {
    const inner = inside(folder, context);
    for (const format of formats) {
      const sign = format.detect(inner) ?? format.detectUnlessMarkdown?.(inner);
      if (sign !== undefined) return { format: format.name, folder, file: joinPath(folder, sign) };
    }
    pages += filesIn(context, folder).filter(isSitePage).length;
    if (pages > MAX_PAGES) break;
    if (!folder.includes('/')) folders.push(...subfolders(folder).slice(0, MAX_FOLDERS - folders.length));
  }
  return undefined;
}
