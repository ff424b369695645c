import { adviceOnEquality } from '../review/numbers.js';
import { chargeScan } from '../values/budget.js';
import { COMPARISONS, contains, equals } from '../values/compare.js';
import {
  integerOf,
  isFloat,
  itemsOf,
  JinjaObject,
  Markup,
  numberOf,
  type Routine,
  textOf,
  Undefined,
  type Value,
} from '../values/core.js';
import { Dict, hashOf } from '../values/dict.js';
import { bindArguments, positional, routine, table } from '../values/functions.js';
import { OPERATORS } from '../values/operators.js';
import { toText } from '../values/print.js';
import { isIterable, Range } from '../values/sequences.js';
import { isLower, isUpper } from './string-methods.js';

const is = (test: (value: Value) => boolean): Routine => routine([], test);

function comparison(operator: keyof typeof COMPARISONS, ...aliases: string[]): Record<string, Routine> {
  const holds = positional(['other'], COMPARISONS[operator]);
  const test: Routine = (value, call) => {
    if (operator === '==' || operator === '!=') call.caller.warnOfNumber(adviceOnEquality(value, call.args[0] ?? null));
    return holds(value, call);
  };
  return Object.fromEntries([operator, ...aliases].map((name) => [name, test]));
}

function exists(kind: 'filter' | 'test'): Routine {
  return (value, call) => {
    bindArguments(call, []);
    return call.caller.routine(kind, String(hashOf(value))) !== undefined;
  };
}

export const TESTS = table({
  defined: is((value) => !(value instanceof Undefined)),
  undefined: is((value) => value instanceof Undefined),
  none: is((value) => value === null),
  true: is((value) => value === true),
  false: is((value) => value === false),
  boolean: is((value) => typeof value === 'boolean'),
  integer: is((value) => typeof value !== 'boolean' && integerOf(value) !== undefined),
  float: is(isFloat),
  number: is((value) => numberOf(value) !== undefined),
  string: is((value) => textOf(value) !== undefined),
  escaped: is((value) => value instanceof Markup),
  mapping: is((value) => value instanceof Dict),
  iterable: is(isIterable),
  sequence: is(
    (value) =>
      (textOf(value) ?? itemsOf(value)) !== undefined || [Dict, Range, Undefined].some((kind) => value instanceof kind),
  ),
  callable: is((value) => value instanceof Undefined || (value instanceof JinjaObject && value.call !== undefined)),
  lower: is((value) => isLower(chargeScan(toText(value)))),
  upper: is((value) => isUpper(chargeScan(toText(value)))),
  odd: is((value) => equals(OPERATORS['%'](value, 2), 1)),
  even: is((value) => equals(OPERATORS['%'](value, 2), 0)),
  divisibleby: routine(['num'], (value, divisor) => equals(OPERATORS['%'](value, divisor), 0)),
  sameas: routine(['other'], (value, other) => (typeof value === 'string' ? chargeScan(value) : value) === other),
  in: routine(['seq'], (value, container) => contains(container, value)),
  filter: exists('filter'),
  test: exists('test'),
  ...comparison('==', 'eq', 'equalto'),
  ...comparison('!=', 'ne'),
  ...comparison('<', 'lt', 'lessthan'),
  ...comparison('<=', 'le'),
  ...comparison('>', 'gt', 'greaterthan'),
  ...comparison('>=', 'ge'),
});
