import assert from 'node:assert/strict';
import { test } from 'node:test';
import { placeOf, places, Project } from '../support/project.js';
import { article, built, urls } from './support.js';

const VAULT = { '.obsidian/app.json': '{}' };
const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="4"/>';
const words = (html) =>
  article(html)
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();

test('double brackets are links only in a vault, or where the setting asks', async () => {
  for (const [files, site, isLink] of [
    [{}, {}, false],
    [{}, { wikiLinks: true }, true],
    [VAULT, { wikiLinks: false }, false],
    [{ '.vscode/extensions.json': '{"recommendations": ["foam.foam-vscode"]}' }, {}, true],
  ]) {
    const output = await built({ ...files, 'index.md': '# T\n\n[[a]]', 'a.md': '' }, { site });
    assert.equal(words(output['index.html']), isLink ? 'T a' : 'T [[a]]');
  }
});

test('a name is found by path, nearness, alias, folder and reference', async () => {
  const links = [
    ['[[compost heap]]', '../garden/Compost%20Heap.html'],
    ['[[Compost Heap.md#Wet dry|a *label*]]', '../garden/Compost%20Heap.html#wet--dry'],
    ['[[Humus#^rule]]', '../garden/Compost%20Heap.html#%5Erule'],
    ['[[todo]]', 'todo.html'],
    ['[[garden/todo]]', '../garden/todo.html'],
    ['[[../garden/todo]]', '../garden/todo.html'],
    ['[[garden]]', '../garden/index.html'],
    ['[[old]]', 'todo.html'],
    ['| [[todo\\|list]] |\n| - |', 'todo.html'],
    ['![[heap.svg|A heap|300]]', '../files/heap.svg'],
  ];
  const site = await built({
    ...VAULT,
    'index.md': '',
    'house/a.md': `${links.map(([text]) => text).join('\n\n')}\n\n\`[[code]]\` \\[[text]]\n\n[old]: todo.md`,
    'house/todo.md': '',
    'garden/todo.md': '',
    'garden/README.md': '',
    'garden/Compost Heap.md': '---\naliases: [Humus]\n---\n## Wet / dry\n\nTurn it. ^rule',
    'files/heap.svg': PICTURE,
  });
  assert.deepEqual(
    urls(site['house/a.html']),
    links.map(([, url]) => url),
  );
  assert.match(site['house/a.html'], /alt="A heap" width="300"/);
  assert.match(words(site['house/a.html']), /\[\[code\]\] \[\[text\]\]$/);
});

test('notes are embedded with their links, a cycle ends, and an edit reaches the embedding page', async () => {
  const project = new Project({
    ...VAULT,
    'index.md': '# Top\n\nBefore ![[a#Two]] after\n\n- ![[a#^b]]\n\n![[loop]]',
    'notes/a.md': '## One\n\nFirst ^b\n\n## Two\n\n[Up](#one) ![x](x.svg)\n\n### Top\n\nDeep\n\n## Three\n\nLast',
    'notes/loop.md': 'Round ![[index]]',
    'notes/x.svg': PICTURE,
  });
  await project.buildClean();
  const page = project.output('index.html');
  assert.equal(words(page), 'Top Before a &gt; Two Two Up Top Deep after a &gt; ^b First loop Round index');
  assert.deepEqual(urls(page).slice(0, 3), ['notes/a.html#two', 'notes/a.html#one', 'notes/x.svg']);
  await project.edit('notes/a.md', 'Deep', 'Deeper').buildWarmAsCold();
  assert.match(project.output('index.html'), /Deeper/);
  await project.write({ '.obsidian': null }).buildWarmAsCold();
  assert.match(project.output('index.html'), /!\[\[loop\]\]/);
});

test('a wiki link that leads nowhere is reported on its line, and a draft is not embedded', async () => {
  const project = new Project({
    ...VAULT,
    'index.md': '---\ntitle: T\n---\nSee\n[[gone]],\n[[a#Lost]] and\n![[gone.png]].\n\n![[secret]]\n\n![[a]]',
    'notes/a.md': 'Text\n\n[[missing]]',
    'notes/secret.md': '---\ndraft: true\n---\nHidden words',
  });
  assert.deepEqual(places(await project.build()).sort(), [
    `broken-anchor ${placeOf(project, 'index.md', '[[a#Lost')}`,
    `broken-link ${placeOf(project, 'index.md', '[[gone]]')}`,
    `broken-link ${placeOf(project, 'index.md', '![[gone.png')}`,
    `broken-link ${placeOf(project, 'notes/a.md', '[[missing')}`,
    `unpublished-link ${placeOf(project, 'index.md', '![[secret')}`,
  ]);
  await project.build({ check: false });
  assert.doesNotMatch(project.output('index.html'), /Hidden words/);
});
