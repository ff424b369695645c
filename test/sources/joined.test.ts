import assert from 'node:assert/strict';
import { test } from 'node:test';
import { annotated, GitHub, needsRunner, unpack } from '../support/action.js';
import { placeOf, places, Project, readTree } from '../support/project.js';

const joined = () => Project.from('fixtures/joined');
const urlsIn = (html) => [...html.matchAll(/(?:href|src)="(.*?)"/g)].map(([, url]) => url);
const SITE = [
  'index.html',
  'log/index.html',
  'log/may.html',
  'log/style.css',
  'print.css',
  'shop/img/knot.svg',
  'shop/index.html',
  'style.css',
  'tides/index.html',
];

test('four formats become one site with one cache, and a nested project is no part of the one around it', async () => {
  const project = joined();
  const result = await project.buildClean({ strict: true });
  assert.deepEqual(result.formats, ['fillpouch', 'heckweasel', 'fil', 'cullfront']);
  assert.deepEqual(Object.keys(project.output()), SITE);
  assert.deepEqual(
    Object.keys(project.files()).filter((name) => name.endsWith('.cache')),
    ['.pagekiln/build.cache'],
  );

  project.edit('log/may.md', 'We went', 'She went');
  const { pages, files } = await project.buildWarmAsCold();
  // This Fil project caches nothing, so its handler runs again.
  assert.deepEqual([pages, files.written], [{ total: 5, rendered: 2, reused: 3 }, ['log/may.html']]);
});

test("a root-absolute URL means the project's own file, or else the site's, under any base path", async () => {
  const project = joined();
  for (const base of ['', '/repo', '/log']) {
    await project.buildClean({ baseUrl: `${base}/` });
    assert.deepEqual(urlsIn(project.output('log/index.html')), [
      ...['/log/style.css', '/print.css', '/log/', '/log/may.html'].map((url) => base + url),
      '../#welcome',
    ]);
    assert.deepEqual(urlsIn(project.output('tides/index.html')), [`${base}/shop/#rope`]);
    assert.equal(urlsIn(project.output('shop/index.html'))[0], `${base}/shop/img/knot.svg`);
    assert.equal(urlsIn(project.output('index.html'))[1], `${base}/log/may.html#launch`);
  }
});

test('a missing anchor fails on the source line of each link from another project, cold and warm', async () => {
  for (const [file, id, links] of [
    [
      'log/may.md',
      'launch',
      [
        ['home/parts/links.sd', '/log/may'],
        ['shop/elements.txt', '../log/may'],
      ],
    ],
    [
      'log/tides/table.html',
      'high-water',
      [
        ['home/parts/links.sd', 'tides/'],
        ['log/may.md', '/tides/'],
      ],
    ],
    [
      'shop/prices.csv',
      'rope',
      [
        ['home/parts/links.sd', '/shop/'],
        ['log/tides/table.html', '/shop/'],
      ],
    ],
  ]) {
    const project = joined();
    await project.buildClean({ baseUrl: '/repo/' });
    const before = project.output();
    const result = await project.edit(file, id, 'other').buildWarmAsCold({ baseUrl: '/repo/' });
    assert.deepEqual(
      places(result),
      links.map(([from, url]) => `broken-anchor ${placeOf(project, from, url)}`),
    );
    assert.deepEqual(project.output(), before);
  }
});

test(
  'the Action uploads one artifact, restores one cache, and annotates the joined source',
  needsRunner(),
  async () => {
    const [project, github] = [joined(), new GitHub()];
    const first = await github.run(project);
    assert.equal(first.artifacts.length, 1);
    assert.deepEqual(Object.keys(readTree(unpack(first.artifacts[0]))), SITE);

    const second = await github.run(project.edit('log/index.md', '#welcome', '#farewell'));
    assert.deepEqual(annotated(second), [`error ${placeOf(project, 'log/index.md', '../#farewell')}`]);
    assert.match(second.log, /Reused the result of shop\/components\/010_prices.mjs/);
  },
);

test("the site's components run first, then each project's in its own folder", async () => {
  const writes = (text) => `#!/bin/sh\necho '${text}' > ../_meta/note.txt\n`;
  const project = joined().write({
    'components/010_note.sh': writes('site'),
    'home/components/010_note.sh': '#!/bin/sh\necho "home after $(cat ../../_meta/note.txt)" > ../_meta/note.txt\n',
  });
  project.edit('home/www/index.sd', '<h1', '<%i("_meta/note.txt")%><h1');
  await project.buildClean();
  assert.match(project.output('index.html'), /home after site/);

  project.write({ 'home/components/010_note.sh': '#!/bin/sh\nexit 1\n' });
  assert.deepEqual(places(await project.build()), ['component-failed home/components/010_note.sh']);
  assert.equal(places(await project.build({ safe: true })).length, 3);
});

test('two projects that produce one file conflict, unless it is the same asset', async () => {
  const project = joined().write({ 'home/www/log/style.css': 'body { color: teal; }\n' });
  await project.buildClean();
  const result = await project
    .write({ 'home/www/log/style.css': 'a {}', 'home/www/log/May.md': 'May' })
    .buildWarmAsCold();
  assert.deepEqual(
    result.diagnostics.map(({ code, file, related }) => [code, file, related[0].file]),
    [
      ['output-conflict', 'log/may.md', 'home/www/log/May.md'],
      ['output-conflict', 'log/style.css', 'home/www/log/style.css'],
    ],
  );
});

test('why answers across projects', async () => {
  const project = joined();
  await project.buildClean();
  await project.edit('shop/elements.txt', 'In use', 'At work').buildClean();
  const [page] = JSON.parse((await project.cli(['why', '/shop/', '--json'])).stdout).outputs;
  assert.deepEqual([page.origin.file, page.reason.files], ['shop/build.cull.txt', ['shop/elements.txt']]);
  assert.match((await project.cli(['why', 'log/style.css'])).stdout, /is a copy of log\/style.css \(heckweasel\)/);
});
