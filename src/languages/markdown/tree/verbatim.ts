// Some syntax, such as a formula, must not be read as Markdown at all. The parser has no hook for that, so such a
// stretch is overwritten with a filler of the same length, the text is parsed again, and the filler is swapped for the
// extension's markup. No offset changes.
import type { Nodes, Root, RootContent, Text } from 'mdast';
import { endOf, type Markup, startOf } from './nodes.js';
import { parseMarkdown } from './parse.js';

/** A stretch of the source that starts in a text node, and what stands for it in the tree. At least three long. */
export interface Verbatim {
  readonly start: number;
  readonly end: number;
  readonly node: Markup;
}

/** Unicode sets this code point aside for a program's own use. */
const FILLER = '\uFDD0';
/** The first and last character stay, so that emphasis marks beside the stretch see what they saw before. */
const FILLED = /[^\uFDD0]\uFDD0+[^\uFDD0]/;

function fill(text: string, stretches: readonly Verbatim[]): string {
  let [filled, done] = ['', 0];
  for (const { start, end } of stretches) {
    filled += text.slice(done, start + 1) + FILLER.repeat(end - start - 2);
    done = end - 1;
  }
  return filled + text.slice(done);
}

/** A part of a text node. Only the offsets of its position are kept right, since nothing reads a text's lines. */
function narrowed({ position }: Text, value: string, from: number, to: number): Text {
  const narrow = position && { start: { ...position.start, offset: from }, end: { ...position.end, offset: to } };
  return { type: 'text', value, position: narrow };
}

/** Returns those of the stretches that it found in text nodes. */
function restore(root: Root, stretches: readonly Verbatim[]): Verbatim[] {
  const restored: Verbatim[] = [];
  let next = 0;
  const split = (node: Text): RootContent[] => {
    while ((stretches[next]?.start ?? Infinity) < startOf(node)) next++;
    let from = startOf(node);
    const pieces = node.value.split(FILLED);
    return pieces.flatMap((value, index): RootContent[] => {
      const isFollowed = index < pieces.length - 1 && (stretches[next]?.start ?? Infinity) < endOf(node);
      const stretch = isFollowed ? stretches[next++] : undefined;
      const piece = narrowed(node, value, from, stretch?.start ?? endOf(node));
      if (!stretch) return [piece];
      from = stretch.end;
      restored.push(stretch);
      return [piece, stretch.node];
    });
  };
  const visit = (node: Nodes): RootContent[] => {
    if (node.type === 'text' && node.value.includes(FILLER)) return split(node);
    if ('children' in node) (node as Root).children = node.children.flatMap(visit);
    return [node as RootContent];
  };
  visit(root);
  return restored;
}

function withoutOverlaps(stretches: Verbatim[]): Verbatim[] {
  let reached = 0;
  return stretches
    .sort((left, right) => left.start - right.start)
    .filter(({ start, end }) => start >= reached && (reached = end));
}

/** Parses a text in which `find` says, from a first reading, which stretches are not Markdown. */
export function parseWithVerbatim(text: string, find: (tree: Root) => Verbatim[], parse = parseMarkdown): Root {
  const plain = parse(text);
  if (text.includes(FILLER)) return plain;
  let stretches = withoutOverlaps(find(plain));
  // Filling a stretch can turn it into part of a link's address, as in `[a]($b c$)`. The second try leaves those out.
  for (let tries = 0; tries < 2 && stretches.length > 0; tries++) {
    const root = parse(fill(text, stretches));
    const restored = restore(root, stretches);
    if (restored.length === stretches.length) return root;
    stretches = restored;
  }
  return plain;
}
