import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import * as library from '../../dist/index.js';
import { manualPage } from '../support/manual.js';
import { placeOf, places, Project, REPOSITORY, runCli } from '../support/project.js';

const { registerFormat, locationAt } = library;
const anchor = new Project({ 'format.js': '' }).path('format.js');

function register(changes = {}) {
  registerFormat({
    name: 'note',
    module: anchor,
    codes: { 'note-todo': { severity: 'error', summary: 'A note is unfinished.' } },
    detect: (files) => files.find((file) => file === 'index.note'),
    plan: (context) => ({
      pages: context
        .files()
        .filter((file) => file.endsWith('.note'))
        .map((source) => ({ path: source.replace('.note', '.html'), source, data: source })),
      copies: context.files('static').map((source) => ({ path: source, source })),
      shared: { motto: context.exists('motto.txt') ? context.read('motto.txt').text : '' },
    }),
    render(source, context) {
      const note = context.read(source);
      for (const { index } of note.text.matchAll(/TODO/g)) {
        context.report('note-todo', 'Finish it.', locationAt(note, index), 'TODO');
      }
      return note.text
        .replace(/MOTTO/, () => context.shared('motto'))
        .replace(/@(\S+)/, (_, name) => context.read(name, { file: source }).text);
    },
    ...changes,
  });
}

test('the library exports no more than the manual lists', () => {
  const manual = manualPage('library');
  for (const name of Object.keys(library)) assert.match(manual, new RegExp(`^\\| \`${name}\\b`, 'm'));
});

test('a registered format is detected, cached by what each page used, and checked at the source', async () => {
  register();
  const project = new Project({
    'index.note': 'MOTTO\n<a href="/b.html#x">B</a>',
    'b.note': '<p id="x">',
    'static/a.txt': 'A',
    'static/.env': '',
    'node_modules/c.note': '',
  });
  assert.deepEqual((await project.buildClean({ baseUrl: '/repo/' })).formats, ['note']);
  assert.deepEqual(project.output(), {
    'b.html': '<p id="x">',
    'index.html': '\n<a href="/repo/b.html#x">B</a>',
    'static/a.txt': 'A',
  });

  assert.equal((await project.write({ 'motto.txt': 'Onward' }).buildWarmAsCold()).pages.rendered, 1);
  assert.match((await project.cli(['why', '/'])).stdout, /because the shared value "motto" changed/);
  const result = await project.edit('b.note', 'x', 'y').buildWarmAsCold();
  assert.deepEqual(places(result), [`broken-anchor ${placeOf(project, 'index.note', '/b.html')}`]);
});

test('its codes work with rules, ignore and the baseline, also from the cache', async () => {
  register();
  const project = new Project({ 'index.note': 'A\nTODO' });
  const result = await project.build();
  assert.deepEqual([result.exitCode, places(result)], [1, ['note-todo index.note:2:1']]);
  const lowered = await project.write({ 'pagekiln.jsonc': { rules: { 'note-todo': 'warning' } } }).build();
  assert.deepEqual([lowered.ok, lowered.pages.reused, lowered.diagnostics[0].severity], [true, 1, 'warning']);
  await project.buildClean({ ignore: [{ code: 'note-todo', target: 'TODO' }] });
  assert.match(
    (await project.build({ rules: { 'note-tood': 'off' } })).diagnostics[0].message,
    /Did you mean "note-todo"/,
  );
  await project.build({ updateBaseline: true });
  assert.equal((await project.buildClean()).baselined, 1);
});

test('it joins built-in formats under sources, and cannot read outside its folder', async () => {
  register();
  const project = new Project({
    'pagekiln.jsonc': { sources: [{ path: 'a' }, { path: 'b', mount: 'b', format: 'note' }] },
    'a/site.proj': 'root("www"), file("www/index.sd")',
    'a/www/index.sd': '<a href="/b/#x">B</a>',
    'b/index.note': '<p id="x">',
  });
  assert.deepEqual((await project.buildClean()).formats, ['fillpouch', 'note']);
  assert.deepEqual(places(await project.write({ 'b/index.note': '@../a/site.proj' }).build()), [
    'path-outside-project b/index.note',
  ]);
});

