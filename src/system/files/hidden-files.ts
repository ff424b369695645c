import { baseName } from './paths.js';

const PUBLIC_DOT_NAMES = ['.well-known', '.nojekyll'];

/** A name that starts with a dot, apart from those that the web gives a meaning. */
export function isHidden(path: string): boolean {
  const name = baseName(path);
  return name.startsWith('.') && !PUBLIC_DOT_NAMES.includes(name);
}
