import { plural } from '../../../diagnostics/suggest.js';
import { checkCount, CONTAINER_STEPS, reserveItems, chargeScan, spend } from './budget.js';
import {
  expectInteger,
  itemsOf,
  JinjaObject,
  templateError,
  textLike,
  textOf,
  Tuple,
  Undefined,
  type Value,
  wrongType,
} from './core.js';
import type { Dict } from './dict.js';
import { codePoints, sliceText, textLength } from './strings.js';

export class Range extends JinjaObject {
  readonly typeName = 'range';

  constructor(
    readonly start: number,
    readonly stop: number,
    readonly step: number,
  ) {
    super();
  }

  override size(): number {
    return Math.max(0, Math.ceil((this.stop - this.start) / this.step));
  }

  override *iterate(): Iterable<Value> {
    for (let index = 0, size = this.size(); index < size; index++) yield this.start + index * this.step;
  }

  override attribute(name: string): Value | undefined {
    return name === 'start' || name === 'stop' || name === 'step' ? this[name] : undefined;
  }

  override repr(): string {
    return `range(${this.start}, ${this.stop}${this.step === 1 ? '' : `, ${this.step}`})`;
  }
}

/** What `map`, `select` and similar filters return. As in Python it is lazy, always true, and can be read only once. */
export class GeneratorValue extends JinjaObject {
  readonly typeName = 'generator';
  #running = false;

  constructor(private readonly iterator: Iterator<Value>) {
    super();
    spend(CONTAINER_STEPS * 2);
  }

  override iterate(): Iterable<Value> {
    // Without a `return` method, a reader that stops early leaves the rest for the next one.
    return { [Symbol.iterator]: () => ({ next: () => this.#next() }) };
  }

  #next(): IteratorResult<Value> {
    if (this.#running) templateError('A generator is among its own items. Add "|list" where it is made.');
    this.#running = true;
    try {
      return this.iterator.next();
    } finally {
      this.#running = false;
    }
  }

  override repr(): string {
    return '<generator object>';
  }
}

export class DictView extends JinjaObject {
  readonly typeName: string;
  override readonly hashable: boolean;

  constructor(
    readonly dict: Dict,
    readonly part: 'keys' | 'values' | 'items',
  ) {
    super();
    this.typeName = `dict_${part}`;
    this.hashable = part === 'values';
  }

  override size(): number {
    return this.dict.size();
  }

  override *iterate(): Iterable<Value> {
    for (const key of this.dict.iterate()) {
      const value = this.part === 'keys' ? key : (this.dict.get(key) ?? null);
      if (this.part === 'items') spend(6);
      yield this.part === 'items' ? new Tuple([key, value]) : value;
    }
  }

  override repr(show: (value: Value) => string): string {
    return `${this.typeName}(${show(toList(this))})`;
  }
}

function iterableOf(value: Value): Iterable<Value> | undefined {
  if (value instanceof Undefined) return [];
  const text = textOf(value);
  if (text !== undefined) return chargeScan(text);
  return itemsOf(value) ?? (value instanceof JinjaObject ? value.iterate?.() : undefined);
}

export function isIterable(value: Value): boolean {
  return iterableOf(value) !== undefined;
}

/** The items of anything that a loop accepts, each charged as steps. */
export function* iterate(value: Value): Generator<Value, void> {
  for (const item of iterableOf(value) ?? wrongType('a list or something else to loop over', value)) {
    spend(2);
    yield item;
  }
}

/** A new list of the items. */
export function toList(value: Value): Value[] {
  const items = itemsOf(value);
  if (items) {
    reserveItems(items.length);
    return [...items];
  }
  const list: Value[] = [];
  for (const item of iterate(value)) checkCount(list.push(item));
  return list;
}

export function sizeOf(value: Value): number | undefined {
  if (value instanceof Undefined) return 0;
  const text = textOf(value);
  if (text !== undefined) return textLength(text);
  return itemsOf(value)?.length ?? (value instanceof JinjaObject ? value.size?.() : undefined);
}

export function lengthOf(value: Value): number {
  if (value instanceof GeneratorValue) templateError('A generator has no length. Put "|list" before this.');
  return sizeOf(value) ?? wrongType('a list, a string or a dict', value);
}

export function unpack(value: Value, count: number): readonly Value[] {
  const items = itemsOf(value) ?? toList(value);
  if (items.length !== count) templateError(`Expected ${plural(count, 'value')} to unpack, but got ${items.length}.`);
  return items;
}

/** The item of a list, tuple, string or range; a negative index counts from the end. */
export function itemAt(value: Value, index: number): Value | undefined {
  const text = textOf(value);
  if (text !== undefined) {
    const character = codePoints(text).at(index);
    return character === undefined ? undefined : textLike(value, character);
  }
  if (!(value instanceof Range)) return itemsOf(value)?.at(index);
  const position = index < 0 ? index + value.size() : index;
  return position >= 0 && position < value.size() ? value.start + position * value.step : undefined;
}

export function slice(value: Value, from: Value, to: Value, by: Value): Value {
  const text = textOf(value);
  const items = text === undefined ? itemsOf(value) : codePoints(text);
  const length = items?.length ?? (value instanceof Range ? value.size() : wrongType('a list or a string', value));
  const step = by === null ? 1 : expectInteger(by);
  if (step === 0) templateError('The step of a slice cannot be zero.');
  const [low, high] = step > 0 ? [0, length] : [-1, length - 1];
  const bound = (given: Value, fallback: number): number => {
    if (given === null) return fallback;
    const index = expectInteger(given);
    return Math.min(high, Math.max(low, index < 0 ? index + length : index));
  };
  const start = bound(from, step > 0 ? low : high);
  const stop = bound(to, step > 0 ? high : low);
  if (value instanceof Range) {
    return new Range(value.start + start * value.step, value.start + stop * value.step, value.step * step);
  }
  if (text !== undefined && step === 1) return textLike(value, sliceText(text, start, stop));
  reserveItems(Math.max(0, Math.ceil((stop - start) / step)));
  const picked: Value[] = [];
  for (let index = start; step > 0 ? index < stop : index > stop; index += step) picked.push(items?.[index] ?? null);
  if (text !== undefined) return textLike(value, (picked as string[]).join(''));
  return value instanceof Tuple ? new Tuple(picked) : picked;
}
