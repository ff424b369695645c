import { addTo } from '../../../system/multimap.js';
import { placed } from '../faults.js';
import type { Instruction, Routine } from '../run/program.js';
import { invoke } from '../run/templates.js';
import { type Name, words } from '../xml/names.js';
import { attributeNode, type XmlNode } from '../xml/tree.js';
import { sequence } from './flow.js';
import { lookUp } from './functions.js';
import { invalid, nameIn, required } from './reading.js';
import { NOTHING, type Scope } from './scope.js';

function namesIn(attribute: XmlNode | undefined): Name[] {
  return attribute ? words(attribute.value).map((word) => nameIn(attribute, word)) : [];
}

/** Adds the attributes of the sets that a `use-attribute-sets` attribute names. */
export function useAttributeSets(attribute: XmlNode | undefined, scope: Scope): Instruction {
  if (!attribute) return NOTHING;
  const site = { place: attribute, args: [] };
  let routines: Routine[];
  try {
    routines = namesIn(attribute).flatMap((name) => lookUp(scope.program.attributeSets, 'attribute set', name));
  } catch (thrown) {
    throw placed(thrown, attribute);
  }
  return sequence(routines.map((routine) => (frame) => invoke(routine, frame.fork(), frame, site)));
}

export function rejectAttributeSetCycles(sets: readonly XmlNode[]): void {
  const definitions = new Map<string, XmlNode[]>();
  for (const set of sets) addTo(definitions, nameIn(required(set, 'name')).key, set);
  const finished = new Set<string>();
  const open = new Set<string>();
  const visit = (key: string): void => {
    if (finished.has(key)) return;
    open.add(key);
    for (const set of definitions.get(key) ?? []) {
      for (const used of namesIn(attributeNode(set, 'use-attribute-sets'))) {
        if (open.has(used.key)) invalid(set, `The attribute set "${used.qualified}" uses itself. Break the cycle.`);
        visit(used.key);
      }
    }
    open.delete(key);
    finished.add(key);
  };
  for (const key of definitions.keys()) visit(key);
}
