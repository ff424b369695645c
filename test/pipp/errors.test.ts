import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { places } from '../support/project.js';
import { assertReports, bakeryFile, child, frame, main, MENU, page, print, site, view } from './support.js';

const IMAGES = {
  'a.jpg': bakeryFile('bread/loaf.jpg'),
  'f.otf': bakeryFile('styles/blocks.otf'),
  't.png': bakeryFile('styles/crust.png'),
};
const title = (font, texture, text) => print(`pipp:gtitle('${font}', 8, '${texture}', '', '${text}')`);

/** Each row: the body of index.pip or a part of the stylesheet, the code, the text at its place, and its message. */
const IN_PAGE = [
  [child('gone.pip'), 'missing-file', 'src=', /"gone.pip" does not exist/],
  ['a&nbsp;b', 'malformed-xml', '&nbsp;', /nbsp/],
  ['a & b', 'malformed-xml', '& b', /&amp;/],
  ['<pipp-file src="*.pdf"/>', 'missing-file', 'src=', /No file matches/],
  ['<pipp-file src="[z-a]"/>', 'invalid-argument', 'src=', /backwards/],
  ['<pipp-file/>', 'invalid-argument', '<pipp-file', /empty/],
  ['<pipp-child-file src="*.jpg" title="x"/>', 'missing-file', 'src=', /does not exist/],
  ['<pipp-code src="gone.c"/>', 'missing-file', 'src=', /gone.c/],
  ['<pipp-map-view src="gone.xsl"/>', 'missing-file', 'src=', /gone.xsl/],
  ['<pipp-img src="b.jpg"/>', 'missing-file', 'src=', /Did you mean "a.jpg"/],
  ['<pipp-img src="f.otf"/>', 'invalid-image', 'src=', /not an image/],
  ['<pipp-code>x</pipp-code>', 'invalid-argument', '<pipp-code', /needs a language/],
  ['<pipp-code lexer="pythn">x</pipp-code>', 'unknown-lexer', 'lexer=', /Did you mean "python"/],
  ['<pipp-code src="notes.qq"/>', 'unknown-lexer', 'src=', /plain text/],
  ['<pipp-thumb src="a.jpg"/>', 'invalid-argument', 'src=', /needs a size/],
  ['<pipp-thumb src="a.jpg" width="9px"/>', 'invalid-argument', 'src=', /width is "9px"/],
  ['<pipp-thumb src="a.jpg" width="16000"/>', 'invalid-argument', 'src=', /too large/],
  [
    '<pipp-thumb width="8" src="a.jpg"/><pipp-thumb src="a.jpg" width="9"/>',
    'image-name-clash',
    'src="a.jpg" w',
    /a_thumb.jpg/,
  ],
  [child('index.pip'), 'include-cycle', 'src=', /index.pip -> index.pip/],
  ...['pipp-child', 'pipp-file', 'pipp-child-file', 'pipp-code', 'pipp-map-view', 'pipp-img'].flatMap((name) =>
    ['../x.pip', '/a/../../x.pip', 'C:\\x.pip', '.git/x.pip'].map((src) => [
      `<${name} src="${src}"/>`,
      'path-outside-project',
      'src=',
      /outside/,
    ]),
  ),
];
const IN_STYLESHEET = [
  [print("pipp:import('lnk')"), 'missing-export', 'pipp:import', /"lnk" was found in index.pip. Did you mean "link"/],
  [print('pipp:filename()'), 'xslt-unknown-name', 'pipp:filename', /file-name/],
  [print('pipp:import()'), 'xslt-error', 'pipp:import', /takes 1 argument/],
  [print("pipp:export('a b', 1)"), 'invalid-export', 'pipp:export', /XML name/],
  [title('gone.ttf', 't.png', 'x'), 'missing-file', 'pipp:gtitle', /gone.ttf/],
  [title('f.otf', 'gone.png', 'x'), 'missing-file', 'pipp:gtitle', /gone.png/],
  [title('a.jpg', 't.png', 'x'), 'invalid-image', 'pipp:gtitle', /not a font/],
  [title('f.otf', 't.png', ' '), 'blank-title', 'pipp:gtitle', /nothing to draw/],
  [title('f.otf', 't.png', 'a b') + title('./f.otf', 't.png', 'a-b'), 'image-name-clash', "pipp:gtitle('./", /a_b.png/],
  [print("document('../x.xml')"), 'path-outside-project', 'select="doc', /outside/],
  [print("document('file:x.xml')"), 'path-outside-project', 'select="doc', /is a URL/],
  ['<xsl:message>Hello</xsl:message>', 'stylesheet-message', '<xsl:message', /Hello/],
];

