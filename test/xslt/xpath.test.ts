import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { AXES } from '../../src/languages/xslt/xpath/syntax.js';
import { needs } from '../support/tools.js';
import { rounds, seeded } from '../support/random.js';
import { each, LIBRARY, onRoot, sheet, TEXT, transform, valueOf, xsltproc } from './support.js';

const SEPARATOR = '\n¶';
const NODE = valueOf(
  "concat('[', name(), count(ancestor::node()), '.', count(preceding::node()[not(self::text())]), substring(., 1, 4), ']')",
);
const stylesheetFor = (bodies) =>
  sheet(TEXT + onRoot(bodies.map((body) => `${body}<xsl:text>${SEPARATOR}</xsl:text>`).join('')), 'xmlns:m="urn:meta"');

/** Runs all the bodies in one call of xsltproc. */
function assertAgree(bodies, source = LIBRARY) {
  const main = stylesheetFor(bodies);
  const reference = xsltproc(main, source);
  assert.equal(reference.status, 0, reference.stderr.toString());
  const theirs = reference.stdout.toString().split(SEPARATOR);
  const ours = transform(main, source, { limits: { steps: 1e9 } }).text.split(SEPARATOR);
  const differences = bodies.flatMap((body, index) =>
    ours[index] === theirs[index] ? [] : { body: body.replace(NODE, ''), ours: ours[index], theirs: theirs[index] },
  );
  assert.deepEqual(differences.slice(0, 5), []);
}

