// What Pagekiln decides on Windows and macOS, run on Linux with the name of the platform replaced and with scripts in
// place of those systems' programs. It does not show how the real systems answer.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { describe, test } from 'node:test';
import { lockFolder } from '../../src/system/files/lock.js';
import { groupUsage } from '../../src/system/processes/cpu-usage.js';
import { findProgram as find, runProgram } from '../../src/system/processes/programs.js';
import { fillpouch, withComponent } from '../support/fillpouch.js';
import { places, Project } from '../support/project.js';
import { findProgram, needs } from '../support/tools.js';

/** Makes this process take itself for one on `platform`, with only these programs on `PATH`, until the test ends. */
function pretend(t, platform, programs = {}) {
  const system = new Project(programs);
  const real = { platform: process.platform, env: { ...process.env } };
  Object.defineProperty(process, 'platform', { value: platform });
  Object.assign(process.env, { PATH: system.root, SystemRoot: system.root });
  t.after(() => {
    Object.defineProperty(process, 'platform', { value: real.platform });
    delete process.env.SystemRoot;
    Object.assign(process.env, real.env);
  });
  return system;
}

const standIn = (name) => `#!/bin/sh\nPATH='${process.env.PATH}' exec ${findProgram(name)} "$@"`;

// Libraries read the name of the platform when they load, so that has to happen before it changes.
await withComponent('true').buildClean();

