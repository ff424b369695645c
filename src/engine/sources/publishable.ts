// Which files of a project are no part of its site, whatever the format. withheld.ts finds those that look private.
import { BASELINE_FILE, SETTINGS_FILE } from '../../settings/settings.js';
import { isHidden } from '../../system/files/hidden-files.js';
import { baseName, pathBelow } from '../../system/files/paths.js';
import { COMPONENTS_FOLDER, META_FOLDER } from '../contract/components.js';
import type { Context } from '../contract/context.js';
import type { Copy } from '../contract/format.js';

/** Nobody means to publish these, so nobody needs to be told that they were not. */
const LITTER = /^\.(?:DS_Store|git\w*|editorconfig)$/;
const OWN_FILES = [SETTINGS_FILE, BASELINE_FILE, COMPONENTS_FOLDER, META_FOLDER];

export function isLitter(path: string): boolean {
  return LITTER.test(baseName(path));
}

/** Whether a path from the source folder is one of those that steer Pagekiln, and so no part of any site. */
export function isPagekilnFile(path: string): boolean {
  return OWN_FILES.includes(path);
}

/** The files below a folder, each with its path from there. Dot-files are not among them, and are listed in `leftOut`. */
export function publishableFiles(
  folder: string,
  within: string,
  context: Context,
): { files: Copy[]; leftOut: string[] } {
  const leftOut: string[] = [];
  const isWanted = (path: string): boolean => {
    if (isHidden(path) && !isLitter(path)) leftOut.push(path);
    return !isHidden(path) && !isPagekilnFile(path);
  };
  const found = context.walk(folder, within, isWanted).filter(({ path }) => isWanted(path));
  return { files: found.map(({ path }) => ({ path: pathBelow(folder, path), source: path, within })), leftOut };
}
