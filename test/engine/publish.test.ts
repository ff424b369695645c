import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { fillpouch } from '../support/fillpouch.js';
import { CLI, places, Project, readTree, temporaryFolder } from '../support/project.js';

const site = () => fillpouch({ 'www/index.sd': 'home', 'www/a/b/c.sd': 'c', 'www/d.sd': 'd', 'www/e.bin': 'e' });
const identity = (file) => {
  const { ino, mtimeMs } = fs.statSync(file);
  return [ino, mtimeMs];
};

test('stale outputs go, with their folders, also without a cache; unchanged files are not rewritten', async () => {
  const project = site();
  await project.buildClean({ cache: false });
  const kept = ['_site/index.html', '_site/e.bin'].map((name) => project.path(name));
  const before = kept.map(identity);
  const { files } = await project.write({ 'www/a': null, 'www/d.sd': 'new' }).buildClean({ cache: false });
  assert.deepEqual([files.written, files.removed], [['d.html'], ['a/b/c.html']]);
  assert.deepEqual(fs.readdirSync(project.path('_site')), ['d.html', 'e.bin', 'index.html']);
  assert.deepEqual(kept.map(identity), before);
});

test('an output that was damaged or deleted is written again', async () => {
  const project = site();
  await project.buildClean();
  const expected = project.output();
  await project.write({ '_site/d.html': 'x', '_site/e.bin': 'x', '_site/a': null }).buildClean();
  assert.deepEqual(project.output(), expected);
});

test('what Pagekiln did not write is never deleted, nor is what someone has edited since', async () => {
  const project = site().write({ '_site/CNAME': 'mine', '_site/.git/HEAD': 'ref', '_site/a/note.txt': 'note' });
  fs.mkdirSync(project.path('_site/empty'));
  fs.symlinkSync('nowhere', project.path('_site/link'));
  await project.buildClean();
  await project.write({ '_site/d.html': 'edited', 'www/d.sd': null, 'www/a': null, 'www/e.bin': null }).buildClean();
  assert.deepEqual(project.output(), {
    '.git/HEAD': 'ref',
    CNAME: 'mine',
    'a/note.txt': 'note',
    'd.html': 'edited',
    'index.html': 'home',
  });
  assert.deepEqual(
    [fs.readlinkSync(project.path('_site/link')), fs.readdirSync(project.path('_site/empty'))],
    ['nowhere', []],
  );
});

test('a file may become a folder and back, unless something foreign is in the way', async () => {
  const project = fillpouch({ 'www/index.sd': '', 'www/x': 'file' });
  await project.buildClean();
  await project.write({ 'www/x': null, 'www/x/y': 'inner' }).buildWarmAsCold();
  await project.write({ 'www/x': 'file' }).buildWarmAsCold();
  const blocked = await project.write({ '_site/z': 'mine', 'www/z/y': '' }).build();
  assert.deepEqual([blocked.exitCode, places(blocked), project.output('z')], [2, ['unsafe-output'], 'mine']);
});

test('a link in the output folder is never written through', async () => {
  const outside = new Project({ victim: 'safe' });
  const project = site().write({ '_site/keep': '' });
  fs.symlinkSync(outside.path('victim'), project.path('_site/d.html'));
  fs.symlinkSync(outside.root, project.path('_site/a'));
  assert.deepEqual(places(await project.build()), ['unsafe-output']);
  fs.rmSync(project.path('_site/a'));
  await project.buildClean();
  assert.deepEqual([readTree(outside.root), project.output('d.html')], [{ victim: 'safe' }, 'd']);
});

