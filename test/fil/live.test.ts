import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { ProjectCode } from '../../src/engine/services/project-code.js';
import { LiveProject } from '../../src/formats/fil/live.js';
import { until } from '../support/waiting.js';
import { fil } from './support.js';

// The test fires a watcher by writing its name and arguments to a file that the project polls.
const WATCHERS = `
  const watchers = new Map()
  const note = (line) => fs.appendFileSync('notes', line + '\\n')
  const watch = (name, notifyFn) => {
    note('watch ' + name)
    watchers.set(name, notifyFn)
    return {unsubscribe: () => note('stop ' + name)}
  }
  setInterval(() => {
    const text = fs.existsSync('fire') ? fs.readFileSync('fire', 'utf8') : ''
    if (!text) return
    fs.rmSync('fire')
    const [name, ...args] = JSON.parse(text)
    watchers.get(name)(...args)
  }, 5)
  const list = () => fs.readdirSync('posts').sort()
  const read = (id) => (note('read ' + id), JSON.parse(fs.readFileSync('posts/' + id, 'utf8')))`;

const VERSION_8 = `
  watcher: ({notifyFn}) => watch('site', notifyFn),
  contentTypes: {
    post: {
      children: ({id}) => id === null ? list().map((id) => ({id, type: 'post'})) : [{id, type: 'note'}],
      childrenWatcher: ({id, notifyFn}) => watch('children ' + id, notifyFn),
      content: ({id}) => read(id),
      contentWatcher: ({id, notifyFn}) => watch(id, notifyFn)},
    note: {content: () => '', contentWatcher: ({id, notifyFn}) => watch('note ' + id, notifyFn)},
    uncached: {content: ({id, project}) => project.valueOf({id, type: 'post'})}},
  routeHandlers: {page: {
    handles: async ({project}) => (await project.metaOf({id: null, type: 'post'})).children.map(({id}) => id),
    async handle({url, project}) {
      await project.valueOf({id: url, type: 'note'})
      if (url === 'b') await project.metaOf({id: url, type: 'post'})
      const [text] = await Promise.all([1, 2].map(() => project.valueOf({id: url, type: 'uncached'})))
      return {body: text}
    },
    handleWatcher: ({url, notifyFn}) => watch('page ' + url, notifyFn)}}`;

const VERSION_9 = `
  contentTypes: {post: {
    discover: list, read: ({id}) => read(id), watchChanges: ({notifyFn}) => watch('posts', notifyFn).unsubscribe}},
  renderers: {all: {urlList: () => ['/'], render: ({querier}) => ({body: JSON.stringify(querier.post)})}}`;

function start(t, members) {
  const project = fil(members, { 'posts/a': '"A"', 'posts/b': '"B"', notes: '' }, { before: WATCHERS });
  let changes = 0;
  const surroundings = { root: project.root, settings: { env: [], safe: false }, log() {} };
  const live = new LiveProject({
    startCode: (options) => new ProjectCode(surroundings, options),
    entry: 'index.js',
    workspace: '',
    variables: [],
    seconds: 60,
    onChange: () => changes++,
  });
  t.after(() => live.close());
  return {
    project,
    live,
    async pages() {
      const { pages, faults } = await live.site();
      const shown = pages.map(({ result, reused }) => `${result.body ?? result.fault.code}${reused ? ' reused' : ''}`);
      return [...faults.map(({ code }) => code), ...shown];
    },
    async fire(...call) {
      const before = changes;
      project.write({ fire: call });
      await until(() => changes > before);
    },
    /** What has happened since the last call, sorted. */
    notes() {
      const lines = project.read('notes').split('\n').filter(Boolean).sort();
      project.write({ notes: '' });
      return lines;
    },
  };
}

describe('dynamic mode', { concurrency: 2 }, () => {
  test('a watcher drops its value and all that used it, and starts again with it', async (t) => {
    const { project, pages, fire, notes } = start(t, VERSION_8);
    assert.deepEqual(await pages(), ['A', 'B']);
    assert.deepEqual(
      notes().filter((line) => /^\w+ a$/.test(line)),
      ['read a', 'watch a'],
    );
    project.write({ 'posts/a': '"A2"' });
    await fire('a');
    assert.deepEqual(await pages(), ['A2', 'B reused']);
    assert.deepEqual(notes(), ['read a', 'stop a', 'stop page a', 'watch a', 'watch page a']);
  });

  test("the project's own watcher drops nothing, and may fire again", async (t) => {
    const { pages, fire } = start(t, VERSION_8);
    await pages();
    await fire('site');
    await fire('site');
    assert.deepEqual(await pages(), ['A reused', 'B reused']);
  });

  test('children that have gone are dropped with their descendants', async (t) => {
    const { project, pages, fire, notes } = start(t, VERSION_8);
    await pages();
    notes();
    project.write({ 'posts/b': null, 'posts/c': '"C"' });
    await fire('children null');
    assert.deepEqual(await pages(), ['A reused', 'C']);
    assert.deepEqual(
      notes().filter((line) => line.startsWith('stop')),
      ['stop b', 'stop children b', 'stop children null', 'stop note b', 'stop page b'],
    );
  });

  test('a page whose data has changed is made again', async (t) => {
    const { project, pages, fire } = start(
      t,
      `routeHandlers: {page: {
        handles: () => list().map((url) => ({url, data: read(url)})),
        handlesWatcher: ({notifyFn}) => watch('urls', notifyFn),
        handle: ({data}) => ({body: data}), handleWatcher() {}}}`,
    );
    await pages();
    project.write({ 'posts/b': '"B2"' });
    await fire('urls');
    assert.deepEqual(await pages(), ['A reused', 'B2']);
  });

  test('an item that fails is still watched', async (t) => {
    const { project, pages, fire } = start(t, VERSION_8);
    project.write({ 'posts/a': 'not JSON' });
    assert.deepEqual(await pages(), ['fil-callback-failed', 'B']);
    project.write({ 'posts/a': '"mended"' });
    await fire('a');
    assert.deepEqual(await pages(), ['mended', 'B reused']);
  });

  test('a crash is told, and the project then starts anew', async (t) => {
    const { pages, fire } = start(t, VERSION_8);
    await pages();
    await fire('no such watcher');
    assert.deepEqual(await pages(), ['fil-crashed']);
    assert.deepEqual(await pages(), ['A', 'B']);
  });

  test('version 9 reads one item again, or discovers again', async (t) => {
    const { project, live, pages, fire, notes } = start(t, VERSION_9);
    await pages();
    assert.deepEqual(notes(), ['read a', 'read b', 'watch posts']);
    project.write({ 'posts/a': { n: 2 } });
    await fire('posts', 'a');
    assert.deepEqual([await pages(), notes()], [['{"a":{"n":2},"b":"B"}'], ['read a']]);
    project.write({ 'posts/b': null, 'posts/c': '"C"' });
    await fire('posts');
    assert.deepEqual([await pages(), notes()], [['{"a":{"n":2},"c":"C"}'], ['read c']]);
    project.write({ 'posts/b': '"back"' });
    await fire('posts');
    assert.deepEqual([await pages(), notes()], [['{"a":{"n":2},"b":"back","c":"C"}'], ['read b']]);
    await live.close();
    assert.deepEqual(notes(), ['stop posts']);
  });
});