describe('faults', () => {
  for (const [file, wrap, rows] of [
    ['index.pip', page, IN_PAGE],
    ['pipp.xsl', frame, IN_STYLESHEET],
  ]) {
    for (const [text, code, needle, message] of rows) {
      test(`${code}: ${text}`, async () => {
        const [found] = await assertReports(site({ ...IMAGES, 'notes.qq': 'x', [file]: wrap(text) }), [
          code,
          file,
          needle,
        ]);
        assert.match(found.message, message);
      });
    }
  }
});

test('a missing or malformed stylesheet is reported once', async () => {
  assert.deepEqual(places(await site({ 'pipp.xsl': null }).build({ format: 'pipp' })), ['missing-file']);
  await assertReports(site({ 'pipp.xsl': frame('&nbsp;') }), ['malformed-xml', 'pipp.xsl', '&nbsp;']);
  await assertReports(site({ 'pipp.xsl': frame().replace('pipp-core', 'other') }), [
    'missing-file',
    'pipp.xsl',
    '<xsl:import',
  ]);
});

test('an unknown dtd lists the three values, and an unknown encoding is named', async () => {
  const [{ message }] = await assertReports(site({ 'index.pip': page('', '<dtd>html5</dtd>') }), [
    'invalid-export',
    'index.pip',
    'html5',
  ]);
  assert.match(message, /"strict", "transitional" or "frameset"/);
  const unknown = site({ 'index.pip': `<?xml version="1.0" encoding="runes"?>${page()}` });
  await assertReports(unknown, ['malformed-xml', 'index.pip', 'runes']);
});

test('a page under two parents is built for each, and the last one wins', async () => {
  const project = site({
    'pipp.xsl': frame(print("pipp:import-join('title', '/')")),
    'index.pip': page(child('a.pip', 'x.pip'), '<title>top</title>'),
    'a.pip': page(child('x.pip'), '<title>a</title>'),
    'x.pip': page('', '<title>x</title>'),
  });
  await assertReports(project, ['repeated-page', 'index.pip', 'src="x.pip']);
  assert.equal(main(project, 'x.html'), 'top/x');
});

test('a view that calls itself stops at the depth limit', async () => {
  await assertReports(site({ 'pipp.xsl': frame(MENU), 'menu.xsl': view(MENU + MENU) }), [
    'include-cycle',
    'menu.xsl',
    'pipp:map-view',
  ]);
});

test('a map that never settles names the export', async () => {
  const growing = view(print("pipp:export('tally', concat(page/exports/tally, 'x'))"));
  const [{ message }] = await assertReports(site({ 'pipp.xsl': frame(MENU), 'menu.xsl': growing }), [
    'unstable-site-map',
    'index.pip',
  ]);
  assert.match(message, /10 passes: the export "tally" of index.pip/);
});

test('a page and its views share one limit of steps', async () => {
  const limits = { templateSteps: 3000 };
  const project = site({ 'pipp.xsl': frame(MENU), 'menu.xsl': view('<p/>'.repeat(20)), 'pagekiln.jsonc': { limits } });
  await project.buildClean();
  const { diagnostics } = await project.write({ 'pipp.xsl': frame(MENU.repeat(10)) }).build();
  assert.match(diagnostics[0].message, /limits.templateSteps/);
});

test('a fault inside the standard stylesheet is shown in the files that the user has', async () => {
  const late = site({
    'pipp.xsl': frame('', '<xsl:template match="@a">text</xsl:template>'),
    'index.pip': page('<p a="" b=""/>'),
  });
  await assertReports(late, ['xslt-error', 'index.pip', 'b=""']);
  const twice = frame('', '<xsl:template name="pipp-img"/>').replace('xsl:import', 'xsl:include');
  await assertReports(site({ 'pipp.xsl': twice }), ['invalid-stylesheet', 'pipp.xsl', '<xsl:template name']);
});

