import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { TextBuilder } from '../../../diagnostics/mapped-text.js';
import type { SourceText } from '../../../diagnostics/source-text.js';
import { GLOBALS } from '../library/globals.js';
import { spend } from '../values/budget.js';
import type { Caller, Routine, Value } from '../values/core.js';
import { Dict } from '../values/dict.js';
import type { Position } from './position.js';
import type { Render, Variables } from './render.js';

export type Evaluate = (scope: Scope) => Value;
/** Runs a statement, and says so if the enclosing loop has to break or continue. */
export type Execute = (scope: Scope, output: TextBuilder) => 'break' | 'continue' | undefined;

export interface Block {
  readonly position: Position;
  readonly required: boolean;
  /** It stands inside another block or a macro, and so is shown with that one. */
  readonly isNested: boolean;
  readonly isEmpty: boolean;
  readonly body: Execute;
}

/** A compiled template. It holds nothing of any render, so it can be shared by all pages. */
export interface Template {
  /** With LF line endings. */
  readonly source: SourceText;
  readonly body: Execute;
  readonly blocks: ReadonlyMap<string, Block>;
  /** Whether its likely mistakes are reported. See `CompileOptions`. */
  readonly isReviewed: boolean;
  /** The offset of text that is never shown, because the template extends another. */
  readonly droppedText: number | undefined;
  /** Filters and tests that are not built in. Whether the host has them is known only at a render. */
  readonly hostRoutines: readonly { kind: 'filter' | 'test'; name: string; position: Position }[];
}

/** Finds a template by name, or says in `missing` why it cannot: the whole message, with any suggestion. */
export type Loader = (name: string) => Template | { readonly missing: string };

/** A set of variables. */
export interface Names {
  find(name: string): Value | undefined;
  list(): string[];
}

export const BUILT_IN_NAMES: Names = { find: (name) => GLOBALS.get(name), list: () => [...GLOBALS.keys()] };

export function withVariables(outer: Names, variables: Variables | undefined): Names {
  if (!variables) return outer;
  return {
    find: (name) => {
      const value =
        variables instanceof Dict ? variables.get(name) : Object.hasOwn(variables, name) ? variables[name] : undefined;
      return value === undefined ? outer.find(name) : value;
    },
    list: () => [...(variables instanceof Dict ? variables.attributeNames() : Object.keys(variables)), ...outer.list()],
  };
}

/** What the templates of one render can reach. */
export interface Environment {
  readonly render: Render;
  readonly load: Loader;
  readonly globals: Names;
  /** Templates imported without context run once for each render. Keyed by path. */
  readonly modules: Map<string, Value>;
}

/** One use of a template, shared with the templates that it extends. */
export class Context implements Names, Caller {
  /** What the top level has set, which is all that a block sees of it. */
  readonly variables = new Map<string, Value>();
  /** Made when first needed, since most contexts are for includes that set nothing. */
  exported: Set<string> | undefined;
  /** What `extends` has chosen, until it runs. */
  parent: { template: Template; position: Position } | undefined;
  readonly render: Render;
  /** As it stands at this moment of the render, whereas a scope's follows the text of the template. */
  autoescape: boolean;

  constructor(
    readonly environment: Environment,
    readonly outer: Names,
    /** The versions of each block, from the most derived template down. */
    readonly blocks = new Map<string, Block[]>(),
  ) {
    this.render = environment.render;
    this.autoescape = this.render.settings.autoescape ?? false;
  }

  find(name: string): Value | undefined {
    const value = this.variables.get(name);
    return value === undefined ? this.outer.find(name) : value;
  }

  list(): string[] {
    return [...this.variables.keys(), ...this.outer.list()];
  }

  random(bound: number): number {
    return this.render.random(bound);
  }

  routine(kind: 'filter' | 'test', name: string): Routine | undefined {
    return this.render.routine(kind, name);
  }

  requireRoutine(kind: 'filter' | 'test', name: string): Routine {
    return this.render.requireRoutine(kind, name);
  }

  warnOfNumber(advice: string | undefined): void {
    this.render.warnOnce('number-as-text', advice, this.render.position);
  }

  warn(warning: Diagnostic): void {
    this.render.settings.report?.(this.render.place(warning));
  }
}

/** The local names of a template's top level, a block, a macro call, a `with` or one turn of a loop. */
export class Scope implements Names {
  readonly variables = new Map<string, Value>();
  readonly render: Render;
  autoescape: boolean;

  constructor(
    readonly context: Context,
    private readonly parent?: Scope,
  ) {
    this.render = context.render;
    this.autoescape = parent?.autoescape ?? this.render.settings.autoescape ?? false;
  }

  child(): Scope {
    return new Scope(this.context, this);
  }

  findLocal(name: string): Value | undefined {
    const value = this.variables.get(name);
    return value === undefined ? this.parent?.findLocal(name) : value;
  }

  find(name: string): Value | undefined {
    const value = this.findLocal(name);
    return value === undefined ? this.context.find(name) : value;
  }

  list(): string[] {
    return [...this.variables.keys(), ...(this.parent ?? this.context).list()];
  }

  /** The names as they are now, for macros that will be called later. */
  snapshot(): Names {
    const frozen = this.parent?.snapshot() ?? withVariables(this.context.outer, new Dict(this.context.variables));
    spend(this.variables.size);
    return withVariables(frozen, new Dict(this.variables));
  }
}
