import { lastAtOrBefore } from '../../../diagnostics/source-text.js';
import { isChild, NO_NODES, type XmlNode } from '../xml/tree.js';
import type { Visit } from './context.js';
import type { Axis, NodeTest } from './syntax.js';

export type Passes = (node: XmlNode) => boolean;

/** Visits the nodes of an axis that pass a test, nearest first. Returns the number of nodes that it looked at. */
export type Scan = (node: XmlNode, visit: Visit) => number;

export function isReverse(axis: Axis): boolean {
  return axis.startsWith('ancestor') || axis.startsWith('preceding');
}

export function compileTest({ kind, key, uri }: NodeTest): Passes {
  if (kind === undefined) return () => true;
  if (key !== undefined) return (node) => node.kind === kind && node.name.key === key;
  if (uri !== undefined) return (node) => node.kind === kind && node.name.uri === uri;
  return (node) => node.kind === kind;
}

function forwards(list: readonly XmlNode[], start: number, end: number, passes: Passes, visit: Visit): number {
  let index = start;
  while (index < end) {
    const node = list[index++] as XmlNode;
    if (passes(node) && visit(node)) break;
  }
  return index - start;
}

function backwards(list: readonly XmlNode[], end: number, passes: Passes, visit: Visit): number {
  let index = end;
  while (index > 0) {
    const node = list[--index] as XmlNode;
    if (passes(node) && visit(node)) break;
  }
  return end - index;
}

function upwards(start: XmlNode | undefined, passes: Passes, visit: Visit): number {
  let seen = 0;
  for (let node = start; node; node = node.parent) {
    seen++;
    if (passes(node) && visit(node)) break;
  }
  return seen;
}

/** The commonest step of all, with its test written out to spare a call for each child. */
function childrenNamed(key: string): Scan {
  return ({ children }, visit) => {
    let index = 0;
    while (index < children.length) {
      const child = children[index++] as XmlNode;
      if (child.name.key === key && child.kind === 'element' && visit(child)) break;
    }
    return index;
  };
}

const orderOf = (node: XmlNode): number => node.order;

/** Elements of one name come from the document's index, so the nodes between them cost nothing. */
function descendants(test: NodeTest, passes: Passes): Scan {
  const { kind, key } = test;
  if (kind !== 'element' || key === undefined) {
    return (node, visit) => forwards(node.document.nodes, node.order + 1, node.last + 1, passes, visit);
  }
  return (node, visit) => {
    if (node.children.length === 0) return 0;
    const named = node.document.elementsNamed(key);
    const start = lastAtOrBefore(named, node.order, orderOf) + 1;
    let index = start;
    while (index < named.length && (named[index] as XmlNode).order <= node.last) {
      if (visit(named[index++] as XmlNode)) break;
    }
    return index - start;
  };
}

export function compileAxis(axis: Axis, test: NodeTest): Scan {
  const passes = compileTest(test);
  const passesInTree: Passes = test.kind ? passes : (node) => node.kind !== 'attribute';
  const siblings = (node: XmlNode): readonly XmlNode[] =>
    node.parent && isChild(node) ? node.parent.children : NO_NODES;
  switch (axis) {
    case 'self':
      return (node, visit) => {
        if (passes(node)) visit(node);
        return 1;
      };
    case 'parent':
      return ({ parent }, visit) => {
        if (parent && passes(parent)) visit(parent);
        return 1;
      };
    case 'child':
      if (test.kind === 'element' && test.key !== undefined) return childrenNamed(test.key);
      return ({ children }, visit) => forwards(children, 0, children.length, passes, visit);
    case 'attribute':
      return ({ attributes }, visit) => forwards(attributes, 0, attributes.length, passes, visit);
    case 'namespace':
      return (node, visit) => {
        const list = node.kind === 'element' ? node.document.namespaceNodes(node) : NO_NODES;
        // These nodes are made on demand, so they cost more than a look.
        return forwards(list, 0, list.length, passes, visit) + list.length * 16;
      };
    case 'ancestor':
      return (node, visit) => upwards(node.parent, passes, visit);
    case 'ancestor-or-self':
      return (node, visit) => upwards(node, passes, visit);
    case 'descendant':
      return descendants(test, passesInTree);
    case 'descendant-or-self': {
      const below = descendants(test, passesInTree);
      return (node, visit) => (passes(node) && visit(node) ? 1 : 1 + below(node, visit));
    }
    case 'following-sibling':
      return (node, visit) => {
        const list = siblings(node);
        return forwards(list, node.index + 1, list.length, passes, visit);
      };
    case 'preceding-sibling':
      return (node, visit) => (isChild(node) ? backwards(siblings(node), node.index, passes, visit) : 0);
    case 'following':
      return ({ document: { nodes }, last }, visit) => forwards(nodes, last + 1, nodes.length, passesInTree, visit);
    case 'preceding':
      return ({ document, order }, visit) =>
        backwards(document.nodes, order, (other) => other.last < order && passesInTree(other), visit);
  }
}
