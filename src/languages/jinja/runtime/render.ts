// The state of a running template. A `Render` lasts for one call of `renderTemplate`. In scope.ts, a `Context` lasts for
// one template and those that it extends, and a `Scope` for one block, macro call or turn of a loop.
import { createHash } from 'node:crypto';
import { type Code, type Diagnostic, diagnostic, fail } from '../../../diagnostics/diagnostic.js';
import { type MappedText, TextBuilder, type TextOptions } from '../../../diagnostics/mapped-text.js';
import type { SourceText } from '../../../diagnostics/source-text.js';
import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { FILTERS } from '../library/filters.js';
import { TESTS } from '../library/tests.js';
import { NameReview, type SuspicionSink } from '../review/names.js';
import { DEFAULT_LIMITS, type Limits, spend } from '../values/budget.js';
import { expectText, JinjaObject, Markup, type Routine, type Undefined, type Value } from '../values/core.js';
import type { Dict } from '../values/dict.js';
import { toHtml } from '../values/print.js';
import { keyOf, type Position, withTrail } from './position.js';
import type { Block } from './scope.js';
import { VALUE_END, VALUE_START, ValueMarks, withMarksReplaced, withoutMarks } from './value-marks.js';

export type Variables = Readonly<Record<string, Value>> | Dict;

export interface RenderSettings {
  /** The longest output, and whether to trace where each part of it came from. */
  readonly text: TextOptions;
  /** A template can change lists and dicts, so give each render its own copy of shared data. */
  readonly variables?: Variables;
  /** Unlike `variables`, these are also seen by templates imported without context. */
  readonly globals?: Variables;
  /** Filters of the host, beside or in place of the built-in ones. */
  readonly filters?: Readonly<Record<string, Routine>>;
  /** Escapes all that is printed for HTML, except `Markup`. */
  readonly autoescape?: boolean;
  /** Puts `VALUE_START` and `VALUE_END` round each value that is escaped, for output that will be read as Markdown. */
  readonly markValues?: boolean;
  /** Printed in place of a value that is empty, where nothing is escaped, for a host that has to know where. */
  readonly gap?: string;
  /** Lets a dict's key win over its method of the same name, unless that is called. In Jinja2 the method wins. */
  readonly preferKeys?: boolean;
  /** A render that a host function starts also counts towards the limits of its caller. */
  readonly limits?: Partial<Limits>;
  /** Takes warnings, one for each place in a template. */
  readonly report?: (warning: Diagnostic) => void;
  /** Turns on the checks in review/, and takes the findings that need a verdict over all pages. */
  readonly suspicions?: SuspicionSink;
  /** With `suspicions`: a name that prints as `None` is reported too. */
  readonly warnsOfNone?: boolean;
  /** Decides what `random` and `lipsum` give. The page's path is a good one. */
  readonly seed?: string;
  /** Strings whose origins the host knows, such as a page's content. The host may add to the list during the render. */
  readonly origins?: readonly MappedText[];
}

const CALL_STEPS = 8;
const RANDOM_STEPS = 4;

/** The state of one render that all its templates share. */
export class Render {
  /**
   * What is being evaluated, and what led there. A throw does not unwind these, so operations raise errors without
   * a place and the render adds it at the top.
   */
  position: Position;
  readonly names: NameReview | undefined;
  readonly marks: ValueMarks | undefined;
  readonly shownBlocks = new Set<Block>();
  readonly #callers: Position[] = [];
  readonly #warned = new Set<string>();
  /** Strings are found by their value, so tracing cannot change what a template does with them. */
  readonly #origins = new Map<string, MappedText>();
  #randomState: number | undefined;