const list = (text) => text.trim().split(/(?<!&#\d+);\s+/);
// xsltproc sorts text and comments wrongly when they follow an element, so here they come before their siblings.
const SOURCE =
  '<a x="1" y="b"><!--k--><b x="2">3<!--l-->4<c/><c y="">a b</c></b><b>t<a x="3"><?p q?><c>1</c><c>2</c></a></b><c x="-1.5"> 7 </c><b y="1"/></a>';

describe('XPath against xsltproc', needs('xsltproc'), () => {
  for (const axis of AXES.filter((name) => name !== 'namespace')) {
    test(`the ${axis} axis`, () => {
      const starts = axis === 'following' ? ['/|//node()'] : ['/|//node()', '//@*'];
      const steps = [
        'node()',
        '*',
        'c',
        'x',
        'text()',
        'comment()',
        "processing-instruction('p')",
        '*[1]',
        'node()[2]',
        '*[last()]',
        '*[@x][1]',
      ];
      assertAgree(
        steps.flatMap((step) => [
          ...starts.map((start) => each(start, `${each(`${axis}::${step}`, NODE)};`)),
          each(`//*/${axis}::${step}`, NODE),
        ]),
        SOURCE,
      );
    });
  }

  test('the namespace axis', () => {
    assertAgree(
      list(`count(//namespace::*); /*/namespace::m; name(/*/namespace::m); name(/*/namespace::m/..); count(//@*/namespace::*);
      /*/namespace::xml; count(/*/namespace::* | /*/namespace::*); namespace-uri(/*/namespace::m); count(/*/namespace::m/ancestor::node())`).map(
        valueOf,
      ),
    );
  });

  test('node-set functions', () => {
    assertAgree(
      list(`count(//book); last(); position(); local-name(//m:note); name(//m:note); namespace-uri(//m:note); name(); name(/none);
      name(//@m:rare); name(//processing-instruction()); local-name(//comment()); id('b2')/title; count(id('b5  b1 none b1'));
      count(id(//@see)); id(//@see)[2]/@code; (//book)[last()]/@code; count(//book[last()]); (//by | //title)[3]; //book[1]/@binding;
      count(//m:*); count(//*[lang('en')]); count(//*[lang('EN-gb')]); count(//*[lang('e')]); count(//text()[lang('fr')]); //m:note/b`).map(
        valueOf,
      ),
    );
  });

  test('string functions', () => {
    assertAgree(
      list(`string(); string(//book); string(true()); concat('a', 1, //by, false()); starts-with('abc', ''); starts-with('abc', 'b');
      contains('abc', ''); contains(//title, 'y'); substring-before('a/b/c', '/'); substring-after('a/b/c', '/'); substring-after('abc', '');
      substring-before('abc', 'x'); substring('12345', 0); substring('12345', 0, 3); substring('12345', 1.5, 2.6); substring('12345', 0 div 0, 3);
      substring('12345', 1, 0 div 0); substring('12345', -42, 1 div 0); substring('12345', -1 div 0, 1 div 0); substring('12345', 9);
      substring('12345', 2, -1); substring('a𝄞b𝄞c', 2, 2); substring('a𝄞b𝄞c', 3); substring('𝄞', 1, 1); string-length('a𝄞é'); string-length();
      normalize-space(//shelf/shelf); normalize-space('&#160; a&#9;&#10;b '); translate('bar', 'abc', 'ABC'); translate('--aaa--', 'abc-', 'ABC');
      translate('aba', 'aa', 'xy'); translate('a𝄞', '𝄞a', 'x𝄢'); translate('', 'a', 'b')`).map(valueOf),
    );
  });

  test('numbers and booleans', () => {
    assertAgree(
      list(`1 + 2 * 3; 7 div 2; 5 mod 2; -5 mod 2; 5 mod -2; 5.5 mod 2; 1 div 0; -1 div 0; 0 div 0; -0; 1 div -0; --1; 1 - -1; 2-1; .5 + 5.;
      number(' 12 '); number('-.5'); number(''); number('+1'); number('0x10'); number('1 2'); number('&#160;1'); number('Infinity'); number(true());
      number(); sum(//@year); sum(//@price); sum(/none); floor(-1.5); ceiling(-1.5); round(2.5); round(-2.5); 1 div round(-0.2); round(0 div 0);
      boolean(''); boolean('false'); boolean(0 div 0); boolean(/none); not(0); true() and false() or true(); 1 < 2 < 3; 3 > 2 > 1; 1 = 1 = 1;
      div div div; * * *; mod mod mod; or or or; count(and | text | node)`).map(valueOf),
    );
  });

  test('each comparison of each pair of types', () => {
    const operands = [
      '/none',
      '//@year',
      '//@price',
      '//by',
      '//book[2]/@price',
      '7',
      '0 div 0',
      "'7'",
      "'Ash'",
      "''",
      'true()',
      'false()',
    ];
    const operators = ['=', '!=', '<', '<=', '>', '>='];
    assertAgree(
      operands.flatMap((left) =>
        operands.flatMap((right) => operators.map((operator) => valueOf(`${left} ${operator} ${right}`))),
      ),
    );
  });

  for (let seed = 1; seed <= rounds(3); seed++) {
    test(`random expressions, seed ${seed}`, () => {
      const { nodes, any } = generator(seed);
      assertAgree(
        Array.from({ length: 600 }, (_, index) => each('//a', index % 2 ? each(nodes(3), NODE) : valueOf(any(3)))),
        SOURCE,
      );
    });
  }
});

/** It keeps clear of where xsltproc departs: the digits of fractions, and `following` from an attribute. */
function generator(seed) {
  const { below, pick } = seeded(seed);
  const axes = AXES.filter((axis) => axis !== 'namespace' && axis !== 'attribute');
  const predicate = (depth) =>
    `[${pick([() => 1 + below(3), () => 'last()', () => `position() ${pick(['<', '>', '!='])} 2`, () => any(depth), () => any(depth)])()}]`;
  const predicates = (depth) => (depth > 0 && below(3) === 0 ? predicate(depth - 1) + predicates(depth - 1) : '');
  const step = (depth) =>
    below(8) === 0
      ? pick(['self::node()', '..'])
      : (below(2) ? `${pick(axes)}::` : '') + pick(['a', 'b', 'c', '*', '*', 'node()', 'text()']) + predicates(depth);
  const steps = (depth) => step(depth) + (below(2) ? pick(['/', '/', '//']) + steps(depth) : '');
  const tree = (depth) =>
    depth > 0 && below(4) === 0
      ? `(${tree(depth - 1)} | ${tree(depth - 1)})${predicates(depth)}${below(2) ? `/${steps(depth - 1)}` : ''}`
      : pick(['', '', '/', '//']) + steps(depth);
  const nodes = (depth) => tree(depth) + (below(4) === 0 ? `/@${pick(['x', 'y', '*'])}${predicates(depth)}` : '');
  const call =
    (name, ...kinds) =>
    (depth) =>
      `${name}(${kinds.map((kind) => kind(depth)).join(', ')})`;
  const infix = (operators, kind) => (depth) => `(${kind(depth)} ${pick(operators)} ${kind(depth)})`;
  const choice = (leaves, forms) => (depth) => (depth <= 0 ? pick(leaves) : pick(forms())(depth - 1));
  const number = choice(['0', '1', '2', '-1', '2.5'], () => [
    call('count', nodes),
    call('sum', nodes),
    call('string-length', text),
    call(pick(['floor', 'ceiling', 'round', 'number']), any),
    infix(['+', '-', 'mod'], number),
    (depth) => `round(${number(depth)} div ${number(depth)})`,
  ]);
  const text = choice(["''", "'1'", "'a b'", "' 7 '"], () => [
    call('string', any),
    call('name', nodes),
    call('concat', any, any),
    call('substring', text, number, number),
    call(pick(['substring-before', 'substring-after']), text, text),
    call('normalize-space', any),
    call('translate', text, text, text),
  ]);
  const truth = choice(['true()', 'false()'], () => [
    infix(['=', '!=', '<', '<=', '>', '>=', 'and', 'or'], any),
    call('not', any),
    call(pick(['contains', 'starts-with']), any, any),
  ]);
  const any = (depth) => pick([nodes, number, text, truth])(depth);
  return { nodes, any };
}

describe('where xsltproc departs from XPath 1.0', () => {
  const cases = [
    ['4.2, all the digits that are needed', '1 div 3', '0.3333333333333333'],
    ['4.2, all the digits that are needed', '0.1 + 0.2', '0.30000000000000004'],
    ['4.2, no exponent', '1000000000000 * 1000000000000', `1${'0'.repeat(24)}`],
    ['4.2, no exponent', '-1 div 80000000', '-0.0000000125'],
    ['4.4, no exponent', "number('1e3')", 'NaN'],
    ["2.2, an element's children follow its attributes", 'name(/a/@x/following::*)', 'b'],
    ['5, document order', '(/a/b/* | /a/text())[2]', 'last'],
  ];
  for (const [section, expression, expected] of cases) {
    test(`${expression} (section ${section})`, () => {
      assert.equal(transform(sheet(TEXT + onRoot(valueOf(expression))), '<a x="1"><b><c/></b>last</a>').text, expected);
    });
  }
});
