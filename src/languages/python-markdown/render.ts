import { Marked } from 'marked';
import { escapeAttribute, escapeText } from './text.js';
import {
  BLOCK_TAGS,
  type Characters,
  characters,
  charactersAt,
  type Element,
  hasTag,
  isElement,
  type Node,
  textContent,
} from './tree.js';

const VOID_TAGS = new Set(['br', 'hr', 'img']);

const marked = new Marked({
  extensions: [
    { name: 'characters', renderer: (token) => escapeText((token as Characters).text) },
    {
      name: 'element',
      renderer(token) {
        const { tag, attributes, tokens } = token as Element;
        const names = Array.from(attributes.keys()).sort();
        const opening = tag + names.map((name) => ` ${name}="${escapeAttribute(attributes.get(name) ?? '')}"`).join('');
        if (VOID_TAGS.has(tag)) return `<${opening} />`;
        const isRawText = tag === 'script' || tag === 'style';
        return `<${opening}>${isRawText ? tokens.map(textContent).join('') : this.parser.parse(tokens)}</${tag}>`;
      },
    },
  ],
});

export function render(nodes: Node[]): string {
  return marked.parser(nodes);
}

function isBlock(node: Node | undefined): boolean {
  return isElement(node) && BLOCK_TAGS.has(node.tag);
}

/** Adds the line breaks that the dialect prints around blocks and after `<br />`. */
export function addLineBreaks(parent: Element, amongBlocks = true): void {
  const spreads = amongBlocks && isBlock(parent) && parent.tag !== 'pre';
  const nodes: Node[] = [];
  const first = parent.tokens.find((node) => isElement(node) || node.text.trim());
  let lineBreakDue = spreads && isBlock(first);
  for (const node of parent.tokens) {
    if (!isElement(node)) {
      if (lineBreakDue && !node.text.trim()) continue;
      if (hasTag(nodes.at(-1), 'br')) node.text = `\n${node.text}`;
      nodes.push(node);
      lineBreakDue = false;
      continue;
    }
    if (lineBreakDue) nodes.push(characters('\n'));
    const code = parent.tag === 'pre' && node.tag === 'code' ? charactersAt(node, 0) : undefined;
    if (code) code.text = `${code.text.trimEnd()}\n`;
    addLineBreaks(node, spreads);
    nodes.push(node);
    lineBreakDue = node.tag === 'br' || (spreads && isBlock(node));
  }
  if (lineBreakDue) nodes.push(characters('\n'));
  parent.tokens = nodes;
}
