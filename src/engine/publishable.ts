import { BASELINE_FILE, SETTINGS_FILE } from '../settings/settings.js';
import { baseName } from '../system/paths.js';

export { isHidden } from '../system/hidden-files.js';

/** Nobody means to publish these, so nobody needs to be told that they were not. */
const LITTER = /^\.(?:DS_Store|git\w*|editorconfig)$/;
const OWN_FILES = [SETTINGS_FILE, BASELINE_FILE, 'components', '_meta'];

export function isLitter(path: string): boolean {
  return LITTER.test(baseName(path));
}

/** Whether a path from the source folder is one of those that steer Pagekiln, and so no part of any site. */
export function isPagekilnFile(path: string): boolean {
  return OWN_FILES.includes(path);
}
