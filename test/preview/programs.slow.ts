import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { fillpouch, withComponent } from '../support/fillpouch.js';
import { preview, request, startCli } from '../support/preview.js';
import { Project } from '../support/project.js';
import { eventually, until } from '../support/waiting.js';

const COPY = 'cp ../data/deep/n.txt ../www/n.txt\n';

test('what a component writes to _meta sets off no build', async (t) => {
  const { builds, rests } = await preview(t, withComponent('echo $$ > ../_meta/pid'));
  await rests();
  assert.equal(builds.length, 1);
});

for (const [what, script, isBlamed, mostBuilds] of [
  ['the same bytes', '', false, 2],
  ['a log', 'echo $$ >> ../run.log', true, 4],
  ['a new file each time', 'echo > ../data/$$.txt', true, 12],
  ['a folder anew', 'rm -rf ../www/made; mkdir ../www/made; echo $$ > ../www/made/pid.txt', true, 12],
]) {
  test(`a component that writes ${what} does not loop, and edits still run it`, async (t) => {
    const project = withComponent(COPY + script);
    const { builds, blames, shows, rests } = await preview(t, project);
    const hasBlamed = () => blames().length > 0;
    if (isBlamed) await until(hasBlamed);
    await rests();
    assert.equal(hasBlamed(), isBlamed);
    assert.ok(builds.length <= mostBuilds, `${builds.length} builds`);
    project.write({ 'data/deep/n.txt': 'two' });
    await shows('/n.txt', /two/);
    project.edit('components/010_x', COPY, 'echo three > ../www/n.txt\n');
    await shows('/n.txt', /three/);
    await rests();
    // New names are judged anew after each edit.
    if (what === 'a new file each time') assert.ok(blames().length > 1);
  });
}

test('declared inputs are watched outside the project too', async (t) => {
  const project = withComponent('cp ../../data/n.txt ../www/n.txt', {
    '../data/n.txt': 'one',
    'pagekiln.jsonc': { components: { '010_x': { inputs: ['../data/*.txt'] } } },
  });
  const { shows, rests } = await preview(t, project);
  await rests();
  project.write({ '../data/n.txt': 'two' });
  await shows('/n.txt', /two/);
});

test('what a component reads is watched through links and in each alternative of braces', async (t) => {
  const project = withComponent('cd ..; cat file folder/n.txt ../b/n.txt > _meta/n.txt', {
    'www/n.sd': '[[i("_meta/n.txt")]]',
    'components/020_y': '#!/bin/sh\ncat ../undeclared/n.txt >> ../_meta/n.txt',
    'pagekiln.jsonc': { components: { '010_x': { inputs: ['file', 'folder/*.txt', '{data,../b}/*.txt'] } } },
    ...Object.fromEntries(['../one', '../two', '../three', '../b', '.hidden'].map((at) => [`${at}/n.txt`, 'old'])),
  });
  const link = (name, target) => fs.symlinkSync(target, project.write({ [name]: null }).path(name));
  link('file', '../one/n.txt');
  link('folder', '../two');
  link('undeclared', '.hidden');
  link('data/circle', '..');
  const { shows, rests } = await preview(t, project);
  for (const [number, folder] of ['../one', '../two', '../b', '.hidden', '../three'].entries()) {
    if (folder === '../three') link('folder', folder);
    await rests();
    project.write({ [`${folder}/n.txt`]: `new${number}` });
    await shows('/n.html', new RegExp(`new${number}`));
  }
});

test("AWCM's output folder is lent without a loop, and given back", async (t) => {
  const project = Project.from('fixtures/awcm/walks/in');
  project.write({ 'components/900_x': '#!/bin/sh\necho made $$ > ../output/made.txt', 'output/old.txt': 'old' });
  const { builds, shows, rests } = await preview(t, project);
  await shows('/made.txt', /made \d/);
  await rests();
  assert.deepEqual([builds.length, fs.readdirSync(project.path('output'))], [1, ['old.txt']]);
});

/** Each page shows a file and the process that made it. */
const fil = (extra = '') =>
  new Project({
    'package.json': { type: 'commonjs' },
    'texts/index': 'one',
    'frame.js': 'module.exports = (text) => `${text} in ${process.pid}`;',
    'index.js': `const fs = require('node:fs');
      const frame = require('./frame.js');
      module.exports = {
        routeHandlers: { pages: {
          handles: async () => fs.readdirSync('texts').map((name) => '/' + name + '.html'),
          handle: async ({ url }) => ({ body: frame(fs.readFileSync('texts' + url.slice(0, -5), 'utf8')) }),
          useHandlesCache: () => true,
          useHandleCache: () => true,
          ${extra}
        } },
        contentTypes: {},
        outPath: './dist',
      };`,
  });

