import { fail } from '../../../diagnostics/diagnostic.js';
import { spansOf } from '../xml/origins.js';
import { isContainer, type Place, type XmlNode } from '../xml/tree.js';
import type { NodeSet, Value } from '../xpath/values.js';
import { afterwards, later, type Paused } from './pausing.js';
import { Frame, type Routine, type Rule } from './program.js';
import type { Transformation } from './transformation.js';

/** A call as the compiler sees it. Each argument has been left in a slot of the caller. */
export interface CallSite {
  readonly place: Place;
  readonly args: readonly { readonly key: string; readonly slot: number }[];
}

export interface ApplySite extends CallSite {
  readonly mode: string;
}

const LEVELS_BETWEEN_PAUSES = 64;
const NO_VARIABLES: Value[] = [];

function leave(run: Transformation): void {
  run.calls.pop();
}

/** Counts a level of depth, and says whether it is time to empty the stack. */
function enter(run: Transformation, place: Place): boolean {
  const depth = run.calls.push(place);
  run.at = place;
  if (depth > run.limits.depth) {
    const advice = 'Look for a template that calls or applies itself without a condition that ends it.';
    fail('limit-exceeded', `Templates nest more than ${run.limits.depth} deep. ${advice}`);
  }
  return depth % LEVELS_BETWEEN_PAUSES === 0;
}

/** Runs a routine in `frame`, which is new and gets its variables here. */
export function invoke(routine: Routine, frame: Frame, caller: Frame, site: CallSite): Paused | undefined {
  const { run } = frame;
  frame.variables = routine.slotCount === 0 ? NO_VARIABLES : new Array<Value | undefined>(routine.slotCount);
  for (const { key, slot } of site.args) {
    const parameter = routine.parameters.get(key);
    if (parameter !== undefined) frame.variables[parameter] = caller.variables[slot];
  }
  const isDeep = enter(run, site.place);
  run.spend(2 + (routine.slotCount >> 2));
  const paused = isDeep ? later([], routine.body, frame) : routine.body(frame);
  return afterwards(paused, leave, run);
}

/** Processes one node with the best rule, or with the best of those that `importer`'s stylesheet imports. */
export function applyRule(frame: Frame, caller: Frame, site: ApplySite, importer?: Rule): Paused | undefined {
  const { node, run } = frame;
  const candidates = run.program.modes.get(site.mode)?.candidates(node);
  run.node = node;
  run.spend(1);
  if (candidates) {
    for (const rule of candidates) {
      if (importer && (rule.precedence >= importer.precedence || rule.precedence < importer.lowestImported)) continue;
      if (!rule.matches(node, frame)) continue;
      frame.rule = rule;
      return invoke(rule.routine, frame, caller, site);
    }
  }
  if (isContainer(node)) return applyToChildren(frame, site);
  if (node.kind === 'text' || node.kind === 'attribute') {
    run.at = site.place;
    run.output.text(node.value, node, run.tracing ? spansOf(node, site.place) : undefined, node.raw);
  }
  return undefined;
}

/** The built-in rule for elements and the root. It passes no parameters on. */
function applyToChildren(frame: Frame, outer: ApplySite): Paused | undefined {
  const site = outer.args.length > 0 ? { ...outer, args: [] } : outer;
  const { run, node } = frame;
  const paused = enter(run, site.place)
    ? later([], applyTemplates, node.children, frame, site, 0)
    : applyTemplates(node.children, frame, site, 0);
  return afterwards(paused, leave, run);
}

export function applyTemplates(nodes: NodeSet, caller: Frame, site: ApplySite, start: number): Paused | undefined {
  for (let index = start; index < nodes.length; index++) {
    const frame = new Frame(caller.run, nodes[index] as XmlNode, index + 1, nodes.length, NO_VARIABLES, undefined);
    const paused = applyRule(frame, caller, site);
    if (paused) return later(paused, applyTemplates, nodes, caller, site, index + 1);
  }
  return undefined;
}