describe('as if on Windows', { skip: process.platform !== 'linux' }, () => {
  test('programs are found by their extensions, in the order of PATH', (t) => {
    const system = pretend(t, 'win32', { 'a/tool': '#!', 'a/tool.cmd': '#!', 'b/tool.exe': '#!', 'b/tool.bat': '#!' });
    const [a, b] = [system.path('a'), system.path('b')];
    assert.deepEqual(
      [find('tool', `"${a}"${path.delimiter}${b}`), find('tool', b), find('tool.bat', b)],
      ['a/tool.cmd', 'b/tool.exe', 'b/tool.bat'].map((name) => system.path(name)),
    );
  });

  test('components keep the arguments of their #! line, and may have CRLF', async (t) => {
    const programs = {
      'sh.exe': standIn('sh'),
      'node.cmd': standIn('node'),
      'python.exe': '#!/bin/sh\nprintf %s "$1 $PYTHONUTF8" >>../_meta/log',
    };
    const project = fillpouch({
      'www/index.sd': '[[i("_meta/log")]]',
      'components/010_a.sh':
        '#!/bin/sh -u\r\nif true; then\r\n  printf "$- " >"$(dirname "$0")/../_meta/log"\r\nfi\r\n',
      'components/020_b.cjs':
        '#!/usr/bin/env -S WORD="a b" node --no-deprecation\r\n' +
        'require("fs").appendFileSync("../_meta/log", `${process.env.WORD} ${process.execArgv} `);\r\n',
      'components/030_c.py': '#!/usr/bin/python3 -I\r\n',
    });
    pretend(t, 'win32', programs);
    await project.buildClean();
    assert.equal(project.output('index.html'), 'u a b --no-deprecation -I 1');
    project.write({ 'components/010_a.sh': '#!/bin/sh -e\r\n\r\nno-such-program\r\ntrue\r\n' });
    assert.deepEqual(places(await project.build()), ['component-failed components/010_a.sh:3']);
    assert.deepEqual(fs.readdirSync(project.path('components')), ['010_a.sh', '020_b.cjs', '030_c.py']);
  });

  test("git's record stands in for the executable bit", async (t) => {
    const script = (word) => `#!/bin/sh\nprintf ${word} >>../_meta/log`;
    const project = fillpouch({
      'www/index.sd': '[[i("_meta/log")]]',
      'components/010_on': script('a'),
      'components/020_off': script('b'),
    }).commit();
    project.git('update-index', '--chmod=-x', 'components/020_off');
    project.write({ 'components/030_new': script('c'), 'components/040_data.csv': 'a,b' });
    for (const name of fs.readdirSync(project.path('components'))) {
      fs.chmodSync(project.path(`components/${name}`), 0o755);
    }
    pretend(t, 'win32', { 'sh.exe': standIn('sh'), 'git.exe': standIn('git') });
    const skipped = ['020_off', '040_data.csv'].map((name) => `component-not-executable components/${name}`);
    assert.deepEqual([places(await project.build()), project.output('index.html')], [skipped, 'ac']);
  });

  test('a time-out asks taskkill to end the whole tree', async (t) => {
    const sleep = findProgram('sleep');
    const system = pretend(t, 'win32', { 'System32/taskkill.exe': '#!/bin/sh\necho "$@" >"$0.log"' });
    let pid = '';
    const options = { env: {}, timeoutSeconds: 0.2, onOutput: (text) => (pid += text) };
    assert.deepEqual(await runProgram('/bin/sh', ['-c', `printf $$; exec ${sleep} 600`], options), {
      outcome: 'timed-out',
    });
    assert.match(system.read('System32/taskkill.exe.log'), new RegExp(`^/PID ${pid || '\\d+'} /T /F\n$`));
  });

  test('renames of the site, the cache and the baseline are tried again while a file is in use', async (t) => {
    const project = fillpouch({ 'www/index.sd': 'one', 'www/a.sd': 'one' });
    const { renameSync } = fs;
    const refused = new Set();
    const mock = t.mock.method(fs, 'renameSync', (from, to) => {
      if (refused.has(from + to)) return renameSync(from, to);
      refused.add(from + to);
      throw Object.assign(new Error('in use'), { code: 'EPERM', syscall: 'rename' });
    });
    syncBuiltinESMExports();
    t.after(() => {
      mock.mock.restore();
      syncBuiltinESMExports();
    });
    pretend(t, 'win32');
    await project.buildClean({ updateBaseline: true });
    const { cache } = await project.write({ 'www/a.sd': 'two' }).buildClean();
    assert.deepEqual([project.output(), cache.restored], [{ 'a.html': 'two', 'index.html': 'one' }, true]);
    for (const name of ['_site', 'a.html', 'build.cache', 'pagekiln-baseline.json']) {
      assert.ok(
        [...refused].some((rename) => rename.endsWith(name)),
        name,
      );
    }
  });

  test("pandoc's answers are understood if its output gains a CR before each LF", needs('pandoc'), async () => {
    const pandoc = `#!/bin/sh\n${findProgram('pandoc')} "$@" | ${findProgram('perl')} -e '$| = 1; while (<STDIN>) { s/\\n/\\r\\n/; print }'`;
    const project = fillpouch({ 'www/index.md': 'H~2~O\r\n\r\né\r\n', 'www/a.md': 'a\n\nb' });
    const bin = new Project({ pandoc });
    const { status, stderr } = await project.cli(['build', '--markdown', 'pandoc'], { env: { PATH: bin.root } });
    assert.equal(status, 0, stderr);
    assert.deepEqual(project.output(), {
      'a.html': '<p>a</p>\n<p>b</p>\n',
      'index.html': '<p>H<sub>2</sub>O</p>\n<p>é</p>\n',
    });
  });
});

describe('as if on macOS', { skip: process.platform !== 'linux' }, () => {
  test('the processor time of a group comes from ps', (t) => {
    pretend(t, 'darwin', {
      ps: '#!/bin/sh\nprintf "  70 Ss   1:02.50\\n  70 R+   0:00.25\\n 701 R    9:00.00\\n  71 S    0:01.00\\n"',
    });
    assert.deepEqual(
      [groupUsage(70), groupUsage(71)],
      [
        { seconds: 62.75, isRunnable: true },
        { seconds: 1, isRunnable: false },
      ],
    );
  });

  test('a lock needs no /proc', async (t) => {
    const { root } = pretend(t, 'darwin');
    const unlock = await lockFolder(root, assert.fail);
    const order = [];
    const second = await lockFolder(root, () => {
      order.push('waited');
      unlock();
    });
    second();
    assert.deepEqual(order, ['waited']);
  });
});
