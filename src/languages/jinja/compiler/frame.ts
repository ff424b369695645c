import { fail } from '../../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../../diagnostics/source-text.js';
import type { Position } from '../runtime/position.js';
import type { Block, Execute, Template } from '../runtime/scope.js';
import { syntaxError } from '../syntax/tokens.js';
import type { Expression, Statement } from '../syntax/tree.js';

const MAX_EXPRESSION_DEPTH = 500;

/** What is gathered while one template is compiled. */
export class Compilation {
  readonly blocks = new Map<string, Block>();
  readonly hostRoutines: Template['hostRoutines'][number][] = [];
  /** Every name that the template gives a value, in any scope. */
  readonly assignedNames = new Set<string>();
  /** For an expression that `or` or `default` backs up, the names that it falls back on. */
  readonly fallbacks = new Map<Expression, readonly string[]>();
  /** Nodes compiled for the current body. Running the body costs as many steps. */
  cost = 0;
  #depth = 0;

  constructor(
    readonly source: SourceText,
    readonly isReviewed: boolean,
    /** Passed in, so that the compilers of single statements need not import the one that calls them. */
    readonly compileBody: (statements: readonly Statement[], frame: Frame) => Execute,
  ) {}

  positionAt(offset: number): Position {
    return { source: this.source, offset };
  }

  fail(offset: number, message: string): never {
    return syntaxError(this.source, offset, message);
  }

  /** A long chain such as `a + b + ...` is flat for the parser, but deep as a tree. */
  nested<Result>(offset: number, compile: () => Result): Result {
    if (++this.#depth > MAX_EXPRESSION_DEPTH) {
      const message = `This expression chains more than ${MAX_EXPRESSION_DEPTH} operations. Split it with {% set %}.`;
      fail('limit-exceeded', message, locationAt(this.source, offset));
    }
    this.cost++;
    const result = compile();
    this.#depth--;
    return result;
  }

  /**
   * Compiles a part that does not run exactly once with the body around it, such as a loop's condition. Its steps are
   * returned for the caller to charge, and are not added to those of that body.
   */
  withOwnCost<Result>(compile: () => Result): [Result, number] {
    const outer = this.cost;
    this.cost = 1;
    const result = compile();
    const { cost } = this;
    this.cost = outer;
    return [result, cost];
  }
}

interface Traits {
  /** Whether `break` and `continue` have a loop to act on. */
  inLoop: boolean;
  /** Whether text here is dropped once `extends` has run. That holds outside blocks, macros and `set` blocks. */
  yieldsToParent: boolean;
}

/** What the compiler knows of one scope: which names it reads and sets. `Scope` is its counterpart in a render. */
export class Frame {
  /** Names read here or further in. `loop`, `caller`, `varargs` and `kwargs` exist only if they are among them. */
  readonly reads = new Set<string>();
  /** For each name that this scope itself mentions: whether the first mention gives it a value. */
  readonly #setFirst = new Map<string, boolean>();
  #conditions = 0;

  constructor(
    readonly compilation: Compilation,
    readonly traits: Traits,
    readonly isTopLevel = false,
    private readonly parent?: Frame,
  ) {}

  child(traits?: Partial<Traits>): Frame {
    return new Frame(this.compilation, { ...this.traits, ...traits }, false, this);
  }

  body(statements: readonly Statement[]): Execute {
    return this.compilation.compileBody(statements, this);
  }

  get isConditional(): boolean {
    return this.#conditions > 0;
  }

  conditionally<Result>(compile: () => Result): Result {
    this.#conditions++;
    const result = compile();
    this.#conditions--;
    return result;
  }

  read(name: string): void {
    if (!this.#setFirst.has(name)) this.#setFirst.set(name, false);
    this.need(name);
  }

  /** Counts a name as read, without a mention in this scope's own text. */
  need(name: string): void {
    this.reads.add(name);
    this.parent?.need(name);
  }

  write(name: string): void {
    this.compilation.assignedNames.add(name);
    if (!this.#setFirst.has(name)) this.#setFirst.set(name, !this.isConditional);
  }

  setsFirst(name: string): boolean {
    return this.#setFirst.get(name) === true;
  }

  /**
   * As in Jinja, a scope that sets a name before it reads it hides the host's variable of that name from the start,
   * also from the scopes inside it. Ask only once the whole template is compiled.
   */
  hides(name: string): boolean | undefined {
    return this.parent?.hides(name) ?? this.#setFirst.get(name);
  }
}
