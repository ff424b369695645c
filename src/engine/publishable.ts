import { BASELINE_FILE, SETTINGS_FILE } from '../settings/settings.js';
import { baseName } from '../system/paths.js';

const PUBLIC_DOT_NAMES = ['.well-known', '.nojekyll'];
/** Nobody means to publish these, so nobody needs to be told that they were not. */
const LITTER = /^\.(?:DS_Store|git\w*|editorconfig)$/;
const OWN_FILES = [SETTINGS_FILE, BASELINE_FILE, 'components', '_meta'];

/** A name that starts with a dot, apart from those that the web gives a meaning. */
export function isHidden(path: string): boolean {
  const name = baseName(path);
  return name.startsWith('.') && !PUBLIC_DOT_NAMES.includes(name);
}

export function isLitter(path: string): boolean {
  return LITTER.test(baseName(path));
}

/** Whether a path from the source folder is one of those that steer Pagekiln, and so no part of any site. */
export function isPagekilnFile(path: string): boolean {
  return OWN_FILES.includes(path);
}
