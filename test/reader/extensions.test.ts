import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SYNTAX } from '../../src/languages/markdown/syntax/index.js';
import { built } from '../markdown/support.js';
import { placeOf, places, Project } from '../support/project.js';
import { read } from './support.js';

const htmlOf = async (text, syntax = SYNTAX) => (await read(text, syntax)).html.replaceAll(/>\s+/g, '>');
const box = (style, title, body) =>
  `<blockquote class="alert alert-${style}"><p class="alert-title"><span>${title}</span></p>${body}</blockquote>`;
const code = (text) => `<pre class="highlight" tabindex="0"><code>${text}\n</code></pre>`;

test('containers are read as VitePress and Docusaurus write them', async () => {
  for (const [text, html] of [
    ['::: tip\nAt 10:30.\n:::\nAfter', `${box('tip', 'Tip', '<p>At 10:30.</p>')}<p>After</p>`],
    [
      'Before\r\n:::danger[Hot *kiln*]\r\nA\r\n:::\r\n',
      `<p>Before</p>${box('caution', 'Hot <em>kiln</em>', '<p>A</p>')}`,
    ],
    ['::: info `a` & b\n:::', box('note', '<code>a</code>&amp; b', '')],
    ['::: tip {no-title}\nA\n:::', '<blockquote class="alert alert-tip"><p>A</p></blockquote>'],
    ['::: details More {open}\nA\n:::', '<details open><summary><span>More</span></summary><p>A</p></details>'],
    [':::: note\n::: tip\nA\n:::\nB\n::::', box('note', 'Note', `${box('tip', 'Tip', '<p>A</p>')}<p>B</p>`)],
    ['::: note\n::: tip\nA\n:::\n:::', box('note', 'Note', box('tip', 'Tip', '<p>A</p>'))],
    ['- A\n  ::: tip\n  B\n  :::\n- C', `<ul><li>A\n${box('tip', 'Tip', '<p>B</p>')}</li><li>C</li></ul>`],
    ['::: tip\n- A\n  :::\n\nB', `${box('tip', 'Tip', '<ul><li>A</li></ul>')}<p>B</p>`],
    ['::: tip\n```\n:::\n```\n:::', box('tip', 'Tip', code(':::'))],
    ['::: raw\n<div>A</div>\n:::\n*B*', '<div class="raw"><div>A</div></div><p><em>B</em></p>'],
    ['::: some.module\n\n::: other\n\nA ::: b', '<p>::: some.module</p><p>::: other</p><p>A ::: b</p>'],
    ['::: tip\n:::\n:::', `${box('tip', 'Tip', '')}<p>:::</p>`],
    ['<!--\n::: tip\n-->', '<!--\n::: tip\n-->'],
  ]) {
    assert.equal(await htmlOf(text), html, text);
    assert.deepEqual((await read(text)).details.slips, [], text);
  }
  await assert.rejects(read('::: tip\n'.repeat(5000)), /nest more than 100/);
});

test("Obsidian's call-outs fold, and GitHub's keep their meaning", async () => {
  assert.equal(
    await htmlOf('> [!faq]- Why *so*?\n> A'),
    '<details class="alert alert-important"><summary class="alert-title"><span>Why <em>so</em>?</span></summary><p>A</p></details>',
  );
  assert.match(await htmlOf('> [!note]+\n> A'), /^<details class="alert alert-note" open>.*>Note<.*<p>A<\/p>/);
  assert.equal(await htmlOf('> [!info] T\n> A'), box('note', 'T', '<p>A</p>'));
  assert.match(await htmlOf('> [!NOTE] A'), />Note<\/p><p>A<\/p>/);
});

test('a fence takes a title, marks and numbers in the spellings of three tools', async () => {
  const fence = (info, lines = 'a\nb\nc') => `\`\`\`${info}\n${lines}\n\`\`\`\n`;
  const spellings = [
    fence('js:line-numbers=7{2-3} [a<1>.js]'),
    fence('js [a<1>.js] {2,3} :line-numbers=7'),
    fence('js {2-3} title="a<1>.js" showLineNumbers=7'),
    fence('js title="a<1>.js" linenums="7" hl_lines="2 3"'),
    fence('{ .js title="a<1>.js" linenums="7" hl_lines="2-3" }'),
    fence('js [a<1>.js] showLineNumbers=7', 'a\nb // [!code highlight:2]\nc'),
    fence('js [a<1>.js] showLineNumbers=7', 'a\n// highlight-start\nb\nc\n// highlight-end'),
    fence('js [a<1>.js] showLineNumbers=7', 'a\n/* highlight-next-line */\nb\nc // [!code focus]'),
  ];
  const site = await built({
    '_layouts/page.html': '{{ content }}',
    'index.md': '',
    ...Object.fromEntries(spellings.map((text, index) => [`${index}.md`, text])),
  });
  for (const [index, text] of spellings.entries()) {
    assert.equal(
      site[`${index}.html`].replace(/<span class="\w+">(\w)<\/span>/g, '$1'),
      '<figure class="pk-titled-code">\n<figcaption>a&lt;1&gt;.js</figcaption>\n' +
        '<pre class="highlight" tabindex="0"><code class="language-js"><span class="pk-line" data-line="7">a\n</span>' +
        '<span class="pk-line pk-marked" data-line="8">b\n</span><span class="pk-line pk-marked" data-line="9">c\n</span>' +
        '</code></pre>\n</figure>\n',
      text,
    );
  }
  const others = SYNTAX.filter(({ name }) => name !== 'code-options');
  for (const text of [fence('rust,ignore'), fence('js:no-line-numbers'), fence('md', 'a // [!code ++]')]) {
    assert.equal(await htmlOf(text), await htmlOf(text, others));
  }
});

test('an open container, a misspelt kind and a broken link in a title are reported on their lines', async () => {
  const project = new Project({
    'index.md': '---\ntitle: T\n---\n::: warnign\nA\n:::\n\n::: tip See [a](gone.md)\n:::\n\n::: danger\nB\n',
  });
  assert.deepEqual(places(await project.build()).sort(), [
    `broken-link ${placeOf(project, 'index.md', 'gone.md')}`,
    'unclosed-block index.md:11:1',
    'unknown-alert index.md:4:1',
  ]);
});
