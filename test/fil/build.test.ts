import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { manualPage } from '../support/manual.js';
import { isRunning } from '../support/processes.js';
import { CLI, placeOf, places, Project, readTree, REPOSITORY } from '../support/project.js';
import { until } from '../support/waiting.js';
import { assertFault, fil, logged, onePage } from './support.js';

describe('projects', { concurrency: 2 }, () => {
  for (const [name, total, reused] of [
    ['recipes', 12, 2],
    ['birds', 4, 0],
  ]) {
    test(`${name} equals what Fil made of it, cold and warm`, async () => {
      const project = Project.from(`fixtures/fil/${name}/in`);
      const expected = readTree(path.join(REPOSITORY, `fixtures/fil/${name}/expected`), null);
      for (const pages of [
        { total, rendered: total, reused: 0 },
        { total, rendered: total - reused, reused },
      ]) {
        assert.deepEqual((await project.buildClean({ check: false })).pages, pages);
        assert.deepEqual(readTree(project.path('_site'), null), expected);
      }
      assert.ok(!fs.existsSync(project.path('dist')) && !fs.existsSync(project.path('cache')));
    });
  }

  test("the manual's example builds", async () => {
    const manual = manualPage('formats/fil');
    const project = new Project({ 'index.js': /```js\n(.*?)```/s.exec(manual)[1], 'notes/tea.html': '<p>Green.</p>' });
    await project.buildClean();
    assert.match(project.output('index.html'), /href="\/tea\/"/);
    assert.match(project.output('tea/index.html'), /<p>Green\.<\/p>/);
    assert.deepEqual((await project.buildClean()).pages, { total: 2, rendered: 1, reused: 1 });
  });

  const definition = "{outPath: 'x', renderers: {a: {urlList: () => ['/'], render: () => ({body: 'hello'})}}}";
  for (const [name, files, source = ''] of [
    ['an ES module', { 'package.json': { type: 'module' }, 'index.js': `export default ${definition}` }],
    ['top-level await', { 'package.json': { type: 'module' }, 'index.js': `await 0; export default ${definition}` }],
    ['a compiled default export', { 'index.js': `exports.default = ${definition}` }],
    ['a named file', { 'site.mjs': `export const {outPath, renderers} = ${definition}` }, 'site.mjs'],
    [
      'a require hook, detected by package.json',
      {
        'package.json': { devDependencies: { fil: '9' } },
        'index.js': `require.extensions['.def'] = (m, f) => m._compile('module.exports=' + require('fs').readFileSync(f), f)
          module.exports = require('./site.def')`,
        'site.def': definition,
      },
    ],
  ]) {
    test(`loads ${name}`, async () => {
      const project = new Project(files);
      await project.buildClean({ source: project.path(source) });
      assert.deepEqual(project.output(), { 'index.html': 'hello' });
    });
  }

  test('lists once, then renders one URL at a time, the last handler first', async () => {
    const handler = (name) => `${name}: {
      handles() { console.log('list ${name}'); return ['/${name}1', '/${name}2'] },
      async handle({url, project}) {
        console.log(url); await project.handledUrls(); await new Promise(setImmediate); console.log('.')
        return {body: ''}
      }}`;
    const { log } = await logged(fil(`routeHandlers: {${handler('a')}, ${handler('b')}}`));
    assert.equal(log.join(' '), 'list b list a /b1 . /b2 . /a1 . /a2 .');
  });

  test('the project object handles, lists and tells duplicates', async () => {
    const project = fil(`routeHandlers: {
      a: {handles: () => ['/same', {url: '/b', data: 7}], handle: ({data}) => ({body: 'a' + data, other: 1})},
      z: {handles: () => ['/same'], handle: () => ({body: 'z'})},
      main: {handles: () => ['/'], async handle({project}) {
        console.log(JSON.stringify((await project.handledUrls()).duplicates))
        console.log(JSON.stringify(await project.handle({url: '/b'})))
        console.log(await project.handle({url: '/none'}).catch((error) => error.message))
        return {body: ''}
      }}}`);
    assert.deepEqual((await logged(project)).log, ['{"/same":{"handler":["z","a"]}}', '{"body":"a7"}', '404']);
  });

  test('handleAll passes every page on', async () => {
    const project = fil(`routeHandlers: {a: {handles: () => ['/', '/b'], async handle({url, project}) {
      if (url === '/b' && !global.seen) {
        global.seen = true
        await global.first.handleAll({urlProcessFn: (page) => console.log(JSON.stringify(page))})
      }
      global.first = project
      return {body: 'at ' + url}
    }}}`);
    assert.deepEqual((await logged(project)).log.map(JSON.parse), [
      { url: '/', body: 'at /', handlerId: 'a' },
      { url: '/b', body: 'at /b', handlerId: 'a' },
    ]);
  });

  test('cachePath is as configured, and a temporary folder without the cache', async () => {
    const handle = "({project}) => (fs.writeFileSync(project.cachePath + '/mine', ''), {body: project.cachePath})";
    const project = onePage(handle, '', {}, { cached: true });
    await project.buildClean({ cache: false });
    assert.ok(path.isAbsolute(project.output('index.html')) && !fs.existsSync(project.output('index.html')));
    assert.ok(!fs.existsSync(project.path('cache')));
    await project.buildClean();
    assert.equal(project.output('index.html'), 'cache');
    assert.deepEqual(fs.readdirSync(project.path('cache')), ['mine']);
  });

  test('a long chain of items, and recursion on _data, are no cycle', async () => {
    const project = onePage(
      "async ({project}) => ({body: await project.valueOf({id: '5000', type: 'n'}) + await project.valueOf({id: 'x', type: 'd', _data: 3})})",
      `contentTypes: {
        n: {content: ({id, project}) => id === '0' ? 'end' : project.valueOf({id: String(id - 1), type: 'n'})},
        d: {content: ({_data, project}) => _data ? project.valueOf({id: 'x', type: 'd', _data: _data - 1}) : '!'}},`,
    );
    await project.buildClean();
    assert.equal(project.output('index.html'), 'end!');
  });

  test('version 9 lets a renderer share the name of a type, and takes any id', async () => {
    const project = fil(`contentTypes: {a: {discover: () => ['z', '__proto__', '/'], read: ({id}) => id + id}},
      renderers: {a: {urlList: () => [{url: '/'}], render: ({querier}) => ({body: JSON.stringify(querier)})}}`);
    await project.buildClean();
    assert.equal(project.output('index.html'), '{"a":{"z":"zz","__proto__":"__proto____proto__","/":"//"}}');
  });
});

