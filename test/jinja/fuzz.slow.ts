import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { damage, rounds, seeded } from '../support/random.js';
import { assertAgreement, expressionsOf, NEEDS_JINJA2, printed } from './oracle.js';
import { attempt } from './render.js';

const ATOMS = expressionsOf`
  n ; m ; zero ; f ; whole ; yes ; no ; nil ; nope ; s ; empty ; h ; u ; l ; words ; none_yet ; d ; pairs ; posts[0]
  0 ; 1 ; 2 ; 0.1 ; 1.5 ; "a" ; "o" ; "3" ; (h|safe) ; (n, s) ; range(n)`;
const OPERATORS = '+ - * / // % ~ == != < <= > >= and or in'.split(' ');
const SUFFIXES = expressionsOf`
  |abs ; |int ; |float ; |string ; |length ; |list ; |first ; |last ; |sort ; |sum ; |min ; |max ; |upper ; |title ; |trim ; |e
  |round ; |round(@) ; |d(@) ; |join(@) ; |replace(@, @) ; |unique|list ; |reverse|list ; |select|list ; |batch(2, @)|list
  |tojson ; |urlencode ; |center(@) ; |format(@) ; |map("string")|list ; |reject("eq", @)|list ; |wordcount ; |pprint
  [@] ; [@:] ; [:@] ; [::@] ; .z ; .split(@) ; .count(@) ; .index(@) ; .get(@) ; .strip(@) ; .startswith(@) ; .join(@)`;
const TESTS = 'odd number string sequence iterable mapping defined none lower float integer'.split(' ');

function expression(random, depth) {
  const part = () => expression(random, depth - 1);
  if (depth === 0) return random.pick(ATOMS);
  // Passing through a variable keeps Jinja2 from folding constants, which hides some errors and loses `safe`.
  const opaque = () => `[nil, ${part()}][yes]`;
  const binary = () => `(${opaque()} ${random.pick(OPERATORS)} ${part()})`;
  const suffixed = () => `(${opaque()}${random.pick(SUFFIXES).replaceAll('@', () => random.pick(ATOMS))})`;
  return random.pick([
    binary,
    binary,
    binary,
    suffixed,
    suffixed,
    suffixed,
    suffixed,
    part,
    () => `(${random.pick(['-', '+', 'not '])}${part()})`,
    () => `(${part()} is ${random.pick(TESTS)})`,
    () => `(${part()} if ${part()} else ${part()})`,
    () => `[${part()}, ${part()}]`,
    () => `{${random.pick(ATOMS)}: ${part()}}`,
  ])();
}

