import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { Project } from '../support/project.js';
import { needs } from '../support/tools.js';
import { article, built, urls } from './support.js';

const headingIds = (html) => [...html.matchAll(/<h\d id="([^"]*)"/g)].map(([, id]) => id);

test('README.md or index.md is the index, and a folder without one gets a listing', async () => {
  const site = await built({
    'readme.MD': '# Top',
    'a/README.md': '# Readme',
    'a/index.md': '# Index',
    'b/c/page.markdown': '# Deep',
    'twin.md': '# Source',
    'twin.html': '<!DOCTYPE html><title>Twin</title>',
  });
  assert.match(article(site['index.html']), /Top/);
  assert.match(article(site['a/index.html']), /Index/);
  assert.match(article(site['a/README.html']), /Readme/);
  assert.match(article(site['twin.md.html']), /Source/);
  assert.deepEqual(urls(site['b/index.html']), ['c/index.html']);
  assert.deepEqual(urls(site['b/c/index.html']), ['page.html']);
});

test('heading ids are those of pandoc reading GFM', needs('pandoc'), async () => {
  const headings = ['Hello, World!', 'Hello, World!', 'hello-world-1', '`a.b()` & *c*', 'Über ß 中文', 'a_b - c'];
  const text = [...headings, '[Link](https://example.org) 1.2', 'C++'].map((line) => `## ${line}\n`).join('\n');
  const expected = headingIds(execFileSync('pandoc', ['-f', 'gfm', '--wrap=none'], { input: text, encoding: 'utf8' }));
  // pandoc lets the third repeat the second's id, which GitHub does not.
  expected[2] = 'hello-world-1-1';
  for (const markdown of ['marked', 'pandoc']) {
    const site = await built({ 'README.md': text }, { markdown });
    assert.deepEqual(headingIds(site['index.html']), expected, markdown);
  }
});

test('emoji, HTML headings, written ids and user-content anchors', async () => {
  const site = await built({
    'README.md': [
      '## 🚀 Start',
      '## :tada: Party',
      '<h2 align="center">In HTML</h2>',
      '## Named {#own}',
      '<a id="twice"></a>',
      '## Twice',
      '<a name="user-content-old"></a><a id="Exact"></a>',
      '[1](#-start) [2](#tada-party) [3](#user-content-in-html) [4](#OWN) [5](#twice) [6](#old) [7](#Exact) [8](#readme)',
    ].join('\n\n'),
  });
  assert.deepEqual(headingIds(site['index.html']), ['-start', 'tada-party', 'in-html', 'own']);
  assert.deepEqual(urls(site['index.html']), '#-start #tada-party #in-html #own #twice #old #Exact #'.split(' '));
  assert.match(site['index.html'], /🎉<\/span> Party/);
});

test("neither the theme's ids nor those of footnotes clash with a page's", async () => {
  const page = (await built({ 'README.md': '# A\n## B\n## C', 'b.md': 'b' }))['index.html'];
  const own = [...page.matchAll(/ id="([^"]{2,})"/g)].map(([, id]) => `<p id="${id}"></p>`);
  assert.equal(own.length, 3);
  const notes = 'a[^label] b[^1] c[^1]\n\n[^label]: x\n\n[^1]: y';
  await built({ 'README.md': `# Main\n## Footnote 1\n## Footnote label\n${own.join('')}\n\n${notes}`, 'b.md': 'b' });
});

test('text that only looks like a template, a tag or front matter stays text', async () => {
  const site = await built({
    'README.md': '{{ secrets.TOKEN }} {% if %} {# and a <script> or <title> tag\n\n## After',
    'rule.md': '---\n\nNote: this is prose.\n\n---\n\nEnd',
    'heading.md': '---\n# Between rules\n---\n',
    'open.md': '---\nkey: never closed',
    'prose.md': '---\nJust words\n\n---\n',
    'jekyll.md': '---\nlayout: post\nsidebar: {a: 1}\n---\nKept',
  });
  assert.match(site['index.html'], /\{\{ secrets.TOKEN \}\} \{% if %\} \{# and a &lt;script> or &lt;title> tag/);
  assert.match(article(site['rule.html']), /<hr>\s*<p>Note: this is prose/);
  assert.match(article(site['heading.html']), /<hr>\s*<h1 id="between-rules"/);
  assert.match(article(site['open.html']), /key: never closed/);
  assert.match(article(site['prose.html']), /Just words/);
  assert.match(article(site['jekyll.html']), /^\s*<h1>Jekyll<\/h1>\s*<p>Kept/);
});

test('a title comes from front matter, else the first heading, else the name', async () => {
  const rows = [
    ['---\ntitle: 1.10\n---\n# Other', '1.10'],
    ['\ufeff---\r\ntitle: "A <b>"\r\n---\r\n', 'A &lt;b&gt;'],
    ['```sh\n# comment\n```\n<!--\n# hidden\n-->\n## Real ##', 'Real'],
    ['Under *lined*\n===', 'Under lined'],
    ['<div>\n<h1 align="center">\n<img alt="" src="https://example.org/a.png"> Logo\n</h1></div>', 'Logo'],
    [
      '# `__init__` of [a_b_c](https://example.org) &amp; C# ![badge](https://example.org/b)',
      '__init__ of a_b_c &amp; C#',
    ],
    ['No heading', 'Page name 6'],
  ];
  const site = await built({
    'README.md': '# Site',
    ...Object.fromEntries(rows.map(([text], n) => [`page-name_${n}.md`, text])),
  });
  for (const [n, [, title]] of rows.entries()) {
    assert.equal(/<title>(.*) · Site</.exec(site[`page-name_${n}.html`])[1], title);
  }
});

test('alerts and highlighted code, by either converter', needs('pandoc'), async () => {
  const files = { 'README.md': '> [!TIP]\n> Text\n\n> [!OTHER]\n> Quote\n\n```python\ndef a(): pass\n```' };
  for (const [markdown, keyword] of Object.entries({ marked: 'k', pandoc: 'kw' })) {
    const page = (await built(files, { markdown }))['index.html'];
    assert.match(page, /<blockquote class="alert alert-tip">\n<p class="alert-title">Tip<\/p>\n<p>Text/);
    assert.match(page, /<blockquote>\n<p>\[!OTHER\]/);
    assert.ok(page.includes(`<span class="${keyword}">def</span>`));
  }
});

test('a whole HTML document keeps its bytes, and a fragment gets the layout', async () => {
  const bytes = Buffer.from('<!-- x --><!doctype html><meta charset="latin1"><title>Caf\xe9</title>{{ a }}', 'latin1');
  const project = new Project({
    'whole.html': bytes,
    'part.html': '<h1>Part</h1>',
    'bare.html': '---\nlayout: none\n---\n<p>x',
  });
  await project.buildClean();
  assert.deepEqual(project.output('whole.html'), bytes.toString());
  assert.match(project.output('part.html'), /^<!doctype html>[^]*>Café<\/a>[^]*<h1 id="part">/);
  assert.equal(project.output('bare.html'), '<p>x');
});
