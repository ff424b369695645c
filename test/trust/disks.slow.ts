import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { Project, temporaryFolder } from '../support/project.js';
import { assertNoLitter, edition, editions, mounted, needsMount, published, siteIn } from './support.js';

const MOUNTS = needsMount();
const BLOCK = 4096;
const PADDING = 'x'.repeat(2 * BLOCK);

const smallDisk = (t) => mounted(t, ['-t', 'tmpfs', '-o', 'size=1m', 'tmpfs']);

function folderIn(disk, name) {
  fs.mkdirSync(path.join(disk, name));
  return path.join(disk, name);
}

/** Runs `work` while the disk has only so many blocks free. */
async function withFreeBlocks(disk, blocks, work) {
  const ballast = path.join(disk, 'ballast');
  const { bavail, bsize } = fs.statfsSync(disk);
  fs.writeFileSync(ballast, Buffer.alloc(bavail * bsize - blocks * BLOCK));
  try {
    return await work();
  } finally {
    fs.rmSync(ballast);
  }
}

const OUTPUTS = {
  'a folder': (t, disk) => path.join(disk, 'site'),
  'a mount point': (t, disk) => mounted(t, ['--bind', folderIn(disk, 'site')]),
  // Nothing in its `stat` tells it from a folder.
  'a mount point of the same disk': (t, disk) => mounted(t, ['--bind', folderIn(disk, 'site')], folderIn(disk, 'a b')),
};

for (const [name, place] of Object.entries(OUTPUTS)) {
  test(`output in ${name}: however little room is left, the site is the last or the next`, MOUNTS, async (t) => {
    const disk = smallDisk(t);
    const out = place(t, disk);
    const project = editions(PADDING);
    const outcomes = new Set();
    for (let blocks = 0; blocks < 24; blocks++) {
      await project.write(edition(1, PADDING)).buildClean({ out });
      fs.writeFileSync(path.join(out, 'CNAME'), 'theirs');
      assert.deepEqual(siteIn(out), { ...published(1, PADDING), CNAME: 'theirs' });

      const result = await withFreeBlocks(disk, blocks, () => project.write(edition(2, PADDING)).build({ out }));
      assert.deepEqual(siteIn(out), { ...published(result.ok ? 2 : 1, PADDING), CNAME: 'theirs' }, `${blocks} blocks`);
      assertNoLitter(disk);
      outcomes.add(result.exitCode);
      if (result.ok) continue;
      const [{ code, message }] = result.diagnostics;
      assert.equal(code, 'system-error');
      assert.match(message, /no space left.*Free some space/i);
      assert.ok(message.includes(out), message);
    }
    assert.deepEqual([...outcomes], [3, 0]);
  });
}

test('a cache on a full disk is a notice, and the last cache stays', MOUNTS, async (t) => {
  const disk = smallDisk(t);
  const cacheDir = path.join(disk, '.pagekiln');
  const project = editions(PADDING);
  for (const [number, blocks] of [
    [1, 0],
    [2, 1],
    [3, 4],
  ]) {
    const result = await withFreeBlocks(disk, blocks, () =>
      project.write(edition(number, PADDING)).build({ cacheDir }),
    );
    assert.deepEqual([result.ok, result.diagnostics.map(({ code }) => code)], [true, ['cache-unavailable']]);
    assert.deepEqual(project.output(), published(number, PADDING));
    assertNoLitter(disk);
    assert.equal((await project.buildClean({ cacheDir })).cache.restored, number > 1);
    assert.equal(fs.readFileSync(path.join(cacheDir, '.gitignore'), 'utf8'), '*\n');
  }
});

test('a full temporary folder is named, and the last site stays', MOUNTS, async (t) => {
  const disk = smallDisk(t);
  const project = editions();
  await project.buildClean();
  project.write(edition(2));
  const { status, stdout } = await withFreeBlocks(disk, 0, () =>
    project.cli(['build', '--json'], { env: { TMPDIR: disk } }),
  );
  assert.equal(status, 3);
  assert.match(JSON.parse(stdout).diagnostics[0].message, new RegExp(`${disk}.*no space left`));
  assert.deepEqual([project.output(), fs.readdirSync(disk)], [published(1), []]);
});

test('a baseline that cannot be written leaves the last one', MOUNTS, async (t) => {
  const disk = smallDisk(t);
  const options = { baseline: path.join(disk, 'known.json'), updateBaseline: true };
  const project = editions();
  await project.buildClean(options);
  const before = siteIn(disk);
  const { exitCode } = await withFreeBlocks(disk, 0, () => project.write({ 'www/a.sd': '<a href=b>' }).build(options));
  assert.deepEqual([exitCode, siteIn(disk)], [3, before]);
});

test('a read-only project builds into another folder', MOUNTS, async (t) => {
  const project = new Project({}, mounted(t, ['--bind', '-o', 'ro', editions().root]));
  const out = temporaryFolder();
  const { ok, diagnostics } = await project.build({ out });
  assert.deepEqual([ok, diagnostics.map(({ code }) => code), siteIn(out)], [true, ['cache-unavailable'], published(1)]);
});
