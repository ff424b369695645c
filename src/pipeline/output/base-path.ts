import { resolveUrl, route, urlOf } from '../../checks/urls.js';
import type { Settings } from '../../settings/settings.js';
import { encodeText } from '../../system/text/encoding.js';
import { hashOf } from '../../system/text/hash.js';
import type { Content, OutputFile } from './output-file.js';

/** One slash, since two would start a host name. */
export const ROOT_ABSOLUTE = /^\/(?![/\\])/;

/** Whether a root-absolute URL already begins with the base path. */
export function hasBasePath(url: string, base: string): boolean {
  return base !== '/' && url.startsWith(base.slice(0, -1)) && /^(?:[/?#]|$)/.test(url.slice(base.length - 1));
}

/**
 * What goes before each URL of a project that was written for the top of a domain. In a mounted project such a URL
 * means the project's own file if it has one, and otherwise a file of the whole site.
 */
export function prefixer(
  mount: string,
  files: ReadonlyMap<string, OutputFile>,
  settings: Settings,
): OutputFile['prefixFor'] {
  const address = settings.baseUrl;
  if (!settings.rewriteUrls || (address.path === '/' && mount === '')) return undefined;
  const top = urlOf('', address);
  const own = new URL(urlOf(mount, address)).pathname.slice(0, -1);
  const base = address.path.slice(0, -1);
  const exists = (url: string): boolean => {
    const destination = resolveUrl(url, top, address);
    return destination.where === 'inside' && route(destination.path, files) !== undefined;
  };
  return (url) => {
    if (!ROOT_ABSOLUTE.test(url)) return '';
    // Under the base path /docs/, "/docs/a.html" may also mean a file in the site's own folder of that name.
    if (hasBasePath(url, address.path)) return exists(url) ? '' : ([own, base].find((way) => exists(way + url)) ?? '');
    return mount !== '' && exists(own + url) ? own : base;
  };
}

/** The file as it is published. Its facts say where each URL starts, so nothing is parsed again. */
export function withBasePath(file: OutputFile, content: Content): Content {
  const { prefixFor, facts, encoding = 'utf-8' } = file;
  if (!prefixFor || !facts) return content;
  let text: string | undefined;
  let rewritten = '';
  let done = 0;
  for (const [, url, offset] of facts.links) {
    const prefix = prefixFor(url);
    if (!prefix) continue;
    text ??= file.text();
    rewritten += text.slice(done, offset) + prefix;
    done = offset;
  }
  if (text === undefined) return content;
  const body = encodeText(rewritten + text.slice(done), encoding);
  return { hash: hashOf(body), body };
}