test("a format's own faults are errors that name it, and a throw is not cached", async () => {
  const project = new Project({ 'index.note': '' });
  const oops = () => assert.fail('oops');
  for (const [changes, message, place] of [
    [{ detect: oops }, /"note" failed in detect: oops/, ''],
    [{ plan: () => ({ pages: [{ path: 'a' }] }) }, /failed in plan: pages.0.source/, ''],
    [{ render: () => 1 }, /must be a string/, ' index.note'],
    [{ render: (_, context) => context.report('note-tod', '') }, /Did you mean "note-todo"/, ' index.note'],
    [{ render: (file, context) => context.fail('No.', { file, line: 1 }) }, /^No\./, ' index.note:1'],
  ]) {
    register(changes);
    const result = await project.build();
    assert.deepEqual([result.exitCode, places(result)], [1, [`format-failed${place}`]]);
    assert.match(result.diagnostics[0].message, message);
  }
  let calls = 0;
  register({ render: () => (calls++ === 0 ? oops() : 'Fine') });
  assert.deepEqual([(await project.build()).ok, (await project.build()).ok], [false, true]);
});

test('a malformed definition is refused', () => {
  for (const [changes, message] of [
    [{ name: 'My Format' }, /"name" must be/],
    [{ render: undefined }, /"render" is missing/],
    [{ module: 'format.js' }, /import.meta.url/],
    [{ codes: { 'broken-link': { severity: 'error', summary: '' } } }, /must start with "note-"/],
  ]) {
    assert.throws(() => register(changes), { name: 'TypeError', message });
  }
});

test('an edit to any code that the format imports renders its pages again, and a move of the checkout does not', async () => {
  const entry = JSON.stringify(pathToFileURL(path.join(REPOSITORY, 'dist/index.js')).href);
  let project = new Project({
    'build.mjs': `const { build, registerFormat } = await import(String(${entry}));
      const { format } = await import('./format.mjs');
      registerFormat({ ...format, version: process.argv[2] });
      console.log((await build({ source: 'site', format: 'own' })).pages.rendered);`,
    'format.mjs': `import { word } from './lib/word.cjs'; import outer from 'outer';
      export const format = { name: 'own', module: import.meta.url,
        plan: () => ({ pages: [{ path: 'index.html', source: 'a' }] }),
        render: async () => word + outer + (await import('./lib/late.mjs')).default };`,
    'lib/word.cjs': `exports.word = require('./word.json');`,
    'lib/word.json': '"a"',
    'lib/late.mjs': 'export default "c"',
    'node_modules/outer/package.json': {
      type: 'module',
      exports: { import: './main.js' },
      dependencies: { inner: '*' },
    },
    'node_modules/outer/main.js': 'export { default } from "inner"',
    'node_modules/inner/package.json': { version: '1.0.0' },
    'node_modules/inner/index.js': 'module.exports = "b"',
    'site/a': '',
  });
  const run = async (version = '1') => {
    const { stdout } = await runCli(['build.mjs', version], { cwd: project.root, command: [process.execPath] });
    return `${stdout.trim()} ${project.read('site/_site/index.html')}`;
  };
  assert.equal(await run(), '1 abc');
  project = new Project(project.files()).write({
    'site/.pagekiln/build.cache': readFileSync(project.path('site/.pagekiln/build.cache')),
  });
  assert.equal(await run(), '0 abc');
  project.write({ 'lib/word.json': '"A"' });
  assert.equal(await run(), '1 Abc');
  project.write({
    'node_modules/inner/package.json': { version: '1.0.1' },
    'node_modules/inner/index.js': 'module.exports = "B"',
  });
  assert.equal(await run(), '1 ABc');
  project.write({ 'lib/late.mjs': 'export default "C"' });
  assert.equal(await run(), '1 ABC');
  assert.equal(await run('2'), '1 ABC');
});
