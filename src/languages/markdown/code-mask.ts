// For Markdown that pandoc, marked or Python-Markdown converts. They keep no positions, so a link or an id is sought in
// the source, and this tells the search where it may look.
import type { Nodes, Root } from 'mdast';
import { rethrowUnlessDiagnostic } from '../../diagnostics/diagnostic.js';
import { endOf, startOf, walk } from './tree/nodes.js';
import { parseMarkdown } from './tree/parse.js';

/** A text that is past the reader's limits is searched as it is. */
function treeOf(markdown: string): Root {
  try {
    return parseMarkdown(markdown);
  } catch (thrown) {
    rethrowUnlessDiagnostic(thrown);
    return { type: 'root', children: [] };
  }
}

function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

export function maskComments(html: string): string {
  return html.replace(/<!--[^]*?(?:-->|$)/g, blank);
}

/** The same text with all blanked out that makes no link and no id: code, comments and unused link definitions. */
export function maskMarkdown(markdown: string): string {
  const used = new Set<string>();
  const candidates: Nodes[] = [];
  walk(treeOf(markdown), (node) => {
    if (node.type === 'linkReference' || node.type === 'imageReference') used.add(node.identifier);
    if (node.type === 'code' || node.type === 'inlineCode' || node.type === 'definition') candidates.push(node);
  });
  let [masked, done] = ['', 0];
  for (const node of candidates) {
    // Only the first definition of a label counts.
    if (node.type === 'definition' && used.delete(node.identifier)) continue;
    const source = markdown.slice(startOf(node), endOf(node));
    // A fence's opening line stays, since in pandoc's Markdown it may carry the block's id.
    const kept = node.type === 'code' ? (/^(?:```|~~~).*/.exec(source)?.[0] ?? '') : '';
    masked += markdown.slice(done, startOf(node)) + kept + blank(source.slice(kept.length));
    done = endOf(node);
  }
  return maskComments(masked + markdown.slice(done));
}

/** The Markdown of each heading's text, with its offset. */
export function writtenHeadings(markdown: string): [text: string, offset: number][] {
  const headings: [string, number][] = [];
  walk(treeOf(markdown), (node) => {
    const [first, last] = node.type === 'heading' ? [node.children[0], node.children.at(-1)] : [];
    if (first && last) headings.push([markdown.slice(startOf(first), endOf(last)), startOf(first)]);
  });
  return headings;
}
