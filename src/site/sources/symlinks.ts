import { joinPath, parentPath, pathBelow } from '../../system/files/paths.js';

/**
 * The symbolic links that a site's files are reached through, each with its real path. Both count from the top of the
 * repository.
 */
export type Symlinks = ReadonlyMap<string, string>;

const reversed = new WeakMap<Symlinks, Symlinks>();

/** Replaces the longest beginning of a path that is a key of `table`. */
function translate(path: string, table: Symlinks): string {
  for (let start = path; start !== ''; start = parentPath(start)) {
    const replacement = table.get(start);
    if (replacement !== undefined) return joinPath(replacement, pathBelow(start, path));
  }
  return path;
}

/**
 * The path under which the site has a file of the repository: `docs/img/a.png` for `art/a.png`, if `docs/img` leads to
 * `art`.
 */
export function pathInSite(real: string, symlinks: Symlinks): string {
  let byTarget = reversed.get(symlinks);
  // Of several links to one place, the first wins.
  if (!byTarget) reversed.set(symlinks, (byTarget = new Map([...symlinks].reverse().map(([link, to]) => [to, link]))));
  return translate(real, byTarget);
}

/**
 * The paths that a relative URL in `file` may mean, the likeliest first. Its author wrote it for the place where the
 * file really is. Failing that, it was written for the place of the symbolic link, as other generators read it.
 */
export function pathsOfUrl(file: string, url: string, symlinks: Symlinks): string[] {
  const fromLink = joinPath(parentPath(file), url);
  const fromRealPlace = joinPath(parentPath(translate(file, symlinks)), url);
  // Where both are one file, a page in a linked folder should lead to its neighbours there.
  return translate(fromLink, symlinks) === fromRealPlace ? [fromLink] : [fromRealPlace, fromLink];
}
