import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { placeOf, places } from '../support/project.js';
import { site, stylesheet } from './support.js';

// A sound site, into which each row plants one mistake of the sort that authors make.
const SOUND = {
  'pipp.xsl': stylesheet(`<xsl:import href="pipp-core.xsl"/>
<xsl:variable name="shop" select="'Bakery'"/>
<xsl:template match="/pipp/body" xmlns:date="http://exslt.org/dates-and-times">
  <html xsl:exclude-result-prefixes="date">
    <head><title><xsl:value-of select="pipp:import('title')"/></title></head>
    <body class="{$shop}">
      <xsl:value-of select="pipp:map-view('/menu.xsl')" disable-output-escaping="yes"/>
      <xsl:apply-templates/>
      <xsl:apply-templates select="h2" mode="contents"/>
      <time><xsl:value-of select="date:format-date(../baked, 'd MMMM yyyy')"/></time>
      <xsl:call-template name="footer">
        <xsl:with-param name="owner" select="$shop"/>
      </xsl:call-template>
    </body>
  </html>
</xsl:template>
<xsl:template match="h2" mode="contents"><i><xsl:value-of select="."/></i></xsl:template>
<xsl:template match="note"><aside><xsl:apply-templates/></aside></xsl:template>
<xsl:template match="price"><xsl:value-of select="format-number(@pence div 100, '0.00')"/></xsl:template>
<xsl:template name="footer">
  <xsl:param name="owner"/>
  <footer><xsl:value-of select="$owner"/>, <xsl:value-of select="pipp:file-time('%d %b %Y')"/></footer>
</xsl:template>`),
  'menu.xsl': stylesheet(`<xsl:output method="html"/>
<xsl:template match="/">
  <xsl:for-each select="//page">
    <a href="{exports/link}"><xsl:value-of select="exports/title"/></a>
    <xsl:if test="exports/titles"><xsl:value-of select="exports/titles"/></xsl:if>
  </xsl:for-each>
</xsl:template>`),
  'index.pip': `<pipp>
  <title>Bakery</title>
  <body>
    <note>
      <pipp-child src="rye.pip"/>
    </note>
    <pipp-child-file src="prices.txt" title="Prices"/>
    <pipp-file src="logo.svg"/>
    <img src="logo.svg" alt=""/>
  </body>
</pipp>`,
  'rye.pip': `<pipp>
  <title>Rye bread</title>
  <baked>2026-03-14</baked>
  <body>
    <h2>Method</h2>
    <note>Begin <strong>early</strong>.</note>
    <price pence="250"/>
    <pipp-code lexer="html">&lt;b>bold&lt;/b></pipp-code>
    <my-timer/><svg><line/><text>Oven</text></svg>
  </body>
</pipp>`,
  'prices.txt': 'Rye 2.50',
  'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
};
const CHILD = '<pipp-child src="rye.pip"/>';
const FILE = '<pipp-file src="logo.svg"/>';

