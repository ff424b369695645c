// With `--markdown pandoc`, a page is read as pandoc's Markdown. This makes pandoc's HTML fit the theme and GitHub's ids.
import { converted, type MappedText } from '../../diagnostics/mapped-text.js';
import type { RenderContext } from '../../engine/contract/context.js';
import { openTags } from '../../languages/html/open-tags.js';
import { ALERT_MARKER, alertOpening } from '../../languages/markdown/syntax/alerts.js';
import { DIAGRAM_OPENING } from '../../languages/markdown/syntax/mermaid.js';

const ALERT = new RegExp(String.raw`<blockquote>\s*<p>${ALERT_MARKER.source}(\s*</p>\n?|\s*<br ?/?>|\s)`, 'gi');

/** Pandoc names headings by rules of its own. Only an id that the author wrote is kept. */
function withoutPandocIds(html: string, markdown: string): string {
  return html.replace(/(<h[1-6]\b[^<>]*?)\sid="([^"]*)"/g, (written, opening: string, id: string) =>
    [`{#${id}`, `id="${id}"`].some((spelling) => markdown.includes(spelling)) ? written : opening,
  );
}

function withOpenTagsAsText(html: string): string {
  const lastClosed = new Map(
    [...html.matchAll(/<\/([a-z]+)/gi)].map(({ 1: name, index }) => [name?.toLowerCase(), index]),
  );
  const open = new Set(openTags(html, (name, offset) => (lastClosed.get(name) ?? -1) > offset));
  return open.size === 0 ? html : html.replace(/</g, (mark, offset: number) => (open.has(offset) ? '&lt;' : mark));
}

/** Gives `math` and `mermaid` fences the markup that they have from the Markdown reader. */
function withFormulasAndDiagrams(html: string): string {
  return html
    .replace(
      /<pre\sclass="math"><code>([^<]+)<\/code><\/pre>/g,
      (_, tex: string) => `<p><span class="math display">$$${tex}$$</span></p>`,
    )
    .replace(/<pre\sclass="mermaid"><code>[^<]*<\/code><\/pre>/g, `${DIAGRAM_OPENING}$&</div>`);
}

export async function convertWithPandoc(markdown: MappedText, context: RenderContext): Promise<MappedText> {
  const { text } = await context.markdown(markdown, 'pandoc');
  const html = withOpenTagsAsText(withoutPandocIds(text, markdown.text)).replace(
    ALERT,
    (_, kind: string, after: string) => alertOpening(kind) + (after.includes('</p>') ? '' : '<p>'),
  );
  return converted(withFormulasAndDiagrams(html), markdown);
}
