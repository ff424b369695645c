import { createHash } from 'node:crypto';
import { type Diagnostic, diagnostic, fail, type Location } from '../../../diagnostics/diagnostic.js';
import { type MappedText, TextBuilder, type TextOptions } from '../../../diagnostics/mapped-text.js';
import { locationAt, type SourceText } from '../../../diagnostics/source-text.js';
import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { FILTERS } from '../library/filters.js';
import { TESTS } from '../library/tests.js';
import { DEFAULT_LIMITS, type Limits, spend } from '../values/budget.js';
import type { Routine, Undefined, Value } from '../values/core.js';
import type { Dict } from '../values/dict.js';

/** A place in a template. */
export interface Position {
  readonly source: SourceText;
  readonly offset: number;
}

export type Variables = Readonly<Record<string, Value>> | Dict;

export interface RenderSettings {
  readonly text: TextOptions;
  readonly variables?: Variables;
  /** Unlike `variables`, these are also seen by templates imported without context. */
  readonly globals?: Variables;
  /** Filters of the host, beside or in place of the built-in ones. */
  readonly filters?: Readonly<Record<string, Routine>>;
  readonly autoescape?: boolean;
  readonly limits?: Partial<Limits>;
  /** Takes warnings, one for each place in a template. */
  readonly report?: (warning: Diagnostic) => void;
  /** Decides what `random` and `lipsum` give. The page's path is a good one. */
  readonly seed?: string;
  /** Strings whose origins the host knows, such as a page's content. The host may add to the list during the render. */
  readonly origins?: readonly MappedText[];
}

const CALL_STEPS = 8;
const RANDOM_STEPS = 4;

/** The same for one place, even if the host compiles its template anew for each use. */
const keyOf = ({ source, offset }: Position): string => `${offset}:${source.path}`;
const locate = ({ source, offset }: Position): Location => locationAt(source, offset);

/** The state of one render that all its templates share. */
export class Render {
  /**
   * What is being evaluated, and what led there. A throw does not unwind these, so operations raise errors without
   * a place and the render adds it at the top.
   */
  position: Position;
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

  /** Gives a diagnostic the current place and chain. One that has a place already gets these as its further chain. */
  place(found: Diagnostic): Diagnostic {
    const positions = new Map(
      [this.position, ...this.#callers.toReversed()].map((position) => [keyOf(position), position]),
    );
    const trail = [...positions.values()].map(locate);
    const placed = found.file === undefined ? { ...found, ...trail.shift() } : found;
    const chain = [...(found.chain ?? []), ...trail];
    return chain.length > 0 ? { ...placed, chain } : placed;
  }

  warnOfPrinting(value: Undefined, position: Position): void {
    if (!this.settings.report || this.#warned.has(keyOf(position))) return;
    this.#warned.add(keyOf(position));
    this.position = position;
    const message = `${value.explain()} Nothing is printed; if that is intended, add |default("").`;
    this.settings.report(this.place(diagnostic('undefined-printed', message, undefined, { subject: value.subject })));
  }

  newOutput(): TextBuilder {
    return new TextBuilder(this.settings.text);
  }

  /** What `write` puts out, as a string that keeps its origins when it is printed. */
  capture(write: (output: TextBuilder) => unknown): string {
    const output = this.newOutput();
    write(output);
    return this.remember(output.finish());
  }

  remember(mapped: MappedText): string {
    if (this.settings.text.tracing) this.#origins.set(mapped.text, mapped);
    return mapped.text;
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
