import { fail } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/mapped-text.js';
import { makeName, type Name, type Namespaces, NO_NAME, XML_NAMESPACE } from './names.js';
import { NO_NODES, type NodeKind, type Place, XmlDocument, XmlNode } from './tree.js';

/** Told of each addition before it is made, so that it can refuse a tree that grows too large. */
export interface Meter {
  grow(nodes: number, characters: number): void;
  trace?(spans: number): void;
}

const XML_ID = `{${XML_NAMESPACE}}id`;

/** Builds a tree in document order. It merges adjacent text and declares the namespaces that names need. */
export class TreeBuilder {
  readonly document: XmlDocument;
  /** The element, or the root, that receives what is added. */
  current: XmlNode;
  readonly #meter: Meter | undefined;

  constructor(path: string, place: Place, meter?: Meter) {
    this.document = new XmlDocument(path, place);
    this.current = this.document.root;
    this.#meter = meter;
  }

  /** Starts an element that has `namespaces` besides those of its parent. */
  open(name: Name, namespaces: Namespaces, place: Place): XmlNode {
    const inherited = this.current.namespaces;
    const element = (this.current = this.#child('element', name, '', place));
    element.namespaces = inherited.size === 0 ? namespaces : inherited;
    if (element.namespaces !== namespaces && namespaces.size > 0) this.#declareAll(namespaces);
    if (name.prefix !== 'xml' && (name.uri || element.namespaces.size > 0)) this.declare(name.prefix, name.uri);
    return element;
  }

  close(): void {
    this.current.last = this.document.nodes.length - 1;
    this.current = this.current.parent ?? this.current;
  }

  /** Whether an element is open to take an attribute or a namespace. It is an error if that has children already. */
  canExtendStartTag(): boolean {
    if (this.current.kind !== 'element') return false;
    if (this.current.children.length === 0) return true;
    const cause = `An attribute cannot be added to <${this.current.name.qualified}> after its content has begun.`;
    return fail('xslt-error', `${cause} Add attributes before any text or child element.`);
  }

  /** Binds a prefix on the open element; an empty `uri` unbinds it. */
  declare(prefix: string, uri: string): void {
    if ((this.current.namespaces.get(prefix) ?? '') === uri) return;
    const namespaces = this.#ownNamespaces();
    if (uri) namespaces.set(prefix, uri);
    else namespaces.delete(prefix);
  }

  /** Adds an attribute whose name is known to be new and to have its prefix bound. */
  newAttribute(name: Name, value: string, place: Place, spans?: Span[]): XmlNode {
    const element = this.current;
    const attribute = this.#node('attribute', name, value, place);
    if (spans) this.#meter?.trace?.(spans.length);
    attribute.spans = spans;
    if (element.attributes === NO_NODES) element.attributes = [attribute];
    else (element.attributes as XmlNode[]).push(attribute);
    if (name.key === XML_ID) this.identify(value);
    return attribute;
  }

  /** Adds an attribute, or replaces the one of the same name. */
  attribute(wanted: Name, value: string, place: Place, spans?: Span[]): void {
    const name = wanted.uri && wanted.uri !== XML_NAMESPACE ? this.#withBoundPrefix(wanted) : wanted;
    const attributes = this.current.attributes as XmlNode[];
    if (attributes.length > 32) this.#meter?.grow(attributes.length >> 5, 0);
    for (let index = 0; index < attributes.length; index++) {
      const old = attributes[index] as XmlNode;
      if (old.name.key !== name.key) continue;
      this.#meter?.grow(0, value.length);
      const replacement = new XmlNode('attribute', name, value, this.current, this.document, place);
      replacement.order = replacement.last = old.order;
      replacement.spans = spans;
      attributes[index] = this.document.nodes[old.order] = replacement;
      return;
    }
    this.newAttribute(name, value, place, spans);
  }

  /** Makes the open element the one that `id()` finds for `id`, unless an earlier one is. */
  identify(id: string): void {
    if (!this.document.ids.has(id)) this.document.ids.set(id, this.current);
  }

  /** The builder takes `spans` over, and may add to them. */
  text(value: string, place: Place, spans?: Span[], raw = false): void {
    if (!value) return;
    if (spans) this.#meter?.trace?.(spans.length);
    const { children } = this.current;
    const previous = children.length > 0 ? children[children.length - 1] : undefined;
    if (previous?.kind === 'text' && previous.raw === raw) {
      this.#meter?.grow(0, value.length);
      const shift = previous.value.length;
      previous.value += value;
      if (!spans) return;
      for (const { start, end, origin } of spans) {
        (previous.spans ??= []).push({ start: start + shift, end: end + shift, origin });
      }
      return;
    }
    const node = this.#child('text', NO_NAME, value, place);
    node.spans = spans;
    node.raw = raw;
  }

  comment(value: string, place: Place): void {
    this.#child('comment', NO_NAME, value, place);
  }

  processingInstruction(target: string, value: string, place: Place): void {
    this.#child('processing-instruction', makeName(target), value, place);
  }

  finish(): XmlDocument {
    this.document.root.last = this.document.nodes.length - 1;
    return this.document;
  }

  #node(kind: NodeKind, name: Name, value: string, place: Place): XmlNode {
    this.#meter?.grow(1, name.qualified.length + value.length);
    const node = new XmlNode(kind, name, value, this.current, this.document, place);
    node.order = node.last = this.document.nodes.push(node) - 1;
    return node;
  }

  #child(kind: NodeKind, name: Name, value: string, place: Place): XmlNode {
    const parent = this.current;
    const node = this.#node(kind, name, value, place);
    if (parent.children === NO_NODES) parent.children = [node];
    else node.index = (parent.children as XmlNode[]).push(node) - 1;
    return node;
  }

  /** Elements share one map of namespaces until one of them needs a different one. */
  #ownNamespaces(): Map<string, string> {
    this.#meter?.grow(this.current.namespaces.size >> 2, 0);
    return (this.current.namespaces = new Map(this.current.namespaces));
  }

  #declareAll(namespaces: Namespaces): void {
    let own: Map<string, string> | undefined;
    this.#meter?.grow(namespaces.size >> 5, 0);
    for (const [prefix, uri] of namespaces) {
      if (this.current.namespaces.get(prefix) !== uri) (own ??= this.#ownNamespaces()).set(prefix, uri);
    }
  }

  #withBoundPrefix(name: Name): Name {
    const { namespaces } = this.current;
    let { prefix } = name;
    if (prefix && namespaces.get(prefix) === name.uri) return name;
    if (!prefix || namespaces.has(prefix)) {
      prefix = [...namespaces].find(([bound, uri]) => bound && uri === name.uri)?.[0] ?? '';
      for (let serial = 1; !prefix; serial++) if (!namespaces.has(`ns_${serial}`)) prefix = `ns_${serial}`;
    }
    this.declare(prefix, name.uri);
    return makeName(name.local, name.uri, prefix);
  }
}
