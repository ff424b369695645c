import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { fillpouch } from '../support/fillpouch.js';
import { places, Project } from '../support/project.js';

const CACHE = '.pagekiln/build.cache';

function site() {
  return fillpouch(
    {
      'www/index.sd': '[[i("!body"),v("title")]]',
      'www/menu.sd': '[[pages("")]]',
      'www/plain.sd': 'plain',
      'a.md': 'a',
      'b.md': 'b',
    },
    'g("title","T"), g("unused","U"), g("body","a.md"), file("www/index.sd"),\nclone(0,"www/b.sd",[g("body","b.md"),g("title","B")])',
  );
}

test('each edit renders only the pages that it changes, and the result equals a cold build', async () => {
  const project = site();
  const rendered = async () => (await project.buildWarmAsCold()).pages.rendered;
  assert.equal(await rendered(), 4);
  for (const [what, change, expected] of [
    ['nothing', () => undefined, 0],
    ['a file time', () => fs.utimesSync(project.path('a.md'), 1, 1), 0],
    ['one fragment', () => project.write({ 'b.md': 'c' }), 1],
    ['an unused global', () => project.edit('site.proj', '"U"', '"V"'), 0],
    ['lines of the project file', () => project.edit('site.proj', 'g("title"', '\n\ng("title"'), 0],
    ['a title, which the list shows too', () => project.edit('site.proj', '"B"', '"C"'), 2],
    [
      'a new clone, which the list shows too',
      () => project.edit('site.proj', 'clone(', 'clone(0,"www/n.sd",[]), clone('),
      2,
    ],
    ['the layout', () => project.edit('www/index.sd', '[[', '<p>[['), 3],
    ['a deleted page', () => project.write({ 'www/plain.sd': null }), 0],
  ]) {
    change();
    assert.equal(await rendered(), expected, what);
  }
});

test('content decides, even when size and time are the same', async () => {
  const project = site();
  fs.utimesSync(project.path('a.md'), 5, 5);
  await project.buildClean();
  fs.utimesSync(project.write({ 'a.md': 'z' }).path('a.md'), 5, 5);
  await project.buildClean();
  assert.equal(project.output('index.html'), '<p>z</p>\nT');
});

test('a file that was sought and missing, or matched in another case, is a dependency too', async () => {
  const project = fillpouch({ 'www/index.sd': '[[i("part.txt")]]' });
  assert.equal((await project.buildWarmAsCold()).ok, false);
  assert.match((await project.write({ 'prat.txt': '' }).buildWarmAsCold()).diagnostics[0].message, /Did you mean/);
  await project.write({ 'PART.txt': 'upper' }).buildWarmAsCold();
  await project.write({ 'part.txt': 'exact' }).buildWarmAsCold();
  assert.equal(project.output('index.html'), 'exact');
});

test('a cached diagnostic follows its line in the project file', async () => {
  const project = site().edit('site.proj', 'b.md', 'gone.md');
  assert.deepEqual(places(await project.buildWarmAsCold()), ['missing-file site.proj:3:31']);
  assert.deepEqual(places(await project.edit('site.proj', 'clone', '\nclone').buildWarmAsCold()), [
    'missing-file site.proj:4:31',
  ]);
});

test('the cache holds no absolute path, and serves a checkout elsewhere', async () => {
  const project = site().write({ 'www/bad.sd': '[[i("gone")]]' });
  await project.build();
  assert.ok(!fs.readFileSync(project.path(CACHE), 'latin1').includes(project.root));
  const elsewhere = Project.from(project.root).write({ [CACHE]: fs.readFileSync(project.path(CACHE)) });
  assert.equal((await elsewhere.build()).pages.rendered, 0);
});

test("a damaged cache, or another version's, is a cold start", async () => {
  const project = site();
  await project.buildClean();
  const [good, expected] = [fs.readFileSync(project.path(CACHE)), project.output()];
  const flipped = (index) => Buffer.from(good.map((byte, at) => (at === index ? byte ^ 1 : byte)));
  const damaged = [
    good.subarray(0, -1),
    good.subarray(0, 10),
    Buffer.alloc(0),
    ...[16, 100, good.length - 30].map(flipped),
  ];
  for (const bytes of damaged) {
    const { pages, cache } = await project.write({ [CACHE]: bytes, _site: null }).buildClean();
    assert.deepEqual([pages.rendered, cache.restored, project.output()], [4, false, expected]);
  }
});

test('what several builds have not used is dropped, but failing builds drop nothing', async () => {
  const project = site().write({ 'www/plain.sd': 'needle' });
  const isCached = () => fs.readFileSync(project.path(CACHE)).includes('needle');
  await project.buildClean();
  project.write({ 'www/plain.sd': null }).edit('site.proj', 'root', '?root');
  for (let build = 0; build < 5; build++) await project.build();
  assert.ok(isCached());
  project.edit('site.proj', '?', '');
  for (let build = 0; build < 5; build++) assert.equal((await project.buildClean()).cache.changed, build === 0);
  assert.ok(!isCached());
});

test('--no-cache and --dry-run leave no cache; a cache that cannot be written is only a notice', async () => {
  const project = site();
  const before = fs.readdirSync(project.root);
  const { files } = await project.buildClean({ dryRun: true });
  assert.deepEqual([fs.readdirSync(project.root), files.written.length], [before, 4]);
  await project.buildClean({ cache: false });
  assert.ok(!fs.existsSync(project.path('.pagekiln')));
  const result = await project.write({ '.pagekiln': 'a file' }).build({ strict: true });
  assert.deepEqual([result.ok, places(result)], [true, ['cache-unavailable']]);
});

test("a build leaves git's status clean, apart from the site", async () => {
  const project = site().commit();
  await project.buildClean();
  assert.equal(project.git('status', '--porcelain'), '?? _site/\n');
});
