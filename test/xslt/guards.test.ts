import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { DiagnosticError } from '../../src/diagnostics/diagnostic.js';
import { damage as damageWith, rounds, seeded } from '../support/random.js';
import { sampleOrFull } from '../support/strength.js';
import { each, faultOf, LIBRARY, onRoot, sheet, TEXT, transform, valueOf } from './support.js';

const call = (parameters = '') => `<xsl:call-template name="t">${parameters}</xsl:call-template>`;
const pass = (name, select) => `<xsl:with-param name="${name}" select="${select}"/>`;
const recursive = (body, start = '') =>
  sheet(`${TEXT}${onRoot(call(start))}<xsl:template name="t"><xsl:param name="p" select="'x'"/>${body}</xsl:template>`);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');

function assertRefused(message, main, source?, options?) {
  const fault = faultOf(() => transform(main, source, options));
  assert.equal(fault.code, 'limit-exceeded');
  assert.match(fault.message, message);
  assert.ok(fault.file && fault.line && fault.column);
}

test('recursion over a string goes 15,000 deep, also where it is no tail call', () => {
  const main = recursive(
    `<xsl:if test="$p"><xsl:variable name="rest">${call(pass('p', 'substring($p, 2)'))}</xsl:variable>${valueOf('concat(substring($rest, 1, 5), substring($p, 1, 1))')}</xsl:if>`,
    pass('p', 'string(.)'),
  );
  assert.equal(transform(main, `<d>a${'-'.repeat(15_000)}12345</d>`).text, '54321a');
});

test('long lists are matched by position, numbered and grouped in linear work', () => {
  const main = sheet(
    `${TEXT}<xsl:key name="k" match="i" use="name()"/><xsl:template match="i[position() mod 2 = 0]"><xsl:number level="any"/>:<xsl:number/>:${valueOf("count(key('k', 'i')[1] | following-sibling::i[1])")};</xsl:template>`,
  );
  const { text } = transform(main, `<d>${'<i/>'.repeat(20_000)}</d>`, {
    limits: { steps: 5_000_000, depth: undefined },
  });
  assert.ok(text.endsWith(';19998:19998:2;20000:20000:1;'));
});