test('every page reports its own fault, and links to pages that a fault hides are not blamed', async () => {
  const project = site({
    'index.pip': page(`${child('a.pip', 'b.pip')}<a href="c.html">c</a>`),
    'a.pip': page(`&bad;${child('c.pip')}`),
    'b.pip': page(`${child('d.pip')}<pipp-file src="gone"/>`),
    'c.pip': page(),
    'd.pip': page('<pipp-code/>'),
  });
  await assertReports(
    project,
    ['malformed-xml', 'a.pip', '&bad'],
    ['missing-file', 'b.pip', 'src="gone'],
    ['invalid-argument', 'd.pip', '<pipp-code'],
  );
});

test('a damaged image is reported where its thumbnail is asked for', async () => {
  const project = site({
    'index.pip': page('<pipp-thumb src="a.png" width="2"/>'),
    'a.png': IMAGES['t.png'].subarray(0, 40),
  });
  await assertReports(project, ['invalid-image', 'index.pip', 'src=']);
});

test('a generated file takes the place of a copy', async () => {
  const project = site({ 'index.pip': page('made<pipp-file src="*.html"/>'), 'index.html': 'old' });
  await assertReports(project, ['shadowed-file', 'index.html']);
  assert.equal(main(project), 'made');
});

test('a symbolic link is followed inside the repository, and no further', async () => {
  const project = site({
    'site/pipp.xsl': frame(),
    'site/index.pip': page('<pipp-file src="*.txt"/>'),
    'shared.txt': 'shared',
  });
  project.write({ '../secret.txt': 'secret' }).commit();
  const build = () => project.build({ source: project.path('site') });
  fs.symlinkSync('../shared.txt', project.path('site/a.txt'));
  assert.deepEqual(places(await build()), []);
  assert.equal(project.read('site/_site/a.txt'), 'shared');
  for (const target of ['../../secret.txt', '../.git/config']) {
    fs.symlinkSync(target, project.write({ 'site/b.txt': null }).path('site/b.txt'));
    assert.deepEqual(places(await build()), ['path-outside-project index.pip:2:18']);
  }
});

test('findings of the site checks land on the line to edit', async () => {
  const project = site({
    'pipp.xsl': frame(
      `<a href="layout.html">l</a><link href="{pipp:import('css')}"/>${MENU}`,
      '<xsl:template match="go"><a href="{pipp:relative-path(@to)}">g</a></xsl:template>',
    ),
    'menu.xsl': view(
      '<xsl:for-each select="//page"><a href="{pipp:relative-path(exports/link)}">m</a></xsl:for-each>\n<img src="view.png"/>',
    ),
    'index.pip': page(child('a.pip', 'b.pip'), '\r\n<css>theme.css</css>'),
    'a.pip': page('\r\n<a href="#nowhere">n</a>\r\n<go to="/gone.html"/>\r\n<pipp-img src="a.jpg" id=""/>'),
    'b.pip': page('', '\r\n<link>/frame.html</link>'),
    'a.jpg': IMAGES['a.jpg'],
  });
  const lines = (result) => places(result).map((place) => place.replace(/:\d+$/, ''));
  const expected = [
    'broken-anchor a.pip:3',
    'broken-link a.pip:4',
    'empty-id a.pip:5',
    'broken-link b.pip:2',
    'broken-link index.pip:2',
    'broken-link menu.xsl:5',
    'broken-link pipp.xsl:5',
  ];
  assert.deepEqual(lines(await project.build()).sort(), expected.sort());
  assert.deepEqual(lines(await project.buildWarmAsCold()).sort(), expected);
});

test('a stray byte in UTF-8 draws a warning, and a declared encoding does not', async () => {
  const text = page('caf\xC3\xA9\n\xE9 ');
  const reported = async (content) => places(await site({ 'index.pip': Buffer.from(content, 'latin1') }).build());
  assert.deepEqual(await reported(text), ['doubtful-encoding index.pip:3:1']);
  assert.deepEqual(await reported(`<?xml version="1.0" encoding="KOI8-R"?>${text}`), []);
});

test("a layout's link that holds in one folder is still judged in another", async () => {
  const project = site({
    'pipp.xsl': frame('<a href="index.html">Home</a>'),
    'index.pip': page(child('a.pip', 'z/b.pip')),
    'a.pip': page(),
    'z/b.pip': page(),
  });
  const [{ pages }] = await assertReports(project, ['broken-link', 'pipp.xsl', 'index.html']);
  assert.deepEqual(pages, ['z/b.html']);
});
