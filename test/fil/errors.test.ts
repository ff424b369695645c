import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { placeOf, places, Project } from '../support/project.js';
import { assertFault, fil, onePage } from './support.js';

const EMPTY = '() => ({body: ""})';
const loading = (before, files = {}) => onePage(EMPTY, '', files, { before });
const esm = (text, files = {}) =>
  new Project({ 'package.json': { type: 'module', dependencies: { fil: '8' } }, 'index.js': text, ...files });
const listing = (urls) => fil(`routeHandlers: {home: {handles: () => ${urls},\n handle: ${EMPTY}}}`);
const two = (first, second) =>
  fil(`routeHandlers: {
    a: {handles: () => ['${first}'], handle: () => ({body: 'first'})},
    b: {handles: () => ['${second}'], handle: () => ({body: 'second'})}}`);
const asking = (item, types) => onePage(`({project}) =>\n project.valueOf(${item})`, `contentTypes: {${types}},`);
const nine = (type, renderer = `urlList: () => ['/'], render: ${EMPTY}`) =>
  fil(`contentTypes: {bird: {${type}}},\nrenderers: {page: {${renderer}}}`);

// Each row: a name, the project, the code, a text on the line at fault, the message, and options.
// prettier-ignore
const FAULTS = [
  ['no index.js', () => new Project({ 'package.json': { dependencies: { fil: '8' } } }), 'missing-file', undefined, /"index.js" does not exist/],
  ['a syntax error', () => loading('let = = 1'), 'fil-load-failed', 'let =', /SyntaxError/],
  ['a syntax error in an ES module', () => esm("import './a.js'", { 'a.js': '\nexport let = = 1' }), 'fil-load-failed', 'let =', /SyntaxError/, { file: 'a.js' }],
  ['broken JSON', () => loading("require('./a.json')", { 'a.json': '{\n"a": 1,\n}' }), 'fil-load-failed', '}', /SyntaxError: a\.json/, { file: 'a.json' }],
  ['a missing package', () => loading("require('not-installed-here')"), 'fil-missing-dependency', 'not-inst', /"not-installed-here".*npm install/],
  ['a missing package in an ES module', () => esm("\nimport 'not-installed-here'"), 'fil-missing-dependency', 'not-inst', /"not-installed-here"/],
  ['a package that lacks a file', () => loading("require('half')", { 'node_modules/half/index.js': "require('./a.node')" }), 'fil-missing-dependency', 'half', /npm install/],
  ['a missing module', () => loading("require('./nope')"), 'missing-file', 'nope', /"\.\/nope"/],
  ['no handlers', () => fil('routeHandler: {} // not routeHandlers'), 'fil-invalid-project', undefined, /neither.*Did you mean "routeHandlers"/],
  ['both interfaces', () => fil('routeHandlers: {}, renderers: {}'), 'fil-invalid-project', undefined, /both/],
  ['no outPath', () => onePage(EMPTY, 'outPath: undefined,'), 'fil-invalid-project', undefined, /"outPath"/],
  ['no handle', () => onePage('undefined'), 'fil-invalid-project', 'handles', /"home".*"handle" is undefined/],
  ['a name used twice', () => onePage(EMPTY, 'contentTypes: {home: {}},'), 'fil-invalid-project', 'handles', /"home" is both/],
  ['an unknown type', () => asking("{id: 'x', type: 'psot'}", 'post: {}'), 'fil-unknown-type', 'psot', /"home", for "\/".*"psot".*Known types: home, post/],
  ['an inherited name as a type', () => asking("{id: 'x', type: 'constructor'}", ''), 'fil-unknown-type', 'constructor', /unknown type/],
  ['a type without content', () => asking("{id: 'x', type: 'post'}", 'post: {}'), 'fil-unknown-type', 'valueOf', /"post", which has no "content"/],
  ['a duplicate URL', () => two('/', '/'), 'output-conflict', 'first', /"\/" of "b" and "\/" of "a"/],
  ['a duplicate file', () => two('/', '/index.html'), 'output-conflict', 'first', /of "b".*of "a" both produce "index.html"/],
  ['a file that is also a folder', () => two('/x', '/x/'), 'output-conflict', 'first', /as a folder/],
  ['a URL that leaves the output', () => listing("['/a/../../b']"), 'invalid-output-path', 'handle:', /"\/a\/..\/..\/b" of "home"/],
  ['a URL in .git', () => listing("['/.git/config']"), 'invalid-output-path', 'handle:', /reserved/],
  ['no list of URLs', () => listing("'/'"), 'fil-invalid-result', 'handles', /"home" returned a string/],
  ['a URL that is no text', () => listing("['/', {}]"), 'fil-invalid-result', 'handles', /undefined as URL number 2/],
  ['no body', () => onePage('() => "text"'), 'fil-invalid-result', 'handle:', /"\/", "home" returned a string/],
  ['a body that is a number', () => onePage('() => ({body: 1})'), 'fil-invalid-result', 'handle:', /"body" that is a number/],
  ['a version that is no text', () => onePage(EMPTY, "cachePath: 'c',\ncontentVersion() {},"), 'fil-invalid-result', 'contentVersion', /returned undefined/],
  ['a handler that throws', () => onePage("() => {\n throw new Error('boom') }"), 'fil-callback-failed', 'boom', /"home", for "\/", failed: Error: boom/],
  ['a thrown string', () => onePage("() => {\n throw 'boom' }"), 'fil-callback-failed', 'handle:', /'boom'/],
  ['content that throws', () => asking("{id: 'x', type: 'post'}", "post: {content: () => fs.readFileSync(__dirname + '/no')}"), 'fil-callback-failed', '/no', /"post" "x" failed: .*ENOENT.*'no'/],
  ['a promise that never settles', () => asking("{id: 'x', type: 'post'}", 'post: {content: () => new Promise(() => {})}'), 'fil-callback-failed', 'new Promise', /"post" "x" waits/],
  ['a cycle', () => asking("{id: 'a', type: 't'}", "t: {content: ({id, project}) => project.valueOf({id: id === 'a' ? 'b' : 'a', type: 't'})}"), 'fil-cycle', 'id ===', /"t" "a" → content of "t" "b" → content of "t" "a"/],
  ['a cycle entered from both ends', () => onePage("({project}) => Promise.all(['a', 'b'].map((id) => project.valueOf({id, type: 't'})))", "contentTypes: {t: {contentWatcher() {}, content: ({id, project}) => project.valueOf({id: id === 'a' ? 'b' : 'a', type: 't'})}},"), 'fil-cycle', 'id ===', /"a" → .*"b" → .*"a"/],
  ['endless recursion', () => asking("{id: 1, type: 't'}", "t: {content: ({id, project}) => project.valueOf({id: id + 1, type: 't'})}"), 'fil-cycle', 'id + 1', /deep/],
  ['an uncaught error', () => onePage("() => new Promise(() => setTimeout(() => {\n throw new Error('late') }))"), 'fil-crashed', 'late', /Error: late/],
  ['process.exit', () => onePage('() => {\n process.exit(0) }'), 'fil-crashed', 'process.exit', /process\.exit\(0\)/],
  ['a signal', () => onePage("() => process.kill(process.pid, 'SIGKILL')"), 'fil-crashed', 'handle:', /SIGKILL while "home" was rendering "\/"/],
  ['an endless loop', () => onePage('() => { for (;;); }'), 'fil-timeout', 'handle:', /"home" was rendering "\/".*limits\.filSeconds/, { limits: { filSeconds: 4 } }],
  ['a read that throws', () => nine("discover: () => ['wren'],\n read: () => null.name"), 'fil-callback-failed', 'null.name', /"read" of "bird" "wren" failed: TypeError/],
  ['no list of ids', () => nine('discover() {},\n read() {}'), 'fil-invalid-result', 'discover', /list of ids/],
  ['a renderer that throws', () => nine('discover: () => [], read() {}', "urlList: () => ['/'], render: () => null.name"), 'fil-callback-failed', 'null.name', /"page", for "\/"/],
];

