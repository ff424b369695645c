import { afterwards, later, type Paused } from '../run/pausing.js';
import type { Frame, Instruction } from '../run/program.js';
import type { TreeBuilder } from '../xml/tree-builder.js';
import type { Place, XmlNode } from '../xml/tree.js';
import { NOTHING } from './scope.js';

function runFrom(instructions: readonly Instruction[], start: number, frame: Frame): Paused | undefined {
  for (let index = start; index < instructions.length; index++) {
    const paused = (instructions[index] as Instruction)(frame);
    if (paused) return later(paused, runFrom, instructions, index + 1, frame);
  }
  return undefined;
}

export function sequence(parts: readonly Instruction[]): Instruction {
  const instructions = parts.filter((part) => part !== NOTHING);
  if (instructions.length <= 1) return instructions[0] ?? NOTHING;
  return (frame) => runFrom(instructions, 0, frame);
}

function closeElement(frame: Frame): void {
  frame.run.output.close();
}

/** Runs the content of the element that was just opened, and closes it. */
export function fillElement(content: Instruction, frame: Frame): Paused | undefined {
  return afterwards(content(frame), closeElement, frame);
}

/** Runs `body` into a tree of its own, and hands that tree's root to `use`. `isFinal`: it will be written out. */
export function capturing(
  body: Instruction,
  place: Place,
  use: (root: XmlNode, frame: Frame) => void,
  isFinal = false,
): Instruction {
  const finish = ([frame, outer]: [Frame, TreeBuilder]): void => {
    const { run } = frame;
    const { root } = run.output.finish();
    run.output = outer;
    run.at = place;
    use(root, frame);
  };
  return (frame) => {
    const { run } = frame;
    const outer = run.output;
    run.at = place;
    run.output = run.newTree(place);
    if (isFinal) run.finalTrees.add(run.output);
    return afterwards(body(frame), finish, [frame, outer]);
  };
}
