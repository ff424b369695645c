import type { Span } from '../../../diagnostics/mapped-text.js';
import { spansOf } from './origins.js';
import type { TreeBuilder } from './tree-builder.js';
import { isContainer, type Place, walk, type XmlNode } from './tree.js';

/** Copies nodes into a tree under construction. A copy keeps the place of its original, or else takes `fallback`. */
export class Copier {
  constructor(
    readonly builder: TreeBuilder,
    readonly fallback: Place,
    readonly tracing: boolean,
  ) {}

  /** Copies the node alone; an element is left open. */
  shallow(node: XmlNode): void {
    const { builder } = this;
    const place = node.source ? node : this.fallback;
    switch (node.kind) {
      case 'root':
        return;
      case 'element':
        builder.open(node.name, node.namespaces, place);
        return;
      case 'text': {
        builder.text(node.value, place, this.#spans(node), node.raw);
        return;
      }
      case 'comment': {
        builder.comment(node.value, place);
        return;
      }
      case 'processing-instruction': {
        builder.processingInstruction(node.name.local, node.value, place);
        return;
      }
      case 'attribute':
        if (builder.canExtendStartTag()) builder.attribute(node.name, node.value, place, this.#spans(node));
        return;
      case 'namespace':
        if (builder.canExtendStartTag() && this.#isFree(node.name.local)) builder.declare(node.name.local, node.value);
    }
  }

  deep(top: XmlNode, omit?: (node: XmlNode) => boolean): void {
    if (!isContainer(top)) {
      this.shallow(top);
      return;
    }
    const enter = (node: XmlNode): void => {
      if (omit?.(node)) return;
      this.shallow(node);
      for (const attribute of node.attributes) {
        const place = attribute.source ? attribute : this.fallback;
        this.builder.newAttribute(attribute.name, attribute.value, place, this.#spans(attribute));
      }
    };
    walk(top, enter, () => this.builder.close());
  }

  #spans(node: XmlNode): Span[] | undefined {
    return this.tracing ? spansOf(node, this.fallback) : node.spans?.slice();
  }

  /** Whether binding the prefix leaves the names on the open element as they are. */
  #isFree(prefix: string): boolean {
    const { name, attributes } = this.builder.current;
    const usesIt = (attribute: XmlNode): boolean => prefix !== '' && attribute.name.prefix === prefix;
    return prefix !== 'xml' && name.prefix !== prefix && !attributes.some(usesIt);
  }
}
