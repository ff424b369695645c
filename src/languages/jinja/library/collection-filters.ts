import { adviceOnOrder } from '../review/numbers.js';
import { checkCount, CONTAINER_STEPS, joinMapped, chargeScan, spend } from '../values/budget.js';
import { equals, order, sorted } from '../values/compare.js';
import {
  type Call,
  expectInteger,
  expectText,
  isTruthy,
  type ItemReader,
  Markup,
  type Routine,
  templateError,
  textOf,
  Tuple,
  Undefined,
  type Value,
  wrongType,
} from '../values/core.js';
import { Dict, type Hash, hashOf } from '../values/dict.js';
import { bindArguments, routine } from '../values/functions.js';
import { OPERATORS } from '../values/operators.js';
import { toHtml, toText } from '../values/print.js';
import { DictView, GeneratorValue, itemAt, iterate, lengthOf, slice, toList } from '../values/sequences.js';
import { split } from '../values/strings.js';
import { pathReader } from './access.js';

const CASE = ['case_sensitive', false] as const;
const ATTRIBUTE = ['attribute', null] as const;
const REVERSE = ['reverse', false] as const;
const FILL = ['fill_with', null] as const;
/** So many rows are enough to show that a column of numbers is being sorted as text. */
const MAX_REVIEWED_KEYS = 1000;

const nothing = (which: string): Undefined => new Undefined(() => `There is no ${which} item: the list is empty.`);
const expectDict = (value: Value): Dict => (value instanceof Dict ? value : wrongType('a dict', value));

function keyReader(
  attribute: Value,
  caseSensitive: Value,
  fallback: Value = null,
  readItem?: ItemReader,
): (item: Value) => Value {
  const read = pathReader(attribute, fallback, readItem);
  if (isTruthy(caseSensitive)) return read;
  return (item) => {
    const key = read(item);
    const text = textOf(key);
    return text === undefined ? key : chargeScan(text).toLowerCase();
  };
}

/** A filter that does its work only as its result is read. */
function lazy(produce: (value: Value, call: Call) => Iterator<Value>): Routine {
  return (value, call) => new GeneratorValue(produce(value, call));
}

function extreme(which: string, direction: 1 | -1): Routine {
  return routine([CASE, ATTRIBUTE], (value, caseSensitive, attribute) => {
    const keyOf = keyReader(attribute, caseSensitive);
    let best: { item: Value; key: Value } | undefined;
    for (const item of iterate(value)) {
      const key = keyOf(item);
      if (!best || order(key, best.key) * direction > 0) best = { item, key };
    }
    return best ? best.item : nothing(which);
  });
}

/** Applies the filter or test that `args` starts with, passing it the other arguments. */
function applying(
  kind: 'filter' | 'test',
  call: Call,
  [name = null, ...args]: readonly Value[],
): (item: Value) => Value {
  return (item) => {
    spend(2 + args.length);
    return call.caller.requireRoutine(kind, expectText(name))(item, { ...call, name: expectText(name), args });
  };
}

function selecting(wanted: boolean, byAttribute: boolean): Routine {
  return lazy(function* (value, call) {
    if (!isTruthy(value)) return;
    if (byAttribute && call.args.length === 0) templateError(`"${call.name}" needs the name of an attribute.`);
    const read = pathReader(byAttribute ? (call.args[0] ?? null) : null, null, call.readItem);
    const rest = call.args.slice(byAttribute ? 1 : 0);
    const test = rest.length > 0 ? applying('test', call, rest) : isTruthy;
    for (const item of iterate(value)) if (isTruthy(test(read(item))) === wanted) yield item;
  });
}

function* mapItems(value: Value, call: Call): Generator<Value> {
  if (!isTruthy(value)) return;
  const change =
    call.args.length > 0
      ? applying('filter', call, call.args)
      : pathReader(...bindArguments(call, ['attribute', ['default', null]]), call.readItem);
  for (const item of iterate(value)) yield change(item);
}

function filled(items: Value[], length: number, fill: Value): Value[] {
  spend(CONTAINER_STEPS);
  if (fill === null || items.length >= length) return items;
  return OPERATORS['+'](items, OPERATORS['*']([fill], length - items.length)) as Value[];
}

function* batches(value: Value, call: Call): Generator<Value> {
  const [count, fill] = bindArguments(call, ['linecount', FILL]);
  let row: Value[] = [];
  for (const item of iterate(value)) {
    if (equals(row.length, count)) {
      yield filled(row, 0, null);
      row = [];
    }
    checkCount(row.push(item));
  }
  if (row.length > 0) yield filled(row, fill === null ? 0 : expectInteger(count), fill);
}

function* columns(value: Value, call: Call): Generator<Value> {
  const [slices, fill] = bindArguments(call, ['slices', FILL]);
  const items = toList(value);
  const count = expectInteger(slices) || templateError('"slice" cannot make zero slices.');
  const length = Math.floor(items.length / count);
  const longOnes = items.length % count;
  for (let index = 0, start = 0; index < count; index++) {
    const end = start + length + (index < longOnes ? 1 : 0);
    yield filled(items.slice(start, end), length + 1, fill);
    start = end;
  }
}

