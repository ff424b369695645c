import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { fail, formatLocation } from '../../src/diagnostics/diagnostic.js';
import { locationAt } from '../../src/diagnostics/source-text.js';
import { asString, buildXml, compileStylesheet, parseXml } from '../../src/languages/xslt/index.js';
import { each, faultOf, LIBRARY, onRoot, sheet, TEXT, transform, valueOf } from './support.js';

const HOST = 'xmlns:h="urn:host" extension-element-prefixes="h"';
const hosting = (functions) => ({ extensions: { 'urn:host': functions } });
const compile = (declarations, path = 'main.xsl') => compileStylesheet({ path, text: sheet(declarations, HOST) });
const xml = (text, path = 'source.xml') => parseXml({ path, text });

function logging() {
  const log = [];
  return { log, ...hosting({ log: { arity: 1, call: ([value]) => void log.push(asString(value)) } }) };
}

describe('extension functions', () => {
  test('run once each and in order, wherever they stand', () => {
    const options = logging();
    const stylesheet = compile(
      `<xsl:variable name="unused" select="h:log('global')"/>` +
        onRoot(
          `<xsl:variable name="v" select="h:log('local')"/><a b="{h:log('avt')}"/><xsl:if test="h:log('test') or h:log('or')"/>` +
            valueOf("concat($v, $v, h:log(1), h:log(2), false() and h:log('never'))") +
            `<xsl:if test="*/i[not(h:log(.))][1]"/><xsl:apply-templates select="*/i"><xsl:with-param name="p" select="h:log('param')"/></xsl:apply-templates>`,
        ),
    );
    stylesheet.transform(xml('<d><i>x</i><i>y</i></d>'), options);
    assert.deepEqual(options.log, ['global', 'local', 'avt', 'test', 'or', '1', '2', 'x', 'y', 'param']);
  });

  test('top-level variables and keys that call them are evaluated anew on each transform', () => {
    const options = logging();
    const stylesheet = compile(
      `<xsl:variable name="v" select="h:log('v')"/><xsl:key name="k" match="d" use="h:log('k')"/>${onRoot(valueOf("key('k', 1) | key('k', 2)"))}`,
    );
    const source = xml('<d/>');
    stylesheet.transform(source, options);
    stylesheet.transform(source, options);
    assert.deepEqual(options.log, ['v', 'k', 'v', 'k']);
  });

  test('can run the same stylesheet again', () => {
    const stylesheet = compile(
      TEXT +
        `<xsl:variable name="n" select="number(.)"/>` +
        onRoot(`(<xsl:if test="$n">${valueOf('h:again($n - 1)')}</xsl:if>${valueOf('$n')})`),
    );
    const options = hosting({ again: { arity: 1, call: ([n]) => stylesheet.transform(xml(`<n>${n}</n>`), options) } });
    assert.equal(stylesheet.transform(xml('<n>2</n>'), options).text, '(((0)1)2)');
  });

  test('that transform without end give a diagnostic', () => {
    const stylesheet = compile(onRoot(valueOf('h:again()')));
    const source = xml('<d/>');
    const options = hosting({ again: { arity: 0, call: () => stylesheet.transform(source, options) } });
    const fault = faultOf(() => stylesheet.transform(source, options));
    assert.deepEqual([fault.code, fault.file], ['limit-exceeded', 'main.xsl']);
  });

  test('learn the places of the call and of the current node', () => {
    const where = {
      arity: 0,
      call: (_, call) => `${formatLocation(call.location)} ${formatLocation(call.sourceLocation)}`,
    };
    const main = sheet(TEXT + onRoot(each('//img', '\n<xsl:value-of select="h:where()"/>')), HOST);
    assert.equal(transform(main, '<d>\r\n  <img/></d>', hosting({ where })).text, 'main.xsl:2:23 source.xml:2:3');
  });

  test('have their faults placed at the call, unless those have a place', () => {
    const main = sheet(onRoot('\n<a b="x{h:f(1 + 1)}"/>'), HOST);
    const throwing = (at) =>
      faultOf(() =>
        transform(main, '<d/>', hosting({ f: { arity: 1, call: () => fail('missing-file', 'Gone.', at) } })),
      );
    assert.equal(formatLocation(throwing()), 'main.xsl:2:9');
    assert.equal(formatLocation(throwing({ file: 'page.pip', line: 7 })), 'page.pip:7');
  });

  test('are checked by name, namespace and number of arguments', () => {
    const message = (call) => faultOf(() => transform(sheet(onRoot(valueOf(call)), HOST), '<d/>', logging())).message;
    assert.match(message('h:log()'), /h:log\(\) takes 1 argument, not 0/);
    assert.match(message('h:lag(1)'), /Did you mean "log"/);
    assert.match(message('log(1)'), /in the namespace "urn:host"/);
    assert.match(message('h:toString()'), /There is no function h:toString/);
    assert.equal(
      transform(sheet(TEXT + onRoot(valueOf("function-available('h:log')")), HOST), '<d/>', logging()).text,
      'true',
    );
  });
});

test('parameters set xsl:param only, and messages reach the host', () => {
  const messages = [];
  const main = sheet(
    `<xsl:param name="a"/><xsl:variable name="b" select="1"/>${onRoot(`\n<xsl:message>${valueOf('$a + $b')}</xsl:message>`)}`,
  );
  transform(main, '<d/>', { parameters: { a: 4, b: 9 }, onMessage: (text, at) => messages.push([text, at.line]) });
  assert.deepEqual(messages, [['5', 2]]);
});

