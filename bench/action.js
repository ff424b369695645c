// What a job pays for each of the two actions, against the local stand-in for GitHub.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { hasImage, openImage } from '../test/image/engine.js';
import { node24 } from '../test/support/node24.js';
import { formatSeconds, inTurn, printTable, REPOSITORY, scratch, timed } from './measure.js';
import { Site } from './site.js';

const PAGES = 100;
const newFolder = () => fs.mkdtempSync(path.join(scratch, 'action-'));

/** The release tree as a runner downloads it. */
function packReleaseTree() {
  const [tree, archive] = [newFolder(), path.join(scratch, 'tree.tar.gz')];
  execFileSync(process.execPath, [path.join(REPOSITORY, 'scripts/release-tree.js'), tree]);
  execFileSync('tar', ['-czf', archive, '-C', tree, '.']);
  return archive;
}

/** The image's files in one gzipped archive. A registry sends the same, cut into layers. */
function packImage(image) {
  const folder = newFolder();
  const archive = path.join(folder, 'image.tar.gz');
  const excluded = ['/proc', '/sys', '/dev', '/run', '/tmp'].map((name) => `--exclude=.${name}`);
  timed(image.command([folder], ['tar', '-czf', archive, ...excluded, '-C', '/', '.']));
  return archive;
}

/** The seconds that one step takes, without the stand-in's own start. `state` holds the repository's cache. */
function timeStep(site, state, manifestFolder, command) {
  const standIn = [process.execPath, path.join(REPOSITORY, 'test/support/github/main.js')];
  const flags = ['--action', manifestFolder, '--workspace', site.root, '--state', state];
  const report = JSON.parse(timed([...standIn, ...flags, '--', ...command]).stdout);
  assert.deepEqual([report.artifacts[0].pages.problems, report.caches.saved.length], [[], 1]);
  assert.ok(report.outputs.pages >= site.pages);
  return report.seconds;
}

/** A whole job: it unpacks the downloads, and runs the step that `stepIn` makes from the unpacked release tree. */
function job(site, state, downloads, stepIn) {
  site.discard('_site', '.pagekiln', '.pagekiln-_site');
  site.edit();
  const folders = downloads.map(newFolder);
  const unpacking = downloads.map((archive, index) => timed(['tar', '-xzf', archive, '-C', folders[index]]).seconds);
  const seconds = unpacking.reduce((sum, each) => sum + each, timeStep(site, state, ...stepIn(folders[0], state)));
  for (const folder of folders) fs.rmSync(folder, { recursive: true });
  return { seconds };
}

export async function compareActions(runs) {
  const site = new Site('markdown', PAGES);
  const tree = packReleaseTree();
  const node = node24();
  const image = hasImage() ? openImage() : undefined;
  const actions = {
    JavaScript: [[tree], (folder) => [path.join(folder, 'node'), [node, path.join(folder, 'dist/action.js')]]],
    ...(image && {
      Container: [[tree, packImage(image)], (folder, state) => [folder, image.command([site.root, state])]],
    }),
  };
  const rows = [];
  try {
    for (const [name, [downloads, stepIn]] of Object.entries(actions)) {
      const kept = newFolder();
      const results = await inTurn(runs, {
        cold: () => job(site, newFolder(), downloads, stepIn),
        warm: () => job(site, kept, downloads, stepIn),
      });
      const bytes = downloads.reduce((sum, archive) => sum + fs.statSync(archive).size, 0);
      rows.push([
        name,
        `${(bytes / 1e6).toFixed(1)} MB`,
        ...['cold', 'warm'].map((kind) => formatSeconds(results.seconds(kind))),
      ]);
    }
  } finally {
    image?.close();
  }
  printTable(['Action', 'Download', `${PAGES} pages, no cache`, 'Restored cache, one page edited'], rows);
  if (!image) console.log('The container is not measured: run `npm run test:image` first, which builds its image.\n');
}
