import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { test } from 'node:test';
import { findComponentFolders, isProgram } from '../../src/pipeline/components/component-folders.js';
import { Run } from '../../src/pipeline/run.js';
import { places, Project, readTree } from '../support/project.js';
import { COMMON, hrefsIn, page, shell, site, withHomePage } from './support.js';

const tagged = { 'content/a.html': page('A', '<p>a</p>', { tags: 'snow, 2020' }) };

test('the built-in components run under --safe, need no program, and leave the sources alone', async () => {
  const project = site(tagged);
  const { status, stderr } = await project.cli(['build', '--safe'], { env: { PATH: '' } });
  assert.equal(status, 0, stderr);
  assert.ok(project.output('000_nav_tag_snow.html').startsWith('Articles with Tag snow|'));
  assert.ok(!fs.existsSync(project.path('_meta')));
  project.write({ 'components/010_a.sh': shell('true') });
  assert.deepEqual(places(await project.build({ safe: true })), ['refused-by-safe components/010_a.sh']);
});

test('a stock file is replaced only while it is unmodified', () => {
  const stock = shell('true');
  const builtIn = { name: '001_a.sh', stockHash: createHash('sha256').update(stock).digest('hex'), byDefault: false };
  const runsAs = (text) => {
    const { root } = new Project({ 'components/001_a.sh': text });
    const [folder] = findComponentFolders(
      [{ folder: '', support: { builtIn: () => [builtIn] } }],
      { source: root },
      new Run({}),
    );
    return folder.components.map((component) => (isProgram(component) ? 'program' : 'built in')).join();
  };
  assert.deepEqual([stock, stock.replaceAll('\n', '\r\n'), `${stock}#`, null].map(runsAs), [
    'built in',
    'built in',
    'program',
    '',
  ]);
});

test('a setting, or a file of the same name, switches a built-in component off', async () => {
  for (const files of [
    { 'pagekiln.jsonc': { awcm: { builtInComponents: false } } },
    { 'components/000_collect_data.py': 'not executable', 'components/999_mksitemap.py': shell('true') },
  ]) {
    const project = site({ ...tagged, ...files, [COMMON]: '[{{ tags_html }}]' });
    assert.ok((await project.build()).ok);
    assert.deepEqual(project.output(), { 'a.html': '[]', 'index.html': '[]' });
  }
});

test('components run between the built-in ones, and may edit what those wrote', async () => {
  const project = site({
    ...tagged,
    ...withHomePage,
    'components/500_edit.sh': shell(
      'cd ../_meta; cp 000_tags.json tags.txt; cp 000_sitemap.json sitemap.txt; test ! -e 000_nav_all_files.html',
      `echo '{"z": ["a.html"], "7": ["new.html"]}' > 000_tags.json`,
      `echo '[{"title": "New", "url": "new.html"}]' > 000_sitemap.json`,
      `echo '<title>New</title><p>new' > new.html`,
      `sed 's/open[.]*/Read on/' index.html > edited; mv edited index.html`,
    ),
    'components/999_z.sh': shell('cp ../_meta/000_nav_tag_7.html ../_meta/seen.txt'),
    [COMMON]: '{{ article }}{% if title == "A" %}{{ tags_html }}{% endif %}',
  });
  await project.buildClean();
  assert.equal(project.output('tags.txt').replace(/\s/g, ''), '{"snow":["a.html"],"2020":["a.html"]}');
  assert.deepEqual(JSON.parse(project.output('sitemap.txt')), [{ title: 'A', url: 'a.html' }]);
  assert.deepEqual(hrefsIn(project.output('a.html')), ['000_nav_tag_z.html', '000_nav_tag_7.html']);
  assert.deepEqual(hrefsIn(project.output('000_nav_all_files.html')), ['new.html']);
  assert.match(project.output('index.html'), /Read on/);
  assert.match(project.output('seen.txt'), /<title>Articles with Tag 7<[^]*<p>new/);
  assert.equal((await project.buildWarmAsCold()).pages.rendered, 0);
});

