// What is built into the language: the filters (listed here), the tests (tests.ts), the global functions (globals.ts)
// and the methods of Python's types (found by access.ts). Each gives the result that Jinja2 gives.
import { expectText, isTruthy, Undefined } from '../values/core.js';
import { routine, table } from '../values/functions.js';
import { findAttribute, missingMember } from './access.js';
import { COLLECTION_FILTERS } from './collection-filters.js';
import { NUMBER_FILTERS } from './number-filters.js';
import { TEXT_FILTERS } from './text-filters.js';
import { WEB_FILTERS } from './web-filters.js';

const orDefault = routine(
  [
    ['default_value', ''],
    ['boolean', false],
  ],
  (value, fallback, ifFalse) =>
    value instanceof Undefined || (isTruthy(ifFalse) && !isTruthy(value)) ? fallback : value,
);

export const FILTERS = table({
  ...COLLECTION_FILTERS,
  ...NUMBER_FILTERS,
  ...TEXT_FILTERS,
  ...WEB_FILTERS,
  default: orDefault,
  d: orDefault,
  attr: routine(['name'], (value, name) => {
    const attribute = findAttribute(value, expectText(name));
    return attribute === undefined ? missingMember(value, name) : attribute;
  }),
});
