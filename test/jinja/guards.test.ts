import assert from 'node:assert/strict';
import { test } from 'node:test';
import { defineFunction, fromData, HostObject } from '../../src/languages/jinja/index.js';
import { expressionsOf, linesOf, printed } from './oracle.js';
import { faultOf, render } from './render.js';

const SMALL = { limits: { steps: 300_000 }, text: { tracing: false, maxLength: 1_000_000 } };

const HUGE_VALUES = expressionsOf`
  range(10**12)|list ; range(10**12)|sum ; range(10**12)|join ; range(10**12)|select("none")|first
  "a" * 10**12 ; [1] * 10**12 ; 10**12 * (1,) ; 9 ** (9 ** 9) ; 2 ** (10 ** 400) ; 10 ** 4000 * 10 ** 4000 ; 1.5|round(10**9, "ceil")
  "a"|center(10**12) ; "a".ljust(10**12) ; "a".zfill(10**12) ; "\t".expandtabs(10**12) ; "a\nb"|indent(10**12)
  "%999999999999d" % 1 ; "%.999999999999d" % 1 ; "%.999999999f" % 1 ; "%*s" % (10**12, "") ; "{:0999999999999,}".format(1) ; "{:.999999999g}".format(0.1)
  ("a" * 9999)|replace("a", "b" * 9999) ; ("a" * 9999).replace("", "b" * 9999) ; ("a" * 9999).join("b" * 9999) ; (["a" * 9999] * 9999)|join
  [["a" * 999] * 999] * 999 ; ([["a" * 999] * 999] * 999)|tojson ; ([[[1] * 999] * 999] * 999)|pprint ; [[1]]|tojson(10**12) ; ("{0}" * 9999).format("a" * 9999)
  ("a" * 900000).rfind("a" * 9999 ~ "b") ; ("a" * 9999 ~ "b" ~ "a" * 9999) in "a" * 900000
  [1]|batch(10**12, 0)|list ; [1]|slice(10**12)|list ; lipsum(10**12) ; lipsum(1, max=10**12) ; ("a " * 9999)|wordwrap(1, wrapstring="b" * 9999)
  ("\n" * 9999)|indent("b" * 9999, blank=true) ; ("<" * 999999)|e ; ("ß" * 999999)|upper|length ; ("www.example.com " * 999)|urlize(target="b" * 9999)
  ([[1] * 999] * 999)|sum(start=[]) ; [[[1] * 999] * 999] * 999 == [[[1] * 999] * 999] * 999 ; {(((1,) * 999,) * 999,) * 999: 1}`;

const RUNAWAYS = linesOf`
  {% for a in range(10**12) %}{% endfor %}
  {% for a in range(10**12) if false %}{% endfor %}
  {% for a in range(999) %}{% for b in range(999) %}{% for c in range(999) %}{% endfor %}{% endfor %}{% endfor %}
  {% set l = [1] %}{% for a in l %}{% do l.append(a) %}{% endfor %}
  {% set l = [1] %}{% for a in range(99) %}{% do l.extend(l) %}{% endfor %}
  {% set v = namespace(s="a") %}{% for a in range(99) %}{% set v.s = v.s ~ v.s %}{% endfor %}
  {% set v = namespace(n=3) %}{% for a in range(99) %}{% set v.n = v.n * v.n %}{% endfor %}
  {% set l = [] %}{% set s = "a" * 900000 %}{% for a in range(999) %}{% do l.append((s ~ a)|upper) %}{% endfor %}
  {% set v = namespace(l=[]) %}{% for a in range(999) %}{% set v.l = [v.l] %}{% endfor %}{{ v.l }}
  {% set a, b = [], [] %}{% do a.append(a), b.append(b) %}{{ a == b }}
  {% set s = "a" * 900000 %}{% for a in range(999) %}{% do (s ~ a)|first %}{% endfor %}
  {% set a = [] %}{% do a.append(a) %}{{ a|tojson }}
  {% macro m(n) %}{% if n %}{{ m(n - 1) }}{{ m(n - 1) }}{% endif %}{% endmacro %}{{ m(60) }}
  {% macro m() %}{{ m() }}{% endmacro %}{{ m() }}
  {% macro m(a=m()) %}{% endmacro %}{{ m() }}
  {% block a %}{{ self.a() }}{% endblock %}
  {% for a in [1] recursive %}{{ loop([1]) }}{% endfor %}
  {% for a in range(9999) %}{{ "a" * 9999 }}{% endfor %}`;

