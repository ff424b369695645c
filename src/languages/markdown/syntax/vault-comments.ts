import type { Syntax } from '../syntax.js';
import { endOf, markup, startOf, walk } from '../tree/nodes.js';
import type { Verbatim } from '../tree/verbatim.js';

/** Obsidian hides what stands between two `%%`, and all after one that is never closed. So it is not published. */
export const vaultComments: Syntax = {
  name: 'vault-comments',
  findVerbatim(text, tree) {
    const comments: Verbatim[] = [];
    if (!text.includes('%%')) return comments;
    // Only running text opens a comment. In code, as in a Mermaid diagram, the marks mean something else.
    walk(tree, (node) => {
      if (node.type !== 'text') return;
      for (const { index } of text.slice(startOf(node), endOf(node)).matchAll(/%%/g)) {
        const start = startOf(node) + index;
        if (start < (comments.at(-1)?.end ?? 0)) continue;
        const close = text.indexOf('%%', start + 2);
        const end = close < 0 ? text.trimEnd().length : close + 2;
        if (end - start > 2) comments.push({ start, end, node: markup('') });
      }
    });
    return comments;
  },
};
