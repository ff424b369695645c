import assert from 'node:assert/strict';
import { test } from 'node:test';
import { differential, encodeOutput, faultOf, onRoot, sheet, TEXT, transform } from './support.js';

const main = (attributes, body) => sheet(`<xsl:output ${attributes}/>${onRoot(body)}`);
const html = (body, more = 'encoding="UTF-8"') => ({ main: main(`method="html" indent="no" ${more}`, body) });
const xml = (body, more = 'encoding="UTF-8"') => ({ main: main(more, body) });

differential('the xml method', {
  escaping: xml(`<a b="&lt;&gt;&amp;&quot;'&#9;&#10;&#13;é">&lt;&gt;&amp;"'&#13;é𝄞]]&gt;</a>`),
  standalone: xml('<a/>', 'encoding="UTF-8" standalone="yes"'),
  'system doctype': xml('<a/>', 'encoding="UTF-8" doctype-system="a.dtd"'),
  'public doctype': xml('<a/>', 'encoding="UTF-8" doctype-system="a.dtd" doctype-public="-//A//EN"'),
  'CDATA sections': xml('<a><b>x &lt; y ]]&gt; z</b><c>&lt;</c></a>', 'encoding="UTF-8" cdata-section-elements="b"'),
  'several top-level nodes': xml('t<a/><b/>'),
  ...Object.fromEntries(
    ['ISO-8859-1', 'US-ASCII', 'windows-1252', 'ISO-8859-15', 'KOI8-R'].map((name) => [
      name,
      xml('<a b="é€">é€ж𝄞</a>', `encoding="${name}"`),
    ]),
  ),
});

differential('the html method', {
  'void and empty elements': html('<div><br/><BR/><hr/><img src="a"/><input/><p/><span/><unknown/></div>'),
  'script and style': html(
    '<div><script>a &lt; b &amp;&amp; c</script><STYLE>a > b</STYLE><p>a &lt; b &amp; é</p></div>',
  ),
  'boolean attributes': html('<input checked="checked" DISABLED="disabled" value="value"/>'),
  'URL attributes': html('<a href="é/x?a=1&amp;b=𝄞" title="é"><img src="ü.png"/></a>'),
  'content type': html('<html><head><title>t</title></head><body/></html>'),
  doctype: html('<html/>', 'doctype-public="-//W3C//DTD HTML 4.01//EN" doctype-system="strict.dtd"'),
  'public doctype alone': html('<html/>', 'doctype-public="-//W3C//DTD HTML 4.01//EN"'),
  'legacy doctype': html('<html/>', 'doctype-system="about:legacy-compat"'),
  'comments and instructions': html(
    '<p><xsl:comment>c</xsl:comment><xsl:processing-instruction name="p">d</xsl:processing-instruction></p>',
  ),
  'chosen by the first element': { main: main('indent="no" encoding="UTF-8"', '<HTML><br/></HTML>') },
  'less-than and brace in attributes': {
    ...html('<p title="a&lt;b &amp;{{x}} &amp; &quot;"/>'),
    departs: 'section 16.2',
    expected: '<p title="a<b &{x} &amp; &quot;"></p>',
  },
  'foreign elements': {
    ...html('<p><g xmlns="urn:svg"/></p>'),
    departs: 'section 16.2',
    expected: '<p><g xmlns="urn:svg"/></p>',
  },
});

differential('the text method', {
  'text alone, unescaped': { main: sheet(TEXT + onRoot('<a b="c">&lt;&amp;<xsl:comment>x</xsl:comment>é</a>')) },
});

test('the result says how it was written', () => {
  assert.deepEqual(transform(sheet(onRoot('<html/>'))).output, {
    method: 'html',
    encoding: 'UTF-8',
    mediaType: 'text/html',
    hasDoctype: false,
  });
  const declared = transform(main('method="html" encoding="iso-8859-1" doctype-system="x"', '<head>é€</head>'));
  assert.equal(declared.output.hasDoctype, true);
  assert.equal(
    Buffer.from(encodeOutput(declared.text, declared.output.encoding)).toString('latin1'),
    '<!DOCTYPE html SYSTEM "x">\n<head><meta http-equiv="Content-Type" content="text/html; charset=iso-8859-1">é&#8364;</head>',
  );
});

test('an encoding that cannot be written gives way to UTF-8', () => {
  assert.equal(
    transform(main('encoding="Shift_JIS"', '<a>é</a>')).text,
    '<?xml version="1.0" encoding="UTF-8"?>\n<a>é</a>',
  );
});

test('UTF-16 starts with a byte-order mark', () => {
  assert.deepEqual([...encodeOutput('a', 'UTF-16')], [0xff, 0xfe, 0x61, 0]);
  assert.deepEqual([...encodeOutput('a', 'UTF-16BE')], [0xfe, 0xff, 0, 0x61]);
});

test('indent adds no white space', () => {
  assert.equal(transform(main('method="html" indent="yes"', '<div><p/></div>')).text, '<div><p></p></div>');
});

test('a character that a script cannot hold is an error', () => {
  const fault = faultOf(() => transform(main('method="html" encoding="US-ASCII"', '<script>é</script>')));
  assert.match(fault.message, /US-ASCII lacks "é"/);
  assert.equal(fault.file, 'main.xsl');
});
