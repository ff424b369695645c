import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fail, formatLocation } from '../../src/diagnostics/diagnostic.js';
import {
  compileTemplate,
  defineFilter,
  defineFunction,
  float,
  fromData,
  HostObject,
  LazyDict,
  parseJson,
  renderTemplate,
  toData,
  toText,
} from '../../src/languages/jinja/index.js';
import { faultOf, render, TEXT } from './render.js';

const places = (found) => [found, ...(found.chain ?? [])].map(formatLocation);

function recordedDict(values) {
  const reads = [];
  const metadata = new LazyDict({
    get: (key) => (reads.push(key), new Map(Object.entries(values)).get(key)),
    keys: () => (reads.push('*'), Object.keys(values)),
  });
  return { reads, variables: { metadata } };
}

test('one compiled template serves renders with different loaders, and each use is loaded', () => {
  const page = compileTemplate({
    path: 'page',
    text: '{% for a in "ab" %}{% import "part" as p %}{{ p.v }}{% endfor %}',
  });
  for (const value of [1, 2]) {
    const part = compileTemplate({ path: 'part', text: `{% set v = ${value} %}` });
    const loaded = [];
    assert.equal(
      renderTemplate(page, { text: TEXT, loader: (name) => (loaded.push(name), part) }).text,
      `${value}${value}`,
    );
    assert.deepEqual(loaded, ['part', 'part']);
  }
});

test('a render leaves nothing in a shared template', () => {
  const shared = compileTemplate({ path: 'a', text: '{% set l = [] %}{% do l.append("<") %}{{ l|join }}' });
  const results = [true, false].map((autoescape) => renderTemplate(shared, { text: TEXT, autoescape }).text);
  assert.deepEqual(results, ['&lt;', '<']);
});

test('an import without context sees globals but not variables', () => {
  const templates = {
    main: '{% from "a" import m %}{{ m() }}{{ v }}',
    a: '{% macro m() %}{{ g }}[{{ v }}]{% endmacro %}',
  };
  assert.equal(render(templates, { globals: { g: 'G' }, variables: { v: 'V' } }), 'G[]V');
});

test('a signature binds positions, keywords, defaults and other names', () => {
  const globals = {
    list: defineFunction(
      'list',
      [
        ['glob', '*', 'path_glob'],
        ['limit', 0],
      ],
      (...args) => args,
    ),
  };
  assert.equal(
    render('{{ list() }}{{ list("a", limit=none) }}{{ list(path_glob="b") }}', { globals }),
    "['*', 0]['a', None]['b', 0]",
  );
  assert.match(faultOf('{{ list("a", path_glob="b") }}', { globals }).message, /two values/);
  assert.match(faultOf('{{ list(1, 2, 3) }}', { globals }).message, /at most 2 arguments/);
});

test("the host's filters work like built-in ones", () => {
  const filters = { wrap: defineFilter([['mark', '*']], (value, mark) => mark + toText(value) + mark) };
  assert.equal(
    render('{{ 1|wrap }}{{ [2]|map("wrap", mark="_")|first }}{{ "wrap" is filter }}', { filters }),
    '*1*_2_True',
  );
});

test("a host function's error is placed at the call", () => {
  const globals = { read: defineFunction('read', ['file'], () => fail('missing-file', 'No such file.')) };
  const fault = faultOf({ main: '{% include "a" %}', a: '\n{{ 1 ~ read("x"|upper) }}' }, { globals });
  assert.deepEqual([fault.code, ...places(fault)], ['missing-file', 'a:2:8', 'main:1:4']);
});

test("a bug in the host is not passed off as the template's", () => {
  const globals = { bug: defineFunction('bug', [], () => new Date(NaN).toISOString()) };
  assert.throws(() => render('{{ bug() }}', { globals }), RangeError);
});

test('a host function may render, and a fault inside keeps its own place', () => {
  const content = defineFunction(
    'content',
    ['text'],
    (text) => renderTemplate(compileTemplate({ path: 'post', text }), { text: TEXT }).text,
  );
  assert.equal(render('a{{ content("{{ 1 + 1 }}") }}b', { globals: { content } }), 'a2b');
  assert.deepEqual(places(faultOf('\n{{ content("{{ 1 / 0 }}") }}', { globals: { content } })), [
    'post:1:6',
    'main:2:4',
  ]);
});

test('a lazy dict asks only for the keys that are read, once each', () => {
  const { reads, variables } = recordedDict({ title: 'T', body: 'B', nothing: null });
  const template =
    '{{ metadata.title }}{{ metadata["title"] }}{{ metadata.get("a", 1) }}{{ "nothing" in metadata }}{{ metadata.b is defined }}';
  assert.equal(render(template, { variables }), 'TT1TrueFalse');
  assert.deepEqual(reads, ['title', 'a', 'nothing', 'b']);
});

test("listing a lazy dict's keys reads no value", () => {
  const { reads, variables } = recordedDict({ title: 'T', body: 'B' });
  assert.equal(render('{{ metadata.keys()|join }}{{ metadata|length }}', { variables }), 'titlebody2');
  assert.deepEqual(reads, ['*']);
});

test('changes to a lazy dict keep their order and last into the next render', () => {
  const { reads, variables } = recordedDict({ a: 1, b: 2, c: 3 });
  render('{% do metadata.update({"z": 0, "b": 5}) %}', { variables });
  assert.deepEqual(reads, []);
  const template =
    '{{ metadata }}{% do metadata.pop("a") %}{{ "a" in metadata }}{% do metadata.update(a=9) %}{{ metadata }}';
  assert.equal(
    render(template, { variables }),
    "{'a': 1, 'b': 5, 'c': 3, 'z': 0}False{'b': 5, 'c': 3, 'z': 0, 'a': 9}",
  );
});

test('a lazy attribute is computed when first read', () => {
  const reads = [];
  const file = new HostObject('file', { name: 'a', size: () => reads.push('size'), time: () => reads.push('time') });
  assert.equal(render('{{ file.name }}{{ file.size }}{{ file["size"] }}', { variables: { file } }), 'a11');
  assert.deepEqual(reads, ['size']);
});

test('data keeps floats, long ints and the order of keys', () => {
  const parsed = parseJson({ path: 'a', text: '{"b": 1.0, /* c */ "2020": [1, 1e2, 12345678901234567890, null],}' });
  assert.equal(toText(parsed), "{'b': 1.0, '2020': [1, 100.0, 12345678901234567890, None]}");
  assert.equal(
    toText(
      fromData(
        new Map([
          ['b', float(1)],
          ['2020', { a: 0.5, gone: undefined }],
        ]),
      ),
    ),
    "{'b': 1.0, '2020': {'a': 0.5}}",
  );
  const data = JSON.parse('{"__proto__": [1, 2.5, "a", true, null], "b": {}}');
  assert.deepEqual(toData(fromData(data)), data);
  assert.throws(
    () => parseJson({ path: 'a', text: '{\n “b”: 1}' }),
    ({ diagnostic }) => formatLocation(diagnostic) === 'a:2:2' && /typographic/.test(diagnostic.message),
  );
});

test('random and lipsum follow the seed', () => {
  for (const template of ['{% for a in range(9) %}{{ range(99)|random }} {% endfor %}', '{{ lipsum(1) }}']) {
    assert.equal(render(template, { seed: 'a' }), render(template, { seed: 'a' }));
    assert.notEqual(render(template, { seed: 'a' }), render(template, { seed: 'b' }));
  }
  assert.deepEqual(new Set(render('{% for a in range(99) %}{{ "abc"|random }}{% endfor %}')), new Set('abc'));
});
