// The Markdown reader. One parse of a text gives its HTML, title, summary, headings and links, with their places in the
// source. tree/ makes the syntax tree, syntax/ holds the extensions, and html/ writes the tree out. marked/ is the
// converter that the older formats use in place of pandoc.
import { decodeHTML } from 'entities/decode';
import type { Edit } from '../../diagnostics/edits.js';
import type { MappedText } from '../../diagnostics/mapped-text.js';
import { type Outline, outlineOf } from '../html/outline.js';
import { readableText, shorten } from '../html/plain-text.js';
import { type ContentsLink, contentsLinks } from './contents.js';
import { NUMBERED_FOOTNOTES } from './html/footnotes.js';
import type { Position } from './html/positions.js';
import { type DeferredRange, HtmlWriter } from './html/writer.js';
import { findSlips, type Slip } from './slips.js';
import { parserOf, type Syntax, whenLoaded } from './syntax.js';
import { parseWithVerbatim } from './tree/verbatim.js';

const SUMMARY_LENGTH = 280;
/** The marks of another generator, and a displayed formula, say nothing of what the page is about. */
const NO_SUMMARY = /^(?:\{[%{]|:::|!!!|\$\$)/;

/** What a page needs of its own text, beside the HTML. */
export interface DocumentDetails {
  readonly outline: Outline;
  readonly contents: readonly ContentsLink[];
  /** Where in the HTML each of the text's outermost blocks ends. */
  readonly blockEnds: readonly number[];
  readonly positions: readonly Position[];
  readonly deferred: readonly DeferredRange[];
  readonly slips: readonly Slip[];
}

export interface MarkdownDocument {
  /** The text of the heading that names the document, or nothing. */
  readonly title: string;
  /** The start of the first paragraph that has words, as plain text. */
  readonly summary: string;
  /** It still lacks the outline's edits and the deferred work, which a page applies together with its own edits. */
  readonly html: string;
  readonly details: DocumentDetails;
}

/** Imports what the extensions need for this text. Undefined when `readMarkdown` can be called at once. */
export function loadSyntax(text: string, syntax: readonly Syntax[]): Promise<unknown> | undefined {
  return whenLoaded(syntax.map((extension) => extension.load?.(text)));
}

/** Call `loadSyntax` first. Throws a `DiagnosticError` without a place, for a text that goes past a limit. */
export function readMarkdown(text: string, syntax: readonly Syntax[]): MarkdownDocument {
  const root = parseWithVerbatim(
    text,
    (tree) => syntax.flatMap((one) => one.findVerbatim?.(text, tree) ?? []),
    parserOf(syntax),
  );
  const writer = new HtmlWriter(text, root, syntax, NUMBERED_FOOTNOTES);
  const blockEnds: number[] = [];
  for (const block of root.children) {
    writer.writeBlock(block);
    blockEnds.push(writer.html.length);
  }
  writer.writeFootnotes();

  const { html, positions, deferred, definitions } = writer;
  let summary = '';
  for (const [index, { type }] of root.children.entries()) {
    if (type !== 'paragraph') continue;
    const words = readableText(html.slice(blockEnds[index - 1] ?? 0, blockEnds[index]));
    if (!/[\p{L}\p{N}]/u.test(words) || NO_SUMMARY.test(words)) continue;
    summary = shorten(words, SUMMARY_LENGTH);
    break;
  }
  const outline = outlineOf(html);
  const details = {
    outline,
    contents: contentsLinks(root, definitions),
    blockEnds,
    positions,
    deferred,
    slips: findSlips(text, root),
  };
  return { title: outline.title, summary, html, details };
}

/** Imports what `deferredEdits` needs for this document. Undefined when it can be called at once. */
export function loadDeferred({ details }: MarkdownDocument, syntax: readonly Syntax[]): Promise<unknown> | undefined {
  const used = new Set(details.deferred.map(([, , name]) => name));
  return whenLoaded(syntax.map(({ name, deferred }) => (used.has(name) ? deferred?.load() : undefined)));
}

/** The edits that complete a document's HTML, such as the colours of its code. */
export function deferredEdits({ html, details }: MarkdownDocument, syntax: readonly Syntax[]): Edit[] {
  return details.deferred.flatMap(([from, to, name, argument]) => {
    const { deferred } = syntax.find((extension) => extension.name === name) ?? {};
    return deferred ? [{ from, to, text: deferred.complete(decodeHTML(html.slice(from, to)), argument) }] : [];
  });
}

/** A document's HTML, in which each link and id leads back to its place in `input`, the text that was read. */
export function withOrigins({ html, details }: MarkdownDocument, input: MappedText): MappedText {
  const spans = details.positions.map(([start, end, from, to]) => ({
    start,
    end,
    origin: { kind: 'edited' as const, input, from, to },
  }));
  return { text: html, spans };
}