function* distinct(value: Value, call: Call): Generator<Value> {
  const [caseSensitive, attribute] = bindArguments(call, [CASE, ATTRIBUTE]);
  const keyOf = keyReader(attribute, caseSensitive, null, call.readItem);
  const seen = new Set<Hash>();
  for (const item of iterate(value)) {
    const { size } = seen;
    checkCount(seen.add(hashOf(keyOf(item))).size);
    if (seen.size > size) yield item;
  }
}

function groupBy(value: Value, attribute: Value, fallback: Value, caseSensitive: Value): Value {
  const keyOf = keyReader(attribute, caseSensitive, fallback);
  const groups: { key: Value; items: Value[] }[] = [];
  for (const item of sorted(toList(value), keyOf)) {
    const key = keyOf(item);
    const last = groups.at(-1);
    if (last && equals(last.key, key)) last.items.push(item);
    else groups.push({ key, items: filled([item], 0, null) });
  }
  const read = pathReader(attribute, fallback);
  return groups.map(({ items }) => new Tuple([read(items[0] ?? null), items], ['grouper', 'list']));
}

function lastItem(value: Value): Value | undefined {
  if (value instanceof GeneratorValue) templateError('A generator has no last item. Put "|list" before this.');
  const indexed = itemAt(value, -1);
  return indexed === undefined ? toList(value).at(-1) : indexed;
}

export const COLLECTION_FILTERS: Record<string, Routine> = {
  length: routine([], lengthOf),
  count: routine([], lengthOf),
  list: routine([], toList),
  first: routine([], (value) => {
    const [item = nothing('first')] = iterate(value);
    return item;
  }),
  last: routine([], (value) => {
    const item = lastItem(value);
    return item === undefined ? nothing('last') : item;
  }),
  random: (value, call) => {
    bindArguments(call, []);
    const length = lengthOf(value);
    if (length === 0) return nothing('random');
    const item = itemAt(value, call.caller.random(length));
    return item === undefined ? wrongType('a list or a string', value) : item;
  },
  min: extreme('smallest', -1),
  max: extreme('largest', 1),
  sum: routine([ATTRIBUTE, ['start', 0]], (value, attribute, start) => {
    if (textOf(start) !== undefined) templateError('"sum" does not add strings. Use "join".');
    const read = pathReader(attribute);
    let total = start;
    for (const item of iterate(value)) total = OPERATORS['+'](total, read(item));
    return total;
  }),
  join: (value, call) => {
    const [separator, attribute] = bindArguments(call, [['d', ''], ATTRIBUTE]);
    const items = toList(value).map(pathReader(attribute, null, call.readItem));
    const safe =
      call.caller.autoescape && (separator instanceof Markup || items.some((item) => item instanceof Markup));
    return safe
      ? new Markup(joinMapped(items, toHtml, toHtml(separator)))
      : joinMapped(items, toText, toText(separator));
  },
  reverse: routine([], (value) => {
    if (textOf(value) !== undefined) return slice(value, null, null, -1);
    const reversed = toList(value).reverse();
    return value instanceof GeneratorValue ? reversed : new GeneratorValue(reversed.values());
  }),
  sort: (value, call) => {
    const [reverse, caseSensitive, attribute] = bindArguments(call, [REVERSE, CASE, ATTRIBUTE]);
    const paths = textOf(attribute) === undefined ? [attribute] : split(expectText(attribute), ',');
    const readers = paths.map((path) => keyReader(path, caseSensitive));
    const firstKeys = new Map<Value, Value>();
    const keysOf = (item: Value): Value => {
      const keys = readers.map((read) => read(item));
      if (firstKeys.size < MAX_REVIEWED_KEYS && typeof item === 'object') firstKeys.set(item, keys[0] ?? null);
      return keys;
    };
    const items = sorted(toList(value), keysOf, isTruthy(reverse));
    const keys = items.filter((item) => firstKeys.has(item)).map((item) => firstKeys.get(item) ?? null);
    call.caller.warnOfNumber(adviceOnOrder(keys, isTruthy(reverse)));
    return items;
  },
  dictsort: routine([CASE, ['by', 'key'], REVERSE], (value, caseSensitive, by, reverse) => {
    const position = ['key', 'value'].indexOf(toText(by));
    if (position < 0) templateError('"dictsort" sorts by "key" or by "value".');
    return sorted(
      toList(new DictView(expectDict(value), 'items')),
      keyReader(position, caseSensitive),
      isTruthy(reverse),
    );
  }),
  groupby: routine(['attribute', ['default', null], CASE], groupBy),
  items: lazy(function* (value, call) {
    bindArguments(call, []);
    if (!(value instanceof Undefined)) yield* new DictView(expectDict(value), 'items').iterate();
  }),
  map: lazy(mapItems),
  select: selecting(true, false),
  reject: selecting(false, false),
  selectattr: selecting(true, true),
  rejectattr: selecting(false, true),
  unique: lazy(distinct),
  batch: lazy(batches),
  slice: lazy(columns),
};
