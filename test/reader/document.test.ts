import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eachSeed } from '../support/random.js';
import { placeOf, places, Project } from '../support/project.js';
import { sourceOffset } from '../../src/languages/markdown/html/positions.js';
import { read } from './support.js';

test('the title is what the heading shows', async () => {
  for (const [text, title] of [
    ['# Indexing grid[row][col]', 'Indexing grid[row][col]'],
    ['# A [link][r] and a [word]\n\n[r]: a.md', 'A link and a [word]'],
    ['# 2 * 3 * 4, a_b_c, \\*, `<b>` and $a*b*c$', '2 * 3 * 4, a_b_c, *, <b> and $a*b*c$'],
    ['# Done :tada: `:tada:`[^1] {#id}\n\n[^1]: Note', 'Done 🎉 :tada:'],
    ['<h1 align="center">Kiln<br>Handbook</h1>', 'Kiln Handbook'],
    ['# The <title> tag', 'The <title> tag'],
    ['<pre>\n# run as root\n</pre>\n\n# Installing', 'Installing'],
    ['<script>\n# a\n</script>\n\n<template><h1>b</h1></template>\n\n    # c\n\n# Real', 'Real'],
    ['- ~~~\n  # comment\n  ~~~\n\nOpening words.\n\n# Late', 'Late'],
    ['[![badge](b.svg)](b.md) [Back](a.md)\n\n## Small', 'Small'],
    ['Opening words.\n\n## A section\n\n# Another', ''],
  ]) {
    assert.equal((await read(text)).title, title, text);
  }
});

test('the summary is the first paragraph as it is read, cut between words or whole characters', async () => {
  const family = '👨‍👩‍👧';
  for (const [text, summary] of [
    [
      '# T\n\n![a](b.png)\n\n> Quote\n\nIt *worked* :tada:[^1]<br>at\n[last][r].\n\n[^1]: x\n\n[r]: a',
      'It worked 🎉 at last.',
    ],
    ['<b>Bold</b> opens it.', 'Bold opens it.'],
    ['$$\nx\n$$\n\nWords.', 'Words.'],
    ['word '.repeat(100), `${'word '.repeat(56).trim()}…`],
    [`a${'𠮷'.repeat(200)}`, `a${'𠮷'.repeat(139)}…`],
    [`ab ${family.repeat(50)}`, `ab ${family.repeat(34)}…`],
  ]) {
    assert.equal((await read(text)).summary, summary, text);
  }
});

test('highlighted code keeps its empty lines', async () => {
  const project = new Project({ 'index.md': '```js\n\nlet a = "<";\n\n\n```' });
  await project.buildClean();
  const [, code] = /<code class="language-js">([^]*?)<\/code>/.exec(project.output('index.html'));
  assert.match(code, /<span/);
  assert.equal(code.replace(/<[^>]*>/g, ''), '\nlet a = &quot;&lt;&quot;;\n\n\n');
});

test('each finding stands where its address or id is written, cold and warm', async () => {
  const lines = [
    '---\r\ntitle: T\r\n---\r\n𠮷 `[a](1.md)` $[a](1.md)$ <!-- [a](1.md) --> [a](1.md "one")',
    '> - [![b](2.png)](\r\n>   <3.md>) and [r]',
    '> <div>\r\n>   <img src="4.png">\r\n> </div>',
    '| a |\r\n| - |\r\n| `\\|` [c](#five) |',
    'Note[^1] [draft](draft.md)\r\n\r\n[^1]: See\r\n[d](6\\_.md).',
    '[unused]: 1.md\r\n[R]: 7.md\r\n[r]: 1.md',
    '## Once {#x}\r\n\r\n## Twice {#x}',
  ];
  const project = new Project({ 'index.md': lines.join('\r\n\r\n'), 'draft.md': '---\ndraft: true\n---' });
  const at = (code, needle) => `${code} ${placeOf(project, 'index.md', needle)}`;
  const expected = [
    ...['1.md "one"', '2.png', '3.md', '4.png'].map((needle) => at('broken-link', needle)),
    at('broken-anchor', '#five'),
    ...['6\\_', '7.md'].map((needle) => at('broken-link', needle)),
    at('duplicate-id', 'Twice'),
    at('unpublished-link', 'draft.md'),
  ];
  assert.deepEqual(places(await project.build()), expected);
  assert.deepEqual(places(await project.build()), expected);
});

test('a text is parsed once, whatever else changes', async () => {
  const project = new Project({ 'index.md': '# Home', 'a.md': '# A', 'copy.md': '# A' });
  const parsed = async () => (await project.buildClean()).cache.converted;
  assert.equal(await parsed(), 2);
  project.write({ '_layouts/footer.html': 'New', 'a.md': null, 'moved/a.md': '# A' });
  assert.equal(await parsed(), 0);
  project.write({ 'copy.md': '# B' });
  assert.equal(await parsed(), 1);
});

test('text that the parser would take minutes over is refused in its file, and long sound text is not', async () => {
  const project = new Project({
    'index.md': `[a](urls.md)\n\n${'https://example.org/ <!-- a --> '.repeat(5000)}\n\n\`\`\`\n${'>'.repeat(5000)}\n\`\`\``,
    'comments.md': 'a <!--'.repeat(100_000),
    'deep.md': `${'>'.repeat(600)} a`,
    'lists.md': '- '.repeat(100_000) + 'a',
    'urls.md': 'www.a_'.repeat(60_000),
  });
  assert.deepEqual(
    places(await project.build()),
    ['comments', 'deep', 'lists', 'urls'].map((name) => `limit-exceeded ${name}.md`),
  );
});

test('every use of a reference is a link, also when the addresses outgrow the text', async () => {
  for (const [length, uses] of [
    [80, 3000],
    [99, 1011],
    [30_000, 100],
  ]) {
    const { details } = await read(`[r]: ${'é'.repeat(length)}\n\n${'[r] '.repeat(uses)}`);
    assert.equal(details.outline.links.length, uses);
  }
});

const PIECES = [
  ...[
    '[',
    ']',
    '(',
    ')',
    '*',
    '_',
    '`',
    '<',
    '> ',
    '\n',
    '\r\n',
    '\n\n',
    '    ',
    '- ',
    'a',
    '|',
    '|-|\n',
    '\\',
    '# ',
    '𠮷',
  ],
  ...['[^a]', '[^b]', '[^A]: ', '[^b]: ', '$', '$$', '$x_1$', ':tada:', '[!NOTE]', '<script>', '```', 'www.a.b', '\0'],
  ...['<a href="Q1">', '</a>', '[r]', '[R]: Q2\n', '[t](Q3)', '![t](<Q4> "x")'],
];

test('in random text every address has its place, and every footnote both its ends', async () => {
  let seen = 0;
  await eachSeed(3000, async ({ below, pick }, log) => {
    const text = Array.from({ length: 2 + below(13) }, () => pick(PIECES)).join('');
    log.push(JSON.stringify(text));
    const { html, details } = await read(text);
    assert.doesNotMatch(html, /\p{Noncharacter_Code_Point}|%EF%B7|\0/u);
    for (const [, url, offset] of details.outline.links) {
      if (/^Q\d$/.test(url)) assert.ok(++seen && text.startsWith(url, sourceOffset(details.positions, offset)), url);
      if (url.startsWith('#fn')) assert.ok(html.includes(`id="${url.slice(1)}"`), url);
    }
  });
  assert.ok(seen > 500);
});
