// A Fil URL is a file name as it stands. These are the ways in which that differs from what its author expects.
import path from 'node:path';
import { type Diagnostic, diagnostic } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { FindUnpublished } from '../../engine/contract/unpublished.js';
import { joinPath } from '../../system/files/paths.js';
import type { FilPage } from './session.js';

const WHOLE_PAGE = /^\s*<(?:!doctype html|html[\s>])/i;
/** Where projects keep the files that one of their handlers is meant to copy. */
const STATIC_FOLDERS = ['', 'static', 'public', 'assets'];

/** Nothing is decoded, and no extension is added. */
export function outputPath(url: string): string {
  return path.posix.normalize(`./${url}${url.endsWith('/') ? 'index.html' : ''}`);
}

function whyUnreachable({ url, result }: FilPage): string | undefined {
  if (/^https?:\/\//i.test(url)) return 'is written as a file in a folder of that name. List only its path.';
  if (/[?#]/.test(url)) return 'becomes a file name, but browsers cut a URL at "?" and "#". Remove that part.';
  const stray = /(?<=^|\/)(?:undefined|NaN)(?=$|[/.])|\[object \w+\]/.exec(url)?.[0];
  if (stray !== undefined) return `holds ${quote(stray)}. Look for a misspelt property or a missing "await".`;
  const body = 'body' in result && typeof result.body === 'string' ? result.body : '';
  if (!/(?:\/|\.\w+)$/.test(url) && WHOLE_PAGE.test(body)) {
    return 'gives a page without an extension, which GitHub Pages offers as a download. End it in "/" or ".html".';
  }
  return undefined;
}

export function urlWarning(page: FilPage): Diagnostic | undefined {
  const fault = whyUnreachable(page);
  if (fault === undefined) return undefined;
  const message = `The URL ${quote(page.url)} of ${quote(page.handler)} ${fault}`;
  // One function tends to make the same mistake in every URL, so the handler is the subject.
  return diagnostic('fil-suspect-url', message, page.listedAt, { subject: page.handler });
}

export const findUnpublished: FindUnpublished = (file, sources) => {
  const source = STATIC_FOLDERS.map((folder) => sources.find(joinPath(folder, file))).find(
    ({ kind }) => kind === 'file',
  );
  const advice = `Fil copies no files by itself: list ${quote(`/${file}`)} in a handler, and return the file as its body.`;
  return source && { source: source.path, advice };
};
