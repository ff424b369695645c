import type { Span } from '../../../diagnostics/mapped-text.js';
import type { SourceText } from '../../../diagnostics/source-text.js';
import { addTo } from '../../../system/multimap.js';
import { makeName, type Name, type Namespaces, NO_NAME, NO_NAMESPACES, XML_NAMESPACE } from './names.js';

export type NodeKind = 'root' | 'element' | 'attribute' | 'namespace' | 'text' | 'comment' | 'processing-instruction';

/** A position in a source file. Nodes that were built in code have no `source`. */
export interface Place {
  readonly source: SourceText | undefined;
  readonly offset: number;
}

export const NOWHERE: Place = { source: undefined, offset: 0 };
export const NO_NODES: readonly XmlNode[] = [];

/** A node of the XPath data model. All kinds share one class, which keeps the engine's loops monomorphic. */
export class XmlNode implements Place {
  children = NO_NODES;
  attributes = NO_NODES;
  namespaces: Namespaces = NO_NAMESPACES;
  /** The index in `document.nodes`. A namespace node shares its element's. */
  order = 0;
  /** The `order` of the last node inside this one, or its own. */
  last = 0;
  /** The index among the parent's children, or among its namespace nodes counted from 1. */
  index = 0;
  /** Text that is written out without escaping. */
  raw = false;
  /** The origins of `value`, where it does not simply stand at `offset`. */
  spans: Span[] | undefined = undefined;
  readonly source: SourceText | undefined;
  readonly offset: number;

  constructor(
    readonly kind: NodeKind,
    public name: Name,
    public value: string,
    readonly parent: XmlNode | undefined,
    readonly document: XmlDocument,
    place: Place,
  ) {
    this.source = place.source;
    this.offset = place.offset;
  }
}

/** A tree. It does not change once it is built, so transforms share it and its indexes. */
export class XmlDocument {
  readonly root: XmlNode;
  /** Every node but the namespace nodes, in document order. A subtree is one stretch of it. */
  readonly nodes: XmlNode[];
  /** Elements by the attributes that the DTD declares as `ID`, and by `xml:id`. */
  readonly ids = new Map<string, XmlNode>();
  readonly unparsedEntities = new Map<string, string>();
  #elementsByName: Map<string, XmlNode[]> | undefined;
  #namespaceNodes: Map<XmlNode, XmlNode[]> | undefined;

  /** `path` is the base against which `document()` resolves the references in this tree. */
  constructor(
    readonly path: string,
    place: Place,
  ) {
    this.root = new XmlNode('root', NO_NAME, '', undefined, this, place);
    this.nodes = [this.root];
  }

  elementsNamed(key: string): readonly XmlNode[] {
    if (!this.#elementsByName) {
      this.#elementsByName = new Map();
      for (const node of this.nodes) if (node.kind === 'element') addTo(this.#elementsByName, node.name.key, node);
    }
    return this.#elementsByName.get(key) ?? NO_NODES;
  }

  namespaceNodes(element: XmlNode): readonly XmlNode[] {
    let nodes = (this.#namespaceNodes ??= new Map<XmlNode, XmlNode[]>()).get(element);
    if (!nodes) {
      nodes = [['xml', XML_NAMESPACE] as const, ...element.namespaces].map(([prefix, uri], index) => {
        const node = new XmlNode('namespace', makeName(prefix), uri, element, this, element);
        node.order = node.last = element.order;
        node.index = index + 1;
        return node;
      });
      this.#namespaceNodes.set(element, nodes);
    }
    return nodes;
  }
}

export function isContainer(node: XmlNode): boolean {
  return node.kind === 'element' || node.kind === 'root';
}

/** Whether the node is one of its parent's children, which attributes and namespace nodes are not. */
export function isChild(node: XmlNode): boolean {
  return node.kind !== 'attribute' && node.kind !== 'namespace' && node.kind !== 'root';
}

export function attributeNode(element: XmlNode, key: string): XmlNode | undefined {
  return element.attributes.find((attribute) => attribute.name.key === key);
}

/** The value of `xml:lang` or `xml:space` that is in force at `node`. */
export function inheritedAttribute(node: XmlNode, local: 'lang' | 'space'): string | undefined {
  const key = `{${XML_NAMESPACE}}${local}`;
  for (let holder: XmlNode | undefined = node; holder; holder = holder.parent) {
    const attribute = attributeNode(holder, key);
    if (attribute) return attribute.value;
  }
  return undefined;
}

export function stringValue(node: XmlNode): string {
  if (!isContainer(node)) return node.value;
  const only = node.children.length === 1 ? node.children[0] : undefined;
  if (only?.kind === 'text') return only.value;
  const { nodes } = node.document;
  let text = '';
  for (let order = node.order + 1; order <= node.last; order++) {
    const inner = nodes[order] as XmlNode;
    if (inner.kind === 'text') text += inner.value;
  }
  return text;
}

/** Visits `top` and all inside it but attributes, without recursion. `leave` is called for elements only. */
export function walk(top: XmlNode, enter: (node: XmlNode) => void, leave: (element: XmlNode) => void): void {
  const { nodes } = top.document;
  const open: XmlNode[] = [];
  for (let order = top.order; order <= top.last; order++) {
    const node = nodes[order] as XmlNode;
    enter(node);
    order += node.attributes.length;
    if (node.kind === 'element') open.push(node);
    while (open.length > 0 && (open[open.length - 1] as XmlNode).last === order) leave(open.pop() as XmlNode);
  }
}
