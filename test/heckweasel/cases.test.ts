import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { Project, readTree, REPOSITORY } from '../support/project.js';
import { documentedExample, NO_CHECK, site } from './site.js';

test('a site comes out as PixyWerk2 made it', async () => {
  const project = Project.from('fixtures/heckweasel/tides/in').commit(1_700_000_000);
  const run = await project.cli(['build', '--no-check', '--strict'], { env: { SOURCE_DATE_EPOCH: '1700000000' } });
  assert.equal(run.status, 0, run.stderr);
  const expected = readTree(path.join(REPOSITORY, 'fixtures/heckweasel/tides/expected'), 'latin1');
  // White space in highlighted code gets no span of its own.
  expected['code.html'] = expected['code.html'].replaceAll('<span class="w"> </span>', ' ');
  assert.deepEqual(readTree(project.path('_site'), 'latin1'), expected);
});

test('the example in the manual builds and passes the checks', async () => {
  const project = documentedExample();
  await project.buildClean();
  assert.deepEqual(Object.keys(project.output()), ['feed.xml', 'index.html', 'posts/ebb.html']);
  assert.match(project.output('index.html'), /<li><a href="posts\/ebb.html">Ebb<\/a><\/li>/);
  assert.match(project.output('posts/ebb.html'), /<title>Ebb<\/title>[^]*<strong>low<\/strong>/);
});

const FEED = {
  '.meta': { 'uuid-oid-root': 'example.org-', type: 'templatable' },
  'feed.xml': '{{ metadata.uuid }}',
  'index.html': '',
};
const FEED_UUID = '5464769f-79dd-37eb-a44a-24c4435a0dac';

test('UUIDs are the same whether the project or its root is built', async () => {
  for (const project of [site(FEED), site(FEED).commit()]) {
    await project.buildClean();
    assert.equal(project.output('feed.xml'), FEED_UUID);
    await project.buildClean({ source: project.path('src') });
    assert.equal(project.read('src/_site/feed.xml'), FEED_UUID);
  }
});

test('the root may be the source folder or source/, and an output inside it is no source', async () => {
  for (const root of ['', 'source/']) {
    const project = new Project({
      [`${root}templates/default.jinja2`]: '[{{ content }}]',
      [`${root}index.md`]: 'a',
      '.github/workflows/pages.yml': '',
      'pagekiln.jsonc': {},
    }).commit();
    await project.buildClean();
    await project.buildClean();
    assert.deepEqual(project.output(), { 'index.html': '[<p>a</p>]' });
  }
});

test('settings stand for the arguments of the original', async () => {
  const processors = {
    text: { extension: ['txt'], chain: ['process_md', 'jinja2_page_embed'] },
    rest: { extension: 'default', chain: ['jinja2'] },
  };
  const project = new Project({
    'pagekiln.jsonc': {
      format: 'heckweasel',
      heckweasel: { root: 'www', rootName: 'src/', templates: 'look', processors },
    },
    'look/default.jinja': '[{{ content }}]',
    'www/.meta': { 'uuid-oid-root': 'example.org-' },
    'www/feed.xml': '{{ metadata.uuid }}',
    'www/index.txt': '*{{ a }}*',
  });
  await project.buildClean();
  assert.deepEqual(project.output(), { 'feed.xml': FEED_UUID, 'index.html': '[<p><em>{{ a }}</em></p>]' });
});

test('the extension, the pragma and the type choose the steps', async () => {
  const project = site({
    'a.markdown': '{{ 1 }}',
    'b.txt': '{{ 2 }}',
    'b.txt.meta': { type: 'md', pragma: 'no-proc' },
    'c.md': '{{ 3 }}',
    'c.md.meta': { pragma: 'x no-proc' },
    'd.md': '{{ 4 }}',
    'd.md.meta': { type: null },
    md: '{{ 5 }}',
  });
  await project.buildClean(NO_CHECK);
  assert.deepEqual(project.output(), {
    'a.html': '<p>1</p>',
    'b.html': '<p>2</p>',
    'c.md': '{{ 3 }}',
    'd.md': '{{ 4 }}',
    'index.html': '',
    md: '{{ 5 }}',
  });
});
