import { appendText, BLOCK_TAGS, type Element, element } from '../tree.js';
import { checkDepth } from '../budget.js';
import type { Markup } from './markup.js';

/** How the content of an HTML element is read: as blocks, as inline text, or not at all. */
export type ContentMode = 'block' | 'span' | 'off';

const HOLDS_SPANS = new Set('address dd dt h1 h2 h3 h4 h5 h6 legend li p summary td th'.split(' '));
const HOLDS_NO_MARKDOWN = new Set('canvas hr math option pre script style textarea'.split(' '));

/** The mode that an element's `markdown` attribute asks for, limited by the mode of its parent. */
export function contentMode({ tag, attributes }: Markup, parent?: string): ContentMode {
  const asked = attributes.get('markdown') ?? '0';
  if (parent === 'off' || asked === '0' || HOLDS_NO_MARKDOWN.has(tag) || !BLOCK_TAGS.has(tag)) return 'off';
  if (parent === 'span' || asked === 'span') return 'span';
  if (asked === 'block') return 'block';
  if (asked !== '1' && asked !== 'markdown') return 'off';
  return HOLDS_SPANS.has(tag) ? 'span' : 'block';
}

/** The tree of an element with a `markdown` attribute. Each element's mode is left in that attribute. */
export class ContainerBuilder {
  readonly #open: Element[] = [];

  get isOpen(): boolean {
    return this.#open.length > 0;
  }

  get mode(): string | undefined {
    return this.#open.at(-1)?.attributes.get('markdown');
  }

  start(markup: Markup, mode: ContentMode): void {
    const opened = element(markup.tag, [], { ...Object.fromEntries(markup.attributes), markdown: mode });
    this.#open.at(-1)?.tokens.push(opened);
    checkDepth(this.#open.push(opened));
  }

  text(text: string): void {
    const current = this.#open.at(-1);
    if (current) appendText(current.tokens, text, this.mode === 'off');
  }

  has(tag: string): boolean {
    return this.#open.some((open) => open.tag === tag);
  }

  /** Closes the innermost `tag`, by default everything. Returns the whole tree if that finishes it. */
  end(tag?: string): Element | undefined {
    const index = tag === undefined ? 0 : this.#open.findLastIndex((open) => open.tag === tag);
    const [closed] = this.#open.splice(index);
    return index === 0 ? closed : undefined;
  }
}
