import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formatLocation } from '../../src/diagnostics/diagnostic.js';
import { faultOf, render } from './render.js';

const data = '{"title": "T", "page": {"author": "A"}}';
const places = (found) => [found, ...(found.chain ?? [])].map(formatLocation);

function warningsOf(templates) {
  const warnings = [];
  render(templates, { data, report: (warning) => warnings.push(warning) });
  return warnings;
}

// `^` marks where the fault has to be shown.
const FAULTS = [
  ['a\r\n{{ title|^uper }}', 'unknown-filter', /Did you mean "upper"/],
  ['{{ title is ^defind }}', 'unknown-test', /Did you mean "defined"/],
  ['{{ [1]|map("uper")|^list }}', 'unknown-filter', /Did you mean "upper"/],
  ['{{ pgae.^author }}', 'undefined-value', /"pgae" is undefined. Did you mean "page"/],
  ['{{ page.autor.^name }}', 'undefined-value', /Did you mean "author"/],
  ['{{ title.^uper() }}', 'undefined-value', /Did you mean "upper"/],
  ['{{ title ^+ 1 }}', 'template-error', /a string and an int. Use "~"/],
  ['{{ 1 ^// 0 }}', 'template-error', /zero/],
  ['{{ [1]|select|^length }}', 'template-error', /\|list/],
  ['{{ title|^truncate(lenght=3) }}', 'template-error', /Did you mean "length"/],
  ['{% for a in ^5 %}{% endfor %}', 'template-error', /an int/],
  ['{% for ^a, b in [[1]] %}{% endfor %}', 'template-error', /2 values/],
  ['{% macro m(width) %}{% endmacro %}{{ ^m(widht=1) }}', 'template-error', /Did you mean "width"/],
  ['{% include ^“nav” %}', 'syntax-error', /“ is a typographic quote/],
  ['{% include ^"nav” %}', 'syntax-error', /” is a typographic quote/],
  ['{% include ^"nav” %}\n<a href="x">', 'syntax-error', /” is a typographic quote/],
  ['\n{% ^if title %}\n', 'syntax-error', /never closed. Add {% endif %}/],
  ['{% for a in b %}\n{% ^endif %}', 'syntax-error', /"endfor" for the "for" on line 1/],
  ['{% ^inclde "a" %}', 'syntax-error', /Did you mean "include"/],
  ['{% if a %}{% ^elseif b %}{% endif %}', 'syntax-error', /Did you mean "(else|elif)"/],
  ['{% if a ^= 1 %}{% endif %}', 'syntax-error', /"=="/],
  ['{{ title ^}', 'syntax-error', /"}}"/],
  ['# Heading ^{#id}', 'syntax-error', /comment is never closed/],
  ['{% ^include "nav" %}', 'missing-template', /^No "nav".$/],
  ['{% ^include "main" %}', 'include-cycle', /itself/],
  ['{% ^extends "main" %}', 'include-cycle', /"main" extends "main"/],
];

for (const [marked, code, message] of FAULTS) {
  test(`${code}: ${JSON.stringify(marked)}`, () => {
    const lines = marked.slice(0, marked.indexOf('^')).split('\n');
    const fault = faultOf(marked.replace('^', ''), { data });
    assert.deepEqual([fault.code, formatLocation(fault)], [code, `main:${lines.length}:${lines.at(-1).length + 1}`]);
    assert.match(fault.message, message);
  });
}

test('the chain runs from the innermost inclusion outwards', () => {
  const fault = faultOf({
    main: '{% extends "base" %}\n{% block a %}{% include "part" %}{% endblock %}',
    base: '\n\n{% block a %}{% endblock %}',
    part: '{% from "tools" import m %}\n {{ m() }}',
    tools: '{% macro m() %}\n{{ 1 / 0 }}{% endmacro %}',
  });
  assert.deepEqual(places(fault), ['tools:2:6', 'part:2:5', 'main:2:17', 'base:3:4', 'main:1:4']);
});

test('a syntax error in an included template has the chain too', () => {
  assert.deepEqual(places(faultOf({ main: '{% include "a" %}', a: '\n{% include "b" %}', b: '{{ + }}' })), [
    'b:1:6',
    'a:2:4',
    'main:1:4',
  ]);
});

test('a fault after a finished include or macro has no chain', () => {
  const main = '{% macro m() %}{% include "a" %}{% endmacro %}\n{{ m() + 1 }}';
  assert.deepEqual(places(faultOf({ main, a: '{{ 1 }}' })), ['main:2:8']);
});

test('pages that share a broken template get one finding, apart from the chain', () => {
  const [first, second] = ['{% include "a" %}', 'x\n{% extends "a" %}'].map((main) =>
    faultOf({ main, a: '{{ nope.x }}' }),
  );
  assert.notDeepEqual(first.chain, second.chain);
  assert.deepEqual({ ...first, chain: [] }, { ...second, chain: [] });
});

test('printing an undefined name warns once for each place', () => {
  const [warning, ...others] = warningsOf({
    main: '{% for a in "abc" %}{% include "row" %}{% endfor %}',
    row: '\n{{ titel }}',
  });
  assert.deepEqual(others, []);
  assert.deepEqual([warning.code, warning.severity, warning.subject], ['undefined-printed', 'warning', 'titel']);
  assert.deepEqual(places(warning), ['row:2:4', 'main:1:24']);
  assert.match(warning.message, /Did you mean "title"/);
});

test('the warning follows a value into the page, and nowhere else', () => {
  for (const source of ['page.a', 'page["a"]', 'a|e', 'a|trim|upper', '"x" ~ a', 'a if title', 'b or a']) {
    assert.equal(warningsOf(`{{ ${source} }}`).length, 1, source);
  }
  for (const source of ['a|default("")', 'a or "x"', 'a if a', 'a and a.b', 'a is defined', 'a|length', '(1 if a)|e']) {
    assert.deepEqual(warningsOf(`{{ ${source} }}{% if a|trim %}{% endif %}{% for b in a %}{% endfor %}`), [], source);
  }
});
