import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { descendantsOf, statusOf } from '../support/processes.js';
import { CLI, Project, temporaryFolder } from '../support/project.js';
import { eachSeed } from '../support/random.js';
import { needs } from '../support/tools.js';
import { until } from '../support/waiting.js';
import { copyOf, LENIENT } from './editor.js';
import { filesOf, KITS, PAGE_NAMES, Writer } from './kits.js';
import { assertNoLitter, edition, editions, mounted, needsMount, ON_LINUX, published, siteIn } from './support.js';

const KILLER = path.join(import.meta.dirname, 'kill-at.cjs');

/** Whether the build was killed before it could end. */
async function killAt(project, change, ...flags) {
  const command = [process.execPath, '--require', KILLER, CLI];
  const { status, stderr } = await project.cli(['build', ...flags], { command, env: { KILL_AT: String(change) } });
  assert.ok(status === 0 || status === 'SIGKILL', stderr);
  return status !== 0;
}

function assertOneOf(actual, ...allowed) {
  const same = (files) =>
    JSON.stringify(Object.entries(files).sort()) === JSON.stringify(Object.entries(actual).sort());
  assert.ok(allowed.some(same), JSON.stringify(actual));
}

test('killed at any change to the disk, a build leaves one whole site, and the next is right', ON_LINUX, async () => {
  let killed = 0;
  await eachSeed(10, async ({ below }, log) => {
    const project = editions();
    const isFirst = below(4) === 0;
    if (!isFirst) await project.buildClean();
    const change = 1 + below(32);
    log.push(`change ${change} of ${isFirst ? 'the first' : 'a later'} build`);
    killed += Number(await killAt(project.write(edition(2)), change));
    // Between the two renames of the swap, the last site stands aside.
    const last = fs.existsSync(project.path('_site')) ? '_site' : '.pagekiln-_site/previous';
    assertOneOf(siteIn(project.path(last)), isFirst ? {} : published(1), published(2));

    await project.write(edition(3)).buildClean();
    assert.deepEqual(project.output(), published(3));
    assertNoLitter(project.root);
    for (const folder of ['.pagekiln', '.pagekiln-_site']) assert.equal(project.read(`${folder}/.gitignore`), '*\n');
  });
  assert.ok(killed > 0);
});

test('in a mount point, each file is whole after each of two kills, and none is forgotten', needsMount(), async (t) => {
  const out = mounted(t, ['-t', 'tmpfs', 'tmpfs']);
  await eachSeed(5, async ({ below }, log) => {
    const project = editions();
    await project.buildClean({ out });
    for (const [number, change] of [
      [2, 14 + below(16)],
      [3, 2 + below(10)],
    ]) {
      log.push(`change ${change} of edition ${number}`);
      await killAt(project.write(edition(number)), change, '--out', out);
      for (const [file, text] of Object.entries(siteIn(out))) {
        assert.ok(
          [1, 2, 3].some((any) => published(any)[file] === text),
          file,
        );
      }
    }
    await project.write(edition(1)).buildClean({ out });
    assert.deepEqual(siteIn(out), published(1));
    assertNoLitter(out);
  });
});

test(
  'killed at any moment, a build with pandoc, a component and Fil leaves no process',
  { ...needs('pandoc'), ...ON_LINUX },
  async (t) => {
    const sources = ['fillpouch', 'awcm', 'fil'].map((format) => ({ path: format, mount: format }));
    const write = (project, random) => {
      for (const { path: format } of sources) {
        const writer = new Writer(random);
        const extras = Object.entries(KITS[format].optional).map(([file, make]) => [file, make(writer)]);
        new Project(
          { ...filesOf(KITS[format], PAGE_NAMES, writer), ...Object.fromEntries(extras) },
          project.path(format),
        );
      }
      return project;
    };
    const project = new Project({ 'pagekiln.jsonc': { sources, rules: LENIENT, markdown: 'pandoc' } });
    const env = { TMPDIR: temporaryFolder(), SOURCE_DATE_EPOCH: '1' };
    const build = async (subject) => {
      const { status, stdout } = await subject.cli(['build', '--json'], { env });
      assert.equal(status, 0, stdout);
      return JSON.parse(stdout);
    };

    let children = 0;
    await eachSeed(2, async (random, log) => {
      const before = project.output();
      const cold = copyOf(write(project, random), (name) => !/^_site|^\.pagekiln/.test(name));
      const { timings, diagnostics } = await build(cold);
      const percent = 10 + random.below(110);
      log.push(`${percent}% of ${timings.total} ms`);

      const child = spawn(process.execPath, [CLI, 'build'], {
        cwd: project.root,
        env: { ...process.env, ...env },
        stdio: 'ignore',
      });
      const ended = once(child, 'exit');
      await sleep((timings.total * percent) / 100);
      // Stopped, it can start nothing while its children are listed.
      const started = child.kill('SIGSTOP') ? descendantsOf(child.pid) : [];
      child.kill('SIGKILL');
      await ended;
      await until(() => !started.some(statusOf));
      children += started.length;

      if (fs.existsSync(project.path('_site'))) assertOneOf(project.output(), before, cold.output());
      assert.deepEqual((await build(project)).diagnostics, diagnostics);
      assert.deepEqual(project.output(), cold.output());
      assertNoLitter(project.root, env.TMPDIR);
    });
    t.diagnostic(`${children} processes ended with their builds`);
  },
);

test(
  "the lock of a killed build is broken even when another process has been given that build's id",
  ON_LINUX,
  async () => {
    const project = editions();
    const env = { TMPDIR: temporaryFolder(), KILL_AT: '3' };
    await project.cli(['build'], { command: [process.execPath, '--require', KILLER, CLI], env });
    const lock = path.join(
      env.TMPDIR,
      fs.readdirSync(env.TMPDIR).find((name) => name.endsWith('.lock')),
    );
    fs.writeFileSync(lock, fs.readFileSync(lock, 'utf8').replace(/^\d+/, process.pid));
    const { status, stderr } = await project.cli(['build'], { env });
    assert.deepEqual([status, project.output()], [0, published(1)], stderr);
  },
);
