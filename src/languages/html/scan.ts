import { cssLinks } from './css.js';
import type { Facts } from './facts.js';
import { scanMarkup } from './scanner.js';

export function scan(text: string, type: Facts['type'], maxReferences = Infinity): Facts {
  if (type !== 'css') return scanMarkup(text, type, maxReferences);
  return { type, ids: [], links: cssLinks(text, maxReferences).filter(([, url]) => !url.startsWith('data:')) };
}