// The mistake, the file, its text before and after, the code, the text at the finding, its message, and its file.
const MISTAKES = [
  [
    'a misspelt pipp-child',
    'index.pip',
    CHILD,
    '<pipp-chlid src="rye.pip"/>',
    'unhandled-element',
    '<pipp-chlid',
    /Did you mean "pipp-child"/,
  ],
  [
    'pipp-child with an underscore',
    'index.pip',
    'pipp-child ',
    'pipp_child ',
    'unhandled-element',
    '<pipp_child',
    /Did you mean "pipp-child"/,
  ],
  [
    'pipp-child with one p',
    'index.pip',
    'pipp-child ',
    'pip-child ',
    'unhandled-element',
    '<pip-child',
    /Did you mean "pipp-child"/,
  ],
  [
    'an invented element',
    'rye.pip',
    '<my-timer/>',
    '<pipp-include src="a"/>',
    'unhandled-element',
    '<pipp-inc',
    /has no element <pipp-include>/,
  ],
  [
    'an unknown element outside the body',
    'rye.pip',
    '<baked>',
    '<pipp-chlid/><baked>',
    'unhandled-element',
    '<pipp-chlid',
    /has no element/,
  ],
  [
    'pipp-child outside the body',
    'rye.pip',
    '<baked>',
    '<pipp-child src="a.pip"/><baked>',
    'unhandled-element',
    '<pipp-child',
    /outside <body>/,
  ],
  [
    'a pipp- element in the stylesheet',
    'pipp.xsl',
    '<time>',
    `${FILE}<time>`,
    'unhandled-element',
    '<pipp-file',
    /works only in a page/,
  ],
  [
    'xsl:copy-of around a pipp- element',
    'pipp.xsl',
    '<aside><xsl:apply-templates/>',
    '<aside><xsl:copy-of select="node()"/>',
    'unhandled-element',
    '<pipp-child ',
    /xsl:copy-of/,
    'index.pip',
  ],
  [
    'xsl:value-of around a pipp- element',
    'pipp.xsl',
    '<aside><xsl:apply-templates/>',
    '<aside><xsl:value-of select="."/>',
    'skipped-element',
    '<pipp-child ',
    /apply-templates/,
    'index.pip',
  ],
  [
    'a namespace around a pipp- element',
    'index.pip',
    CHILD,
    `<p xmlns="http://www.w3.org/1999/xhtml">${CHILD}</p>`,
    'unhandled-element',
    '<pipp-child ',
    /Remove the xmlns/,
  ],
  [
    'a child named by its output',
    'index.pip',
    'src="rye.pip"',
    'src="rye.html"',
    'child-not-built',
    'src="rye',
    /Did you mean "\/rye.pip"/,
  ],
  [
    'a child without its extension',
    'index.pip',
    'src="rye.pip"',
    'src="rye"',
    'child-not-built',
    'src="rye',
    /Did you mean "\/rye.pip"/,
  ],
  [
    'link text inside pipp-child',
    'index.pip',
    CHILD,
    '<pipp-child src="rye.pip">Our rye</pipp-child>',
    'ignored-content',
    'Our rye',
    /left out/,
  ],
  [
    'a misspelt attribute',
    'index.pip',
    'title="Prices"',
    'titel="Prices"',
    'ignored-content',
    'titel',
    /Did you mean "title"/,
  ],
  [
    'a file in the menu without a title',
    'index.pip',
    ' title="Prices"',
    '',
    'ignored-content',
    '<pipp-child-file',
    /no title/,
  ],
  ['markup in a listing', 'rye.pip', '&lt;b>bold&lt;/b>', 'a <b>bold</b>', 'ignored-content', '<b>', /CDATA/],
  ['markup in a title', 'rye.pip', 'Rye bread', 'Rye <i>bread</i>', 'ignored-content', '<i>', /cut here/],
  ['text after the body', 'rye.pip', '</body>', '</body>\n  Enjoy!', 'ignored-content', 'Enjoy', /outside <body>/],
  [
    'a paragraph after the body',
    'rye.pip',
    '</body>',
    '</body>\n<p>Enjoy!</p>',
    'unused-export',
    '<p>',
    /belongs in <body>/,
  ],
  ['a second body', 'rye.pip', '</body>', '</body>\n<body id="more"/>', 'ignored-content', '<body id', /second <body>/],
  ['a misspelt body', 'rye.pip', 'body>', 'Body>', 'ignored-content', '<Body', /published empty/],
  [
    'an HTML link among the exports',
    'rye.pip',
    '<baked>',
    '<link rel="icon" href="logo.svg"/><baked>',
    'ignored-content',
    '<link',
    /address in menus/,
  ],
  ['a misspelt title', 'rye.pip', 'title>', 'titel>', 'unused-export', '<titel', /Did you mean <title>/],
  [
    'a title inside a head',
    'rye.pip',
    '<title>Rye bread</title>',
    '<head><title>Rye</title></head>',
    'unused-export',
    '<head',
    /directly in <pipp>/,
  ],
  ['no title', 'rye.pip', '<title>Rye bread</title>', '', 'untitled-page', '<pipp>', /blank in menus/],
  ['another top element', 'rye.pip', 'pipp>', 'page>', 'unhandled-element', '<page>', /plain <pipp>/],
  ['a misspelt element of the site', 'rye.pip', 'note>', 'ntoe>', 'unhandled-element', '<ntoe', /matches "note"/],
  ['a misspelt HTML element', 'rye.pip', 'strong>', 'stong>', 'misspelt-element', '<stong', /Did you mean <strong>/],
  ['a date in another form', 'rye.pip', '2026-03-14', '14/03/2026', 'invalid-date', '<baked', /such as 2026-03-14/],
  ['a date that does not exist', 'rye.pip', '2026-03-14', '2026-02-30', 'invalid-date', '<baked', /cannot be read/],
  [
    'a file that nothing copies',
    'index.pip',
    FILE,
    '',
    'broken-link',
    'logo.svg',
    /Add <pipp-file src="\/logo.svg"\/>.*<pipp-img>/,
  ],
  [
    'a link to a page that nothing lists',
    'index.pip',
    CHILD,
    '<a href="rye.html">Rye</a>',
    'broken-link',
    'rye.html',
    /Add <pipp-child src="\/rye.pip"\/>/,
  ],
  [
    'a misspelt export in a view',
    'menu.xsl',
    'exports/title"/></a>',
    'exports/titel"/></a>',
    'unknown-export',
    'titel',
    /Did you mean "title"/,
  ],
  [
    'a misspelt export in a join',
    'pipp.xsl',
    "import('title')",
    "import-join('titel', ': ')",
    'unknown-export',
    'titel',
    /Did you mean "title"/,
  ],
  [
    'a frame that matches nothing',
    'pipp.xsl',
    '"/pipp/body"',
    '"/body"',
    'unhandled-element',
    '<xsl:template match="/body"',
    /Match "\/pipp\/body"/,
  ],
  [
    'a view printed as text',
    'pipp.xsl',
    ' disable-output-escaping="yes"',
    '',
    'escaped-markup',
    'pipp:map-view',
    /disable-output-escaping/,
  ],
  [
    'an instruction without its prefix',
    'pipp.xsl',
    '<xsl:value-of select="$owner"/>',
    '<value-of select="$owner"/>',
    'unhandled-element',
    '<value-of',
    /<xsl:value-of>/,
  ],
  [
    'a misspelt parameter',
    'pipp.xsl',
    'with-param name="owner"',
    'with-param name="onwer"',
    'xslt-slip',
    'name="onwer"',
    /Did you mean "owner"/,
  ],
  [
    'a misspelt mode',
    'pipp.xsl',
    'select="h2" mode="contents"',
    'select="h2" mode="content"',
    'xslt-slip',
    'mode="content"',
    /Did you mean "contents"/,
  ],
  [
    'braces in text',
    'pipp.xsl',
    '<xsl:value-of select="$owner"/>',
    '{$owner}',
    'xslt-slip',
    '{$owner}',
    /xsl:value-of/,
  ],
  ['no braces in an attribute', 'pipp.xsl', '"{$shop}"', '"$shop"', 'xslt-slip', '$shop', /write \{\$shop\}/],
  [
    'arithmetic on a misspelt attribute',
    'pipp.xsl',
    '@pence',
    '@pense',
    'printed-nan',
    'select="format-number',
    /prints "NaN"/,
  ],
  [
    "another language's year",
    'pipp.xsl',
    'MMMM yyyy',
    'MMMM YYYY',
    'invalid-date',
    'select="date:format',
    /Write "yyyy"/,
  ],
  ["another language's pattern", 'pipp.xsl', '%d %b %Y', 'dd/MM/yyyy', 'invalid-date', 'pipp:file-time', /%d %b %Y/],
  ['a misspelt name in a path', 'pipp.xsl', '../baked', '../bakd', 'unmatched-name', 'bakd', /Did you mean "baked"/],
  ['a misspelt pattern', 'pipp.xsl', 'match="note"', 'match="noet"', 'unmatched-name', 'noet', /Did you mean "note"/],
  ['text without its quotes', 'pipp.xsl', "'Bakery'", 'Bakery', 'unmatched-name', 'Bakery', /in quotes/],
  [
    'a variable for a parameter',
    'pipp.xsl',
    '<xsl:param name="owner"/>',
    '<xsl:variable name="owner" />',
    'xslt-slip',
    'name="owner" />',
    /xsl:param/,
  ],
  [
    'a misspelt name of the site map',
    'menu.xsl',
    '//page',
    '//pages',
    'unmatched-name',
    'pages',
    /Did you mean "page"/,
  ],
  [
    'an export without its parent',
    'menu.xsl',
    '{exports/link}',
    '{link}',
    'unmatched-name',
    'link}',
    /"exports\/link"/,
  ],
  ['an empty title', 'rye.pip', 'Rye bread', '', 'untitled-page', '<title', /blank in menus/],
  [
    'a misspelt element beside the body',
    'rye.pip',
    'baked>',
    'bakde>',
    'unused-export',
    '<bakde',
    /Did you mean <baked>/,
  ],
  [
    'a listing of nothing',
    'rye.pip',
    '>&lt;b>bold&lt;/b><',
    ' file="prices.txt"><',
    'ignored-content',
    '<pipp-code',
    /nothing to list/,
  ],
  [
    'a flag that is not 1',
    'rye.pip',
    'lexer="html"',
    'lexer="html" docss="yes"',
    'ignored-content',
    '<pipp-code',
    /docss="1"/,
  ],
];