test('a folder that holds the sources is refused as output or cache, and nothing is touched', async () => {
  const project = site().write({ 'www/index.sd': '[[i("parts/a")]]', 'parts/a': '' });
  const link = path.join(temporaryFolder(), 'link');
  fs.symlinkSync(project.root, link);
  const before = readTree(project.root);
  const inside = ['.', '..', 'www', 'parts', 'components', '_meta/x', '.git/x', 'site.proj'].map((name) =>
    project.path(name),
  );
  for (const options of [
    ...[...inside, link].map((out) => ({ out })),
    { cacheDir: project.root },
    { cacheDir: project.path('_site/c') },
  ]) {
    const result = await project.build({ cache: false, ...options });
    assert.deepEqual([result.exitCode, result.diagnostics[0].code], [2, 'unsafe-output'], JSON.stringify(options));
  }
  assert.deepEqual(readTree(project.root), before);
});

test('a failed build leaves the last output whole', async () => {
  const project = site();
  await project.buildClean();
  const expected = project.output();
  assert.equal(
    (await project.write({ 'www/d.sd': 'new', 'www/a': null, 'www/index.sd': '<a href="no">' }).build()).ok,
    false,
  );
  assert.deepEqual(project.output(), expected);
});

test('a build that is killed while it writes leaves the old site or the new one, and the next build cleans up', async () => {
  const pages = Object.fromEntries(Array.from({ length: 400 }, (_, n) => [`www/p${n}.sd`, '[[i("v")]]']));
  const project = fillpouch({ ...pages, 'www/index.sd': '[[i("v")]]', v: '0' });
  await project.buildClean();
  for (const version of ['1', '2', '3']) {
    project.write({ v: version });
    const child = spawn(process.execPath, [CLI, 'build', project.root]);
    const watcher = fs.watch(project.path('.pagekiln-_site'), (_, name) => name === 'staging' && child.kill('SIGKILL'));
    await once(child, 'exit');
    watcher.close();
    const contents = Object.values(project.output());
    assert.deepEqual([contents.length, new Set(contents).size], [401, 1]);
  }
  await project.write({ 'www/p1.sd': null }).buildWarmAsCold();
  assert.deepEqual(fs.readdirSync(project.path('.pagekiln-_site')), ['.gitignore', 'written.json']);
});

test('thousands of files are written alike with worker threads and without', async () => {
  const clones = Array.from({ length: 1600 }, (_, n) => `clone(0,"www/d${n % 7}/p${n}.sd",[])`);
  const project = fillpouch({ 'www/index.sd': '[[v("url")]]', 'www/a.bin': 'a' }, `file("www/index.sd"),${clones}`);
  await project.buildClean({ jobs: 2 });
  await project.buildClean({ jobs: 1, out: project.path('alone') });
  assert.deepEqual(
    [project.output('d3/p1599.html'), project.output()],
    ['d3/p1599.html', readTree(project.path('alone'))],
  );
});

test('a swap that was cut in half is undone, even by a build that fails', async () => {
  const project = site();
  await project.buildClean();
  const expected = project.output();
  fs.renameSync(project.path('_site'), project.path('.pagekiln-_site/previous'));
  await project.write({ 'www/d.sd': '[[x()]]' }).build();
  assert.deepEqual(project.output(), expected);
});

test('two builds at once take turns', async () => {
  const project = site().write({
    'components/001_a.sh': '#!/bin/sh\necho a >>../_meta/a; sleep 0.3',
    'www/d.sd': '[[i("_meta/a")]]',
  });
  const results = await Promise.all([
    project.cli(['build']),
    project.cli(['build']),
    project.cli(['build', '--out', 'other']),
  ]);
  assert.deepEqual(
    results.map(({ status }) => status),
    [0, 0, 0],
  );
  assert.deepEqual([project.output('d.html'), project.read('other/d.html')], ['a\n', 'a\n']);
});

test('a build run from inside the output folder updates it in place', async () => {
  const project = site();
  await project.buildClean();
  const before = identity(project.path('_site'))[0];
  project.write({ 'www/a': null, 'www/n/new.sd': 'new' });
  assert.equal((await project.cli(['build', '..'], { cwd: project.path('_site') })).status, 0);
  assert.deepEqual(
    [Object.keys(project.output()), identity(project.path('_site'))[0]],
    [['d.html', 'e.bin', 'index.html', 'n/new.html'], before],
  );
});
