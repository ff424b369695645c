// The one HTML scanner. tags.ts hands out a document's tags with the offsets of their attributes, and scanner.ts collects
// from them the facts of a page: its ids, its links and its references to ids. No tree is built.
import { cssLinks } from './css.js';
import type { Facts } from './facts.js';
import { scanMarkup } from './scanner.js';

export function scan(text: string, type: Facts['type'], maxReferences = Infinity): Facts {
  if (type !== 'css') return scanMarkup(text, type, maxReferences);
  return { type, ids: [], links: cssLinks(text, maxReferences).filter(([, url]) => !url.startsWith('data:')) };
}
