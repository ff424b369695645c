import { encodePath, percentDecode } from '../languages/html/text.js';
import type { SiteAddress } from './site.js';

/** Stands in for the site's origin when only its path is known. */
const UNKNOWN_ORIGIN = 'https://site.invalid';
const HAS_SCHEME_OR_HOST = /^(?:[a-z][a-z\d+.-]*:|[/\\]{2})/i;

export type Destination =
  | { readonly where: 'elsewhere' | 'invalid' }
  /** On the site's host, but not under its base path. */
  | { readonly where: 'outside'; readonly pathname: string }
  /** `path` is decoded and counted from the top of the site; `fragment` is still encoded. */
  | { readonly where: 'inside'; readonly path: string; readonly fragment: string; readonly absolute: boolean };

export function urlOf(path: string, address: SiteAddress): string {
  return (address.origin ?? UNKNOWN_ORIGIN) + address.path + encodePath(path);
}

export function resolveUrl(written: string, base: string, address: SiteAddress): Destination {
  const absolute = HAS_SCHEME_OR_HOST.test(written);
  if (absolute && address.origin === undefined) return { where: 'elsewhere' };
  const url = URL.parse(written, base);
  if (!url) return { where: absolute ? 'elsewhere' : 'invalid' };
  const origin = address.origin ?? UNKNOWN_ORIGIN;
  if (!/^https?:$/.test(url.protocol) || url.host !== origin.slice(origin.indexOf('//') + 2)) {
    return { where: 'elsewhere' };
  }

  const pathname = percentDecode(url.pathname).replace(/\/{2,}/g, '/');
  const top = percentDecode(address.path);
  if (!pathname.startsWith(top) && `${pathname}/` !== top) {
    // Spelled out in full, it is meant for another site on the same host.
    return absolute ? { where: 'elsewhere' } : { where: 'outside', pathname };
  }
  return { where: 'inside', path: pathname.slice(top.length), fragment: url.hash.slice(1), absolute };
}

/** The files that GitHub Pages tries for a path, in order. */
export function candidateFiles(path: string): string[] {
  if (path === '' || path.endsWith('/')) return [`${path}index.html`, `${path}index.htm`];
  return [path, `${path}.html`, `${path}/index.html`, `${path}/index.htm`];
}

export function route<File>(path: string, files: ReadonlyMap<string, File>): File | undefined {
  const exact = files.get(path);
  if (exact) return exact;
  for (const candidate of candidateFiles(path)) {
    const file = files.get(candidate);
    if (file) return file;
  }
  return undefined;
}
