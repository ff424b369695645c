import type { Context } from '../engine/contract/context.js';
import { encodePath } from '../languages/html/text.js';

/** The full URL of a file of the project's site. Undefined while only the site's path is known, and not its host. */
export function addressOf(path: string, context: Context): string | undefined {
  const { origin, path: base } = context.setting('baseUrl');
  return origin && origin + base + encodePath(context.mount + path).replace(/(?<=^|\/)index\.html$/, '');
}
