import { cssLinks } from './css.js';
import type { Facts } from './facts.js';
import { scanMarkup } from './html.js';

export function scan(text: string, type: Facts['type']): Facts {
  if (type !== 'css') return scanMarkup(text, type);
  return { type, ids: [], links: cssLinks(text).filter(([, url]) => !url.startsWith('data:')) };
}
