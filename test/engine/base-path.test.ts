import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fillpouch } from '../support/fillpouch.js';
import { places } from '../support/project.js';

// Each ¶ marks a URL that must gain the prefix.
const HTML = `<base href="¶/"><a href="¶/">a</a><a HREF=¶/a.html?x#y><a href=' ¶/a'><a href="¶&#47;a"><a href="¶/repository">
<img src="¶/i.png" srcset="¶/i.png?a&amp;b 1x,¶/i.png 2x, i.png 3x"><video poster="¶/i.png"></video>
<form action="¶/s"><button formaction="¶/t" hx-post="¶/p" data-hx-get="¶/a.html"></form>
<meta http-equiv="refresh" content="9; URL='¶/a'"><svg><use xlink:href="¶/s.svg#a"/></svg>
<p style="background:url(&quot;¶/i.png&quot;)"><style>@import "¶/s.css"; a { background: url( ¶/i.png ) }</style>
<a href="/repo"><a href="/repo/a"><a href="/repo?x"><a href="//example.org/a"><a href="https://example.org/"><a href="a"><a href="#/a">
<!-- <a href="/a"> --><script>x = '<a href="/a">'</script><textarea><a href="/a"></textarea><p title="/a" data-x="/a">href="/a"`;
const CSS = `@import url(¶/s.css); /* url(/a) */ a { content: "url(/a)"; background: URL('¶/i.png'), image-set("¶/i.png" 1x); --x: url(¶/i.png) }`;
const FILES = { 'www/index.sd': HTML, 'www/copy.html': HTML, 'www/s.css': CSS, 'www/s.js': 'x = "/a"' };

const site = () =>
  fillpouch(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, text.replaceAll('¶', '')])));
const expected = (prefix) =>
  Object.fromEntries(
    Object.entries(FILES).map(([name, text]) => [name.slice(4).replace('.sd', '.html'), text.replaceAll('¶', prefix)]),
  );

test('root-absolute URLs in HTML and CSS gain the base path, and nothing else changes', async () => {
  const project = site();
  for (const baseUrl of ['/repo/', '/repo', 'repo', 'https://me.github.io/repo']) {
    await project.buildClean({ baseUrl, check: false });
    assert.deepEqual(project.output(), expected('/repo'), baseUrl);
  }
});

test('no base path, or the setting off, leaves them', async () => {
  const project = site();
  await project.buildClean({ baseUrl: '/repo/', check: false });
  for (const options of [{}, { baseUrl: 'https://example.org' }, { baseUrl: '/repo/', rewriteUrls: false }]) {
    await project.buildClean({ check: false, ...options });
    assert.deepEqual(project.output(), expected(''));
  }
});

test('the checks judge the URL as it is published, and quote it as it was written', async () => {
  const project = fillpouch({ 'www/index.sd': '<a href="/about.html">\n<a href="/abuot.html">', 'www/about.sd': '' });
  const rewritten = await project.build({ baseUrl: '/my repo/' });
  assert.deepEqual(places(rewritten), ['broken-link www/index.sd:2:10']);
  assert.match(rewritten.diagnostics[0].message, /^"\/abuot.html".*Did you mean "\/about.html"/);
  const [first] = (await project.build({ baseUrl: '/repo/', rewriteUrls: false })).diagnostics;
  assert.match(first.message, /outside the site.*Did you mean "\/repo\/about.html"/);
});
