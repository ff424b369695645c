// Times a 500-page site with a menu on each page, here and in lxml. Each run is a new process, start-up included.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { findPython } from '../support/tools.js';

const PAGES = 500;
const CHILDREN = 8;
const RUNS = 5;
const fixture = fileURLToPath(new URL('../../fixtures/xslt/menu-site', import.meta.url));

function mapEntry(number) {
  const children = Array.from({ length: CHILDREN }, (_, index) => number * CHILDREN + index + 1).filter(
    (child) => child < PAGES,
  );
  const exported = `<exports><title>Page ${number}</title><link>/pages/${number}.html</link></exports>`;
  return `<page src="/${number}">${exported}<links/><produces/><depends/><edepends/><children>${children.map(mapEntry).join('')}</children></page>`;
}

function writeSite(site) {
  const body = '<p class="text">Mix <em>flour</em> &amp; water, then <a href="rest.html">rest</a> it.</p>\n'.repeat(20);
  writeFileSync(path.join(site, 'map.xml'), mapEntry(0));
  for (let number = 0; number < PAGES; number++) {
    const page = `<page link="/pages/${number}.html"><title>Page ${number}</title><body>${body}</body></page>`;
    writeFileSync(path.join(site, `${number}.page`), page);
  }
}

function timed(program, args) {
  const start = performance.now();
  const hash = execFileSync(program, args, { encoding: 'utf8' });
  return { hash, seconds: (performance.now() - start) / 1000 };
}

const python = findPython('lxml');
assert.ok(python, 'This benchmark needs lxml; run .ci/install-tools.');
const site = mkdtempSync(path.join(tmpdir(), 'pagekiln-xslt-'));
try {
  writeSite(site);
  const bundle = path.join(site, 'build.mjs');
  buildSync({
    entryPoints: [path.join(fixture, 'build.js')],
    bundle: true,
    platform: 'node',
    format: 'esm',
    outfile: bundle,
  });
  for (const menu of ['full-menu.xsl', 'folded-menu.xsl']) {
    const runs = Array.from({ length: RUNS }, () => [
      timed(process.execPath, [bundle, menu, site, fixture]),
      timed(python, [path.join(fixture, 'build.py'), menu, site]),
    ]);
    assert.equal(runs[0][0].hash, runs[0][1].hash, 'The two builds differ.');
    const [ours, theirs] = [0, 1].map((side) => Math.min(...runs.map((run) => run[side].seconds)));
    console.log(
      `${menu}: Pagekiln ${ours.toFixed(2)} s, lxml ${theirs.toFixed(2)} s, ratio ${(ours / theirs).toFixed(2)}`,
    );
  }
} finally {
  rmSync(site, { recursive: true });
}