test('a tree built in code behaves like the parsed one', () => {
  const built = buildXml(
    { name: 'a', attributes: { x: '<' }, children: ['t', 'u', { name: 'b', children: [{ name: 'b' }] }, 'v'] },
    'source.xml',
  );
  const stylesheet = compile(
    onRoot(`<xsl:copy-of select="/"/>${each('//node()', valueOf('concat(generate-id(), count(following::node()))'))}`),
  );
  assert.equal(stylesheet.transform(built).text, stylesheet.transform(xml('<a x="&lt;">tu<b><b/></b>v</a>')).text);
});

test('generate-id gives distinct names, whatever ran before', () => {
  const text =
    TEXT + onRoot(each("//node()|//@*|//namespace::*|document('')//*", valueOf("concat(generate-id(), ' ')")));
  const first = compile(text).transform(xml(LIBRARY)).text;
  const stylesheet = compile(text);
  const other = stylesheet.transform(xml(LIBRARY, 'other.xml')).text;
  assert.equal(stylesheet.transform(xml(LIBRARY)).text, first);
  const ids = first.trim().split(' ');
  assert.equal(new Set(ids).size, ids.length);
  assert.ok(ids.every((id) => /^[a-z][a-z0-9]*$/.test(id)));
  assert.notEqual(other.split(' ')[0], ids[0]);
});

test('stripping white space leaves a shared document as it was', () => {
  const source = xml('<a> <b/> </a>');
  const count = TEXT + onRoot(valueOf('count(//text())'));
  assert.equal(compile(`<xsl:strip-space elements="*"/>${count}`).transform(source).text, '0');
  assert.equal(compile(count).transform(source).text, '2');
});

test('a shared key index counts against the step limit each time', () => {
  const stylesheet = compile(`<xsl:key name="k" match="i" use="."/>${onRoot(valueOf("key('k', 'x')"))}`);
  const source = xml(`<d>${'<i>y</i>'.repeat(500)}</d>`);
  const limited = () => faultOf(() => stylesheet.transform(source, { limits: { steps: 500 } }));
  const cold = limited();
  stylesheet.transform(source);
  assert.deepEqual(limited(), cold);
});

describe('tracing', () => {
  const listing = { path: 'listing.html', text: '\n<b id="listed">' };
  const included = {
    text: listing.text,
    spans: [{ start: 0, end: listing.text.length, origin: { kind: 'copied', source: listing, offset: 0 } }],
  };
  const source = [
    '<!DOCTYPE d [<!ENTITY e "<u>entity</u>">]><d>',
    '<a  href="é&amp;after.html"',
    '    id="copied">one &lt; two<![CDATA[<three]]>',
    'four &e; five</a>',
    '<t>title</t></d>',
  ].join('\r\n');
  const main = sheet(
    [
      '<xsl:output method="html"/><xsl:template match="/">',
      '<p class="literal" title="pre-{d/t}-{1 + 41}">fixed',
      '<xsl:variable name="v"><xsl:copy-of select="d/a"/></xsl:variable><xsl:copy-of select="$v"/>',
      `${each('d/t', '<xsl:copy><xsl:attribute name="made">x</xsl:attribute></xsl:copy>')}`,
      `<xsl:value-of select="concat('com', 'puted')"/>`,
      '<xsl:variable name="l" select="h:list()"/><xsl:value-of select="$l" disable-output-escaping="yes"/>',
      '</p></xsl:template>',
    ].join('\n'),
    HOST,
  );
  const options = hosting({ list: { arity: 0, call: () => included } });
  const result = transform(main, source, { ...options, tracing: true });

  const expectations = {
    '<p': 'generated main.xsl:2:1',
    'class=': 'generated main.xsl:2:4',
    literal: 'copied main.xsl:2:11',
    'pre-': 'copied main.xsl:2:27',
    'title-': 'copied source.xml:5:4',
    42: 'computed main.xsl:2:37',
    fixed: 'copied main.xsl:2:47',
    '<a': 'generated source.xml:2:1',
    'href=': 'generated source.xml:2:5',
    '%C3': 'generated source.xml:2:11',
    'after.html': 'copied source.xml:2:17',
    'id="copied': 'generated source.xml:3:5',
    two: 'copied source.xml:3:26',
    three: 'copied source.xml:3:39',
    four: 'copied source.xml:4:1',
    '<u>': 'generated source.xml:4:6',
    entity: 'generated source.xml:4:6',
    five: 'copied source.xml:4:10',
    '<t ': 'generated source.xml:5:1',
    'made=': 'generated main.xsl:4:38',
    computed: 'computed main.xsl:5:1',
    listed: 'copied listing.html:2:8',
  };
  for (const [text, expected] of Object.entries(expectations)) {
    test(`${text} comes from ${expected}`, () => {
      const at = result.text.indexOf(text);
      const { start, origin } = result.spans.find((span) => span.start <= at && at < span.end);
      const offset = origin.offset + (origin.kind === 'copied' ? at - start : 0);
      assert.equal(`${origin.kind} ${formatLocation(locationAt(origin.source, offset))}`, expected);
    });
  }

  test('spans cover the result, and copied ones stand letter for letter in their source', () => {
    let covered = 0;
    for (const { start, end, origin } of result.spans) {
      assert.equal(start, covered);
      covered = end;
      if (origin.kind === 'copied') {
        assert.ok(origin.source.text.startsWith(result.text.slice(start, end), origin.offset));
      }
    }
    assert.equal(covered, result.text.length);
  });

  test('there are none unless asked for', () => {
    assert.deepEqual(transform(main, source, options), { ...result, spans: [] });
  });
});
