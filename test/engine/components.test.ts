import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { test } from 'node:test';
import { fillpouch } from '../support/fillpouch.js';
import { exampleFiles, manualPage } from '../support/manual.js';
import { isRunning } from '../support/processes.js';
import { CLI, places, Project, readTree } from '../support/project.js';
import { needs } from '../support/tools.js';
import { until } from '../support/waiting.js';

const sh = (script) => `#!/bin/sh\n${script}\n`;
const site = (components, files = {}) =>
  fillpouch({
    'www/index.sd': '[[i("_meta/log")]]',
    ...Object.fromEntries(Object.entries(components).map(([name, text]) => [`components/${name}`, text])),
    ...files,
  });

test('they run in numeric order, from components/, in any language', needs('python3'), async () => {
  const project = site({
    '100-c.py': '#!/usr/bin/env python\nopen("../_meta/log", "a").write("c")',
    '020_b.mjs': '#!/usr/bin/env node\nimport fs from "node:fs"; fs.appendFileSync("../_meta/log", "b")',
    '003_a.sh': sh('printf "$(basename "$PWD") $# a" >>../_meta/log'),
    '40_two_digits.sh': sh('exit 1'),
    '003_a.sh~': sh('exit 1'),
    '050_folder/001_x.sh': sh('exit 1'),
  });
  await project.buildClean();
  assert.equal(project.output('index.html'), 'components 0 abc');
});

test('_meta/ is emptied first, apart from what git tracks', async () => {
  const project = site({ '001_a.sh': sh('echo a >>../_meta/log') }, { '_meta/keep/me': 'tracked' }).commit();
  await project.write({ '_meta/keep/stale': '', '_meta/old/stale': '', '_meta/log': 'stale' }).buildClean();
  assert.deepEqual(readTree(project.path('_meta')), { 'keep/me': 'tracked', log: 'a\n' });
});

test('_meta/ is left alone without components, and when it is a link', async () => {
  const project = site({ 'Button.jsx': '' }, { '_meta/log': 'mine', 'data/a': 'mine' });
  await project.buildClean();
  fs.symlinkSync('data', project.write({ _meta: null, 'components/001_a.sh': sh('') }).path('_meta'));
  assert.deepEqual([places(await project.build()), project.read('data/a')], [['path-outside-project _meta'], 'mine']);
});

test('a failure stops the build, and names the component and its last output', async () => {
  const project = site({ '001_a.sh': sh('seq 100; printf "no newline" >&2; exit 3'), '002_b.sh': sh('touch ../ran') });
  const result = await project.build();
  assert.deepEqual([result.exitCode, places(result)], [1, ['component-failed components/001_a.sh']]);
  assert.match(result.diagnostics[0].message, /^001_a.sh exited with status 3.*100\n {2}no newline$/s);
  assert.ok(result.diagnostics[0].message.length < 200 && !fs.existsSync(project.path('ran')));
});

for (const [program, name, script, line] of [
  ['python3', 'a.py', 'import json\ndef read():\n    return json.loads("{")\n\nread()', 4],
  ['python3', 'a.py', 'x = 1\nif x\n  pass', 3],
  ['python3', 'a.py', 'import sys, warnings\nwarnings.warn("old")\nsys.exit(1)', undefined],
  ['sh', 'a b.sh', 'set -e\n\nno-such-program\ntrue', 4],
  ['bash', 'a.sh', 'set -u\necho "$NOTHING"\ntrue', 3],
  ['bash', 'a.sh', 'if true; then\n  true', 3],
  ['node', 'a.cjs', 'function read() {\n  return require("fs").readFileSync("none");\n}\nread();', 3],
  ['node', 'é b.mjs', 'const a = 1;\n\nawait Promise.reject(new Error("no"));', 4],
  ['perl', 'a.pl', 'use Carp;\nwarn "first";\nsub f { confess "no" }\nf();', 4],
]) {
  test(
    `a failure in ${program} stands on the line that it names: ${script.split('\n').at(-1)}`,
    needs(program),
    async () => {
      const result = await site({ [`001_${name}`]: `#!/usr/bin/env ${program}\n${script}\n` }).build();
      assert.deepEqual([result.diagnostics[0].code, result.diagnostics[0].line], ['component-failed', line]);
    },
  );
}

test('the traces of Ruby, PHP and Lua, which are not run here, are understood', async () => {
  for (const trace of [
    "$0:3:in 'Integer#/': divided by 0 (ZeroDivisionError)\n\tfrom $0:5:in '<main>'",
    'PHP Fatal error:  Uncaught Exception: no in $0:3\nStack trace:\n#0 $0(5): f()\n#1 {main}\n  thrown in $0 on line 3',
    "lua: $0:3: no\nstack traceback:\n\t[C]: in function 'error'\n\t$0:3: in local 'f'\n\t$0:5: in main chunk",
  ]) {
    const result = await site({ '001_a': sh(`cat >&2 <<END\n${trace}\nEND\nexit 1`) }).build();
    assert.deepEqual(places(result), ['component-failed components/001_a:3'], trace);
  }
});

test("the manual's example builds the page that it shows", needs('python3'), async () => {
  const { '_site/index.html': expected, ...files } = exampleFiles(manualPage('components'));
  const project = new Project(files);
  await project.buildClean();
  assert.ok(project.output('index.html').includes(expected.trim()), project.output('index.html'));
});

