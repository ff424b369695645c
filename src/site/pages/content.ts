// A page's own text, from its source to the HTML that the layout prints as `content`.
import { diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { applyEdits, type Edit } from '../../diagnostics/edits.js';
import { copied, type MappedText, unmapped } from '../../diagnostics/mapped-text.js';
import { locationAt } from '../../diagnostics/source-text.js';
import type { RenderContext } from '../../engine/contract/context.js';
import { type Heading, type Outline, outlineOf } from '../../languages/html/outline.js';
import { sourceOffset } from '../../languages/markdown/html/positions.js';
import {
  deferredEdits,
  loadDeferred,
  loadSyntax,
  type MarkdownDocument,
  readMarkdown,
  withOrigins,
} from '../../languages/markdown/read.js';
import type { Syntax } from '../../languages/markdown/syntax.js';
import { Embeds } from '../links/embeds.js';
import type { Links } from '../links/links.js';
import type { Body } from '../model.js';
import { convertWithPandoc } from './pandoc.js';
import { hasStandIns, protectValues, restoreValues, seeingValues } from './printed-values.js';

export interface Content {
  readonly html: MappedText;
  readonly headings: readonly Heading[];
  readonly ids: ReadonlySet<string>;
  /** Where those ids stand in the source, if that is known without a search. */
  readonly definitions?: ReadonlyMap<string, Location>;
}

export const NO_CONTENT: Content = { html: unmapped(''), headings: [], ids: new Set() };

/** HTML that still lacks its heading ids, its deferred work and its rewritten links. */
interface Unfinished {
  readonly html: MappedText;
  readonly outline: Outline;
  readonly edits?: readonly Edit[];
  /** The place in the source of an offset in the HTML. */
  readonly placeOf?: (offset: number) => Location | undefined;
}

function unfinishedHtml(html: MappedText): Unfinished {
  return { html, outline: outlineOf(html.text) };
}

async function unfinishedDocument(
  document: MarkdownDocument,
  text: MappedText,
  syntax: readonly Syntax[],
): Promise<Unfinished> {
  await loadDeferred(document, syntax);
  return {
    html: withOrigins(document, text),
    outline: document.details.outline,
    edits: deferredEdits(document, syntax),
  };
}

/** Markdown that a template has written, with marks round the values that it printed. */
async function unfinishedTemplate(
  filledIn: MappedText,
  syntax: readonly Syntax[],
  context: RenderContext,
): Promise<Unfinished> {
  const { tracing } = context.textOptions;
  const text = protectValues(filledIn, tracing);
  if (context.setting('markdown') === 'pandoc') {
    return unfinishedHtml(restoreValues(await convertWithPandoc(text, context), tracing));
  }
  // No plan and no other page wants this text, so it is not worth a place in the cache.
  await loadSyntax(text.text, syntax);
  const document = readMarkdown(text.text, syntax);
  if (!hasStandIns(text.text)) return unfinishedDocument(document, text, syntax);
  // The reader's outline has stand-ins in its ids and links, so it is made again from the restored HTML.
  const { html, edits = [] } = await unfinishedDocument(document, text, seeingValues(syntax));
  return unfinishedHtml(restoreValues(applyEdits(html, edits, tracing), tracing));
}

async function unfinishedText(
  { kind, source, start }: Pick<Body, 'kind' | 'source' | 'start'>,
  filledIn: MappedText | undefined,
  syntax: readonly Syntax[],
  context: RenderContext,
): Promise<Unfinished> {
  const text = filledIn ?? copied(source, start);
  if (kind !== 'markdown') {
    return { ...unfinishedHtml(text), placeOf: filledIn ? undefined : (offset) => locationAt(source, start + offset) };
  }
  if (filledIn) return unfinishedTemplate(filledIn, syntax, context);
  if (context.setting('markdown') === 'pandoc') return unfinishedHtml(await convertWithPandoc(text, context));
  const document = await context.readMarkdown(source, syntax, start);
  for (const { code, message, offset, subject } of document.details.slips) {
    context.report(diagnostic(code, message, locationAt(source, start + offset), { subject }));
  }
  const placeOf = (offset: number): Location | undefined => {
    const from = sourceOffset(document.details.positions, offset);
    return from === undefined ? undefined : locationAt(source, start + from);
  };
  return { ...(await unfinishedDocument(document, text, syntax)), placeOf };
}

/** `filledIn` is the text of a page that is a template, once that has been rendered. */
export async function contentOf(
  body: Pick<Body, 'kind' | 'source' | 'start'>,
  filledIn: MappedText | undefined,
  links: Links,
  syntax: readonly Syntax[],
  context: RenderContext,
): Promise<Content> {
  const { html, outline, edits = [], placeOf } = await unfinishedText(body, filledIn, syntax, context);
  const allEdits = [...outline.edits, ...edits, ...links.edits(html.text, outline.links, placeOf)];
  const edited = applyEdits(html, allEdits, context.textOptions.tracing);
  const file = { file: body.source.path };
  return {
    html: await new Embeds(body.source.path, syntax, context).fill(edited, html.text, outline.links, links),
    headings: outline.headings,
    ids: new Set(outline.ids.map(([id]) => id)),
    definitions: placeOf && new Map(outline.ids.map(([id, offset]) => [id, placeOf(offset) ?? file])),
  };
}

/**
 * Markdown that is only a part of a page, as the `markdown` filter gets it. Its headings get no ids. The result is a
 * promise only when pandoc is to convert it, or a module has yet to be loaded.
 */
export function convertPart(
  markdown: MappedText,
  syntax: readonly Syntax[],
  context: RenderContext,
): MappedText | Promise<MappedText> {
  if (context.setting('markdown') === 'pandoc') return convertWithPandoc(markdown, context);
  const again = (): MappedText | Promise<MappedText> => convertPart(markdown, syntax, context);
  const loading = loadSyntax(markdown.text, syntax);
  if (loading) return loading.then(again);
  const document = readMarkdown(markdown.text, syntax);
  return (
    loadDeferred(document, syntax)?.then(again) ??
    applyEdits(withOrigins(document, markdown), deferredEdits(document, syntax), context.textOptions.tracing)
  );
}
