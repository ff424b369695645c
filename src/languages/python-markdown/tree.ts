/** The two kinds of marked token that the dialect uses. Later blocks and attribute lists edit earlier tokens. */
export type Node = Element | Characters;

export interface Element {
  readonly type: 'element';
  raw: string;
  readonly tag: string;
  readonly attributes: Map<string, string>;
  tokens: Node[];
}

export interface Characters {
  readonly type: 'characters';
  readonly raw: string;
  text: string;
  /** No inline syntax applies to it. */
  readonly literal: boolean;
}

/** The tags that the dialect treats as blocks. It is not HTML's own list: `center` and `html` are missing. */
export const BLOCK_TAGS: ReadonlySet<string> = new Set(
  `address article aside blockquote body canvas colgroup dd details div dl dt fieldset figcaption figure footer form
   group h1 h2 h3 h4 h5 h6 header hgroup hr iframe legend li main map math menu nav noscript object ol option output p
   pre progress script section style summary table tbody td textarea tfoot th thead tr ul video`.split(/\s+/),
);

export function characters(text: string, literal = false): Characters {
  return { type: 'characters', raw: '', text, literal };
}

export function element(
  tag: string,
  content: string | Node[] = [],
  attributes: Record<string, string | undefined> = {},
): Element {
  const tokens = typeof content !== 'string' ? content : content ? [characters(content)] : [];
  const made: Element = { type: 'element', raw: '', tag, attributes: new Map(), tokens };
  for (const [name, value] of Object.entries(attributes)) if (value !== undefined) made.attributes.set(name, value);
  return made;
}

export function isElement(node: Node | undefined): node is Element {
  return node?.type === 'element';
}

export function hasTag(node: Node | undefined, ...tags: string[]): boolean {
  return isElement(node) && tags.includes(node.tag);
}

export function lastElement(parent: Element | undefined): Element | undefined {
  return parent?.tokens.findLast(isElement);
}

export function charactersAt(parent: Element, index: number): Characters | undefined {
  const node = parent.tokens.at(index);
  return node?.type === 'characters' ? node : undefined;
}

export function appendText(nodes: Node[], text: string, literal = false): void {
  const last = nodes.at(-1);
  if (last?.type === 'characters') last.text += text;
  else if (text) nodes.push(characters(text, literal));
}

export function textContent(node: Node): string {
  return isElement(node) ? node.tokens.map(textContent).join('') : node.text;
}
