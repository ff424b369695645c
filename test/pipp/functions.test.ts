import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { test } from 'node:test';
import { strftime } from '../../src/languages/strftime.js';
import { findPython, needs } from '../support/tools.js';
import { child, frame, main, MENU, page, print, site, stylesheet, view } from './support.js';

const python = findPython('time');

test('relative-path compares whole folder names, and leaves other input alone', async () => {
  const cases = {
    '/css/a.css': '../css/a.css',
    '/bread/index.html': 'index.html',
    '/breadcrumbs/x.png': '../breadcrumbs/x.png',
    '/bread/../a//b.html?x=/../#y': '../a/b.html?x=/../#y',
    '/bread/': './',
    '/bread/a:b': './a:b',
    '/': '../',
    'https://example.org/': 'https://example.org/',
    '//example.org/': '//example.org/',
    'x.png': 'x.png',
    '': '',
  };
  const calls = Object.keys(cases).map((path) => print(`pipp:relative-path('${path}')`));
  const project = site({
    'pipp.xsl': frame(calls.join('|')),
    'index.pip': page(child('bread/rye.pip')),
    'bread/rye.pip': page(),
  });
  await project.buildClean();
  assert.deepEqual(main(project, 'bread/rye.html').split('|'), Object.values(cases));
  assert.equal(main(project).split('|')[0], 'css/a.css');
});

test('import takes the first export of the nearest page, even an empty one; import-join skips gaps', async () => {
  const project = site({
    'pipp.xsl': frame(
      `${print("pipp:import('a')")}|${print("pipp:import-join('b', '/')")}|${print("pipp:import-join('c', '/')")}`,
    ),
    'index.pip': page(child('x.pip'), '<a>one<i>not</i>this</a><a>two</a><b>top</b>'),
    'x.pip': page(child('y.pip'), '<a/>'),
    'y.pip': page('', '<b>low</b>'),
  });
  await project.buildClean();
  assert.deepEqual(
    ['index', 'x', 'y'].map((name) => main(project, `${name}.html`)),
    ['one|top|', '|top|', '|top/low|'],
  );
});

test('file matches as a shell does, and merges folders', async () => {
  const names =
    'a1.txt a2.txt b1.txt .a3.txt c(1)[x].txt d/x.txt d/.htaccess d/p.pip d/.svn/e d/.git/config e/q.pip f/g/h.css f/h.css';
  const patterns = ['*[!2].tx?', 'd', 'e/*', '/f/*/*.css', 'd/../c(1)[x].txt'];
  const project = site({
    ...Object.fromEntries(names.split(' ').map((name) => [name, page()])),
    'index.pip': page(child('d/p.pip') + patterns.map((src) => `<pipp-file src="${src}"/>`).join('')),
  });
  await project.buildClean();
  assert.deepEqual(
    Object.keys(project.output()),
    'a1.txt b1.txt c(1)[x].txt d/.htaccess d/p.html d/x.txt e/q.pip f/g/h.css index.html'.split(' '),
  );
});

test('the site map has its six elements, and a child-file only exports', async () => {
  const project = site({
    'pipp.xsl': frame(print("pipp:link('u')") + print("pipp:export-depend('x.html', 'y')") + MENU),
    'menu.xsl': view('<xsl:copy-of select="/page[links]"/>'),
    'index.pip': page(
      '<pipp-child-file src="httpd.conf" title="A"/><pipp-child-file src="https://example.org/" title="B"/>',
    ),
    'httpd.conf': '',
    'pipp.xml': '<page src="/stale.pip"/>',
  });
  await project.buildClean({ check: false });
  // The html method gives a link element no end tag.
  assert.equal(
    main(project).replaceAll('\n', ''),
    '<page src="/index.pip"><exports><link>/index.html</exports><links><link>u</links>' +
      '<produces></produces><depends></depends><edepends></edepends><children>' +
      '<page src="/httpd.conf"><exports><title>A</title><link>/httpd.conf</exports></page>' +
      '<page src="https://example.org/"><exports><title>B</title><link>https://example.org/</exports></page>' +
      '</children></page>',
  );
  assert.deepEqual(Object.keys(project.output()), ['httpd.conf', 'index.html']);
});

test('a view acts on the page being built, wherever it lives', async () => {
  const project = site({
    'index.pip': page(child('a/b.pip')),
    'a/b.pip': page('<pipp-map-view src="/views/v.xsl"/>'),
    'views/v.xsl': view(print("pipp:child('c.pip')") + print('pipp:file-name()') + print('count(//page)')),
    'a/c.pip': page('c'),
    'unreachable.pip': '<not well-formed',
  });
  await project.buildClean();
  assert.deepEqual([main(project, 'a/b.html'), main(project, 'a/c.html')], ['/a/b.html3', 'c']);
});

