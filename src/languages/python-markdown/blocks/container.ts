import { stripEnd } from '../text.js';
import { type Element, element, isElement } from '../tree.js';
import type { BlockRule, Chunk } from './rule.js';

function parseContent(container: Element, chunk: Chunk): void {
  const holdsBlocks = container.attributes.get('markdown') === 'block';
  container.attributes.delete('markdown');
  container.tokens = container.tokens.flatMap((node) => {
    if (isElement(node)) chunk.document.budget.nested(() => parseContent(node, chunk));
    if (isElement(node) || !holdsBlocks) return [node];
    // The text is parsed into a parent of its own, so that a list in it does not join an HTML list beside it.
    const stretch = element('div');
    chunk.parse(stripEnd(node.text, '\n'), stretch);
    return stretch.tokens;
  });
}

/** An HTML element with a `markdown` attribute. */
export const htmlContainer: BlockRule = (chunk) => {
  const stashed = chunk.document.containers.leading(chunk.text);
  if (!stashed) return undefined;
  parseContent(stashed.item, chunk);
  return { block: stashed.item, length: stashed.length };
};
