import type { Location } from '../../diagnostics/diagnostic.js';
import { TextBuilder, type TextOptions, unmapped } from '../../diagnostics/mapped-text.js';
import { mapString } from '../../languages/quoted-string.js';
import { type ElementNode, type Node, placeOf, type UnresolvedMarker } from './nodes.js';
import type { Attribute } from './rows.js';

const KEEPS_WHITE_SPACE = /^(?:pre|textarea)$/i;

/** One attribute for each name. A repeated name keeps the place of its first use and the value of its last. */
export function withoutRepeats(attributes: readonly Attribute[]): Map<string, Attribute> {
  return new Map(attributes.map((attribute) => [attribute.name.toLowerCase(), attribute]));
}

/** Writes an attribute without the space before it. In its value only `"` is escaped. */
export function writeAttribute({ name, value, source }: Attribute, html: TextBuilder): void {
  html.plain(name);
  if (!value) return;
  const text = html.options.tracing ? mapString(source, value.offset) : unmapped(value.text);
  let done = 0;
  html.plain('="');
  for (let quote; (quote = text.text.indexOf('"', done)) >= 0; done = quote + 1) {
    html.append(text, done, quote);
    html.generate('&quot;', source, value.offset);
  }
  html.append(text, done);
  html.generate('"', source, value.offset);
}

export class HtmlWriter {
  readonly html: TextBuilder;
  /** Each with its offset in the HTML. */
  readonly unresolved: [UnresolvedMarker, number][] = [];
  readonly definitions = new Map<string, Location>();

  constructor(
    readonly uses: ReadonlyMap<string, number>,
    options: TextOptions,
  ) {
    this.html = new TextBuilder(options);
  }

  /** `lineBreak` is empty inside `<pre>` and `<textarea>`. */
  write(node: Node, lineBreak = '\n'): void {
    const { html } = this;
    switch (node.kind) {
      case 'text':
        html.append(node.text);
        break;
      case 'unresolved':
        this.unresolved.push([node, html.length]);
        html.generate(node.misspelt ?? `!=!${node.id}`, node.position.source, node.position.offset);
        break;
      case 'group':
        for (const [index, inner] of node.nodes.entries()) {
          if (node.lines && index > 0) html.plain(lineBreak);
          this.write(inner, lineBreak);
        }
        break;
      case 'element':
        this.#writeElement(node, KEEPS_WHITE_SPACE.test(node.tag) ? '' : lineBreak);
    }
  }

  #writeElement(element: ElementNode, lineBreak: string): void {
    const { html } = this;
    html.plain(`<${element.tag}`);
    this.#writeId(element);
    for (const attribute of withoutRepeats(element.attributes).values()) {
      html.plain(' ');
      writeAttribute(attribute, html);
    }
    html.plain('>');
    if (element.isSingleton) return;
    for (const node of element.content) this.write(node, lineBreak);
    if (element.children.length > 0) html.plain(lineBreak);
    for (const child of element.children) {
      this.write(child, lineBreak);
      html.plain(lineBreak);
    }
    html.plain(`</${element.tag}>`);
  }

  #writeId({ id, writesId, defined, used }: ElementNode): void {
    const isRepeated = (this.uses.get(id) ?? 0) > 1;
    if (writesId === 'never' || (writesId === 'once' && isRepeated)) return;
    // An element that is written twice is mended where it is asked for, not in its one row.
    const position = isRepeated ? (used ?? defined) : (defined ?? used);
    const value = id.replaceAll('"', '&quot;');
    this.html.plain(' id="');
    if (position) {
      this.html.generate(value, position.source, position.offset);
      this.definitions.set(id, placeOf(position));
    } else this.html.plain(value);
    this.html.plain('"');
  }
}
