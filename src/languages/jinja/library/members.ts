import { integerOf, JinjaObject, type Value } from '../values/core.js';
import { Dict } from '../values/dict.js';
import { itemAt } from '../values/sequences.js';

/** Python's `value.name`, apart from the methods of built-in types. */
export function ownAttribute(value: Value, name: string): Value | undefined {
  return value instanceof JinjaObject ? value.attribute?.(name) : undefined;
}

/** Python's `value[key]`. */
export function ownItem(value: Value, key: Value): Value | undefined {
  if (value instanceof Dict) {
    return Array.isArray(key) || (key instanceof JinjaObject && !key.hashable) ? undefined : value.get(key);
  }
  const index = integerOf(key);
  return index === undefined ? undefined : itemAt(value, Number(index));
}
