import { lastAtOrBefore } from '../../../diagnostics/source-text.js';
import { isChild, NO_NODES, type XmlNode } from '../xml/tree.js';
import type { Axis, NodeTest } from './syntax.js';

export type Passes = (node: XmlNode) => boolean;

/**
 * Adds to `found` the nodes of an axis that pass a test, nearest first, until it holds `limit` nodes.
 * Returns the number of nodes that it looked at.
 */
export type Collect = (node: XmlNode, found: XmlNode[], limit: number) => number;

export function isReverse(axis: Axis): boolean {
  return axis.startsWith('ancestor') || axis.startsWith('preceding');
}

export function compileTest({ kind, key, uri }: NodeTest): Passes {
  if (kind === undefined) return () => true;
  if (key !== undefined) return (node) => node.kind === kind && node.name.key === key;
  if (uri !== undefined) return (node) => node.kind === kind && node.name.uri === uri;
  return (node) => node.kind === kind;
}

function forwards(
  list: readonly XmlNode[],
  start: number,
  end: number,
  passes: Passes,
  found: XmlNode[],
  limit: number,
): number {
  let index = start;
  while (index < end && found.length < limit) {
    const node = list[index++] as XmlNode;
    if (passes(node)) found.push(node);
  }
  return index - start;
}

function backwards(list: readonly XmlNode[], end: number, passes: Passes, found: XmlNode[], limit: number): number {
  let index = end;
  while (index > 0 && found.length < limit) {
    const node = list[--index] as XmlNode;
    if (passes(node)) found.push(node);
  }
  return end - index;
}

function upwards(start: XmlNode | undefined, passes: Passes, found: XmlNode[], limit: number): number {
  let seen = 0;
  for (let node = start; node && found.length < limit; node = node.parent, seen++) if (passes(node)) found.push(node);
  return seen;
}

/** The commonest step of all, without a call for each node. */
function childrenNamed(key: string): Collect {
  return ({ children }, found, limit) => {
    let index = 0;
    while (index < children.length && found.length < limit) {
      const child = children[index++] as XmlNode;
      if (child.name.key === key && child.kind === 'element') found.push(child);
    }
    return index;
  };
}

const orderOf = (node: XmlNode): number => node.order;

function descendants(test: NodeTest, passes: Passes): Collect {
  const { kind, key } = test;
  if (kind !== 'element' || key === undefined) {
    return (node, found, limit) => forwards(node.document.nodes, node.order + 1, node.last + 1, passes, found, limit);
  }
  return (node, found, limit) => {
    if (node.children.length === 0) return 0;
    const named = node.document.elementsNamed(key);
    const start = lastAtOrBefore(named, node.order, orderOf) + 1;
    let index = start;
    while (index < named.length && found.length < limit && (named[index] as XmlNode).order <= node.last) {
      found.push(named[index++] as XmlNode);
    }
    return index - start;
  };
}

export function compileAxis(axis: Axis, test: NodeTest): Collect {
  const passes = compileTest(test);
  const passesInTree: Passes = test.kind ? passes : (node) => node.kind !== 'attribute';
  const siblings = (node: XmlNode): readonly XmlNode[] =>
    node.parent && isChild(node) ? node.parent.children : NO_NODES;
  switch (axis) {
    case 'self':
      return (node, found) => {
        if (passes(node)) found.push(node);
        return 1;
      };
    case 'parent':
      return ({ parent }, found) => {
        if (parent && passes(parent)) found.push(parent);
        return 1;
      };
    case 'child':
      if (test.kind === 'element' && test.key !== undefined) return childrenNamed(test.key);
      return ({ children }, found, limit) => forwards(children, 0, children.length, passes, found, limit);
    case 'attribute':
      return ({ attributes }, found, limit) => forwards(attributes, 0, attributes.length, passes, found, limit);
    case 'namespace':
      return (node, found, limit) => {
        const list = node.kind === 'element' ? node.document.namespaceNodes(node) : NO_NODES;
        // These nodes are made on demand, so they cost more than a look.
        return forwards(list, 0, list.length, passes, found, limit) + list.length * 16;
      };
    case 'ancestor':
      return (node, found, limit) => upwards(node.parent, passes, found, limit);
    case 'ancestor-or-self':
      return (node, found, limit) => upwards(node, passes, found, limit);
    case 'descendant':
      return descendants(test, passesInTree);
    case 'descendant-or-self': {
      const below = descendants(test, passesInTree);
      return (node, found, limit) => {
        if (passes(node)) found.push(node);
        return 1 + below(node, found, limit);
      };
    }
    case 'following-sibling':
      return (node, found, limit) => {
        const list = siblings(node);
        return forwards(list, node.index + 1, list.length, passes, found, limit);
      };
    case 'preceding-sibling':
      return (node, found, limit) => (isChild(node) ? backwards(siblings(node), node.index, passes, found, limit) : 0);
    case 'following':
      return ({ document: { nodes }, last }, found, limit) =>
        forwards(nodes, last + 1, nodes.length, passesInTree, found, limit);
    case 'preceding':
      return ({ document, order }, found, limit) =>
        backwards(document.nodes, order, (other) => other.last < order && passesInTree(other), found, limit);
  }
}