describe('limits', () => {
  const small = { limits: { steps: 1_000_000, outputLength: 100_000, nodes: 10_000 } };
  const WIDE = `<d>${'<i/>'.repeat(300)}</d>`;
  const twice = (body) =>
    `<xsl:if test="string-length($p) &lt; 60">${body}${call(pass('p', "concat($p, 'x')")).repeat(2)}</xsl:if>`;

  test('endless recursion', () => assertRefused(/nest more than 20000 deep/, recursive(call())));
  test('endless apply-templates', () =>
    assertRefused(/nest more than/, sheet(onRoot('<a><xsl:apply-templates select="."/></a>'))));
  test('a doubling string', () => assertRefused(/grew past/, recursive(call(pass('p', 'concat($p, $p)')))));
  test('a doubling tree', () =>
    assertRefused(
      /10000 nodes/,
      recursive(
        call('<xsl:with-param name="p"><a><xsl:copy-of select="$p"/><xsl:copy-of select="$p"/></a></xsl:with-param>'),
      ),
      '<d/>',
      small,
    ));
  test('doubling calls', () => assertRefused(/steps/, recursive(twice('')), '<d/>', small));
  test('doubling output', () => assertRefused(/100000 characters/, recursive(twice('0123456789')), '<d/>', small));
  test('output that grows by escaping', () =>
    assertRefused(/100000 characters/, sheet(onRoot(valueOf('.'))), `<d>${'&amp;'.repeat(90_000)}</d>`, small));
  test('nested loops', () =>
    assertRefused(/steps/, sheet(onRoot(each('//i', each('//i', each('//i', ''))))), WIDE, small));
  test('nested predicates', () =>
    assertRefused(/steps/, sheet(onRoot(valueOf('//i[//i[//i[//i[@x]]]]'))), WIDE, small));
  test('a backtracking pattern', () =>
    assertRefused(
      /steps/,
      sheet(`<xsl:template match="z${'//a'.repeat(12)}"/>`),
      `${'<a>'.repeat(99)}${'</a>'.repeat(99)}`,
      small,
    ));
  test('a long chain of operators', () =>
    assertRefused(/too deeply/, sheet(onRoot(valueOf(`1${'+1'.repeat(50_000)}`)))));
  test('a long chain of variables', () =>
    assertRefused(/too deeply/, sheet(times(9000, (n) => `<xsl:variable name="v${n}" select="$v${n + 1}"/>`))));
  test('imports that double', () => {
    const files = Object.fromEntries(
      Array.from({ length: 31 }, (_, n) => [
        `${n}.xsl`,
        sheet(n < 30 ? `<xsl:import href="${n + 1}.xsl"/>`.repeat(2) : ''),
      ]),
    );
    assertRefused(/imports and includes/, files['0.xsl'], '<d/>', { files });
  });

  const laughs = (leaf, use) =>
    `<!DOCTYPE d [<!ENTITY e0 "${leaf}">${times(12, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`)}]>${use}`;
  const fewEntities = { limits: { entityExpansion: 50_000 } };
  test('entities that multiply', () => {
    for (const leaf of ['ha', '', '<b/>']) {
      assertRefused(/expand to more/, sheet(''), laughs(leaf, '<d>&e12;</d>'), fewEntities);
    }
    assertRefused(/expand to more/, sheet(''), laughs('ha', '<d a="&e12;"/>'), fewEntities);
  });
  test('one large entity or default used often', () => {
    const large = 'x'.repeat(100_000);
    assertRefused(/expand to more/, sheet(''), `<!DOCTYPE d [<!ENTITY e "${large}">]><d>${'&e;'.repeat(100_000)}</d>`);
    assertRefused(/expand to more/, sheet(''), `<!DOCTYPE d [<!ATTLIST i a CDATA "${large}">]>${WIDE}`);
  });
  test('deep elements', () => {
    for (const depth of [1001, 100_000]) {
      assertRefused(/nest more than 1000/, sheet(''), '<a>'.repeat(depth) + '</a>'.repeat(depth));
    }
  });
  test('deep brackets', () => {
    assert.match(faultOf(() => transform(sheet(onRoot(valueOf('('.repeat(100_000)))))).message, /nests too deeply/);
  });
});

describe('damaged input gives a result or a placed diagnostic', () => {
  const STYLESHEET = sheet(
    `<xsl:output method="html" encoding="ISO-8859-1" doctype-system="s"/><xsl:strip-space elements="shelf m:*"/><xsl:key name="k" match="book[by]|@n" use="@year"/>
    <xsl:decimal-format name="f" zero-digit="0"/><xsl:attribute-set name="s"><xsl:attribute name="m:a">1</xsl:attribute></xsl:attribute-set>
    <xsl:param name="g" select="count(//book) div 2"/>
    <xsl:template match="/library//book[1]|id('b2')" priority="1"><p title="{{{@code}}} {$g}" xsl:use-attribute-sets="s"><xsl:number level="multiple" count="shelf|book" format="1.a"/>
    <xsl:for-each select="key('k', @year)/ancestor-or-self::*[position() &lt; 3]"><xsl:sort select="@n" lang="en"/><xsl:element name="{name()}" namespace="u"/></xsl:for-each>
    <xsl:value-of select="format-number(@price, '#,##0.00;(0)', 'f')"/><xsl:copy-of select="title | namespace::*/.."/></p></xsl:template>`,
    'xmlns:m="urn:meta"',
  );
  const PIECES = [
    ...'<>&;"\'[](){}/|:@$*.,-=%#! \n0x𝄞\uFFFF\uD800',
    '&press;',
    '&#0;',
    '<![CDATA[',
    ']]>',
    '<!--',
    '::',
    '//',
    'xmlns:',
    'xsl:',
    ' div ',
  ];
  const damage = (text, dice) => damageWith(text, PIECES, dice);

  function survives(next) {
    const outcomes = new Set();
    for (let round = 0; round < rounds(sampleOrFull(100, 1500)); round++) {
      const [main, source] = next();
      try {
        transform(main, source, { tracing: round % 2 === 0 });
        outcomes.add('result');
      } catch (thrown) {
        assert.ok(thrown instanceof DiagnosticError, `${thrown.stack}\n${main}\n${source}`);
        const { file, line, column, code } = thrown.diagnostic;
        const lines = (file === 'main.xsl' ? main : source).split('\n');
        assert.ok(column >= 1 && column <= lines[line - 1].length + 1, JSON.stringify(thrown.diagnostic));
        outcomes.add(code);
      }
    }
    assert.ok(outcomes.has('result') && outcomes.size > 1);
  }

  test('documents and their DTDs', () => {
    const dice = seeded(1);
    survives(() => [STYLESHEET, damage(LIBRARY, dice)]);
  });

  test('stylesheets', () => {
    const dice = seeded(2);
    survives(() => [damage(STYLESHEET, dice), LIBRARY]);
  });

  test('expressions, patterns, templates and formats', () => {
    const dice = seeded(3);
    const escaped = (text) =>
      text
        .replace(/&(?!lt;)/g, '&amp;')
        .replaceAll('<', '&lt;')
        .replaceAll('"', '&quot;');
    const damageSome = (whole, value) => (dice.below(12) ? whole : `="${escaped(damage(value, dice))}"`);
    survives(() => [STYLESHEET.replace(/="(?!http)([^"]*)"/g, damageSome), LIBRARY]);
  });
});
