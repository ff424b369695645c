import { isHidden } from '../../system/files/hidden-files.js';

export const LAYOUT_FOLDER = '_layouts';
export const DATA_FOLDER = '_data';
export const NEVER_PUBLISHED = /(?:^|\/)node_modules(?:\/|$)|\.(?:meta|crl)$/i;

/** Whether the name alone keeps a file of the repository from being published. */
export function isPrivate(path: string): boolean {
  return NEVER_PUBLISHED.test(path) || path.split('/').some((name) => name !== '..' && isHidden(name));
}
