import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fillpouch } from '../support/fillpouch.js';
import { CLI, readTree, temporaryFolder } from '../support/project.js';

export const ON_LINUX = process.platform === 'linux' ? {} : { skip: 'it needs Linux' };

function canMount() {
  const folder = temporaryFolder();
  if (spawnSync('mount', ['-t', 'tmpfs', 'tmpfs', folder]).status !== 0) return false;
  execFileSync('umount', [folder]);
  return true;
}

/** Only root may mount, so this skips under CI too. */
export const needsMount = () => (canMount() ? {} : { skip: 'mounting is not allowed here' });

const mountsOf = new WeakMap();

/** Mounts something on a folder, by default a new one, for the length of the test `t`. */
export function mounted(t, args, folder = temporaryFolder()) {
  execFileSync('mount', [...args, folder]);
  if (!mountsOf.has(t)) {
    mountsOf.set(t, []);
    t.after(() => execFileSync('umount', mountsOf.get(t)));
  }
  // One may stand inside another, so the last goes first.
  mountsOf.get(t).unshift(folder);
  return folder;
}

/** The sources of a site in which each edition changes some pages, keeps one, adds one and drops another. */
export function edition(number, padding = '') {
  return {
    'www/index.sd': `<a href="only${number}/page.html">${number}</a>${padding}`,
    'www/both/page.sd': `<p>${number}${padding}`,
    'www/picture.png': `${number}${padding}`,
    'www/same.css': 'p {}',
    ...Object.fromEntries([1, 2, 3].map((other) => [`www/only${other}`, null])),
    [`www/only${number}/page.sd`]: padding,
  };
}

/** What that edition comes to. */
export function published(number, padding = '') {
  const files = Object.entries(edition(number, padding)).filter(([, text]) => text !== null);
  return Object.fromEntries(files.map(([file, text]) => [file.slice('www/'.length).replace('.sd', '.html'), text]));
}

export const editions = (padding = '') => fillpouch(edition(1, padding));

/** A site's files, without the state that Pagekiln keeps inside an output folder that is a mount point. */
export function siteIn(out) {
  return Object.fromEntries(Object.entries(readTree(out)).filter(([file]) => !file.startsWith('.pagekiln-output/')));
}

export function assertNoLitter(...folders) {
  const litter = folders.flatMap((folder) => fs.readdirSync(folder, { recursive: true }));
  assert.deepEqual(
    litter.filter((file) => /\.tmp$|\.lock$|^staging$|^previous$|incoming/.test(path.basename(file))),
    [],
  );
}

/**
 * Builds from the command line with 512 MB of heap. The cap on processor time is far above what linear work needs and
 * far below what the input would cost otherwise; unlike a timer, it does not depend on how busy the machine is.
 */
export async function buildCapped(project, ...flags) {
  const command = [
    'sh',
    '-c',
    'ulimit -c 0; ulimit -t 30; exec "$@"',
    'sh',
    process.execPath,
    '--max-old-space-size=512',
    CLI,
  ];
  const { status, stdout, stderr } = await project.cli(
    ['build', '--json', '--offline', '--markdown', 'marked', ...flags],
    { command },
  );
  assert.ok(status === 0 || status === 1, `The build ended with ${status}: ${(stdout + stderr).slice(0, 1500)}`);
  return JSON.parse(stdout);
}