test('a Fil project without watchers follows content in its process, and new files and code in a new one', async (t) => {
  const project = fil();
  const { server, get, shows } = await preview(t, project);
  assert.deepEqual(server.result.diagnostics, []);
  const pid = async () => Number(/in (\d+)/.exec((await get('/')).text)[1]);
  const first = await pid();
  project.write({ 'texts/index': 'two' });
  await shows('/', new RegExp(`two in ${first}`));
  project.write({ 'texts/new': 'added' });
  await shows('/new', /added/);
  project.edit('frame.js', '${text}', '[${text}]');
  await shows('/', /\[two\]/);
  const last = await pid();
  await server.close();
  for (const ended of [first, last]) assert.throws(() => process.kill(ended, 0), { code: 'ESRCH' });
});

test("a Fil project's own watcher rebuilds without a restart", async (t) => {
  const project = fil(`
    handlesWatcher: ({ notifyFn }) => { const w = fs.watch('texts', () => notifyFn()); return () => w.close(); },
    handleWatcher: ({ notifyFn }) => { process.on('SIGUSR2', () => notifyFn()); return () => {}; },`);
  const { builds, get, shows, rests } = await preview(t, project);
  const pid = Number(/in (\d+)/.exec((await get('/')).text)[1]);
  project.write({ 'texts/new': 'added' });
  await shows('/new', new RegExp(`added in ${pid}`));
  await rests();
  const count = builds.length;
  process.kill(pid, 'SIGUSR2');
  await eventually(() => assert.equal(builds[count].pages.rendered > 0, true));
});

test('a Fil project that writes a log does not loop, and one that is broken recovers', async (t) => {
  const project = fil().edit('frame.js', 'module', 'require("fs").appendFileSync("run.log", "x"); module');
  const { rests, reports, shows } = await preview(t, project);
  await rests();
  project.write({ 'frame.js': 'module.exports = (' });
  await reports('fil-load-failed');
  project.write({ 'frame.js': 'module.exports = () => "mended"' });
  await shows('/', /mended/);
});

test('a Fil project sees what components write to _meta, and its watcher there causes no loop', async (t) => {
  const watcher =
    "handlesWatcher: ({ notifyFn }) => { const w = fs.watch('_meta', () => notifyFn()); return () => w.close(); },";
  const project = fil(watcher)
    .edit('index.js', "'texts' + url", "'_meta' + url")
    .write({ 'components/010_x': '#!/bin/sh\ncp ../texts/* ../_meta/' });
  const { shows, rests } = await preview(t, project);
  await rests();
  project.write({ 'texts/index': 'two' });
  await shows('/', /two/);
  await rests();
});

test('the command prints its address and each build, and Ctrl-C saves the cache', async (t) => {
  const project = fillpouch({ 'www/index.sd': 'home' });
  const cli = startCli(t, project);
  const url = await cli.url();
  assert.equal((await request(url, '/')).text, 'home');
  project.write({ 'www/index.sd': '<a href="gone.html">x</a>' });
  await eventually(() => assert.match(cli.output.stderr, /www\/index\.sd:1:10: error \[broken-link\]/));

  const { port } = new URL(url);
  const second = await project.cli(['serve', '--port', port]);
  assert.equal(second.status, 2);
  assert.match(second.stderr, new RegExp(`Port ${port} is in use.*--port`));
  assert.equal(await cli.interrupt(), 0);
  assert.equal((await project.build()).pages.reused, 1);
});

for (const [what, make] of [
  ['a component', () => withComponent('echo pid $$; exec sleep 600')],
  [
    'a Fil project',
    () => fil().write({ 'frame.js': 'require("fs").writeSync(1, `pid ${process.pid}\\n`); for (;;);' }),
  ],
]) {
  test(`Ctrl-C during the first build ends ${what}`, async (t) => {
    const cli = startCli(t, make());
    const pid = await eventually(() => Number(/pid (\d+)/.exec(cli.output.stderr)[1]));
    assert.equal(await cli.interrupt(), 0);
    assert.throws(() => process.kill(pid, 0), { code: 'ESRCH' });
    assert.doesNotMatch(cli.output.stderr, /error/);
  });
}
