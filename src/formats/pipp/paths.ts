import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context, ReadOptions } from '../../engine/contract/context.js';
import { fromTop, joinPath, leavesFolder } from '../../system/files/paths.js';

export const isPage = (src: string): boolean => src.endsWith('.pip');

export const outputOf = (src: string): string => src.replace(/\.pip$/, '.html');

/** A symbolic link may lead anywhere in the repository. `resolvePath` keeps what is written inside the site. */
export function inWorkspace({ workspace }: Context): ReadOptions & { within: string } {
  return { within: workspace };
}

function refuse(written: string): never {
  return fail(
    'path-outside-project',
    `${quote(written)} leads outside the site, or into .git. Move the file into the site.`,
  );
}

/** A site path, or one relative to `folder`, as a path from the project root. */
export function resolvePath(written: string, folder: string): string {
  if (written === '') fail('invalid-argument', 'The path is empty. Name a file, as in src="photo.jpg".');
  const resolved = /^[/\\]/.test(written) ? fromTop(written) : joinPath(folder, written);
  return leavesFolder(resolved) || /(?:^|\/)\.git(?:\/|$)/i.test(resolved) ? refuse(written) : resolved;
}

function collapsed(url: string): string {
  const [file = ''] = url.split(/[?#]/, 1);
  const normal = path.posix.normalize(file.slice(1));
  if (leavesFolder(normal)) refuse(url);
  return `/${normal.replace(/^\.\/?$/, '')}${url.slice(file.length)}`;
}

/** A site path as seen from `folder`. Anything else, `//host/file` included, comes back as it is. */
export function relativeUrl(url: string, folder: string): string {
  if (!url.startsWith('/') || url.startsWith('//')) return url;
  const target = /\/[./]/.test(url) ? collapsed(url) : url;
  let shared = folder === '' ? '' : `${folder}/`;
  let up = '';
  while (!target.startsWith(shared, 1)) {
    shared = shared.slice(0, shared.lastIndexOf('/', shared.length - 2) + 1);
    up += '../';
  }
  const relative = up + target.slice(shared.length + 1);
  // These would name the page itself, or begin with a scheme.
  return /^(?:$|[?#]|[^/?#]*:)/.test(relative) ? `./${relative}` : relative;
}
