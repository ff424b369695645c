import type { Instruction, Program, Routine } from '../run/program.js';
import type { XmlNode } from '../xml/tree.js';

interface Local {
  readonly key: string;
  readonly slot: number;
  readonly outer: Local | undefined;
}

export type CompileBody = (nodes: readonly XmlNode[], scope: Scope) => Instruction;

export const NOTHING: Instruction = () => undefined;

export function newRoutine(): Routine {
  return { body: NOTHING, slotCount: 0, parameters: new Map() };
}

/** What the compiler knows at one point of a routine. */
export class Scope {
  constructor(
    readonly program: Program,
    /** Handed in, because instructions and the bodies that hold them compile each other. */
    readonly compileBody: CompileBody,
    readonly routine: Routine,
    readonly innermost?: Local,
  ) {}

  body(nodes: readonly XmlNode[]): Instruction {
    return this.compileBody(nodes, this);
  }

  newSlot(): number {
    return this.routine.slotCount++;
  }

  withLocal(key: string, slot: number): Scope {
    return new Scope(this.program, this.compileBody, this.routine, { key, slot, outer: this.innermost });
  }

  slotOf(key: string): number | undefined {
    for (let local = this.innermost; local; local = local.outer) if (local.key === key) return local.slot;
    return undefined;
  }

  *variableNames(): Iterable<string> {
    for (let local = this.innermost; local; local = local.outer) yield local.key;
    yield* this.program.globals.keys();
  }
}
