import { converted, type MappedText, unmapped } from '../../diagnostics/mapped-text.js';
import type { RenderContext } from '../../engine/contract/context.js';
import { scan } from '../../languages/html/scan.js';
import { convertAsGitHub, loadExtrasFor } from '../../languages/markdown/github.js';
import type { Site } from '../model.js';
import { applyEdits } from '../../diagnostics/edits.js';
import type { Links } from '../links/links.js';
import { decorations, escapeOpenTags, GITHUB_PREFIX, type Heading, headingIds, withoutPandocIds } from './structure.js';

export interface Content {
  readonly html: MappedText;
  readonly headings: readonly Heading[];
  readonly ids: ReadonlySet<string>;
}

export const NO_CONTENT: Content = { html: unmapped(''), headings: [], ids: new Set() };

export async function convert(markdown: MappedText, context: RenderContext<Site>): Promise<MappedText> {
  if (context.setting('markdown') === 'pandoc') {
    const { text } = await context.markdown(markdown, 'pandoc');
    return converted(escapeOpenTags(withoutPandocIds(text, markdown.text)), markdown);
  }
  await loadExtrasFor(markdown.text);
  try {
    return converted(escapeOpenTags(convertAsGitHub(markdown.text, context.limits.markdownSeconds)), markdown);
  } catch (thrown) {
    // It may have run out of time only because the machine was busy.
    context.uncacheable();
    throw thrown;
  }
}

/** A page's own HTML as the layout gets it. */
export function finish(html: MappedText, links: Links, tracing: boolean): Content {
  const facts = scan(html.text, 'html');
  const taken = new Set(facts.ids.map((id) => (id.startsWith(GITHUB_PREFIX) ? id.slice(GITHUB_PREFIX.length) : id)));
  const { headings, edits } = headingIds(html.text, taken);
  return {
    html: applyEdits(html, [...edits, ...decorations(html.text), ...links.edits(html.text, facts.links)], tracing),
    headings,
    ids: new Set([...taken, ...headings.map(({ id }) => id)]),
  };
}
