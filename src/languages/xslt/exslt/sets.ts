import type { NodeSet } from '../xpath/values.js';
import { type ExsltFunction, type ExsltModule, returning } from './call.js';

function ofTwoSets(combine: (first: NodeSet, second: NodeSet) => NodeSet): ExsltFunction {
  return returning('nodes', [2, 2], (call, first, second) => combine(call.nodes(first), call.nodes(second)));
}

function withMembership(first: NodeSet, second: NodeSet, isWanted: boolean): NodeSet {
  const members = new Set(second);
  return first.filter((node) => members.has(node) === isWanted);
}

/** The nodes on one side of the second set's first node. That node must be in the first set, unless there is none. */
function beside(slice: (nodes: NodeSet, index: number) => NodeSet): ExsltFunction {
  return ofTwoSets((nodes, [boundary]) => {
    if (!boundary) return nodes;
    const index = nodes.indexOf(boundary);
    return index < 0 ? [] : slice(nodes, index);
  });
}

export const SETS: ExsltModule = {
  difference: ofTwoSets((first, second) => withMembership(first, second, false)),
  intersection: ofTwoSets((first, second) => withMembership(first, second, true)),
  leading: beside((nodes, index) => nodes.slice(0, index)),
  trailing: beside((nodes, index) => nodes.slice(index + 1)),

  'has-same-node': returning(
    'boolean',
    [2, 2],
    (call, first, second) => withMembership(call.nodes(first), call.nodes(second), true).length > 0,
  ),

  distinct: returning('nodes', [1, 1], (call, nodes) => {
    const seen = new Set<string>();
    return call.nodes(nodes).filter((node) => seen.size < seen.add(call.text(node)).size);
  }),
};