describe('faults', { concurrency: 2 }, () => {
  for (const [name, make, ...expected] of FAULTS) test(name, () => assertFault(make(), ...expected));

  test("a throw while loading shows the project's own frames", async () => {
    const project = loading("require('./lib/a')", { 'lib/a.js': "\nthrow new Error('boom')" });
    const { chain } = await assertFault(project, 'fil-load-failed', 'boom', /boom/, { file: 'lib/a.js' });
    assert.deepEqual(chain, [{ file: 'index.js', line: 2, column: 1 }]);
  });

  test('the source map of a require hook leads back to the written line', async () => {
    // The hook puts two lines in front, and maps its third and fourth line to the first and second.
    const map = { version: 3, sources: ['a.src'], names: [], mappings: ';;AAAA;AACA' };
    const comment = `//# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify(map))}`;
    const hook = `require.extensions['.src'] = (m, f) => m._compile('\\n\\n' + fs.readFileSync(f) + '\\n' + ${JSON.stringify(comment.slice(0, 9))} + ${JSON.stringify(comment.slice(9))}, f)`;
    for (const [code, handle] of [
      ['fil-invalid-result', '() => 1'],
      ['fil-callback-failed', '() => null.name'],
    ]) {
      const project = onePage("require('./a.src')", '', { 'a.src': `module.exports =\n${handle}` }, { before: hook });
      await assertFault(project, code, handle, /"home"/, { file: 'a.src' });
    }
  });

  test('every fault is reported, and one that many pages share only once', async () => {
    const project = fil(`routeHandlers: {
      a: {handles: () => ['/1', '/2'], handle: () => null.first},
      b: {handles: () => ['/'], handle: () => null.second}}`);
    const result = await project.build();
    const expected = ['first', 'second'].map((name) => `fil-callback-failed ${placeOf(project, 'index.js', name)}`);
    assert.deepEqual(places(result), expected);
    assert.equal(result.diagnostics[0].pageCount, 2);
  });

  test('the project may catch what its own content throws', async () => {
    const project = onePage(
      "({project}) => project.valueOf({id: 'x', type: 't'}).catch((error) => ({body: error.code}))",
      "contentTypes: {t: {content: () => fs.readFileSync('none')}},",
    );
    await project.buildClean();
    assert.equal(project.output('index.html'), 'ENOENT');
  });

  test("a living process's lock stops the build, and a dead one's does not", async (t) => {
    const holder = spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)']);
    t.after(() => holder.kill());
    const project = onePage(EMPTY, '', { 'cache/running.pid': String(holder.pid) }, { cached: true });
    await assertFault(project, 'fil-locked', undefined, /still running/, { file: 'cache/running.pid' });
    await project.write({ 'cache/running.pid': String(spawnSync(process.execPath, ['-v']).pid) }).buildClean();
  });

  test('a debugger statement does not stop the build', () =>
    onePage('() => { debugger; return {body: ""} }', '', {}, { before: 'debugger' }).buildClean());

  test('a module that is not in UTF-8 is named', async () => {
    const text = "// Text\nmodule.exports = 'crème'";
    const project = loading("require('./a')", { 'a.js': Buffer.from(text, 'latin1') });
    assert.deepEqual(places(await project.build()), ['fil-not-utf-8 a.js:2:21']);
    project.write({ 'a.js': Buffer.from(`\uFEFF${text}`, 'utf16le') });
    assert.match(places(await project.build()).join(), /^fil-load-failed a\.js:1[:\d]*,fil-not-utf-8 a\.js:1:1$/);
  });

  test('open timers do not hold the build', () => loading('setInterval(() => {}, 1000)').buildClean());

  test('cachePath "." erases nothing', async () => {
    const project = onePage(EMPTY, "cachePath: '.',", {}, { cached: true });
    await project.buildClean();
    await project.write({ version: '2' }).buildClean();
    assert.ok(fs.existsSync(project.path('index.js')));
  });

  test('an output that cannot be written fails the build', async () => {
    const project = onePage(EMPTY, '', { taken: 'a file' });
    assert.equal((await project.build({ out: project.path('taken/site') })).ok, false);
  });
});
