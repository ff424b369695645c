import { quote } from '../../../diagnostics/suggest.js';
import { checkCount, spend } from '../values/budget.js';
import { contains, equals, sorted } from '../values/compare.js';
import {
  type Call,
  expectInteger,
  isTruthy,
  JinjaObject,
  NO_KEYWORDS,
  type Routine,
  templateError,
  Tuple,
  Undefined,
  type Value,
  wrongType,
} from '../values/core.js';
import { Dict } from '../values/dict.js';
import { bindArguments, positional, refuseKeywords, table } from '../values/functions.js';
import { repr } from '../values/print.js';
import { DictView, iterate, type Range, toList, unpack } from '../values/sequences.js';

/** Inserting or removing an item moves those after it, which is quick, so that this many count as one step. */
const MOVES_PER_STEP = 64;

function indexOf(items: readonly Value[], sought: Value, start = 0, end = items.length): number {
  const [from, to] = [start, end].map((index) => (index < 0 ? Math.max(0, index + items.length) : index)) as [
    number,
    number,
  ];
  for (let index = from; index < Math.min(to, items.length); index++) {
    spend(1);
    if (equals(items[index] ?? null, sought)) return index;
  }
  return templateError(`The list does not contain ${quote(repr(sought))}.`);
}

function splice(list: Value[], index: number, count: number, ...items: Value[]): Value {
  const moved = index < 0 ? Math.min(list.length, -index) : Math.max(0, list.length - index);
  spend(Math.floor(moved / MOVES_PER_STEP));
  checkCount(list.length + items.length);
  return list.splice(index, count, ...items)[0] ?? null;
}

function extend(list: Value[], items: readonly Value[]): null {
  checkCount(list.length + items.length);
  for (const item of items) list.push(item);
  return null;
}

function refill(list: Value[], items: readonly Value[]): null {
  list.length = 0;
  return extend(list, items);
}

const SEARCHES: Record<string, Routine<readonly Value[]>> = {
  index: positional(['value', ['start', 0], ['end', Number.MAX_SAFE_INTEGER]], (items, value, start, end) =>
    indexOf(items, value, expectInteger(start), expectInteger(end)),
  ),
  count: positional(['value'], (items, value) => {
    spend(items.length);
    return items.filter((item) => equals(item, value)).length;
  }),
};

export const TUPLE_METHODS = table(SEARCHES);

export const RANGE_METHODS = table<Range>({
  index: positional(['value'], (range, value) => indexOf(toList(range), value)),
  count: positional(['value'], (range, value) => Number(contains(range, value))),
});

export const LIST_METHODS = table<Value[]>({
  ...SEARCHES,
  append: positional(['item'], (list, item) => extend(list, [item])),
  extend: positional(['items'], (list, items) => extend(list, toList(items))),
  insert: positional(['index', 'item'], (list, index, item) => splice(list, expectInteger(index), 0, item)),
  pop: positional([['index', -1]], (list, position) => {
    const index = expectInteger(position);
    return list.at(index) === undefined
      ? templateError(`The list has no item ${index} to pop.`)
      : splice(list, index, 1);
  }),
  remove: positional(['value'], (list, value) => {
    splice(list, indexOf(list, value), 1);
    return null;
  }),
  clear: positional([], (list) => refill(list, [])),
  copy: positional([], toList),
  reverse: positional([], (list) => refill(list, toList(list).reverse())),
  sort: (list, call) => {
    if (call.args.length > 0) templateError('"sort" takes only the named arguments key and reverse.');
    const [key, reverse] = bindArguments(call, [
      ['key', null],
      ['reverse', false],
    ]);
    const keyOf = (item: Value): Value => {
      if (key === null) return item;
      if (!(key instanceof JinjaObject) || !key.call) return wrongType('a function', key);
      return key.call({ ...call, args: [item], keywords: NO_KEYWORDS });
    };
    return refill(list, sorted(toList(list), keyOf, isTruthy(reverse)));
  },
});

/** Adds what Python's `dict(...)` accepts: a dict or pairs, then keywords. */
export function updateDict(dict: Dict, call: Call): Dict {
  const [source] = bindArguments({ ...call, keywords: NO_KEYWORDS }, [['items', []]]);
  if (source instanceof Undefined) source.fail();
  for (const pair of source instanceof Dict ? source.entries() : iterate(source)) {
    const [key = null, value = null] = unpack(pair, 2);
    dict.set(key, value);
  }
  for (const [key, value] of call.keywords) dict.set(key, value);
  return dict;
}

export const DICT_METHODS = table<Dict>({
  keys: positional([], (dict) => new DictView(dict, 'keys')),
  values: positional([], (dict) => new DictView(dict, 'values')),
  items: positional([], (dict) => new DictView(dict, 'items')),
  get: (dict, call) => {
    refuseKeywords(call);
    const [key, fallback] = bindArguments(call, ['key', ['default', null]]);
    call.readItem?.(dict, key);
    const value = dict.get(key);
    return value === undefined ? fallback : value;
  },
  setdefault: positional(['key', ['default', null]], (dict, key, fallback) => {
    if (dict.get(key) === undefined) dict.set(key, fallback);
    return dict.get(key) ?? null;
  }),
  update: (dict, call) => {
    updateDict(dict, call);
    return null;
  },
  pop: (dict, call) => {
    refuseKeywords(call);
    const [key, fallback] = bindArguments(call, ['key', ['default', null]]);
    const value = dict.get(key);
    if (value === undefined) {
      return call.args.length > 1 ? fallback : templateError(`The dict has no key ${quote(repr(key))}.`);
    }
    dict.delete(key);
    return value;
  },
  popitem: positional([], (dict) => {
    const key = dict.keys().at(-1);
    if (key === undefined) return templateError('The dict is empty.');
    const item = new Tuple([key, dict.get(key) ?? null]);
    dict.delete(key);
    return item;
  }),
  clear: positional([], (dict) => {
    for (const key of dict.keys()) dict.delete(key);
    return null;
  }),
  copy: positional([], (dict) => new Dict(dict.entries())),
  fromkeys: positional(
    ['keys', ['value', null]],
    (_, keys, value) => new Dict(toList(keys).map((key) => [key, value])),
  ),
});