for (const template of [...HUGE_VALUES.map(printed), ...RUNAWAYS]) {
  test(`refuses ${template}`, () => {
    const { code, message } = faultOf(template, SMALL);
    assert.equal(code, 'limit-exceeded');
    assert.doesNotMatch(message, /nests too deeply or grows too large/, "JavaScript's own bound came before ours");
  });
}

test('deep nesting in the source is a diagnostic', () => {
  const around = (open, inner, close) => open.repeat(20_000) + inner + close.repeat(20_000);
  const templates = [
    ...[
      ['(', ')'],
      ['[', ']'],
      ['{1: ', '}'],
      ['f(', ')'],
      ['a[', ']'],
      ['a|d(', ')'],
      ['-', ''],
      ['not ', ''],
      ['1 if a else ', ''],
      ['', ' + 1'],
      ['', '.a'],
      ['', '|e'],
      ['', ' if a'],
    ].map(([open, close]) => printed(around(open, 'a', close))),
    around('{% if a %}', '', '{% endif %}'),
    `{% set ${around('(', 'a', ')')} = 1 %}`,
  ];
  for (const template of templates) {
    const { code, message } = faultOf(template);
    assert.equal(code, 'limit-exceeded');
    assert.match(message, /more than \d+/);
  }
});

test("limits above JavaScript's own still end in a diagnostic", () => {
  assert.equal(
    faultOf('{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}', { limits: { depth: 1e9 } }).code,
    'limit-exceeded',
  );
  const chain =
    '{% set v = namespace(g=[1]) %}{% for a in range(30000) %}{% set v.g = v.g|select %}{% endfor %}{{ v.g|list }}';
  assert.equal(faultOf(chain).code, 'limit-exceeded');
});

test('a generator that reads itself is a diagnostic', () => {
  assert.equal(
    faultOf('{% set l = [] %}{% set g = l|map("list") %}{% do l.append(g) %}{{ g|list }}').code,
    'template-error',
  );
});

test('the limits are those of the host, and a failed render leaves nothing behind', () => {
  const countdown = '{% macro m(n) %}{{ m(n - 1) if n }}.{% endmacro %}{{ m(9) }}';
  assert.equal(faultOf(countdown, { limits: { depth: 9 } }).code, 'limit-exceeded');
  assert.equal(faultOf(countdown, { limits: { steps: 50 } }).code, 'limit-exceeded');
  assert.equal(faultOf(countdown, { text: { tracing: false, maxLength: 9 } }).code, 'limit-exceeded');
  assert.equal(render(countdown, { limits: { depth: 10 }, text: { tracing: false, maxLength: 10 } }), '..........');
});

test('renders that a host function starts count towards the limits of their caller', () => {
  const globals = {
    again: defineFunction('again', [], () => render('{{ again() }}', { globals })),
    busy: defineFunction('busy', [], () => render('{% for a in range(1000) %}{% endfor %}')),
  };
  assert.match(faultOf('{{ again() }}', { globals }).message, /more than 100 deep/);
  assert.match(
    faultOf('{% for a in range(1000) %}{{ busy() }}{% endfor %}', { globals, ...SMALL }).message,
    /more than 300000 steps/,
  );
});

test('no value shows a property of JavaScript or of its implementation', () => {
  const variables = { host: new HostObject('page', { a: 1 }), data: fromData({ a: 1 }) };
  const values =
    'host data "a" ("a"|safe) 1 1.0 [] (1,) range range(1) cycler(1) namespace() m loop self ([]|select) data.keys() "a".upper'.split(
      ' ',
    );
  const names =
    'constructor prototype __proto__ __class__ __globals__ toString valueOf call apply typeName body closure context'.split(
      ' ',
    );
  for (const name of names) {
    const reads = values.map(
      (value) =>
        `{{ ${value}.${name} is defined or ${value}["${name}"] is defined or ${value}|attr("${name}") is defined }}`,
    );
    const template = `{% macro m() %}{% endmacro %}{% for a in [1] %}${reads.join('')}{% endfor %}{{ ${name} is defined }}`;
    assert.equal(render(template, { variables, globals: {} }), 'False'.repeat(values.length + 1), name);
    assert.equal(faultOf(`{{ 1|${name} }}`, { filters: {} }).code, 'unknown-filter');
    assert.equal(faultOf(`{{ "{0.${name}}".format(range) }}`).code, 'template-error');
  }
});
