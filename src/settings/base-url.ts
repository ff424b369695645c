export interface BaseUrl {
  /** Such as `https://me.github.io`; absent when only a path was given. */
  readonly origin?: string;
  /** Percent-encoded; starts and ends with a slash. */
  readonly path: string;
}

/** Undefined when the text is neither an http(s) address nor a path. */
export function parseBaseUrl(written: string): BaseUrl | undefined {
  const text = written.trim();
  const isAddress = /^https?:\/\//i.test(text);
  // `example.org/repo` and `//example.org` could be either.
  if (!isAddress && /^(?:[^/]*[.:]|\/\/)/.test(text)) return undefined;
  const url = URL.parse(text, 'https://site.invalid/');
  // The path is written into attributes and style sheets, where these characters would need escaping.
  if (!url || url.search || url.hash || url.username || /['()&,]/.test(url.pathname)) return undefined;
  const path = `${url.pathname}/`.replace(/\/+/g, '/');
  return isAddress ? { origin: url.origin, path } : { path };
}
