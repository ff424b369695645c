import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { article, built, ownFiles } from '../markdown/support.js';
import { places, Project } from '../support/project.js';
import { needs } from '../support/tools.js';

const annotations = (html) =>
  [...html.matchAll(/<annotation encoding="application\/x-tex">([^<]*)/g)].map(([, tex]) => tex);

test('a formula becomes MathML, and titles, summaries and ids keep its TeX', async () => {
  const site = await built({
    'README.md': '# The $x^2$ law\n\nHalf is $\\frac{a}{b}$, if $a<b$.\n\n```math\n\\sqrt{2}\n```\n',
    'deep/a.md': '# A\n\n$$y$$\n',
    'plain.md': '# Plain\n\nFrom $5 to $10, or `<span class="math inline">$x$</span>`.\n',
  });
  const html = site['index.html'];
  assert.match(html, /<mfrac><mi>a<\/mi><mi>b<\/mi><\/mfrac>/);
  assert.match(html, /<math display="block"[^>]*><semantics><msqrt>/);
  assert.deepEqual(annotations(html), ['x^2', '\\frac{a}{b}', 'a&lt;b', '\\sqrt{2}']);
  assert.match(html, /<title>The \$x\^2\$ law<\/title>[^]*<h1 id="the-x2-law">/);
  assert.match(site['deep/a.html'], /href="\.\.\/pagekiln-math\/math\.css"/);
  assert.doesNotMatch(site['plain.html'], /pagekiln-math|<math/);
  assert.match(site['pagekiln-math/licences.txt'], /MIT License[^]*Open Font License/);
});

test('a site without formulas and diagrams gets none of their files', async () => {
  const site = await built({ 'README.md': '# Home\n\n````\n```mermaid\n$x$\n```\n````\n' });
  assert.deepEqual(ownFiles(site), ['index.html']);
});

test('a formula that does not parse is a warning on its line, and shows as source', async () => {
  const project = new Project({
    'README.md':
      '---\ntitle: Home\n---\n`$\\frac{a$`\n\n$\\frac{a$\n\n> ```math\n> x\n> \\nope<b>\n> ```\n\n$\\frac{a$ $y$\n',
  });
  const result = await project.build();
  assert.deepEqual(
    places(result),
    ['6:1', '8:3', '13:1'].map((place) => `invalid-formula README.md:${place}`),
  );
  assert.ok(result.ok);
  assert.match(result.diagnostics[1].message, /Unsupported function name: \\nope\. /);
  assert.match(project.output('index.html'), /<span class="math display">\$\$\nx\n\\nope&lt;b&gt;\n\$\$/);
  assert.deepEqual(annotations(project.output('index.html')), ['y']);
  await project.buildWarmAsCold();
});

test('macros hold for the rest of their page, and for no other', async () => {
  const defining = '\\newcommand{\\R}{q} \\def\\half#1{#1/2} \\DeclareMathOperator{\\foo}{foo}';
  const project = new Project({
    'README.md': `$${defining}$\n\n$\\half\\R \\foo x \\mbox{ if }$\n`,
    'b.md': '$\\half x$\n',
  });
  assert.deepEqual(places(await project.build()), ['invalid-formula b.md:1:1']);
  assert.match(project.output('index.html'), /<mi>q<\/mi>.*<mn>2<\/mn>.*>foo</);
  assert.equal(annotations(project.output('index.html'))[0], defining);
});

test('a formula can add no link, id or style, and cannot run away', async () => {
  const refused = [
    '\\href{a.html}{x}',
    '\\includegraphics{a.png}',
    '\\style{position:fixed}{x}',
    '\\eqref{a}',
    '\\def\\a{\\a\\a}\\a',
    '\\def\\b#1{\\b{#1#1}}\\b x',
    `${'{'.repeat(9000)}x${'}'.repeat(9000)}`,
  ];
  const text = [...refused, 'x\\label{a}\\tag{1}', '\\begin{align}x\\label{a}\\end{align}'].map(
    (tex) => `$$${tex}$$\n\n`,
  );
  const project = new Project({ 'README.md': text.join('') });
  assert.deepEqual(
    places(await project.build()),
    refused.map((_, index) => `invalid-formula README.md:${2 * index + 1}:1`),
  );
  assert.doesNotMatch(article(project.output('index.html')), /<a |<img |<m\w+ id=/);
});

test('templates and the markdown filter have formulas and diagrams too, in any layout', async () => {
  const site = await built({
    '_layouts/page.html':
      '<!doctype html><html lang="en"><head><title>T</title></head>{{ content }}{{ page.note|markdown }}',
    'README.md': '---\njinja: true\nn: a_1\nnote: "$z$\\n```mermaid\\npie\\n```"\n---\n## On ${{ page.n }}^2$\n',
  });
  assert.deepEqual(annotations(site['index.html']), ['a_1^2', 'z']);
  assert.match(site['index.html'], /math\.css[^]*pagekiln-diagrams\.js[^]*<\/head><h2 id="on-a_12">/);
});

test('a layout that brings MathJax and Mermaid of its own is left to them', async () => {
  const site = await built({
    '_layouts/page.html': '<script src="mathjax.js"></script><script src="mermaid.js"></script>{{ content }}',
    'README.md': '$\\ours$ $x$\n\n```mermaid\npie\n```\n',
    'mathjax.js': '',
    'mermaid.js': '',
  });
  assert.match(site['index.html'], /\$\\ours\$.*\$x\$/);
  assert.deepEqual(ownFiles(site).sort(), ['index.html', 'mathjax.js', 'mermaid.js']);
});

test('what pandoc leaves as TeX is typeset, and its diagrams are drawn', needs('pandoc'), async () => {
  const text = '# Home\n\n$\\frac{a}{b}$\n\n```math\nx^2\n```\n\n```mermaid\npie\n```\n';
  const site = await built({ 'README.md': text }, { markdown: 'pandoc' });
  assert.deepEqual(annotations(site['index.html']), ['\\frac{a}{b}', 'x^2']);
  assert.match(site['index.html'], /pagekiln-diagrams\.js[^]*<div class="pk-diagram">/);
});

test('the list of the projects inside Mermaid is for the version that is installed', () => {
  const { version } = JSON.parse(fs.readFileSync('node_modules/@mermaid-js/tiny/package.json', 'utf8'));
  assert.ok(fs.readFileSync('src/assets/content/mermaid-parts.txt', 'utf8').startsWith(`Mermaid ${version} `));
});
