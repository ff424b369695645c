import { languageOf } from '../html/code.js';
import type { Syntax } from '../syntax.js';
import { markup } from '../tree/nodes.js';

/** What a page's HTML holds if it has a diagram. */
export const DIAGRAM_OPENING = '<div class="pk-diagram">';

/** Marks `mermaid` fences for the script that draws them. Until it has, each is an ordinary block of code. */
export const mermaid: Syntax = {
  name: 'mermaid',
  rewrite(node) {
    if (node.type !== 'code' || languageOf(node)?.toLowerCase() !== 'mermaid') return undefined;
    return [markup(`${DIAGRAM_OPENING}\n`), node, markup('</div>\n')];
  },
};