for (const [how, settings] of Object.entries({
  'on every build': {},
  'from the cache': { components: { '010_a.sh': { inputs: ['content'] } } },
})) {
  test(`what a component writes into output/ is kept ${how}, and what stood there is not`, async () => {
    const stale = { 'output/stale.html': 'stale', 'output/feed.json': 'stale\n' };
    const project = site({
      ...stale,
      'pagekiln.jsonc': settings,
      'components/010_a.sh': shell(
        'mkdir ../output/raw',
        'echo line >> ../output/feed.json',
        'echo raw | tee ../output/index.html > ../output/raw/a.html',
      ),
    });
    await project.buildClean();
    await project.buildWarmAsCold();
    const { 'feed.json': feed, 'raw/a.html': raw, 'stale.html': old, 'index.html': index } = project.output();
    assert.deepEqual([feed, raw, old, index], ['line\n', 'raw\n', undefined, 'Start|<p>Hello</p>']);
    assert.deepEqual(readTree(project.path('output')), { 'feed.json': 'stale\n', 'stale.html': 'stale' });
  });
}

test('output/ can be the output folder, and outlives a component that removes it and fails', async () => {
  const project = site({
    'components/010_a.sh': shell('rm -rf ../output', 'mkdir ../output', 'echo a > ../output/a.txt'),
  });
  const out = project.path('output');
  await project.buildClean({ out });
  const built = readTree(out);
  assert.equal(built['a.txt'], 'a\n');
  project.edit('components/010_a.sh', 'echo a', 'exit 1');
  assert.equal((await project.build({ out })).ok, false);
  assert.deepEqual(readTree(out), built);
});

test('the next build puts back an output/ that a killed build had set aside', async () => {
  const project = site({ 'output/old.txt': 'old', 'components/010_a.sh': shell('kill -9 $PPID') });
  assert.equal((await project.cli(['build'])).status, 'SIGKILL');
  await project.write({ components: null }).buildClean({ out: project.path('output') });
  assert.deepEqual([project.read('output/old.txt'), project.read('output/index.html')], ['old', 'Start|<p>Hello</p>']);
});

test('what git tracks in _meta/ survives, and nothing else there reaches the site', async () => {
  const tracked = { '000_tags.json': '{"old": []}', '000_nav_all_files.html': 'old', 'kept.txt': 'kept' };
  const project = site({
    ...tagged,
    ...Object.fromEntries(Object.entries(tracked).map(([name, text]) => [`_meta/${name}`, text])),
    'components/010_a.sh': shell(
      `sed s/snow/ice/ ../_meta/000_tags.json > ../_meta/x; mv ../_meta/x ../_meta/000_tags.json`,
    ),
    'components/999_z.sh': shell('true'),
  }).commit();
  await project.write({ '_meta/stale.html': 'stale' }).buildClean();
  await project.buildWarmAsCold();
  for (const [name, text] of Object.entries(tracked)) assert.equal(project.read(`_meta/${name}`), text);
  assert.match(project.output('000_nav_all_files.html'), /^Sitemap/);
  assert.deepEqual(Object.keys(project.output()).slice(1), [
    '000_nav_tag_2020.html',
    '000_nav_tag_ice.html',
    'a.html',
    'index.html',
    'kept.txt',
  ]);
});

test('a mounted project reports from the source folder of the build', async () => {
  const project = new Project({ 'pagekiln.jsonc': { sources: [{ path: 'blog', mount: 'b' }] } });
  fs.cpSync(site({ 'components/010_a.sh': shell('echo [ > ../_meta/000_tags.json') }).root, project.path('blog'), {
    recursive: true,
  });
  assert.deepEqual(places(await project.build()), ['invalid-data-file blog/components/010_a.sh']);
});
