import type { Root } from 'mdast';
import { markdownToMdast } from 'satteri';
import { fail } from '../../../diagnostics/diagnostic.js';
import { correct } from './corrections.js';
import { refuseCostlyText } from './cost.js';
import { walk } from './nodes.js';

/**
 * Front matter is cut off before a text gets here. satteri's `math` and `directive` stay off, since they take
 * "$5 and $10" for a formula and the ":30" of "10:30" for a directive.
 */
const OPTIONS = { features: { frontmatter: false } };

/** What satteri allows for link references in any text, however short. */
const LEAST_ROOM = 100_000;
/** Each use of a reference repeats its address and title, so the HTML can grow with the square of the text. */
const MAX_REFERENCED_BYTES = 20_000_000;

function referencedBytes(root: Root): number {
  const sizes = new Map<string, number>();
  const uses: string[] = [];
  walk(root, (node) => {
    if (node.type === 'linkReference' || node.type === 'imageReference') uses.push(node.identifier);
    if (node.type === 'definition' && !sizes.has(node.identifier)) {
      sizes.set(node.identifier, Buffer.byteLength(node.url + (node.title ?? '')));
    }
  });
  return uses.reduce((total, identifier) => total + (sizes.get(identifier) ?? 0), 0);
}

/** CommonMark has NUL and broken characters replaced. The length stays the same. */
export function withSafeCharacters(text: string): string {
  return text.toWellFormed().replaceAll('\0', '\uFFFD');
}

/** The tree of a text in GitHub-flavoured Markdown. Offsets count UTF-16 units of `text`. */
export function parseMarkdown(text: string): Root {
  refuseCostlyText(text);
  // satteri would drop a byte-order mark, and count from after it.
  const clean = withSafeCharacters(text).replace(/^\uFEFF/, '\n');
  // satteri leaves link references as text once their addresses outgrow the text itself. Spaces at its end make room.
  for (let room = Math.max(clean.length, LEAST_ROOM), padding = ''; ; room *= 8, padding = `\n${' '.repeat(room)}`) {
    const root = markdownToMdast(clean + padding, OPTIONS);
    correct(root, text);
    const needed = text.includes(']:') ? referencedBytes(root) : 0;
    if (needed > MAX_REFERENCED_BYTES) {
      const message = `The link references of this file come to over ${MAX_REFERENCED_BYTES} characters.`;
      fail('limit-exceeded', `${message} Move what they hold into a file.`);
    }
    if (needed < room) return root;
  }
}