function statements(random, depth, names = { next: 0 }) {
  const name = () => random.pick(['a', 'b', 'n']);
  const body = () => statements(random, depth - 1, names);
  const value = () => random.pick([name(), `${name()} ~ ${random.below(9)}`, String(random.below(9))]);
  const leaves = [
    () => `[{{ ${name()} }}]`,
    () => `[{{ ${name()} }}]`,
    () => `{% set ${name()} = ${value()} %}`,
    () => '{% include "show" %}',
  ];
  const branches = [
    () => `{% if ${random.pick(['yes', 'no', name()])} %}${body()}{% else %}${body()}{% endif %}`,
    () => `{% for ${name()} in ${random.pick(['[1, 2]', '[]'])} %}${body()}{% else %}${body()}{% endfor %}`,
    () => `{% with ${name()} = ${value()} %}${body()}{% endwith %}`,
    () => `{% set ${name()} %}${body()}{% endset %}`,
    () => `{% filter trim %}${body()}{% endfilter %}`,
    () => `{% block b${names.next++} ${random.pick(['', 'scoped'])} %}${body()}{% endblock %}`,
    (id = names.next++) => `{% macro m${id}(${name()}=0) %}${body()}{% endmacro %}${body()}{{ m${id}() }}`,
  ];
  return Array.from({ length: 1 + random.below(3) }, () =>
    random.pick(depth > 0 ? [...leaves, ...branches] : leaves)(),
  ).join('');
}

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe('random templates agree with Jinja2', NEEDS_JINJA2, () => {
  test('expressions', (t) => {
    const random = seeded(1);
    const cases = many(rounds(4000), (index) => ({
      templates: printed(expression(random, 1 + (index % 3))),
      autoescape: index % 4 === 0,
    }));
    t.diagnostic(assertAgreement(cases));
  });

  test('operator precedence', (t) => {
    const random = seeded(2);
    const operand = () =>
      random.pick(['', '', '', '-']) + random.pick(['n', 'm', 'f', 'yes', 'l[2]']) + random.pick(['', '', '|abs']);
    const link = () => ` ${random.pick([...OPERATORS.slice(0, -1), 'and not', 'if no else'])} ${operand()}`;
    t.diagnostic(assertAgreement(many(rounds(600), () => printed(operand() + many(3, link).join('')))));
  });

  test('number formats', (t) => {
    const random = seeded(3);
    const maybe = (...choices) => random.pick(['', ...choices]);
    const number = () =>
      maybe('-') +
      random.pick([
        'zero',
        'n',
        'big',
        'whole',
        'f',
        '0.125',
        '1234567',
        '99999.5',
        `${random.below(1e6)}e${random.below(40) - 25}`,
      ]);
    const size = () => maybe('1', '9', '14') + maybe('', '.0', '.2', '.17');
    const cases = many(rounds(600), () => [
      `"%${maybe('-', '+', ' ')}${maybe('#', '0')}${size()}${random.pick([...'dxXoeEfgGs'])}" % ${number()}`,
      `"{:${maybe('', '<', '*^', '0=')}${maybe('+', ' ')}${maybe('', '#', '0')}${maybe('9', '14')}${maybe('', ',', '_')}${maybe('', '.0', '.3')}${maybe(...'dxbefgG%')}}".format(${number()})`,
      `[${number()}|round(${random.below(9) - 3}), ${number()} ${random.pick(['//', '%', '*', '-'])} ${number()}]`,
    ]);
    t.diagnostic(assertAgreement(cases.flat().map(printed)));
  });

  test('wrapping and linking text', (t) => {
    const random = seeded(4);
    const pieces = [
      ' ',
      ' ',
      '  ',
      '-',
      '--',
      'a',
      'tide',
      'harbourside',
      '12',
      ',',
      '.',
      '(',
      ')',
      '<',
      '>',
      '\\n',
      'é',
      '@',
      'www.',
      'http://',
      'example.com',
      '/',
    ];
    const text = () => `"${many(12, () => random.pick(pieces)).join('')}"`;
    const cases = many(rounds(300), () => [
      `${text()}|wordwrap(${1 + random.below(12)}, ${random.pick(['true', 'false'])}, none, ${random.pick(['true', 'false'])})`,
      `${text()}|urlize`,
      `{"k": [${text()} * 3]}|pprint`,
    ]);
    t.diagnostic(assertAgreement(cases.flat().map(printed)));
  });

  test('scoping', (t) => {
    const random = seeded(5);
    t.diagnostic(
      assertAgreement(
        many(rounds(600), () => ({ templates: { main: statements(random, 2), show: '({{ a }},{{ b }},{{ n }})' } })),
      ),
    );
  });
});

test('a damaged template gives a result or a diagnostic with a place', () => {
  const random = seeded(6);
  const scraps = [
    ...'{}%#()[]|.,:=*-+~"\'\\\n\r\0“😀\ud800',
    '{{',
    '}}',
    '{%',
    '%}',
    '{#',
    ' if ',
    ' is ',
    ' in ',
    'end',
    'raw',
    '1e',
    '**',
    '{% else %}',
    '{% extends "main" %}',
    '{% call ',
  ];
  const outcomes = new Set();
  for (let round = 0; round < rounds(6000); round++) {
    let text = round % 2 ? statements(random, 1) : printed(expression(random, 2));
    for (let edits = 1 + random.below(3); edits > 0; edits--) text = damage(text, scraps, random);
    const { fault } = attempt({ main: text, show: '' }, { data: '{"n": 7, "s": "a b", "l": [1], "yes": true}' });
    assert.ok(!fault || fault.line <= text.split(/\r\n?|\n/).length, JSON.stringify(text));
    outcomes.add(fault?.code);
  }
  for (const code of [undefined, 'syntax-error', 'template-error', 'unknown-filter']) {
    assert.ok(outcomes.has(code), code);
  }
});
