import assert from 'node:assert/strict';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { test } from 'node:test';
import { fillpouch } from '../support/fillpouch.js';
import { preview } from '../support/preview.js';
import { Project } from '../support/project.js';
import { blockFor, eventually } from '../support/waiting.js';

for (const poll of [false, true]) {
  test(`follows saves, renames and new folders${poll ? ' by polling' : ''}`, async (t) => {
    const project = fillpouch({ 'www/index.sd': 'one', 'www/other.sd': 'other' });
    const { server, shows, lacks } = await preview(t, project, { poll });
    const move = (from, to) => fs.renameSync(project.path(from), project.path(to));
    fs.writeFileSync(project.path('www/index.sd'), 'two');
    await shows('/', /two/);
    assert.deepEqual(server.result.pages.total, 2);
    project.write({ 'www/.index.tmp': 'three' });
    move('www/.index.tmp', 'www/index.sd');
    await shows('/', /three/);
    project.write({ 'www/a/b/c.sd': 'deep' });
    await shows('/a/b/c', /deep/);
    move('www/a', 'www/z');
    project.write({ 'www/a/b/c.sd': 'second' });
    await shows('/z/b/c', /deep/);
    await shows('/a/b/c', /second/);
    fs.writeFileSync(project.path('www/a/b/c.sd'), 'third');
    await shows('/a/b/c', /third/);
    project.write({ 'www/z': null });
    await lacks('/z/b/c');
  });
}

test('an edit renders only its page, and a listener hears of it', async (t) => {
  const project = fillpouch({ 'www/index.sd': 'one', 'www/other.sd': 'other' });
  const { server } = await preview(t, project);
  const built = new Promise((resolve) => server.onBuild(resolve));
  project.write({ 'www/index.sd': 'two' });
  assert.deepEqual((await built).pages, { total: 2, rendered: 1, reused: 1 });
});

test('follows a link to its target, also one that comes later', async (t) => {
  const project = fillpouch({ 'www/index.sd': 'home', 'far/away/text': 'one' });
  fs.symlinkSync('../far/away/text', project.path('www/linked.sd'));
  fs.symlinkSync('../far/away', project.path('www/folder'));
  const { shows, lacks } = await preview(t, project);
  project.write({ 'far/away/text': 'two', 'far/away/new.sd': 'new' });
  await shows('/linked', /two/);
  await shows('/folder/new', /new$/);
  project.write({ 'far/away/new.sd': 'newer' });
  await shows('/folder/new', /newer/);
  project.write({ 'far/away/text': null });
  await lacks('/folder/text');
  project.write({ 'far/away/text': 'three' });
  await shows('/linked', /three/);
});

test('survives the source folder being deleted, or swapped at once', async (t) => {
  const files = (text) => ({ 'site.proj': 'root("www")', 'www/index.sd': text });
  const project = new Project(files('one'));
  const { shows, reports } = await preview(t, project);
  fs.rmSync(project.root, { recursive: true });
  await reports('invalid-settings');
  await shows('/', /one/);
  project.write(files('two'));
  await shows('/', /two/);
  fs.rmSync(project.root, { recursive: true });
  project.write(files('three'));
  await shows('/', /three/);
  project.write({ 'www/index.sd': 'four' });
  await shows('/', /four/);
});

test('follows git switch', async (t) => {
  const project = fillpouch({ 'www/index.sd': 'main', 'www/old/page.sd': 'old' }).commit();
  project.git('switch', '-c', 'next');
  project.write({ 'www/index.sd': 'next', 'www/old': null, 'www/new/page.sd': 'fresh' }).commit();
  const { shows, lacks } = await preview(t, project);
  project.git('switch', 'main');
  await shows('/old/page', /^old$/);
  await lacks('/new/page');
  project.git('switch', 'next');
  await shows('/', /next/);
  await shows('/new/page', /fresh/);
});

test('an edit is seen when the system drops its report in a flood', async (t) => {
  const project = fillpouch({ 'www/index.sd': 'one', a: '', b: '' });
  const { shows } = await preview(t, project);
  for (let count = 0; count < 20_000; count++) fs.utimesSync(project.path(count % 2 ? 'a' : 'b'), count, count);
  project.write({ 'www/index.sd': 'two' });
  await shows('/', /two/);
});

test('follows pagekiln.jsonc, broken from the start', async (t) => {
  const project = fillpouch({ 'www/index.sd': '<a href="gone.html">home</a>', 'pagekiln.jsonc': '{"basUrl": 1}' });
  const { server, get, shows, reports, rests } = await preview(t, project);
  assert.equal((await get('/')).status, 500);
  project.write({ 'pagekiln.jsonc': { baseUrl: '/repo/', sarif: 'found.sarif' } });
  await reports('broken-link');
  await shows('/repo/', /home/);
  assert.ok(server.url.endsWith('/repo/'));
  await rests();
  project.write({ 'pagekiln.jsonc': { rules: { 'broken-link': 'off' } } });
  await reports();
  await shows('/', /home/);
});