describe("authors' mistakes", { concurrency: 2 }, () => {
  test('the sound site has no finding', () => site(SOUND).buildClean());

  for (const [name, file, from, to, code, needle, message, where = file] of MISTAKES) {
    test(name, async () => {
      assert.ok(SOUND[file].includes(from));
      const project = site({ ...SOUND, [file]: SOUND[file].replaceAll(from, () => to) });
      const result = await project.build();
      const index = places(result).indexOf(`${code} ${placeOf(project, where, needle)}`);
      assert.ok(index >= 0, `${places(result).join(', ') || 'no finding'}; wanted ${placeOf(project, where, needle)}`);
      assert.match(result.diagnostics[index].message, message);
      assert.deepEqual((await project.build()).diagnostics, result.diagnostics);
    });
  }

  test("a site's own pipp- elements, and its own rules for the standard ones, are no mistakes", async () => {
    const rules = '<xsl:template match="pipp-quote"><q/></xsl:template><xsl:template match="pipp-code"/>';
    await site({
      ...SOUND,
      'pipp.xsl': SOUND['pipp.xsl'].replace('<xsl:template match="note">', `${rules}$&`),
      'rye.pip': SOUND['rye.pip'].replace('<my-timer/>', '<pipp-quote/><!-- <pipp-chlid/> -->'),
    }).buildClean();
  });
});
