import { detectEncoding } from '../../system/text/encoding.js';

/** Where the preview serves its own scripts. No site may publish this folder, so they hide none of its files. */
export const CLIENT_PATH = '/.pagekiln/';

/** What must or may stand before a script: the prolog, the doctype, comments, and the start tags of html and head. */
const OPENING =
  /^(?:\uFEFF|\xEF\xBB\xBF)*(?:\s*(?:<!--[^]*?-->|<[?!][^>]*>|<(?:html|head)(?=[\s>])(?:"[^"]*"|'[^']*'|[^>"'])*>))*/i;
const MAX_OPENING_BYTES = 2 ** 16;

export function clientTag(version: string): string {
  return `<script src="${CLIENT_PATH}client.js" data-version="${version}"></script>`;
}

/**
 * Adds the client to a page, and leaves every other byte as it is. It goes first in the head, since neither a
 * Content-Security-Policy nor a `<base>` has any effect on what stands before it.
 */
export function withClient(page: Buffer, version: string): Buffer {
  const encoding = detectEncoding(page.subarray(0, 4));
  const unit = encoding.startsWith('utf-16') ? 'utf16le' : 'latin1';
  const inOrder = (bytes: Buffer): Buffer => (encoding === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes);
  const start = inOrder(page.subarray(0, Math.min(page.length - (page.length % 2), MAX_OPENING_BYTES)));
  const at = Buffer.byteLength(OPENING.exec(start.toString(unit))?.[0] ?? '', unit);
  return Buffer.concat([page.subarray(0, at), inOrder(Buffer.from(clientTag(version), unit)), page.subarray(at)]);
}
