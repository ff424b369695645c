import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { Project } from '../support/project.js';
import { fil, logged, onePage } from './support.js';

const CACHED = { cached: true };
const showing = (content, rest = '', files = {}, before = '') =>
  onePage(
    "async ({project}) => ({body: require('util').inspect(await project.valueOf({id: 'x', type: 't'}))})",
    `contentTypes: {t: {content() { console.log('computed'); return ${content} }, contentWatcher() {}, ${rest}}},`,
    files,
    { cached: true, before },
  );

/** Builds, and tells whether the project printed, as it does when it computes. */
async function computes(project, options = {}) {
  const { log, diagnostics } = await logged(project, options);
  assert.deepEqual(diagnostics, []);
  return log.length > 0;
}

describe('the cache', { concurrency: 2 }, () => {
  test('holds while contentVersion does, wherever the project is', async () => {
    const project = showing(
      "{when: new Date(0), bytes: Buffer.from('a'), list: [null, undefined], map: new Map([[1, 2]])}",
    );
    assert.equal(await computes(project), true);
    const cold = project.output();
    const moved = new Project();
    fs.cpSync(project.root, moved.root, { recursive: true });
    assert.equal(await computes(moved), false);
    assert.deepEqual(moved.output(), cold);
    assert.equal((await moved.build()).cache.changed, false);
    assert.equal(await computes(moved, { cache: false }), true);
    assert.equal(await computes(moved.write({ version: '2' })), true);
  });

  for (const [name, content, file, text, before] of [
    ['a module loaded at the start', 'early', 'a.js', 'module.exports = "old"', "const early = require('./a')"],
    ['a file read at the start', 'early', 'a.txt', 'old', "const early = fs.readFileSync('a.txt', 'utf8')"],
    ['a module loaded later', "require('./a')", 'a.js', 'module.exports = "old"'],
    [
      'a module that leaves require.cache',
      "[require('./a.json'), delete require.cache[require.resolve('./a.json')]]",
      'a.json',
      '"old"',
    ],
    ['an ES module loaded later', "import('./a.mjs').then((a) => a.default)", 'a.mjs', 'export default "old"'],
    ['a package', "require('a')", 'node_modules/a/index.js', 'module.exports = "old"'],
  ]) {
    test(`notices an edit of ${name}`, async () => {
      const project = showing(content, '', { [file]: text }, before);
      assert.deepEqual([await computes(project), await computes(project)], [true, false]);
      assert.equal(await computes(project.edit(file, 'old', 'new')), true);
      assert.match(project.output('index.html'), /new/);
    });
  }

  test('notices another value of a listed variable', async () => {
    const project = showing('process.env.MODE.length', '', { 'pagekiln.jsonc': { env: ['MODE'] } });
    for (const MODE of ['draft', 'published']) {
      await project.cli(['build'], { env: { MODE } });
      assert.equal(project.output('index.html'), String(MODE.length));
    }
  });

  for (const [name, content, rest] of [
    ['an instance of a class', 'new (class Post {})()'],
    ['a function', '{f() {}}'],
    ['a path of the machine', '{where: __filename}'],
    ['what useContentCache refuses', '1', 'useContentCache: () => false'],
    ['what has no watcher', '1', 'contentWatcher: undefined'],
  ]) {
    test(`does not keep ${name}`, async () => {
      const project = showing(content, rest);
      assert.deepEqual([await computes(project), await computes(project)], [true, true]);
    });
  }

  for (const key of ['cachePath', 'contentVersion']) {
    test(`is off without ${key}`, async () => {
      const project = showing('1').edit('index.js', 'contentTypes', `${key}: undefined, contentTypes`);
      assert.deepEqual([await computes(project), await computes(project)], [true, true]);
    });
  }

  test('is not saved after a failure', async () => {
    const project = showing('1', '', { broken: '' }).edit('index.js', '({body:', "({body: fs.existsSync('broken') ||");
    assert.equal((await project.build()).ok, false);
    assert.equal(await computes(project.write({ broken: null })), true);
  });

  test('is not saved when the content changed during the build', async () => {
    const project = showing("fs.writeFileSync('version', '2')");
    await computes(project);
    assert.equal(await computes(project.write({ version: '1' })), true);
    assert.equal(await computes(project), true);
  });

  test('gives the same pages when a handler changes a cached value', async () => {
    const list = "(await project.valueOf({id: null, type: 'list'}))";
    const members = `contentTypes: {list: {content: () => [1, 2, 3], contentWatcher() {}}},
      routeHandlers: {
        late: {handles: () => ['/'], handle: async ({project}) => ({body: ${list}.join()})},
        early: {handles: () => ['/a'], handleWatcher() {}, handle: async ({project}) => ({body: ${list}.reverse().join()})}}`;
    const project = fil(members, {}, CACHED);
    for (let build = 0; build < 2; build++) {
      await project.buildClean();
      assert.deepEqual(project.output(), { a: '3,2,1', 'index.html': '3,2,1' });
    }
  });

  test('computes an item once for concurrent callers, and tells null from "null"', async () => {
    const project = onePage(
      "async ({project}) => ({body: (await Promise.all([null, 'null', null].map((id) => project.valueOf({id, type: 't'})))).join()})",
      'contentTypes: {t: {content: async ({id}) => (console.log(id), typeof id), useContentCache: () => true}},',
      {},
      CACHED,
    );
    for (const calls of [2, 0]) {
      assert.equal((await logged(project)).log.length, calls);
      assert.equal(project.output('index.html'), 'object,string,object');
    }
  });

  test('honours useHandlesCache and useHandleCache, and counts pages by them', async () => {
    const members = `routeHandlers: {a: {
      handles: () => (console.log('list'), ['/', '/b']), useHandlesCache: () => true,
      handle: ({url}) => (console.log(url), {body: url}), useHandleCache: ({id}) => id === '/'}}`;
    const project = fil(members, {}, CACHED);
    await project.buildClean();
    const { log, pages } = await logged(project);
    assert.deepEqual([log, pages], [['/b'], { total: 2, rendered: 1, reused: 1 }]);
  });

  test('keeps the items of version 9', async () => {
    const members = `contentTypes: {t: {discover: () => (console.log(), ['a']), read: () => (console.log(), {n: 1})}},
      renderers: {r: {urlList: () => ['/'], render: ({querier}) => ({body: JSON.stringify(querier)})}}`;
    const project = fil(members, {}, CACHED);
    assert.deepEqual([await computes(project), await computes(project)], [true, false]);
    assert.equal(project.output('index.html'), '{"t":{"a":{"n":1}}}');
  });
});
