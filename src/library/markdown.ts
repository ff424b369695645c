import { applyEdits } from '../diagnostics/edits.js';
import { unmapped } from '../diagnostics/mapped-text.js';
import { didYouMean, quote } from '../diagnostics/suggest.js';
import type { RenderContext } from '../engine/contract/context.js';
import { sourceOffset } from '../languages/markdown/html/positions.js';
import { deferredEdits, loadDeferred } from '../languages/markdown/read.js';
import { SYNTAX, VAULT_SYNTAX } from '../languages/markdown/syntax/index.js';
import type { MarkdownPage } from './types.js';

/** The Markdown reader in the library's terms. `names` choose among the extensions. */
export async function readMarkdownPage(
  text: string,
  names: readonly string[],
  context: Pick<RenderContext, 'readMarkdown'>,
): Promise<MarkdownPage> {
  const all = [...VAULT_SYNTAX, ...SYNTAX];
  const known = all.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`${quote(unknown)} is no Markdown syntax.${didYouMean(unknown, known)}`);
  const syntax = all.filter(({ name }) => names.includes(name));
  const document = await context.readMarkdown({ path: '', text }, syntax);
  await loadDeferred(document, syntax);
  const { outline, positions } = document.details;
  let html: string | undefined;
  return {
    // A plan that asks only for titles does not pay for highlighting.
    get html() {
      html ??= applyEdits(unmapped(document.html), [...outline.edits, ...deferredEdits(document, syntax)], false).text;
      return html;
    },
    title: document.title,
    summary: document.summary,
    headings: outline.headings,
    links: outline.links.map(([, url, offset]) => ({ url, offset: sourceOffset(positions, offset) ?? 0 })),
  };
}