test('what keeps a component from starting is explained', async () => {
  for (const [text, message] of [
    ['#!/bin/sh\r\ntrue\r\n', /CRLF.*\.gitattributes/],
    ['\uFEFF#!/bin/sh\n', /byte-order mark/],
    ['echo hello\n', /no #! line/],
    ['#!/usr/bin/env no-such-language\n', /"no-such-language", which is not installed/],
    ['#!/usr/bin/env -S no-such-language -x\n', /"no-such-language", which is not installed/],
    ['#!/no/such/language\n', /"\/no\/such\/language", which is not installed/],
  ]) {
    const project = site({ '001_a': text });
    fs.chmodSync(project.path('components/001_a'), 0o755);
    const result = await project.build();
    assert.deepEqual(places(result), ['component-cannot-start components/001_a:1:1']);
    assert.match(result.diagnostics[0].message, message);
  }
});

test('a file without its executable bit is skipped, with the cure', async () => {
  const project = site({ '001_a.sh': sh('exit 1') }, { 'www/index.sd': '' });
  fs.chmodSync(project.path('components/001_a.sh'), 0o644);
  const { ok, diagnostics } = await project.build({ strict: true });
  assert.deepEqual([ok, diagnostics.length], [true, 1]);
  assert.match(diagnostics[0].message, /git update-index --chmod=\+x components\/001_a.sh/);
});

test('a time-out ends the whole process group', async () => {
  const script = sh('trap "" TERM; sleep 600 & echo $! >../pid; echo waiting; wait');
  const project = site({ '001_a.sh': script }, { 'pagekiln.jsonc': { components: { '001_a.sh': { timeout: 2 } } } });
  const result = await project.build();
  assert.deepEqual(places(result), ['component-timeout components/001_a.sh']);
  assert.match(result.diagnostics[0].message, /waiting/);
  await until(() => !isRunning(Number(project.read('pid'))));
});

test('nothing outlives a component that ends, or a build that is killed', async () => {
  const finished = site({ '001_a.sh': sh('sleep 600 & echo $! >../_meta/log') });
  await finished.buildClean();
  await until(() => !isRunning(Number(finished.output('index.html'))));

  const project = site({ '001_a.sh': sh('sleep 600 & echo $! >../pid; echo started; wait') });
  const child = spawn(process.execPath, [CLI, 'build', project.root]);
  for await (const chunk of child.stderr) if (String(chunk).includes('started')) break;
  child.kill('SIGKILL');
  await once(child, 'exit');
  await until(() => !isRunning(Number(project.read('pid'))));
});

test('the environment is an allow-list, and listed values stay out of the log', async () => {
  const project = site({
    '001_a.mjs':
      '#!/usr/bin/env node\nimport fs from "node:fs"; console.log(process.env.KEY); fs.writeFileSync("../_meta/log", Object.keys(process.env).join())',
  });
  const secret = Object.fromEntries(
    ['ACTIONS_RUNTIME_TOKEN', 'INPUT_TOKEN', 'GITHUB_TOKEN', 'GITHUB_OUTPUT', 'AWS_KEY', 'NODE_OPTIONS'].map((name) => [
      name,
      ' ',
    ]),
  );
  const { stderr } = await project
    .write({ 'pagekiln.jsonc': { env: ['KEY'] } })
    .cli(['build'], { env: { ...secret, KEY: 'hunter2' } });
  const seen = project.output('index.html').split(',');
  assert.deepEqual([Object.keys(secret).filter((name) => seen.includes(name)), seen.includes('KEY')], [[], true]);
  assert.match(stderr, /001_a.mjs \| \*\*\*/);
  assert.deepEqual(places(await project.build({ env: ['ACTIONS_RUNTIME_TOKEN'] })), ['invalid-settings']);
});

test('--safe refuses them before any runs', async () => {
  const project = site({ '001_a.sh': sh('touch ../ran') }, { '_meta/log': '' });
  assert.deepEqual(places(await project.build({ safe: true })), ['refused-by-safe components/001_a.sh']);
  assert.deepEqual([fs.existsSync(project.path('ran')), fs.existsSync(project.path('_meta/log'))], [false, true]);
});

test('they run on every build, unless their inputs are declared', async () => {
  const project = site(
    {
      '001_always.sh': sh('printf a >>../runs; cat ../first >../_meta/log; touch ../_meta/doomed'),
      '002_cached.sh': sh('printf c >>../runs; cat ../data/* >>../_meta/log; rm ../_meta/doomed'),
    },
    { first: '0', 'data/1': '1', 'pagekiln.jsonc': { components: { '002_cached.sh': { inputs: ['data/**'] } } } },
  );
  const step = async (files = {}) => {
    await project.write({ runs: '', ...files }).buildClean();
    assert.deepEqual(Object.keys(readTree(project.path('_meta'))), ['log']);
    return [project.read('runs'), project.output('index.html')];
  };
  assert.deepEqual(await step(), ['ac', '01']);
  assert.deepEqual(await step(), ['a', '01']);
  assert.deepEqual(await step({ 'data/2': '2' }), ['ac', '012']);
  assert.deepEqual(await step({ first: '9' }), ['ac', '912'], 'a file that it edits is an input too');
  assert.deepEqual(await step({ 'components/002_cached.sh': `${project.read('components/002_cached.sh')}#` }), [
    'ac',
    '912',
  ]);
});

test('a slip in the settings of a component is pointed out', async () => {
  const project = site({ '001_a.sh': sh('touch ../_meta/log') });
  assert.match(
    (await project.build({ components: { '001_b.sh': {} } })).diagnostics[0].message,
    /Did you mean "001_a.sh"/,
  );
  const unmatched = await project.build({ components: { '001_a.sh': { inputs: ['dta/*'] } } });
  assert.deepEqual(places(unmatched), ['component-input-unmatched pagekiln.jsonc']);
});
