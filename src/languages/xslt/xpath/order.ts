import type { XmlNode } from '../xml/tree.js';
import type { Run } from './context.js';
import type { NodeSet } from './values.js';

function compareOrder(a: XmlNode, b: XmlNode, run: Run): number {
  if (a.document !== b.document) return run.rank(a.document) - run.rank(b.document);
  return a.order - b.order || (a.kind === 'namespace' ? a.index : 0) - (b.kind === 'namespace' ? b.index : 0);
}

/** Makes a node-set of `nodes`, in place. Most lists are in order already, which one pass finds out. */
export function inDocumentOrder(nodes: XmlNode[], run: Run): NodeSet {
  for (let index = 1; index < nodes.length; index++) {
    if (compareOrder(nodes[index - 1] as XmlNode, nodes[index] as XmlNode, run) < 0) continue;
    run.spend(nodes.length);
    return nodes.sort((a, b) => compareOrder(a, b, run)).filter((node, at) => at === 0 || node !== nodes[at - 1]);
  }
  return nodes;
}

export function union(left: NodeSet, right: NodeSet, run: Run): NodeSet {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  run.spend(left.length + right.length);
  const merged: XmlNode[] = [];
  let taken = 0;
  for (const node of left) {
    while (taken < right.length && compareOrder(right[taken] as XmlNode, node, run) <= 0) {
      const other = right[taken++] as XmlNode;
      if (other !== node) merged.push(other);
    }
    merged.push(node);
  }
  while (taken < right.length) merged.push(right[taken++] as XmlNode);
  return merged;
}
