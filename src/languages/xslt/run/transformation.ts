import { type Code, diagnostic, fail } from '../../../diagnostics/diagnostic.js';
import { payForSpans } from '../../../diagnostics/mapped-text.js';
import { withDefaults, type XsltLimits } from '../limits.js';
import type { ClockPrecision, TransformOptions } from '../options.js';
import type { OutputSettings } from '../output/settings.js';
import { locationOf } from '../xml/origins.js';
import { type Meter, TreeBuilder } from '../xml/tree-builder.js';
import type { Place, XmlDocument, XmlNode } from '../xml/tree.js';
import type { Run } from '../xpath/context.js';
import type { Value } from '../xpath/values.js';
import { complete } from './pausing.js';
import { Frame, type GlobalVariable, type Program } from './program.js';

// What takes memory costs steps in proportion, so that the step limit bounds memory too.
const STEPS_PER_NODE = 25;
const STEPS_PER_ADDITION = 10;

/** A result of `exsl:document`, before it is serialised. */
export interface ExtraResult {
  readonly href: string;
  readonly document: XmlDocument;
  readonly settings: OutputSettings;
  readonly element: XmlNode;
}

/** All that changes during one transform. A compiled stylesheet holds none of it, which makes the engine re-entrant. */
export class Transformation implements Run {
  readonly limits: XsltLimits;
  readonly tracing: boolean;
  /** The instruction or expression at work, for faults. */
  at: Place;
  /** The node that was last given to a rule or to an extension function, for faults. */
  node: XmlNode;
  /** The calls that are under way, outermost first. */
  readonly calls: Place[] = [];
  /** The tree that instructions add to. */
  output: TreeBuilder;
  /** The trees that will be written out, unlike those of variables. */
  readonly finalTrees = new WeakSet<TreeBuilder>();
  readonly extraResults: ExtraResult[] = [];
  /** The calls of the stylesheet's own functions that are under way inside expressions. */
  nestedFunctions = 0;
  steps: number;
  readonly #warned = new Set<string>();
  readonly #globals = new Map<GlobalVariable, Value>();
  readonly #evaluating: GlobalVariable[] = [];
  readonly #ranks = new WeakMap<XmlDocument, number>();
  #nextRank = 0;

  constructor(
    readonly program: Program,
    readonly source: XmlDocument,
    readonly options: TransformOptions,
  ) {
    this.limits = withDefaults(options.limits);
    this.tracing = options.tracing ?? false;
    this.at = program.place;
    this.node = source.root;
    this.steps = options.meter?.steps ?? 0;
    this.output = this.newTree(program.place);
    this.finalTrees.add(this.output);
    this.rank(source);
  }

  spend(steps: number): void {
    if ((this.steps += steps) <= this.limits.steps) return;
    const advice =
      'Look for loops or recursion that multiply, replace a repeated search by xsl:key, or raise limits.templateSteps.';
    fail('limit-exceeded', `The transform took more than ${this.limits.steps} steps. ${advice}`);
  }

  checkLength(length: number): void {
    if (length > this.limits.outputLength) tooLarge(`${this.limits.outputLength} characters (limits.outputBytes)`);
  }

  /** Whether what is added now goes straight into a result. */
  get isPrinting(): boolean {
    return this.finalTrees.has(this.output);
  }

  /** Tells the host of what goes on without an error, but is surely not what the author meant. Once for each place. */
  warn(code: Code, message: string, place: Place, subject: string): void {
    const key = `${code} ${place.source?.path ?? ''} ${place.offset}`;
    if (this.#warned.has(key)) return;
    this.#warned.add(key);
    this.options.onWarning?.(diagnostic(code, message, locationOf(place), { subject }));
  }

  /** Unix seconds. The processor has no clock of its own, so that the host knows what a result depends on. */
  now(precision: ClockPrecision): number {
    return this.options.now?.(precision) ?? fail('xslt-error', 'The current time is not known here. Pass a date.');
  }

  rank(document: XmlDocument): number {
    const rank = this.#ranks.get(document) ?? this.#nextRank++;
    this.#ranks.set(document, rank);
    return rank;
  }

  newTree(place: Place): TreeBuilder {
    this.spend(STEPS_PER_NODE);
    return new TreeBuilder(place.source?.path ?? '', place, new TreeMeter(this));
  }

  /** The value of a top-level variable, worked out at its first use. */
  global(variable: GlobalVariable): Value {
    return this.#globals.get(variable) ?? this.#evaluate(variable);
  }

  #evaluate(variable: GlobalVariable): Value {
    const { parameters = {} } = this.options;
    let value: Value | undefined;
    if (variable.isParameter && Object.hasOwn(parameters, variable.key)) value = parameters[variable.key];
    if (value === undefined) {
      if (this.#evaluating.includes(variable)) {
        const cycle = [...this.#evaluating.slice(this.#evaluating.indexOf(variable)), variable];
        const names = cycle.map(({ name }) => `$${name}`).join(' -> ');
        fail('xslt-error', `A variable is defined in terms of itself: ${names}. Break the cycle.`);
      }
      const { at } = this;
      const frame = new Frame(this, this.source.root, 1, 1, [], undefined);
      this.#evaluating.push(variable);
      complete(variable.routine.body(frame));
      this.#evaluating.pop();
      this.at = at;
      value = frame.variables[0] ?? '';
    }
    this.#globals.set(variable, value);
    return value;
  }
}

class TreeMeter implements Meter {
  #nodes = 0;
  #characters = 0;

  constructor(readonly run: Transformation) {}

  grow(nodes: number, characters: number): void {
    const { run } = this;
    if ((this.#nodes += nodes) > run.limits.nodes) tooLarge(`${run.limits.nodes} nodes`);
    run.checkLength((this.#characters += characters));
    run.spend(STEPS_PER_ADDITION + nodes * STEPS_PER_NODE + (characters >> 4));
  }

  trace(spans: number): void {
    payForSpans(this.run, spans);
  }
}

function tooLarge(limit: string): never {
  return fail(
    'limit-exceeded',
    `A value or the result grew past ${limit}. Look for a loop or recursion that multiplies.`,
  );
}

/** A table of what one feature remembers for the length of a transform. */
export function perTransform<State>(create: () => State): (run: Transformation) => State {
  const states = new WeakMap<Transformation, State>();
  return (run) => {
    let state = states.get(run);
    if (state === undefined) states.set(run, (state = create()));
    return state;
  };
}
