import { didYouMean, quote } from '../../../diagnostics/suggest.js';
import { spend } from '../values/budget.js';
import {
  describe,
  type ItemReader,
  JinjaObject,
  Markup,
  type Routine,
  textOf,
  Tuple,
  Undefined,
  type Value,
} from '../values/core.js';
import { Dict } from '../values/dict.js';
import { JinjaFunction } from '../values/functions.js';
import { repr } from '../values/print.js';
import { Range } from '../values/sequences.js';
import { DICT_METHODS, LIST_METHODS, RANGE_METHODS, TUPLE_METHODS } from './collection-methods.js';
import { MARKUP_METHODS } from './markup-methods.js';
import { ownAttribute, ownItem } from './members.js';
import { STRING_METHODS } from './string-methods.js';

/** What one `Undefined` weighs in memory, in steps. */
export const UNDEFINED_STEPS = 8;

function withMethods<Result>(
  value: Value,
  use: <Subject>(methods: ReadonlyMap<string, Routine<Subject>>, subject: Subject) => Result,
): Result | undefined {
  if (value instanceof Dict) return use(DICT_METHODS, value);
  if (typeof value === 'string') return use(STRING_METHODS, value);
  if (Array.isArray(value)) return use(LIST_METHODS, value);
  if (value instanceof Markup) return use(MARKUP_METHODS, value.text);
  if (value instanceof Range) return use(RANGE_METHODS, value);
  return value instanceof Tuple ? use(TUPLE_METHODS, value.items) : undefined;
}

/** Python's `value.name`. */
export function findAttribute(value: Value, name: string): Value | undefined {
  if (value instanceof Undefined) value.fail();
  const bound = withMethods(value, (methods, subject) => {
    const method = methods.get(name);
    return method && new JinjaFunction(name, (call) => method(subject, call));
  });
  return bound ?? ownAttribute(value, name);
}

export function missingMember(owner: Value, key: Value): Undefined {
  spend(UNDEFINED_STEPS);
  const name = textOf(key);
  if (name === undefined) {
    return new Undefined(() => `There is no item ${quote(repr(key))} in ${describe(owner)} here.`);
  }
  const object = owner instanceof JinjaObject ? owner : undefined;
  const names = (): Iterable<string> => object?.attributeNames?.() ?? [];
  const explain = (): string => {
    const methods = withMethods(owner, (table) => [...table.keys()]) ?? [];
    return `There is no ${quote(name)} in ${describe(owner)} here.${didYouMean(name, [...names(), ...methods])}`;
  };
  return new Undefined(explain, name, { owner: object?.hasFixedNames ? 'fixed' : 'open', names });
}

/** Jinja's `value.name`: an attribute, or else an item. */
export function getAttribute(value: Value, name: string): Value {
  let found = findAttribute(value, name);
  if (found === undefined && value instanceof Dict) found = value.get(name);
  return found === undefined ? missingMember(value, name) : found;
}

/** Jinja's `value[key]`: an item, or else an attribute. */
export function getItem(value: Value, key: Value): Value {
  if (value instanceof Undefined) value.fail();
  let found = ownItem(value, key);
  const name = textOf(key);
  if (found === undefined && name !== undefined) found = findAttribute(value, name);
  return found === undefined ? missingMember(value, key) : found;
}

/** Reads what a filter's `attribute` argument names: a key, an index or a dotted path. None reads the item itself. */
export function pathReader(path: Value, fallback: Value = null, read: ItemReader = getItem): (item: Value) => Value {
  const text = textOf(path);
  spend(text?.length ?? 0);
  const keys = text?.split('.').map((key) => (/^\d+$/.test(key) ? Number(key) : key)) ?? (path === null ? [] : [path]);
  return (item) => {
    spend(keys.length);
    let value = item;
    for (const key of keys) {
      value = read(value, key);
      if (fallback !== null && value instanceof Undefined) value = fallback;
    }
    return value;
  };
}