  constructor(
    readonly settings: RenderSettings,
    source: SourceText,
    private readonly outerDepth: number,
  ) {
    this.position = { source, offset: 0 };
    this.names = settings.suspicions && new NameReview(settings.suspicions, this.#callers);
    this.marks = settings.markValues ? new ValueMarks() : undefined;
  }

  get depth(): number {
    return this.outerDepth + this.#callers.length;
  }

  checkDepth(inclusion = false): void {
    const limit = this.settings.limits?.depth ?? DEFAULT_LIMITS.depth;
    if (this.depth < limit) return;
    if (inclusion && this.#callers.map(keyOf).includes(keyOf(this.position))) {
      fail(
        'include-cycle',
        'This template keeps including itself, directly or through others. Add a condition that ends it.',
      );
    }
    fail(
      'limit-exceeded',
      `Templates, macros and blocks nest more than ${limit} deep. Look for a call that never ends.`,
    );
  }

  /** Goes from the current position into a template, macro or block. */
  enter(inclusion = false): void {
    spend(CALL_STEPS);
    this.checkDepth(inclusion);
    this.#callers.push(this.position);
  }

  leave(): void {
    this.position = this.#callers.pop() ?? this.position;
  }

  /** Gives a diagnostic the current place and chain. */
  place(found: Diagnostic): Diagnostic {
    return withTrail(found, this.#trailFrom(this.position));
  }

  #trailFrom(position: Position): Position[] {
    return [position, ...this.#callers.toReversed()];
  }

  /** True the first time that it is asked about a position, so that a loop does not repeat a warning. */
  #isFirstWarning(position: Position): boolean {
    const { size } = this.#warned;
    return this.#warned.add(keyOf(position)).size > size;
  }

  warnOfUndefined(value: Undefined, position: Position): void {
    const printedAt = this.#trailFrom(position);
    const trail = this.names?.recordPrinting(value, printedAt) ?? printedAt;
    if (!this.settings.report || !this.#isFirstWarning(trail[0] ?? position)) return;
    this.position = position;
    const message = `${value.explain()} Nothing is printed; if that is intended, add |default("").`;
    this.settings.report(
      withTrail(diagnostic('undefined-printed', message, undefined, { subject: value.subject }), trail),
    );
  }

  /** Reports a finding of review/, if there is one and the host has asked for those. */
  warnOnce(code: Code, message: string | undefined, position: Position): void {
    if (message === undefined || !this.names || !this.#isFirstWarning(position)) return;
    this.settings.report?.(withTrail(diagnostic(code, message), this.#trailFrom(position)));
  }

  newOutput(): TextBuilder {
    return new TextBuilder(this.settings.text);
  }

  /** What `write` puts out, as a string that keeps its origins when it is printed. */
  capture(isSafe: boolean, write: (output: TextBuilder) => unknown): string | Markup {
    const output = this.newOutput();
    write(output);
    const markup = this.captured(output.finish());
    return isSafe ? markup : markup.text;
  }

  /** Output as a value. Filters and comparisons see its text without marks, and printing it brings them back. */
  captured(output: MappedText): Markup {
    const text = this.remember(output);
    return this.marks ? new Markup(withoutMarks(text), text) : new Markup(text);
  }

  remember(mapped: MappedText): string {
    if (this.settings.text.tracing) this.#origins.set(mapped.text, mapped);
    return mapped.text;
  }

  /** Prints a value under autoescaping. It must be the one that was evaluated last. */
  printEscaped(output: TextBuilder, value: Value, position: Position): void {
    if (!this.marks) {
      this.print(output, toHtml(value), position);
      return;
    }
    const printed = value instanceof JinjaObject && value.print ? value.print() : value;
    const [, marked] = this.marks.operand(printed);
    const html = toHtml(printed);
    // A value that is marked as a whole is printed in three parts, so that its origin is still found by its text.
    const isWhole = marked === undefined ? !(printed instanceof Markup) : marked === VALUE_START + html + VALUE_END;
    if (!isWhole || html === '') {
      this.print(output, marked ?? html, position);
      return;
    }
    output.plain(VALUE_START);
    this.print(output, withMarksReplaced(html), position);
    output.plain(VALUE_END);
  }

  /** Prints what a call block, a filter block or an included template has made. */
  printUnescaped(output: TextBuilder, value: Value, position: Position): void {
    this.print(output, (value instanceof Markup ? value.marked : undefined) ?? expectText(value), position);
  }

  print(output: TextBuilder, text: string, { source, offset }: Position): void {
    const known = this.settings.text.tracing
      ? (this.settings.origins?.find((origin) => origin.text === text) ?? this.#origins.get(text))
      : undefined;
    if (known?.spans.length) output.append(known);
    else output.compute(text, source, offset);
  }

  routine(kind: 'filter' | 'test', name: string): Routine | undefined {
    if (kind === 'test') return TESTS.get(name);
    const { filters } = this.settings;
    return filters && Object.hasOwn(filters, name) ? filters[name] : FILTERS.get(name);
  }

  requireRoutine(kind: 'filter' | 'test', name: string): Routine {
    const found = this.routine(kind, name);
    if (found) return found;
    const names = kind === 'test' ? TESTS.keys() : [...FILTERS.keys(), ...Object.keys(this.settings.filters ?? {})];
    return fail(`unknown-${kind}`, `There is no ${kind} ${quote(name)}.${didYouMean(name, names)}`, undefined, {
      subject: name,
    });
  }

  /** A linear congruential generator, of which the high bits are used. */
  random(bound: number): number {
    spend(RANDOM_STEPS);
    this.#randomState ??= createHash('sha256')
      .update(this.settings.seed ?? '')
      .digest()
      .readUInt32BE();
    this.#randomState = (Math.imul(this.#randomState, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#randomState / 2 ** 32) * bound);
  }
}
