import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { placeOf, places, Project, readTree } from '../support/project.js';
import { built, urls } from './support.js';

const linksTo = (list) => list.map((url) => `[x](${url})`).join('\n');

test('links lead where they do on GitHub, and are relative', async () => {
  const rows = {
    'b.md#part': 'b.html#part',
    './b.md?x=1&y=2': 'b.html?x=1&amp;y=2',
    b: 'b.html',
    'b.html': 'b.html',
    '../README.md': '../index.html',
    '..': '../index.html',
    '/': '../index.html',
    '/other': '../other/index.html',
    '/other/': '../other/index.html',
    '/other/a%20b.md': '../other/a%20b.html',
    '</other/a b.md>': '../other/a%20b.html',
    '/logo.png': '../logo.png',
    'https://example.org/a.md': 'https://example.org/a.md',
  };
  const files = { 'README.md': '', 'guide/b.md': '## Part', 'other/a b.md': '', 'logo.png': '' };
  const site = await built({ ...files, 'guide/a.md': linksTo(Object.keys(rows)) }, { baseUrl: '/repo/', strict: true });
  assert.deepEqual(urls(site['guide/a.html']), Object.values(rows));
});

function repository() {
  const project = new Project({
    '.gitignore': 'private.png',
    LICENSE: 'MIT',
    'src/x.ts': '',
    'art/logo.png': 'png',
    'private.png': 'png',
    'docs/a.md': '',
    'docs/README.md': `${linksTo(['../src/x.ts#L3', '/LICENSE', '../src', '/docs/a.md', '/a.md', '../../../issues'])}\n![x](../art/logo.png)`,
  });
  project.git('init');
  return [project, new Project({}, project.path('docs'))];
}

test('a file outside the site is linked in the repository, and a picture is brought in', async () => {
  const [project, docs] = repository();
  project.git('remote', 'add', 'origin', 'https://user:token@github.com/owner/name.git');
  await docs.buildClean();
  const outside = (path) => `https://github.com/owner/name/${path}`;
  assert.deepEqual(urls(docs.output('index.html')), [
    ...['blob/HEAD/src/x.ts#L3', 'blob/HEAD/LICENSE', 'tree/HEAD/src'].map(outside),
    ...['a.html', 'a.html', outside('issues'), 'repository-files/art/logo.png'],
  ]);
  assert.equal(docs.output('repository-files/art/logo.png'), 'png');
  assert.doesNotMatch(Object.values(readTree(docs.root)).join(), /user:token/);

  docs.write({ 'README.md': '[a](../src/gone.ts)\n[b](../SRC/x.ts)\n![c](../private.png)\n![d](../.git/config)' });
  const lines = (await docs.build()).diagnostics.map(({ code, line }) => `${code} ${line}`);
  assert.deepEqual(
    lines,
    [1, 2, 3, 4].map((line) => `broken-link ${line}`),
  );
});

test('without an address such a link is plain text, with a notice that --strict lets pass', async () => {
  const [, docs] = repository();
  const result = await docs.build({ strict: true });
  assert.ok(result.ok);
  assert.equal(places(result)[0], `unpublished-link ${placeOf(docs, 'README.md', '../src/x.ts')}`);
  assert.deepEqual(urls(docs.output('index.html')), ['a.html', 'a.html', 'repository-files/art/logo.png']);
  await docs.buildClean({ site: { repository: 'https://example.org/owner/name/' } });
  assert.equal(urls(docs.output('index.html'))[1], 'https://example.org/owner/name/blob/HEAD/LICENSE');
});

test('a README that is a link to the top of the repository is a page', async () => {
  const [project, docs] = repository();
  project.write({ 'README.md': '# Top', 'docs/README.md': null });
  fs.symlinkSync('../README.md', docs.path('README.md'));
  fs.symlinkSync('.', docs.path('loop'));
  await docs.buildClean();
  assert.match(docs.output('index.html'), /<title>Top</);
  assert.equal(docs.output()['loop/a.html'], undefined);
});

test('findings land on the line to edit, cold and warm', async () => {
  const project = new Project({
    'README.md':
      '---\ntitle: Home\n---\n\n`[no](gone.md)`\n\n[a](gone.md)\n\n[ok](/g/README.md) [b](/g/README.md#nope)\n\n[c][ref]\n\n[ref]: g/#Lost\n\n<img src="no.png" alt="">\n\n[again](gone.md)',
    'g/README.md': '<p id="twice"></p>\n\n<p class="x" id="twice"></p>',
    'cover.md': '---\nlayout: cover\nimage: missing-cover.png\nmore: missing-more.md\n---\n',
    '_layouts/cover.html':
      '{% extends "page.html" %}{% block content %}\n<img src="{{ page.image }}">\n<a href="lost.html"></a><a href="{{ url(page.more) }}"></a>{% endblock %}',
    '_data/rows.csv': 'name,link\na,README.md\nb,wrong-row.md\n',
    'row.md': '---\nclone: {data: rows, path: "rows/{{ row.name }}"}\n---\n[x]({{ row.link }})\n\n[y](in-template.md)',
    'pagekiln.jsonc': {},
  });
  const at = (code, file, needle) => `${code} ${placeOf(project, file, needle)}`;
  const expected = [
    'broken-link README.md:7:5',
    at('broken-anchor', 'README.md', '/g/README.md#nope'),
    at('broken-anchor', 'README.md', 'g/#Lost'),
    at('broken-link', 'README.md', 'no.png'),
    'broken-link README.md:17:9',
    'duplicate-id g/README.md:3:18',
    at('broken-link', 'cover.md', 'missing-cover'),
    at('broken-link', 'cover.md', 'missing-more'),
    at('broken-link', '_layouts/cover.html', 'lost.html'),
    at('broken-link', '_data/rows.csv', 'wrong-row'),
    at('broken-link', 'row.md', 'in-template'),
  ].sort();
  assert.deepEqual(places(await project.build()).sort(), expected);
  assert.deepEqual(places(await project.buildWarmAsCold()).sort(), expected);
});

test('a slip in the name of a source gets the source as its suggestion', async () => {
  const { diagnostics } = await new Project({ 'README.md': '[a](instal.md)', 'install.md': '' }).build();
  assert.match(diagnostics[0].message, /Did you mean "install.md"/);
  const swapped = await new Project({ 'index.md': '', 'notes/a.md': '[a](../abuot.md)', 'about.md': '' }).build();
  assert.match(swapped.diagnostics[0].message, /Did you mean "\.\.\/about\.md"/);
});
