import { stripEnd } from '../text.js';
import { type Element, element, isElement } from '../tree.js';
import type { BlockRule, Chunk } from './rule.js';

function parseContent(container: Element, chunk: Chunk): void {
  const holdsBlocks = container.attributes.get('markdown') === 'block';
  container.attributes.delete('markdown');
  container.tokens = container.tokens.flatMap((node) => {
    if (isElement(node)) chunk.document.budget.nested(() => parseContent(node, chunk));
    if (isElement(node) || !holdsBlocks) return [node];
    // Apart from the elements around it, so that a list in the text does not join an HTML list.
    const stretch = element('div');
    chunk.parse(stripEnd(node.text, '\n'), stretch);
    return stretch.tokens;
  });
}

/** An HTML element with a `markdown` attribute. */
export const htmlContainer: BlockRule = (chunk) => {
  const shelved = chunk.document.containers.leading(chunk.text);
  if (!shelved) return undefined;
  parseContent(shelved.item, chunk);
  return { block: shelved.item, length: shelved.length };
};
