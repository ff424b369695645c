import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { formatLocation } from '../../src/diagnostics/diagnostic.js';
import { faultOf, onRoot, sheet, transform, valueOf } from './support.js';

/** `⌖` marks the place at which the fault must be reported. */
function assertFault(marked, file, run, code, message) {
  const before = marked.slice(0, marked.indexOf('⌖')).split('\n');
  const fault = faultOf(() => run(marked.replace('⌖', '')));
  assert.match(fault.message, message);
  assert.deepEqual([fault.code, formatLocation(fault)], [code, `${file}:${before.length}:${before.at(-1).length + 1}`]);
  return fault;
}

function stylesheetFaults(code, wrap, cases) {
  for (const [text, message] of cases) {
    test(`${code}: ${text}`, () => {
      const fault = assertFault(wrap(`\n${text}`), 'main.xsl', transform, code, message);
      assert.doesNotMatch(fault.message, /source\.xml/);
    });
  }
}
const inTemplate = (body) => sheet(onRoot(body));

describe('faults in stylesheets', () => {
  stylesheetFaults('xpath-syntax', inTemplate, [
    [valueOf('a = ⌖“b”'), /“ is a typographic quote/],
    [valueOf("a = ⌖'b’"), /’ is a typographic quote/],
    [valueOf('1 < 2 and\n  (3⌖'), /Expected "\)"/],
    [valueOf('a ⌖&amp;&amp; b'), /Write "and"/],
    [valueOf('⌖decendant::a'), /Did you mean "descendant"/],
    [valueOf('a/⌖name()'), /name\(path\)/],
    [valueOf('⌖p:a'), /xmlns:p/],
    [valueOf('a ⌖b'), /Expected an operator/],
    ['<a b="x⌖{y"/>', /never ends/],
    ['<a b="x⌖}"/>', /"}}"/],
    ['<a b="{1}{2 +⌖}"/>', /Expected a value/],
    ['<xsl:number ⌖count="../a"/>', /not a pattern/],
  ]);
  stylesheetFaults('invalid-stylesheet', inTemplate, [
    ['⌖<xsl:valueof select="."/>', /Did you mean "value-of"/],
    ['<xsl:if ⌖tset="1"/>', /Did you mean "test"/],
    ['⌖<xsl:if/>', /needs a "test"/],
    ['⌖<xsl:when test="1"/>', /belongs in xsl:choose/],
    ['<a/>⌖<xsl:param name="p"/>', /first in xsl:template/],
    ['<xsl:choose> ⌖text<xsl:when test="1"/></xsl:choose>', /"text" cannot stand/],
    ['<xsl:choose>⌖<xsl:otherwise/><xsl:when test="1"/></xsl:choose>', /last in xsl:choose/],
    ['<xsl:text>⌖<b/></xsl:text>', /cannot stand/],
    ['<xsl:text ⌖disable-output-escaping="true"/>', /"yes" or "no"/],
    ['<xsl:variable name="a"/>⌖<xsl:variable name="a"/>', /already defined/],
    ['⌖<xsl:variable name="a" select="1">x</xsl:variable>', /both/],
    ['<xsl:variable ⌖name="$a"/>', /not a valid name/],
  ]);
  stylesheetFaults('invalid-stylesheet', sheet, [
    ['⌖<xsl:template/>', /needs a "match"/],
    ['<xsl:template name="a"/>⌖<xsl:template name="a"/>', /already a template/],
    ['<xsl:template match="a" ⌖priority="high"/>', /Give a number/],
    ['<xsl:output/>⌖<xsl:import href="a.xsl"/>', /too late/],
    ['<xsl:output ⌖method="xhtml"/>', /"html"/],
    ['⌖<html/>', /cannot stand/],
    ['⌖<xsl:attribute-set name="a" use-attribute-sets="a"/>', /uses itself/],
    ['<xsl:decimal-format ⌖digit="##"/>', /one character/],
  ]);
  stylesheetFaults('invalid-stylesheet', String, [
    ['⌖<xsl:stylesheet xmlns:xsl="http://www.w3.org/TR/WD-xsl"/>', /exactly that namespace/],
  ]);
  stylesheetFaults(
    'xslt-unknown-name',
    (body) => sheet(`<xsl:template name="menu"/><xsl:key name="by-id" match="a" use="."/>${onRoot(body)}`),
    [
      [`<xsl:variable name="title"/>${valueOf('1 + ⌖$titel')}`, /Did you mean "title"/],
      [`<a><xsl:variable name="v"/></a>${valueOf('⌖$v')}`, /visible only after it/],
      [valueOf('⌖normalise-space()'), /Did you mean "normalize-space"/],
      ['⌖<xsl:call-template name="meun"/>', /Did you mean "menu"/],
      [`<xsl:value-of ⌖select="key('byid', 1)"/>`, /Did you mean "by-id"/],
      ['<a ⌖xsl:use-attribute-sets="s"/>', /no attribute set/],
      ['<a xsl:version="2.0">⌖<xsl:sequence/></a>', /xsl:fallback/],
    ],
  );
  stylesheetFaults('xslt-error', inTemplate, [
    [valueOf('⌖substring(1)'), /takes 2 or 3 arguments, not 1/],
    ['<xsl:variable name="v"><a/></xsl:variable><xsl:for-each ⌖select="$v/a"/>', /exsl:node-set/],
    ['⌖<xsl:element name="{1}"/>', /"1" is not a valid name/],
    ['<a>text⌖<xsl:attribute name="b"/></a>', /before any text/],
    [`<xsl:value-of ⌖select="format-number(1, '0.0.0')"/>`, /wrong order/],
    ['<xsl:for-each select="*">⌖<xsl:sort order="up"/></xsl:for-each>', /"ascending"/],
    ['<xsl:for-each select="*">⌖<xsl:apply-imports/></xsl:for-each>', /outside xsl:for-each/],
  ]);
  stylesheetFaults('xslt-error', sheet, [
    ['<xsl:variable name="a" select="$b"/><xsl:variable name="b" ⌖select="$a"/>', /\$a -> \$b -> \$a/],
    [`<xsl:key name="k" match="*" ⌖use="key('k', 1)"/>${onRoot(valueOf("key('k', 1)"))}`, /in terms of itself/],
  ]);
  stylesheetFaults('xslt-terminated', inTemplate, [
    ['⌖<xsl:message terminate="yes">No\n title</xsl:message>', /"No title"/],
  ]);
  stylesheetFaults('missing-file', sheet, [
    ['⌖<xsl:import href="none.xsl"/>', /"none.xsl"/],
    [onRoot(`<xsl:copy-of ⌖select="document('none.xml')"/>`), /"none.xml"/],
  ]);
  stylesheetFaults('include-cycle', sheet, [['⌖<xsl:include href="main.xsl"/>', /main.xsl -> main.xsl/]]);

  test('a fault names the calls that led to it', () => {
    const files = { 'lib.xsl': sheet(`\n<xsl:template name="t">\n${valueOf('$none')}</xsl:template>`) };
    const main = sheet(
      `<xsl:import href="lib.xsl"/>${onRoot('\n<xsl:apply-templates/>')}<xsl:template match="b">\n<xsl:call-template name="t"/></xsl:template>`,
    );
    const fault = faultOf(() => transform(main, '<a><a><b/></a></a>', { files }));
    assert.deepEqual([fault, ...fault.chain].map(formatLocation), ['lib.xsl:3:23', 'main.xsl:3:1', 'main.xsl:2:1']);
  });
});

