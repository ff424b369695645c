import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { fillpouch } from '../support/fillpouch.js';
import { CLI, places, readTree, temporaryFolder } from '../support/project.js';
import { eachSeed } from '../support/random.js';
import { listen } from '../support/server.js';
import { needs } from '../support/tools.js';
import { assertNoLitter, edition, editions, ON_LINUX, published, siteIn } from './support.js';

test('a cache that is cut short, or has any bit flipped, changes nothing', async () => {
  const project = editions();
  await project.buildClean();
  const whole = readTree(project.path('.pagekiln'), null);
  await eachSeed(60, async ({ below, pick }, log) => {
    const name = pick(Object.keys(whole).filter((file) => file !== '.gitignore'));
    let bytes = Buffer.from(whole[name]);
    const at = below(pick([60, bytes.length]));
    if (below(3) === 0) bytes = bytes.subarray(0, at);
    else bytes[at] ^= 1 << below(8);
    log.push(`${name} ${bytes.length === at ? 'cut' : 'flipped'} at ${at}`);
    await project.write({ [`.pagekiln/${name}`]: bytes, _site: null }).buildClean();
    assert.deepEqual(project.output(), published(1));
  });
});

test('a sound cache that another version wrote is not used', async () => {
  const project = editions();
  await project.buildClean();
  const [, ownId] = project.read('.pagekiln/build.cache').split(' ');
  const otherId = ownId.replace(/.$/, (last) => (last === '0' ? '1' : '0'));
  const other = path.join(temporaryFolder(), 'dist');
  fs.cpSync(path.dirname(CLI), other, { recursive: true });
  fs.writeFileSync(path.join(other, '../package.json'), '{"type": "module"}');
  for (const [file, text] of Object.entries(readTree(other))) {
    if (text.includes(ownId)) fs.writeFileSync(path.join(other, file), text.replaceAll(ownId, otherId));
  }
  const command = [process.execPath, path.join(other, 'cli.js')];
  const reusedByOther = async () =>
    JSON.parse((await project.cli(['build', '--json'], { command })).stdout).pages.reused;
  assert.deepEqual([await reusedByOther(), await reusedByOther()], [0, 3]);
  assert.equal((await project.buildClean()).pages.reused, 0);
});

test('builds that share a cache but not an output do not disturb each other', async () => {
  const cacheDir = temporaryFolder();
  // As if this process were saving the cache just now.
  const saving = path.join(cacheDir, `build.cache.${process.pid}.tmp`);
  fs.writeFileSync(saving, '');
  await Promise.all(
    [1, 2, 3].map(async (number) => {
      const project = fillpouch(edition(number));
      const { stdout } = await project.cli(['build', '--json', '--cache-dir', cacheDir]);
      assert.deepEqual([JSON.parse(stdout).diagnostics, project.output()], [[], published(number)]);
    }),
  );
  fs.rmSync(saving);
  assertNoLitter(cacheDir);
  const out = temporaryFolder();
  assert.ok((await editions().buildClean({ cacheDir, out })).cache.restored);
  assert.deepEqual(siteIn(out), published(1));
});

for (const [fault, script, message, mostStarts] of [
  ['always dies', 'exit 9', /status 9/, 12],
  ['always hangs', 'exec sleep 600', /limits\.markdownSeconds/, 3],
  ['prints without end', 'exec yes', /not an answer/, 12],
  ['prints one endless line', 'exec cat /dev/zero', /not an answer/, 12],
]) {
  test(`a pandoc that ${fault} fails the build soon, and is ended`, ON_LINUX, async () => {
    const project = editions();
    await project.buildClean();
    project.write({
      ...Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`www/p${n}.md`, `Page ${n}`])),
      'bin/pandoc': `#!/bin/sh\n[ "$1" = --version ] && exec echo pandoc 3.1\necho $$ >> "$0.log"\n${script}\n`,
      'pagekiln.jsonc': { jobs: 1, limits: { markdownSeconds: fault === 'always hangs' ? 0.5 : 60 } },
    });
    const { status, stdout } = await project.cli(['build', '--json'], {
      env: { PATH: `${project.path('bin')}:${process.env.PATH}` },
    });
    const { diagnostics } = JSON.parse(stdout);
    assert.deepEqual([status, diagnostics.length, project.output()], [1, 12, published(1)]);
    for (const found of diagnostics) assert.match(found.message, message);
    const started = project.read('bin/pandoc.log').trim().split('\n');
    assert.ok(started.length <= mostStarts, `${started.length} starts`);
    for (const pid of started) assert.throws(() => process.kill(Number(pid), 0), { code: 'ESRCH' });
  });
}

test(
  'a reply that trickles, breaks off or inflates is an error, and its connection is closed',
  needs('curl'),
  async (t) => {
    const trickle = (response) => {
      const timer = setInterval(() => response.write('x'), 20);
      response.on('close', () => clearInterval(timer));
    };
    for (const [answer, message, limits] of [
      [trickle, /requestSeconds/, { requestSeconds: 1 }],
      [
        (response) => response.writeHead(200, { 'content-length': 99 }).write('x', () => response.destroy()),
        /curl: \(\d+\)/,
      ],
      [
        (response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(2e7))),
        /responseBytes/,
      ],
    ]) {
      const closed = [];
      const origin = await listen(t, (request, response) => {
        closed.push(new Promise((resolve) => request.socket.on('close', resolve)));
        answer(response);
      });
      const project = editions();
      await project.buildClean();
      const result = await project
        .write({ 'www/a.sd': '[[i("a.crl")]]', 'a.crl': `${origin} --compressed` })
        .build({ limits });
      assert.deepEqual([places(result), project.output()], [['request-failed a.crl:1:1'], published(1)]);
      assert.match(result.diagnostics[0].message, message);
      await Promise.all(closed);
    }
  },
);
