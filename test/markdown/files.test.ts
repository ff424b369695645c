import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Project, runCli } from '../support/project.js';
import { built, empty, ownFiles } from './support.js';

test('what steers a build or is private is never published', async () => {
  const site = await built({
    ...empty('README.md', '.env', '.github/a.md', 'node_modules/a/README.md', 'x/node_modules/b.js', 'a.crl'),
    ...empty('_layouts/unused.html', '_data/a.txt', '.well-known/security.txt', 'a.png', 'skipped/a.md'),
    '.meta': {},
    'README.md.meta': {},
    'pagekiln.jsonc': { site: { exclude: ['skipped/'] } },
    'components/010_make.sh': '#!/bin/sh\necho 1 > ../_meta/a.json',
    'components/notes.md': '',
  });
  assert.deepEqual(ownFiles(site), ['.well-known/security.txt', 'a.png', 'index.html']);
});

test('a documentation folder named components is content', async () => {
  const site = await built(empty('components/button.md', 'components/001-intro.md'));
  assert.deepEqual(ownFiles(site), [
    'components/001-intro.html',
    'components/button.html',
    'components/index.html',
    'index.html',
  ]);
});

const IGNORING = {
  '.gitignore': '*.log\n/top.txt\nbuild/\n!build/keep.txt\ndocs/outer.txt\n',
  'docs/.gitignore': '!keep.log\n/own.txt\n',
  ...empty('docs/README.md', 'docs/a.log', 'docs/keep.log', 'docs/top.txt', 'docs/build/keep.txt', 'docs/outer.txt'),
  ...empty('docs/own.txt', 'docs/x/own.txt', 'docs/A.LOG', 'docs/build/forced.txt', 'top.txt'),
};

test('the same files are left out as git leaves out', async () => {
  const project = new Project(IGNORING);
  project.git('init');
  project.git('config', 'core.ignoreCase', 'false');
  project.git('add', '--force', 'docs/build/forced.txt');
  const listed = project.git('-C', 'docs', 'ls-files', '--cached', '--others', '--exclude-standard').split('\n');
  const docs = new Project({}, project.path('docs'));
  await docs.buildClean();
  const expected = listed.filter((path) => /\.(?:txt|log)$/i.test(path));
  assert.deepEqual(ownFiles(docs.output()), [...expected, 'index.html'].sort());
});

test('.gitignore holds without git and without a repository', async () => {
  for (const isRepository of [false, true]) {
    const project = new Project(IGNORING);
    if (isRepository) project.git('init');
    assert.equal((await runCli(['build', project.root], { env: { PATH: '' } })).status, 0);
    assert.deepEqual(ownFiles(project.output()), [
      'docs/A.LOG',
      'docs/index.html',
      'docs/keep.log',
      'docs/top.txt',
      'docs/x/own.txt',
      'index.html',
    ]);
  }
});

test('drafts are left out unless the setting asks', async () => {
  const files = {
    'README.md': '',
    'a.md': '---\ndraft: true\ntags: [x]\n---',
    'b/.meta': { draft: true },
    'b/c.md': '',
  };
  assert.deepEqual(ownFiles(await built(files)), ['index.html']);
  const all = await built(files, { site: { drafts: true } });
  assert.ok(all['a.html'] && all['b/c.html'] && all['tags/x.html']);
});
