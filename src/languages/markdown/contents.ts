// Reads tables of contents: the links of a folder's README, which order the folder, and the whole of a SUMMARY.md.
import type { Definition, Link, LinkReference, List, Nodes, Root } from 'mdast';
import { startOf, walk } from './tree/nodes.js';
import { parseMarkdown } from './tree/parse.js';

function openingLink(node: Nodes | undefined): Link | LinkReference | undefined {
  if (node?.type === 'link' || node?.type === 'linkReference') return node;
  return node && 'children' in node && node.type !== 'list' ? openingLink(node.children[0]) : undefined;
}

function urlOf(
  link: Link | LinkReference | undefined,
  definitions: ReadonlyMap<string, Definition>,
): string | undefined {
  return link?.type === 'linkReference' ? definitions.get(link.identifier)?.url : link?.url;
}

/** A link that opens a line, as those of a table of contents do. `isListed`: it opens a list item, a row or a heading. */
export type ContentsLink = [url: string, isListed: boolean];

/** In the order of the text. */
export function contentsLinks(root: Root, definitions: ReadonlyMap<string, Definition>): ContentsLink[] {
  const links: ContentsLink[] = [];
  const add = (node: Nodes, isListed: boolean): void => {
    const url = urlOf(openingLink(node), definitions);
    if (url !== undefined) links.push([url, isListed]);
  };
  walk(root, (node) => {
    if (node.type === 'listItem' || node.type === 'tableRow' || node.type === 'heading') add(node, true);
    if (node.type !== 'paragraph') return;
    for (const [index, child] of node.children.entries()) {
      const before = node.children[index - 1];
      if (!before || before.type === 'break' || (before.type === 'text' && /[\r\n]$/.test(before.value))) {
        add(child, false);
      }
    }
  });
  return links;
}

/** A line of a `SUMMARY.md`. A part's title has no `url`. */
export interface ContentsEntry {
  readonly label: string;
  readonly url?: string;
  readonly offset: number;
  readonly children: ContentsEntry[];
}

function plainText(node: Nodes): string {
  if (node.type === 'text' || node.type === 'inlineCode') return node.value;
  return 'children' in node ? node.children.map(plainText).join('') : '';
}

/**
 * Reads a table of contents as mdBook and GitBook write it: nested lists of links, headings that open parts, and links
 * on lines of their own before and after those. The result is empty for a text that is mostly something else.
 */
export function readContents(text: string): ContentsEntry[] {
  const root = parseMarkdown(text);
  const definitions = new Map<string, Definition>();
  walk(root, (node) => {
    if (node.type === 'definition' && !definitions.has(node.identifier)) definitions.set(node.identifier, node);
  });
  let [links, prose] = [0, 0];
  const entryOf = (line: Nodes, children: ContentsEntry[] = []): ContentsEntry => {
    // An emoji may stand before the link.
    const first =
      'children' in line
        ? line.children.find((child) => openingLink(child) ?? /[\p{L}\d]/u.test(plainText(child)))
        : undefined;
    const link = openingLink(line) ?? openingLink(first);
    if (link) links++;
    else if (children.length === 0 && line.type !== 'heading') prose++;
    const label = plainText(link ?? line).replace(/\s+/g, ' ');
    return { label: label.trim(), url: urlOf(link, definitions), offset: startOf(link ?? line), children };
  };
  const entriesOfList = (list: List): ContentsEntry[] =>
    list.children.flatMap(({ children: blocks }) => {
      const below = blocks.flatMap((block) => (block.type === 'list' ? entriesOfList(block) : []));
      return blocks[0] && blocks[0].type !== 'list' ? [entryOf(blocks[0], below)] : below;
    });

  const headings = root.children.filter((block) => block.type === 'heading');
  const opening = root.children.find(({ type }) => type === 'heading' || type === 'list');
  const title = opening === headings[0] && (headings[0]?.depth === 1 || headings.length === 1) ? opening : undefined;
  const entries: ContentsEntry[] = [];
  let parts: { depth: number; entry: ContentsEntry }[] = [];
  const current = (): ContentsEntry[] => parts.at(-1)?.entry.children ?? entries;
  for (const block of root.children) {
    if (block.type === 'list') current().push(...entriesOfList(block));
    else if (block.type === 'heading' && block !== title) {
      parts = parts.filter(({ depth }) => depth < block.depth);
      const entry = entryOf(block);
      current().push(entry);
      parts.push({ depth: block.depth, entry });
    } else if (block.type === 'thematicBreak' && current().length > 0) parts = [];
    else if (block.type === 'paragraph') {
      const lines = block.children.filter((child) => plainText(child).trim() !== '');
      if (!lines.every(openingLink)) continue;
      if (current().length > 0) parts = [];
      current().push(...lines.map((line) => entryOf(line)));
    }
  }
  return links > prose ? entries : [];
}
