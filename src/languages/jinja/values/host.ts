import { nextDepth } from './budget.js';
import { itemsOf, JinjaObject, numberOf, textOf, Undefined, type Value, wrongType } from './core.js';
import { Dict } from './dict.js';
import { integer } from './numbers.js';
import { toText } from './print.js';

/** An object with named attributes. One given as a function is computed when first read, and only once. */
export class HostObject extends JinjaObject {
  override readonly hasFixedNames = true;
  readonly #attributes: Map<string, Value | (() => Value)>;

  constructor(
    readonly typeName: string,
    attributes: Readonly<Record<string, Value | (() => Value)>>,
  ) {
    super();
    this.#attributes = new Map(Object.entries(attributes));
  }

  override attribute(name: string): Value | undefined {
    const attribute = this.#attributes.get(name);
    if (typeof attribute !== 'function') return attribute;
    const value = attribute();
    this.#attributes.set(name, value);
    return value;
  }

  override attributeNames(): Iterable<string> {
    return this.#attributes.keys();
  }
}

/**
 * A fresh value from JSON-like data, so a template that changes it changes nothing of the host's. Use a `Map` where
 * keys like "2020" must keep their place, and `float` for `1.0`. Values that are already Jinja's pass through.
 */
export function fromData(data: unknown, depth = 0): Value {
  if (data === undefined || data === null) return null;
  if (typeof data === 'string' || typeof data === 'number' || typeof data === 'boolean') return data;
  if (typeof data === 'bigint') return integer(data);
  if (data instanceof JinjaObject) return data;
  if (data instanceof Date) return data.toJSON();
  if (typeof data !== 'object') throw new TypeError(`A ${typeof data} cannot become a template value.`);
  const inner = nextDepth(depth);
  if (Array.isArray(data)) return data.map((item) => fromData(item, inner));
  const entries: [unknown, unknown][] = data instanceof Map ? [...data] : Object.entries(data);
  return new Dict(
    entries
      .filter(([, item]) => item !== undefined)
      .map(([key, item]) => [fromData(key, inner), fromData(item, inner)]),
  );
}

export type Data = null | boolean | number | string | Data[] | { [key: string]: Data };

/** Plain JSON-like data. It has JavaScript's numbers and key order; read the `Dict` itself where those matter. */
export function toData(value: Value, depth = 0): Data {
  if (value === null || value instanceof Undefined) return null;
  if (typeof value === 'boolean') return value;
  const number = numberOf(value);
  if (number !== undefined) return Number(number);
  const inner = nextDepth(depth);
  if (value instanceof Dict) {
    return Object.fromEntries(value.entries().map(([key, item]) => [toText(key), toData(item, inner)]));
  }
  return textOf(value) ?? itemsOf(value)?.map((item) => toData(item, inner)) ?? wrongType('plain data', value);
}
