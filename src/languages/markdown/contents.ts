import type { Definition, Nodes, Root } from 'mdast';
import { walk } from './tree/nodes.js';

/** A link that opens a line, as those of a table of contents do. `isListed`: it opens a list item, a row or a heading. */
export type ContentsLink = [url: string, isListed: boolean];

/** In the order of the text. */
export function contentsLinks(root: Root, definitions: ReadonlyMap<string, Definition>): ContentsLink[] {
  const openingUrl = (node: Nodes | undefined): string | undefined => {
    if (node?.type === 'link') return node.url;
    if (node?.type === 'linkReference') return definitions.get(node.identifier)?.url;
    return node && 'children' in node && node.type !== 'list' ? openingUrl(node.children[0]) : undefined;
  };
  const links: ContentsLink[] = [];
  const add = (node: Nodes, isListed: boolean): void => {
    const url = openingUrl(node);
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
