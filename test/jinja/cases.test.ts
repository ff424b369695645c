import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { defineFunction, fromData, isTruthy } from '../../src/languages/jinja/index.js';
import { render } from './render.js';

// Recorded from Jinja2 3.1.2, so these run without Python.
const cases = JSON.parse(readFileSync(new URL('../../fixtures/jinja/cases.json', import.meta.url), 'utf8'));

const globals = {
  host_echo: defineFunction(
    'host_echo',
    ['glob', ['sort_order', 'ctime'], ['reverse', false]],
    (glob, order, reverse) => [glob, order, isTruthy(reverse) ? 'rev' : 'fwd'].join(),
  ),
  host_files: defineFunction('host_files', [], () =>
    fromData([
      { file_name: 'a.md', size: 3 },
      { file_name: 'b.md', size: 4 },
    ]),
  ),
};

for (const { name, templates, entry, context, expected } of cases) {
  test(name, () => {
    assert.equal(render({ ...templates, main: templates[entry] }, { globals, variables: fromData(context) }), expected);
  });
}
