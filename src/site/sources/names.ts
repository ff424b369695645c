// This folder decides which of a project's files may be published: not what git ignores, not what looks private, and not
// drafts. It also knows where symbolic links lead. This file has the names and paths that those decisions share.
import type { Context } from '../../engine/contract/context.js';
import type { Checkout } from '../../system/files/checkout.js';
import { isHidden } from '../../system/files/hidden-files.js';
import { isBelow, joinPath, pathBelow } from '../../system/files/paths.js';

export const LAYOUT_FOLDER = '_layouts';
export const DATA_FOLDER = '_data';
export const MEDIA_FILE = /\.(?:a?png|avif|gif|ico|jpe?g|svg|webp|mp[34]|ogg|webm)$/i;

/** Whether a path is that of a dot-file, or lies in a folder with such a name. */
export function hasDotName(path: string): boolean {
  return path.split('/').some((name) => name !== '..' && isHidden(name));
}

/** Whether a path is that of a folder, or lies below it. */
export function isAtOrBelow(folder: string, path: string): boolean {
  return path === folder || isBelow(folder, path);
}

/** A path that counts from the top of the repository, as a context wants it: counted from the source folder. */
export function fromSource(inRepository: string, { prefix }: Checkout, { workspace }: Context): string {
  return isAtOrBelow(prefix, inRepository) ? pathBelow(prefix, inRepository) : joinPath(workspace, inRepository);
}