describe('the process', { concurrency: 2 }, () => {
  test('--safe runs nothing', async () => {
    const project = onePage('() => ({body: ""})', '', {}, { before: "fs.writeFileSync('ran', '')" });
    await assertFault(project, 'refused-by-safe', undefined, /--safe/, { safe: true });
    assert.ok(!fs.existsSync(project.path('ran')));
  });

  test('sees only listed variables, and what it prints is inert and free of them', async () => {
    const project = onePage(`() => {
      console.log('::error::forged'); console.error('##[error]forged'); console.log('{"kind":"done"}')
      console.log(process.env.LISTED, process.env.UNLISTED, typeof process.send)
      throw new Error('with ' + process.env.LISTED)
    }`).write({ 'pagekiln.jsonc': { env: ['LISTED'] } });
    const { stdout, stderr } = await project.cli(['build', '--json'], { env: { LISTED: 'sesame', UNLISTED: 'x' } });
    assert.match(JSON.parse(stdout).diagnostics[0].message, /with \*\*\*/);
    assert.match(stderr, /^index\.js \| \*\*\* undefined undefined$/m);
    assert.doesNotMatch(stdout + stderr, /sesame|^::|##\[/m);
  });

  test('ends with the build that is killed', { skip: process.platform !== 'linux' }, async () => {
    const project = onePage("() => { fs.writeFileSync('pid', String(process.pid)); for (;;); }");
    const build = spawn(process.execPath, [CLI, 'build'], { cwd: project.root, stdio: 'ignore' });
    await until(() => fs.existsSync(project.path('pid')) && project.read('pid'));
    build.kill('SIGKILL');
    await until(() => !isRunning(Number(project.read('pid'))));
  });
});

describe('findings', { concurrency: 2 }, () => {
  const files = {
    'posts/a.txt': 'One\n<a href="/gone/">x</a>',
    'posts/b.txt': 'Two\n\n<a href="/gone/">x</a> <a href="/a/#nowhere">y</a>',
    'layout.js': 'module.exports = (text) => `${text}\n<img src="/logo.png">`',
  };
  const home = "() => ({body: '<a href=\"/' + 'made-up' + '\">z</a>'})";
  const versions = {
    8: `contentTypes: {post: {content: ({id}) => fs.promises.readFile('posts/' + id + '.txt', 'utf8'), contentWatcher() {}}},
      routeHandlers: {
        home: {handles: () => ['/'], handle: ${home}},
        page: {handles: () => ['/a/', '/b/'], handleWatcher() {}, async handle({url, project}) {
          const [a, b] = await Promise.all(['a', 'b'].map((id) => project.valueOf({id, type: 'post'})))
          return {body: require('./layout')(url === '/a/' ? a : b)}
        }}}`,
    9: `contentTypes: {post: {discover: () => ['a', 'b'], read: ({id}) => fs.readFileSync('posts/' + id + '.txt', 'utf8')}},
      renderers: {
        home: {urlList: () => ['/'], render: ${home}},
        page: {
          urlList: () => ['a', 'b'].map((id) => ({url: '/' + id + '-page/../' + id + '/', data: {id}})),
          render: ({data, querier}) => ({body: require('./layout')(querier.post[data.id])})}}`,
  };
  for (const [version, members] of Object.entries(versions)) {
    test(`land on the line that holds the value, or else on the handler, in version ${version}`, async () => {
      const project = fil(members, files, { cached: true });
      const expected = [
        `broken-link ${placeOf(project, 'index.js', home)}`,
        `broken-link ${placeOf(project, 'layout.js', '/logo.png')}`,
        `broken-link ${placeOf(project, 'posts/a.txt', '/gone/')}`,
        `broken-link ${placeOf(project, 'posts/b.txt', '/gone/')}`,
        `broken-anchor ${placeOf(project, 'posts/b.txt', '/a/#nowhere')}`,
      ];
      assert.deepEqual(places(await project.build()), expected);
      assert.deepEqual(places(await project.buildWarmAsCold()), expected);
      assert.deepEqual(places(await project.build({ cache: false })), expected);
    });
  }

  test('count from the source folder when the project is mounted', async () => {
    const inner = onePage('() => ({body: \'<a href="/">home</a>\\n<a href="#lost">x</a>\'})');
    const project = new Project({
      'app/index.js': inner.read('index.js'),
      'pagekiln.jsonc': { sources: [{ path: 'app', mount: 'tools' }], rules: { 'missing-index': 'off' } },
    });
    assert.deepEqual(places(await project.build()), [`broken-anchor ${placeOf(project, 'app/index.js', '#lost')}`]);
  });
});
