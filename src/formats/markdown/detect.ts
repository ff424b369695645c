import type { Detection } from '../../engine/contract/detection.js';
import { findFile, PAGE_FILE } from '../../engine/sources/survey.js';

export { PAGE_FILE };

export const markdown: Detection = {
  name: 'markdown',
  sign: 'any .md or .html file',
  fallback: true,
  detect: (context) => findFile(context, (path) => PAGE_FILE.test(path)),
};
