import type { Root } from 'mdast';
import { markdownToMdast } from 'satteri';
import { correct } from './corrections.js';
import { refuseCostlyText } from './cost.js';

/**
 * Front matter is cut off before a text gets here. satteri's `math` and `directive` stay off, since they take
 * "$5 and $10" for a formula and the ":30" of "10:30" for a directive.
 */
const OPTIONS = { features: { frontmatter: false } };

/** CommonMark has NUL and broken characters replaced. The length stays the same. */
export function withSafeCharacters(text: string): string {
  return text.toWellFormed().replaceAll('\0', '\uFFFD');
}

/** The tree of a text in GitHub-flavoured Markdown. Offsets count UTF-16 units of `text`. */
export function parseMarkdown(text: string): Root {
  refuseCostlyText(text);
  // satteri would drop a byte-order mark, and count from after it.
  const clean = withSafeCharacters(text).replace(/^\uFEFF/, '\n');
  const root = markdownToMdast(clean, OPTIONS) as Root;
  correct(root, text);
  return root;
}
