import type { DetectContext, Detection } from '../../engine/contract/detection.js';
import { isHidden } from '../../system/files/hidden-files.js';
import { baseName } from '../../system/files/paths.js';

export const PAGE_FILE = /\.(?:md|markdown|html?)$/i;

/** Enough for any site, and it ends the search in a home folder or in links that loop. */
const MAX_FOLDERS = 500;

function firstPage(context: DetectContext): string | undefined {
  const folders = [''];
  for (const folder of folders) {
    for (const { kind, path } of context.list(folder)) {
      if (isHidden(path) || baseName(path) === 'node_modules') continue;
      if (kind !== 'folder' && PAGE_FILE.test(path)) return path;
      if (kind === 'folder' && folders.length < MAX_FOLDERS) folders.push(path);
    }
  }
  return undefined;
}

export const markdown: Detection = {
  name: 'markdown',
  sign: 'any .md or .html file',
  fallback: true,
  detect: firstPage,
};
