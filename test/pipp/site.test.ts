import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { needsBrowser, openPage } from '../support/browser.js';
import { manualPage, exampleFiles } from '../support/manual.js';
import { Project, readTree, REPOSITORY } from '../support/project.js';
import { servePages } from '../support/server.js';
import { BAKERY } from './support.js';

const FUNCTIONS = `child child-file file export import import-join export-depend map-view link file-name file-time
  relative-path code image-width image-height jpeg-comment thumbnail gtitle`.split(/\s+/);

test('the bakery builds from the command line, and shows the work of each function', async () => {
  const project = Project.from(BAKERY).commit(1_700_000_000);
  const { status, stdout } = await project.cli(['build', '--json']);
  assert.deepEqual([status, JSON.parse(stdout).diagnostics, JSON.parse(stdout).pages.total], [0, [], 3]);
  assert.deepEqual(Object.keys(project.output()), [
    ...['Bakery.png', 'bread/Bread.png', 'bread/Rye_and_Spelt.png', 'bread/index.html', 'bread/loaf.jpg'],
    ...['bread/loaf_thumb.jpg', 'bread/rye.html', 'bread/scale.py.css', 'index.html', 'prices.txt'],
    'styles/rustic.css',
  ]);
  const expected = {
    'index.html': [
      '<a href="https://example.org/loaf"><img width="300" height="200" alt="A loaf" src="/bread/loaf.jpg"></a>',
    ],
    'bread/index.html': [
      '<a href="loaf.jpg"><img src="loaf_thumb.jpg" width="100" height="66" alt="A small loaf"></a>',
    ],
    'bread/rye.html': [
      '<title>Bakery / Bread / Rye and Spelt</title><link rel="stylesheet" href="../styles/rustic.css">',
      '<ul><li><a href="/index.html">Bakery</a><ul><li><a href="/bread/index.html">Bread</a><ul><li><b>Rye and Spelt</b></li></ul></li><li><a href="/prices.txt">Prices</a></li></ul></li></ul>',
      // 13 letters of four cells, less the last gap, by five cells. A cell is 8 pixels.
      '<img src="Rye_and_Spelt.png" alt="Rye and Spelt" width="408" height="40">',
      '<link rel="stylesheet" href="scale.py.css"><div class="source"><pre><span class="k">def</span>',
      '<footer>/bread/rye.html, 14 Nov 2023</footer>',
    ],
  };
  for (const [name, parts] of Object.entries(expected)) {
    for (const part of parts) assert.ok(project.output(name).includes(part), `${project.output(name)}\nlacks ${part}`);
  }
});

test('the bakery and the standard stylesheet name all 18 functions', () => {
  const standard = fs.readFileSync(path.join(REPOSITORY, 'src/assets/pipp-standard.xsl'), 'utf8');
  const text = standard + Object.values(readTree(path.join(REPOSITORY, BAKERY))).join('');
  assert.deepEqual(new Set(text.match(/(?<=pipp:)[a-z-]+(?=\()/g)), new Set(FUNCTIONS));
});

test('menus, titles and thumbnails work in a browser under a base path', needsBrowser(), async (t) => {
  const project = Project.from(BAKERY);
  await project.buildClean({ baseUrl: '/repo/' });
  const { page, problems } = await openPage(t);
  await page.goto(await servePages(t, project.path('_site'), '/repo/'));
  for (const title of ['Bread', 'Rye and Spelt', 'Bakery']) {
    await page.click(`nav >> text="${title}"`);
    await page.waitForLoadState('load');
    assert.equal(await page.textContent('nav b'), title);
    const images = await page.$$eval('img', (all) =>
      all.map((image) => [`${image.naturalWidth} ${image.naturalHeight}`, `${image.width} ${image.height}`]),
    );
    assert.ok(images.length > 0);
    for (const [real, declared] of images) assert.equal(real, declared);
  }
  assert.deepEqual(problems, []);
});

test('the example of the manual builds', async () => {
  const project = new Project(exampleFiles(manualPage('formats/pipp')));
  await project.buildClean();
  assert.match(
    project.output('rye.html'),
    /<title>Bakery: Rye<\/title>.*<a href="\/index.html">Bakery<\/a><a href="\/rye.html">Rye<\/a><p>Begin/,
  );
});