test('an edit during a build is not lost', async (t) => {
  const project = fillpouch({ 'www/index.sd': 'edit 0' });
  let edits = 0;
  const onProgress = (phase) => phase === 'check' && edits < 6 && project.write({ 'www/index.sd': `edit ${++edits}` });
  const { shows } = await preview(t, project, {}, { onProgress });
  await shows('/', /edit 6/);
});

test('shares the cache with builds, and does not hold them up', async (t) => {
  const project = fillpouch({ 'www/index.sd': 'one', 'components/010_x': '#!/bin/sh\n' });
  await project.buildClean();
  const { server, shows, rests } = await preview(t, project);
  assert.equal(server.result.pages.reused, 1);
  const beside = await project.cli(['build', '--no-cache']);
  assert.deepEqual([beside.status, /Waiting/.test(beside.stderr)], [0, false]);
  project.write({ 'www/index.sd': 'two' });
  await shows('/', /two/);
  await rests();
  await server.close();
  assert.deepEqual(project.output(), { 'index.html': 'one' });
  assert.match((await project.cli(['why', 'index.html'])).stdout, /www\/index\.sd/);
  assert.equal((await project.buildClean()).pages.reused, 1);
});

test('says where a lost anchor was before the edit', async (t) => {
  const project = fillpouch({ 'www/index.sd': '<a href="a.html#x">a</a>', 'www/a.sd': '\n<p id="x">' });
  const { server } = await preview(t, project);
  project.write({ 'www/a.sd': '<p>' });
  await eventually(() => assert.match(server.result.history[0].message, /www\/a\.sd:2/));
});

test('files that only a worker thread has read are watched too', async (t) => {
  const pages = Array.from({ length: 620 }, (_, n) => [
    [`www/${n + 100}.sd`, `[[i("texts/${n + 100}/text.sd")]]`],
    [`texts/${n + 100}/text.sd`, 'old'],
  ]);
  const project = fillpouch(Object.fromEntries(pages.flat()));
  // The main thread is held up once it has started a worker, so that the worker takes the later pages.
  let wait = 5000;
  const onProgress = (phase, done) => {
    if (phase === 'render' && done === 10) blockFor(wait);
  };
  const { server, shows } = await preview(t, project, { jobs: 2 }, { onProgress });
  wait = 0;
  assert.equal(server.result.threads, 2);
  for (const n of [250, 300, 500]) {
    fs.writeFileSync(project.path(`texts/${n}/text.sd`), 'new');
    await shows(`/${n}`, /new/);
  }
});

test('a page that has passed is checked again when what it links to changes', async (t) => {
  const project = fillpouch({
    'www/index.sd': '<!doctype html><a href="a.html#x">a</a>',
    'www/a.html': '<!doctype html><p hx-get="part.html">',
    'www/part.html': '<p id="x">',
  });
  const { reports, shows } = await preview(t, project);
  for (const [file, text, ...codes] of [
    ['part.html', '<p id="x">1'],
    ['part.html', '<p id="y">2', 'broken-anchor'],
    ['a.html', '<meta http-equiv="refresh" content="0;url=index.html">3'],
    ['a.html', '<!doctype html>4', 'broken-anchor'],
    ['a.html', '<!doctype html><p id="x">5'],
  ]) {
    project.write({ [`www/${file}`]: text });
    await shows(`/${file}`, new RegExp(`${text.at(-1)}$`));
    await reports(...codes);
  }
  project.write({ 'www/a.html': null, 'www/b.html': '' });
  await reports('broken-link');
});

test("at the system's limit of watches it says so once, and polls", async (t) => {
  const watch = t.mock.method(fs, 'watch', () => {
    throw Object.assign(new Error('System limit for number of file watchers reached'), {
      code: 'ENOSPC',
      errno: -28,
      syscall: 'watch',
    });
  });
  syncBuiltinESMExports();
  t.after(() => {
    watch.mock.restore();
    syncBuiltinESMExports();
  });
  const project = fillpouch({ 'www/index.sd': 'one' });
  const { log, shows } = await preview(t, project);
  project.write({ 'www/index.sd': 'two' });
  await shows('/', /two/);
  assert.equal(log.length, 1);
  assert.match(log[0], process.platform === 'linux' ? /polling.*fs\.inotify\.max_user_watches/ : /polling/);
});

test('a Markdown page shows the new title of its neighbour, and links to a page that comes later', async (t) => {
  const project = new Project({ 'index.md': '# Home\n[later](later.md)', 'other.md': '# Before' });
  const { shows } = await preview(t, project);
  project.write({ 'other.md': '# After' });
  await shows('/', /After/);
  project.write({ 'later.md': '---\nnav: false\n---\n# Later' });
  await shows('/', /href="later\.html">later</);
});

test("follows a joined project's own settings", async (t) => {
  const project = new Project({ 'pagekiln.jsonc': { sources: [{ path: 'docs' }] }, 'docs/index.md': '# Home' });
  const { shows } = await preview(t, project);
  project.write({ 'docs/pagekiln.jsonc': { site: { title: 'Renamed' } } });
  await shows('/', /Renamed/);
});
