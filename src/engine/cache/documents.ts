// How a Markdown document is kept in the cache.
import type { SourceText } from '../../diagnostics/source-text.js';
import type { DocumentDetails, MarkdownDocument } from '../../languages/markdown/read.js';
import type { Syntax } from '../../languages/markdown/syntax.js';
import { hashOf } from '../../system/text/hash.js';

/** Three parts, each starting a line: title and summary as JSON, the details as JSON, and the HTML. */
export function encodeDocument({ title, summary, details, html }: MarkdownDocument): Buffer {
  return Buffer.from(`${JSON.stringify([title, summary])}\n${JSON.stringify(details)}\n${html}`);
}

/** A plan wants every title on every build, and little else, so the other parts are decoded only when they are used. */
export function decodeDocument(stored: Buffer): MarkdownDocument {
  const detailsStart = stored.indexOf('\n') + 1;
  const [title, summary] = JSON.parse(stored.toString('utf8', 0, detailsStart)) as [string, string];
  const htmlStart = (): number => stored.indexOf('\n', detailsStart) + 1;
  let html: string | undefined;
  let details: DocumentDetails | undefined;
  return {
    title,
    summary,
    get html() {
      return (html ??= stored.toString('utf8', htmlStart()));
    },
    get details() {
      return (details ??= JSON.parse(stored.toString('utf8', detailsStart, htmlStart())) as DocumentDetails);
    },
  };
}

/** A plan and a page ask for the same text, and a preview does so again after each edit. It is hashed once. */
const hashes = new WeakMap<SourceText, string>();

export function documentKey(source: SourceText, syntax: readonly Syntax[], start: number): string {
  let hash = hashes.get(source);
  if (hash === undefined) hashes.set(source, (hash = hashOf(source.text)));
  return `document ${hash} ${start} ${syntax.map(({ name }) => name).join()}`;
}
