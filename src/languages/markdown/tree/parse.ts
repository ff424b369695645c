import type { Root } from 'mdast';
import { markdownToMdast } from 'satteri';
import { correct } from './corrections.js';
import { refuseCostlyText } from './cost.js';

/**
 * Front matter is cut off before a text gets here. satteri's `math` and `directive` stay off, since they take
 * "$5 and $10" for a formula and the ":30" of "10:30" for a directive.
 */
const OPTIONS = { features: { frontmatter: false } };

/** The tree of a text in GitHub-flavoured Markdown. Offsets count UTF-16 units of `text`. */
export function parseMarkdown(text: string): Root {
  refuseCostlyText(text);
  // Each replacement keeps the length. satteri would drop a byte-order mark and count from after it.
  const clean = text
    .toWellFormed()
    .replaceAll('\0', '\uFFFD')
    .replace(/^\uFEFF/, '\n');
  const root = markdownToMdast(clean, OPTIONS) as Root;
  correct(root, text);
  return root;
}
