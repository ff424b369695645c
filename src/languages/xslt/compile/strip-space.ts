import { Copier } from '../xml/copy.js';
import { isBlank, words } from '../xml/names.js';
import { TreeBuilder } from '../xml/tree-builder.js';
import { inheritedAttribute, NOWHERE, type XmlDocument, type XmlNode } from '../xml/tree.js';
import { compileTest, type Passes } from '../xpath/axes.js';
import type { Declaration } from './modules.js';
import { isXsl, nameIn, prefixedNamespace, required } from './reading.js';

function readTest(attribute: XmlNode, word: string): { passes: Passes; priority: number } {
  if (word === '*') return { passes: () => true, priority: 0 };
  if (!word.endsWith(':*')) {
    return { passes: compileTest({ kind: 'element', key: nameIn(attribute, word).key }), priority: 2 };
  }
  return {
    passes: compileTest({ kind: 'element', uri: prefixedNamespace(attribute, word.slice(0, -2)) }),
    priority: 1,
  };
}

function without(document: XmlDocument, isStripped: Passes): XmlDocument {
  const builder = new TreeBuilder(document.path, document.root);
  new Copier(builder, NOWHERE, false).deep(document.root, isStripped);
  const copy = builder.finish();
  const kept = document.nodes.filter((node) => !isStripped(node));
  const twins = new Map(kept.map((node, order) => [node, copy.nodes[order] as XmlNode]));
  for (const [id, element] of document.ids) copy.ids.set(id, twins.get(element) as XmlNode);
  for (const [name, uri] of document.unparsedEntities) copy.unparsedEntities.set(name, uri);
  return copy;
}

/** Documents are shared and never change, so stripping makes a copy, once for each stylesheet and document. */
export function compileStripping(declarations: readonly Declaration[]): (document: XmlDocument) => XmlDocument {
  const rules = declarations
    .filter(({ element }) => isXsl(element, 'strip-space') || isXsl(element, 'preserve-space'))
    .flatMap(({ element, precedence }) => {
      const attribute = required(element, 'elements');
      const strips = isXsl(element, 'strip-space');
      return words(attribute.value).map((word) => ({ ...readTest(attribute, word), precedence, strips }));
    })
    .sort((a, b) => a.precedence - b.precedence || a.priority - b.priority);
  if (!rules.some(({ strips }) => strips)) return (document) => document;

  const isStripped: Passes = (node) =>
    node.kind === 'text' &&
    isBlank(node.value) &&
    rules.findLast(({ passes }) => passes(node.parent as XmlNode))?.strips === true &&
    inheritedAttribute(node, 'space') !== 'preserve';
  const copies = new WeakMap<XmlDocument, XmlDocument>();
  return (document) => {
    const copy = copies.get(document) ?? without(document, isStripped);
    copies.set(document, copy).set(copy, copy);
    return copy;
  };
}