describe('faults in XML', () => {
  const parse = (source) => transform(sheet(''), source);
  const cases = [
    ['<a>\n𝄞⌖&nbsp;</a>', /write &#160; instead/],
    ['<!DOCTYPE a [<!ENTITY press "">]><a>⌖&pres;</a>', /Did you mean "press"/],
    ['<a>Rye ⌖& spelt</a>', /&amp;/],
    ['<a href="?x=1⌖&y=2"/>', /&amp;/],
    ['<a>1 ⌖< 2</a>', /&lt;/],
    ['<a b=⌖“c”/>', /typographic quote/],
    ['<a b=⌖c/>', /name="value"/],
    ['<a><br>\n⌖</a>', /<br> is still open at <\/a>/],
    ['<a>\n⌖', /end of the file/],
    ['<a/>⌖<b/>', /Extra content/],
    ['⌖', /Root element/],
    ['<a>⌖<p:b/></a>', /xmlns:p/],
    ['<a xmlns:p="u" xmlns:q="u" p:x="" ⌖q:x=""/>', /repeats/],
    ['<a ⌖xmlns:p=""/>', /cannot be bound/],
    ['<!DOCTYPE a [\n⌖<!ENTITY e “x”>]><a/>', /straight quotes/],
    ['<!DOCTYPE a [<!ENTITY e "<b>">]><a>x⌖&e;</a>', /<b> is still open/],
    ['<!DOCTYPE a [<!ENTITY e "&f;"><!ENTITY f "&e;">]><a>⌖&e;</a>', /&e; -> &f; -> &e;/],
  ];
  for (const [source, message] of cases) {
    test(source, () => void assertFault(source, 'source.xml', parse, 'malformed-xml', message));
  }

  test('an unclosed element points to its start tag too', () => {
    assert.deepEqual(faultOf(() => parse('<a><i/>\n <b c=">"><!-- <x> --><i></i>\n</a>')).related.map(formatLocation), [
      'source.xml:2:2',
    ]);
  });

  test('an external entity is not loaded', () => {
    assertFault(
      '<!DOCTYPE a [<!ENTITY e SYSTEM "part.xml">]><a>⌖&e;</a>',
      'source.xml',
      parse,
      'external-entity',
      /never loaded/,
    );
  });
});
