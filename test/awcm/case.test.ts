import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { annotated, GitHub, needsRunner } from '../support/action.js';
import { needsBrowser, openPage } from '../support/browser.js';
import { manualPage, exampleFiles } from '../support/manual.js';
import { Project, readTree, REPOSITORY } from '../support/project.js';
import { needs } from '../support/tools.js';
import { COMMON, page, site, treeOf, withHomePage } from './support.js';

/** What AWCM f7aaf55 made of the fixture, with the differences that docs/formats/awcm.md lists. */
function expectedSite() {
  const files = readTree(path.join(REPOSITORY, 'fixtures/awcm/walks/expected'));
  for (const name of Object.keys(files)) {
    files[name] = files[name].replaceAll('tag_long walk.html', 'tag_long%20walk.html');
    if (!name.startsWith('000_nav_')) continue;
    files[name] = files[name].replace(/TODO: .*\n/, '').replace(/"(north\/lake\.html|trail\.svg)"/g, '"walks/$1"');
  }
  files['textonly.html'] = files['textonly.html'].replace('[[YOUR CONTENT SHOULD GO HERE]]', 'just text');
  return { ...files, 'themes/print/print.css': 'body{color:#000}\n', 'themes/slate/img/mark.svg': '<svg/>\n' };
}

test('the fixture gives the element trees of the original', needs('python3'), async () => {
  const project = Project.from('fixtures/awcm/walks/in');
  const { status, stderr } = await project.cli(['build', '--no-check']);
  assert.equal(status, 0, stderr);
  const [actual, expected] = [project.output(), expectedSite()];
  assert.deepEqual(Object.keys(actual).sort(), Object.keys(expected).sort());
  for (const [name, text] of Object.entries(expected)) {
    const read = /\.html?$/.test(name) ? treeOf : String;
    assert.deepEqual(read(actual[name]), read(text), name);
  }
  assert.equal((await project.buildWarmAsCold({ check: false })).pages.rendered, 0);
});

test('the example in the manual builds, without Python', async () => {
  const manual = manualPage('formats/awcm');
  const example = manual.slice(0, manual.indexOf('## Pages'));
  const project = new Project(exampleFiles(example));
  await project.buildClean({ safe: true, strict: true });
  for (const [, name] of example.matchAll(/`_site\/(\S+)`/g)) assert.ok(project.output(name).includes('Day one'), name);
});

test('a broken template fails a pull request with one annotation', needsRunner(), async () => {
  const pages = Array.from({ length: 30 }, (_, n) => [
    `content/p${n}/a.html`,
    page('A', '<p>a</p>', { tags: `t${n}` }),
  ]);
  const project = site(Object.fromEntries(pages));
  for (const [broken, place] of [
    ['{% if %}', '2:7'],
    ['{{ title + 1 }}', '2:10'],
  ]) {
    project.write({ [COMMON]: `{{ article }}\n${broken}\n` });
    const report = await new GitHub().run(project, ['--event', 'pull_request']);
    assert.equal(report.exitCode, 1);
    assert.deepEqual(annotated(report), [`error ${COMMON}:${place}`]);
  }
});

test('the site works from file://', needsBrowser(), async (t) => {
  const body = (name) =>
    `<p><a class="down" href="#end">Café</a><img src="../img/dot.svg"><a class="far" href="#far">far</a></p>` +
    `<p id="end">${name}</p><p>${'word '.repeat(700)}</p><p id="far">far</p>`;
  const project = site({
    ...withHomePage,
    [COMMON]:
      '<link rel="stylesheet" href="{{ theme_path }}oak.css"><a id="home" href="{{ back_path }}index.html">Home</a>{{ article }}{{ tags_html }}',
    'themes/oak/static/oak.css': 'body { color: rgb(1, 2, 3) }',
    'content/trips/img/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
    'content/trips/alps/one.html': page('One', body('first'), { tags: 'C# & 100% névé' }),
    'content/trips/alps/two.html': page('Two', body('second'), { tags: 'C# & 100% névé' }),
  });
  await project.buildClean();
  const { page: tab, problems } = await openPage(t);
  await tab.goto(pathToFileURL(project.path('_site/trips/alps/one.html')).href);
  assert.equal(await tab.evaluate(() => getComputedStyle(document.body).color), 'rgb(1, 2, 3)');
  await tab.getByText('C# & 100% névé').click();
  await tab.waitForURL(/000_nav_tag_/);
  assert.deepEqual(await tab.$$eval('img', (images) => images.map((image) => image.naturalWidth)), [7, 7]);
  await tab.getByText('Café').nth(1).click();
  assert.equal(await tab.textContent(':target'), 'second');
  await tab.locator('.far').nth(1).click();
  await tab.waitForURL(/two\.html#far$/);
  await tab.click('#home');
  await tab.waitForURL(/index\.html$/);
  assert.deepEqual(await tab.locator('h2').allTextContents(), ['Two', 'One']);
  assert.deepEqual(problems, []);
});