test('an inline listing joins CDATA, escapes, and loses its blank ends', async () => {
  const project = site({
    'index.pip': page('<pipp-code lexer="text" docss="1">\r\n\r\na <![CDATA[<b>]]> c\r\n\r\n</pipp-code>'),
  });
  await project.buildClean();
  assert.equal(
    main(project),
    '<link rel="stylesheet" href="inline-code.css"><div class="source"><pre>a &lt;b&gt; c\n</pre></div>\n',
  );
  assert.match(project.output('inline-code.css'), /\.source \.k \{/);
});

test('the standard stylesheet has an older name, and gives way to a file', async () => {
  const project = site({
    'pipp.xsl': frame().replace('pipp-core.xsl', 'pipp.xsl'),
    'index.pip': page('<b id="x">y<!-- z --></b>'),
  });
  await project.buildClean();
  assert.equal(main(project), '<b id="x">y</b>');
  project.write({ 'pipp.xsl': frame(), 'pipp-core.xsl': stylesheet('<xsl:template match="b">own</xsl:template>') });
  await project.buildWarmAsCold();
  assert.equal(main(project), 'own');
});

test("the page's own dtd picks the doctype, unless the stylesheet has one", async () => {
  const project = site({ 'index.pip': page(child('a.pip'), '<dtd>frameset</dtd>'), 'a.pip': page() });
  await project.buildClean();
  assert.match(
    project.output('index.html'),
    /^<!DOCTYPE HTML PUBLIC "[^"]*Frameset\/\/EN" "[^"]*frameset.dtd">\n<main>/,
  );
  assert.match(project.output('a.html'), /^<!DOCTYPE HTML PUBLIC "[^"]*4.01\/\/EN" "[^"]*strict.dtd">\n<main>/);
  await project.edit('pipp.xsl', 'method="html"', 'method="html" doctype-system="about:legacy-compat"').buildClean();
  assert.equal(project.output('index.html'), '<!DOCTYPE html>\n<main></main>');
});

test('a declared encoding is honoured', async () => {
  const declared = (name, bytes) => Buffer.from(`<?xml version="1.0" encoding="${name}"?>${page(bytes)}`, 'latin1');
  const project = site({
    'index.pip': page(child('a.pip', 'b.pip', 'c.pip')),
    'a.pip': declared('ISO-8859-1', '\xC3\xA9'),
    'b.pip': declared('KOI8-R', '\xD6'),
    'c.pip': Buffer.from(`\uFEFF<?xml version="1.0" encoding="UTF-16"?>${page('é')}`, 'utf16le'),
  });
  await project.buildClean();
  assert.deepEqual(
    ['a', 'b', 'c'].map((name) => main(project, `${name}.html`)),
    ['Ã©', 'ж', 'é'],
  );
});

for (const [encoding, letter] of [
  ['ISO-8859-1', 'é'],
  ['windows-1252', 'œ'],
  ['KOI8-R', 'ж'],
  ['UTF-16', '€'],
  ['UTF-16BE', '€'],
]) {
  test(`output in ${encoding} survives the checks and the base path`, async () => {
    const project = site({
      'pipp.xsl': frame().replace('method="html"', `method="html" encoding="${encoding}"`),
      'index.pip': page(`<p id="${letter}">${letter}</p><a href="/index.html#${letter}">x</a>`),
    });
    await project.buildClean({ baseUrl: '/repo/' });
    const text = new TextDecoder(encoding).decode(fs.readFileSync(project.path('_site/index.html')), { stream: true });
    assert.ok(
      text.endsWith(`<p id="${letter}">${letter}</p><a href="/repo/index.html#${encodeURI(letter)}">x</a></main>`),
      text,
    );
  });
}

test("times are formatted as by Python's strftime", needs('python3', python ?? null), () => {
  const pattern = `${[...'aAbBcCdDeFgGhHIjklmMpPrRSTuUVwWxXyYzZ%'].map((letter) => `%${letter}`).join('|')}|%-d|%Q`;
  const times = Array.from({ length: 800 }, (_, index) => 946_000_000 + index * 1_000_003);
  const script = `from datetime import *\nfor t in ${JSON.stringify(times)}: print(datetime.fromtimestamp(t, timezone.utc).strftime('${pattern}'))`;
  const expected = execFileSync(python, ['-c', script], { encoding: 'utf8' }).trimEnd().split('\n');
  assert.deepEqual(
    times.map((time) => strftime(pattern, time)),
    expected,
  );
});
