// Python's values as templates see them. This file has the types, and the others in the folder their operations.
import { type Diagnostic, fail } from '../../../diagnostics/diagnostic.js';

/**
 * A Python value. `null` is None and an array is a list. A number is an int if it is a safe integer and a float
 * otherwise; larger ints are bigints, and floats without a fraction are boxed by `float`.
 */
export type Value = null | boolean | number | bigint | string | Value[] | JinjaObject;

export type Keywords = ReadonlyMap<string, Value>;
export const NO_KEYWORDS: Keywords = new Map();

/** The arguments of one call. */
export interface Call {
  /** What was called, for messages. */
  readonly name: string;
  readonly args: readonly Value[];
  readonly keywords: Keywords;
  readonly caller: Caller;
  /** Present when an argument spells out a key. Reading the key through this lets a misspelt one be reported. */
  readonly readItem?: ItemReader;
  /** While values are being marked: the arguments, by index or keyword. See runtime/value-marks.ts. */
  readonly operands?: ReadonlyMap<number | string, Operand>;
}

/** A value, with its HTML and the marks in that, if the template's author wrote a part of it. */
export type Operand = readonly [value: Value, marked: string | undefined];

export type ItemReader = (owner: Value, key: Value) => Value;

/** What a function, filter or test may ask of the template that calls it. */
export interface Caller {
  readonly autoescape: boolean;
  /** A whole number from 0 up to but not including `bound`, from the render's seed. */
  random(bound: number): number;
  routine(kind: 'filter' | 'test', name: string): Routine | undefined;
  requireRoutine(kind: 'filter' | 'test', name: string): Routine;
  /** Reports a warning at the call. */
  warn(warning: Diagnostic): void;
  /** Reports what review/numbers.ts has found, if anything, once for each place. */
  warnOfNumber(advice: string | undefined): void;
}

/** A filter, a test or a method. */
export type Routine<Subject = Value> = (subject: Subject, call: Call) => Value;

/** Templates reach an object through these members only, never through its JavaScript properties. */
export abstract class JinjaObject {
  /** Python's name for the type. */
  abstract readonly typeName: string;
  /** False for what cannot be a dict key. */
  readonly hashable: boolean = true;
  /** True if it has no optional names, so that a name which it lacks is a mistake. */
  declare readonly hasFixedNames?: boolean;
  attribute?(name: string): Value | undefined;
  /** Candidates for a suggestion. */
  attributeNames?(): Iterable<string>;
  iterate?(): Iterable<Value>;
  size?(): number;
  call?(call: Call): Value;
  /** Python's `repr`; `show` gives that of a part. */
  repr?(show: (value: Value) => string): string;
  /** Python's `str`, where it differs from `repr`. */
  print?(): string | Markup;
}

/** A float without a fraction, which as a bare number would pass for an int. */
export class WholeFloat extends JinjaObject {
  readonly typeName = 'float';

  constructor(readonly value: number) {
    super();
  }
}

/** The float with this value, which stays a float even if it is whole: `float(1)` prints as `1.0`. */
export function float(value: number): number | WholeFloat {
  return Number.isSafeInteger(value) ? new WholeFloat(value) : value;
}

/** A string that autoescaping leaves alone. */
export class Markup extends JinjaObject {
  readonly typeName = 'Markup';

  constructor(
    readonly text: string,
    /** The same text with marks round the values in it. See runtime/value-marks.ts. */
    readonly marked?: string,
  ) {
    super();
  }
}

/** With `fields` it is a named tuple, as `groupby` returns. */
export class Tuple extends JinjaObject {
  readonly typeName = 'tuple';

  constructor(
    readonly items: readonly Value[],
    private readonly fields: readonly string[] = [],
  ) {
    super();
  }

  override attribute(name: string): Value | undefined {
    return this.items[this.fields.indexOf(name)];
  }

  override attributeNames(): Iterable<string> {
    return this.fields;
  }
}

/** Where a name was sought in vain. */
export interface Absence {
  /** Among the variables, or in an object whose names are `fixed`, or in one that is `open` to any key. */
  readonly owner: 'variables' | 'fixed' | 'open';
  /** The names that do exist there. */
  names(): Iterable<string>;
}

/** What a missing name gives. It prints as nothing, is false and loops as empty, and any other use is an error. */
export class Undefined extends JinjaObject {
  readonly typeName = 'Undefined';

  /** `explain` runs only for a message, because a suggestion costs time and may read from the host. */
  constructor(
    readonly explain: () => string,
    readonly subject?: string,
    readonly absence?: Absence,
  ) {
    super();
  }

  fail(): never {
    return fail('undefined-value', this.explain(), undefined, { subject: this.subject });
  }
}

export function templateError(message: string): never {
  return fail('template-error', message);
}

/** The characters of a string, safe or not; `undefined` for any other value. */
export function textOf(value: Value): string | undefined {
  if (typeof value === 'string') return value;
  return value instanceof Markup ? value.text : undefined;
}

/** `text` as the same kind of string as `model`. */
export function textLike(model: Value, text: string): string | Markup {
  return model instanceof Markup ? new Markup(text) : text;
}

/** The items of a list or tuple. */
export function itemsOf(value: Value): readonly Value[] | undefined {
  if (Array.isArray(value)) return value;
  return value instanceof Tuple ? value.items : undefined;
}

/** The value of an int or a bool. */
export function integerOf(value: Value): number | bigint | undefined {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? value : undefined;
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'bigint' ? value : undefined;
}

/** The value of an int, a bool or a float. */
export function numberOf(value: Value): number | bigint | undefined {
  if (typeof value === 'number') return value;
  return value instanceof WholeFloat ? value.value : integerOf(value);
}

export function isFloat(value: Value): value is number | WholeFloat {
  return typeof value === 'number' ? !Number.isSafeInteger(value) : value instanceof WholeFloat;
}

export function isTruthy(value: Value): boolean {
  if (typeof value !== 'object') return typeof value === 'number' ? value !== 0 : Boolean(value);
  if (value === null || value instanceof Undefined) return false;
  if (value instanceof WholeFloat) return value.value !== 0;
  const length = (textOf(value) ?? itemsOf(value))?.length ?? (value as JinjaObject).size?.();
  return length !== 0;
}

export function typeName(value: Value): string {
  if (value instanceof JinjaObject) return value.typeName;
  if (value === null) return 'None';
  if (Array.isArray(value)) return 'list';
  if (typeof value === 'string') return 'str';
  if (typeof value === 'boolean') return 'bool';
  return isFloat(value) ? 'float' : 'int';
}

/** The type of a value for a message: "a list", "an int", "None". */
export function describe(value: Value): string {
  if (value === null) return 'None';
  const name = typeof value === 'string' ? 'string' : typeName(value);
  return `${/^[aeiou]/i.test(name) ? 'an' : 'a'} ${name}`;
}

/** Refuses a value of the wrong type. An undefined one is reported as such, since that is the real cause. */
export function wrongType(expected: string, value: Value): never {
  if (value instanceof Undefined) value.fail();
  return templateError(`Expected ${expected} here, but got ${describe(value)}.`);
}

export function expectText(value: Value): string {
  return textOf(value) ?? wrongType('a string', value);
}

export function expectInteger(value: Value): number {
  return Number(integerOf(value) ?? wrongType('a whole number', value));
}
