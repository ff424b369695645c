import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { placeOf, places, Project, readTree } from '../support/project.js';
import { built, link, menu, ownFiles, urls } from './support.js';

const linksTo = (list) => list.map((url) => `[x](${url})`).join('\n');

test('an apostrophe neither stops a link from being rewritten nor changes what a baseline knows it by', async () => {
  const project = new Project({ 'README.md': "[a](it's.md) [b](#L'Été)", "it's.md": '' });
  assert.deepEqual(
    (await project.build()).diagnostics.map(({ subject }) => subject),
    ["#L'%C3%89t%C3%A9"],
  );
});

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

test("a linked folder is part of the site, and a linked page's links count from where it really is", async () => {
  const [project, docs] = repository();
  project.write({
    'README.md':
      '# Top\n\n- [z](docs/z.md)\n- [a](docs/a.md)\n\n[s](shared/one.md) [x](src/x.ts) ![l](art/logo.png) [old](a.md)',
    'docs/z.md': '[top](../README.md) [one](../shared/one.md)',
    'shared/one.md': '[two](two.md) [a](../docs/a.md) [x](../src/x.ts)',
    'shared/two.md': '',
    'shared/wip.md': '',
    'shared/wip.md.meta': { draft: true },
    'docs/.meta': { language: 'cy' },
  });
  link(project, {
    'docs/README.md': '../README.md',
    'docs/common': '../shared',
    'docs/img': '../art',
    'docs/up': '..',
  });
  link(project, { 'shared/back': '../docs' });
  const options = { site: { repository: 'https://example.org/o/r' } };
  const source = 'https://example.org/o/r/blob/HEAD/src/x.ts';
  await docs.buildClean(options);
  assert.deepEqual(ownFiles(docs.output()), [
    ...['a.html', 'common/index.html', 'common/one.html', 'common/two.html', 'img/logo.png', 'index.html', 'z.html'],
  ]);
  assert.deepEqual(urls(docs.output('index.html')), [
    'z.html',
    'a.html',
    'common/one.html',
    source,
    'img/logo.png',
    'a.html',
  ]);
  assert.deepEqual(urls(docs.output('z.html')), ['index.html', 'common/one.html']);
  assert.deepEqual(urls(docs.output('common/one.html')), ['two.html', '../a.html', source]);
  assert.deepEqual(menu(docs.output('a.html')), ['Z', 'A', 'Common']);

  // The same text in another place leads elsewhere, also in a warm build.
  project.write({ 'src/README.md': project.read('README.md') });
  link(project, { 'docs/README.md': '../src/README.md' });
  const [warm, cold] = [await docs.build(options), await docs.build({ ...options, cache: false })];
  assert.ok(places(warm).includes('broken-link README.md:3:7'));
  assert.deepEqual(warm.diagnostics, cold.diagnostics);
});

test("GitHub's own forms of link lead where they do there", async () => {
  const repository = 'https://github.com/owner/name';
  // Each row: what is written, what it becomes, and what it becomes where the repository's address is not known.
  const rows = [
    ['[x](../../raw/main/fire.sh)', `${repository}/raw/main/fire.sh`, 'fire.sh'],
    ['[x](../../archive/refs/heads/main.zip)', `${repository}/archive/refs/heads/main.zip`],
    ['[x](../../fork)', `${repository}/fork`],
    ['[x](../../issues/new?template=bug.md)', `${repository}/issues/new?template=bug.md`],
    [
      '![x](../../actions/workflows/ci.yml/badge.svg?branch=main)',
      `${repository}/actions/workflows/ci.yml/badge.svg?branch=main`,
    ],
    ['![x](../../workflows/Build%20all/badge.svg)', `${repository}/workflows/Build%20all/badge.svg`],
    ['[x](notes.md?plain=1#L3)', `${repository}/blob/HEAD/notes.md?plain=1#L3`, 'notes.html'],
    ['[x](?plain=1#L1-L2)', `${repository}/blob/HEAD/README.md?plain=1#L1-L2`, 'index.html'],
    ['[x](fire.sh#L3)', `${repository}/blob/HEAD/fire.sh#L3`, 'fire.sh#L3'],
    ['![x](kiln.png?raw=true)', 'kiln.png?raw=true', 'kiln.png?raw=true'],
    ['![x](../../blob/main/kiln.png)', 'kiln.png', 'kiln.png'],
    [`![x](${repository}/blob/main/kiln.png)`, 'kiln.png', `${repository}/raw/main/kiln.png`],
    [
      `<img alt="" src="${repository}/blob/v1/kiln.png">`,
      `${repository}/raw/v1/kiln.png`,
      `${repository}/raw/v1/kiln.png`,
    ],
    ...[`[x](${repository}/blob/main/kiln.png)`, `![x](${repository}/blob/v1/kiln.png?raw=true)`].map((text) => {
      const [, url] = /\((.*)\)/.exec(text);
      return [text, url, url];
    }),
  ];
  const project = new Project({
    'README.md': rows.map(([text]) => text).join('\n'),
    'notes.md': '',
    'fire.sh': '',
    'kiln.png': '',
  });
  await project.buildClean({ site: { repository } });
  assert.deepEqual(
    urls(project.output('index.html')),
    rows.map(([, url]) => url),
  );
  assert.ok((await project.build({ strict: true })).ok);
  assert.deepEqual(
    urls(project.output('index.html')),
    rows.flatMap(([, , url = []]) => url),
  );

  project.write({ 'README.md': '[x](../../security/policy.md)' });
  assert.deepEqual(places(await project.build({ site: { repository } })), ['broken-link README.md:1:5']);
});

test('a suggestion works when it is pasted in, and an invisible difference is named', async () => {
  const rows = [
    ['why?.md', 'why?.md', /ends the file's name/],
    ['C#.md#types', 'C#.md', /ends the file's name/],
    ['kiln-log-(old.md', 'kiln log (old).md', /Did you mean/],
    ['100-percent.png', '100%percent.png', /Did you mean/],
    ['caf\u00e9.md', 'cafe\u0301.md', /Unicode.*NFD/],
    ['e\u0301te\u0301/a.png', '\u00e9t\u00e9/a.png', /Unicode.*NFC/],
    ['\ud55c\uae00.md', '\ud55c\uae00.md'.normalize('NFD'), /Unicode/],
  ];
  const project = new Project({
    'README.md': rows.map(([url]) => `[x](<${url}>)`).join('\n'),
    ...Object.fromEntries(rows.map(([, file]) => [file, '# Types'])),
  });
  const messages = (await project.build()).diagnostics.map(({ message }) => message);
  for (const [n, [, , says]] of rows.entries()) assert.match(messages[n], says);
  project.write({ 'README.md': linksTo(messages.map((message) => /Did you mean "(.*?)"/.exec(message)[1])) });
  await project.buildClean();
});
