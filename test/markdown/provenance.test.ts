import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { places, Project, temporaryFolder } from '../support/project.js';
import { built, empty, link } from './support.js';

const settings = (site) => ({ 'pagekiln.jsonc': JSON.stringify({ site }) });
const noon = (day) => Date.parse(`${day}T12:00Z`) / 1000;
const changed = (html) => /pk-provenance[^]*?<time datetime="([^"]*)"/.exec(html)?.[1];
const editUrl = (html) => /class="pk-edit" href="([^"]*)"/.exec(html)?.[1];
const meta = (html, name) => new RegExp(`"${name}" content="([^"]*)"`).exec(html)?.[1];

test('the last change is the last commit, which renders only its own pages; a shallow clone has none', async () => {
  const project = new Project({
    'README.md': '# Kiln',
    'a.md': '# A',
    'é b.md': '# B',
    'post.md': '---\ndate: 2024-01-05\n---\n# Post',
    'set.md': '---\nupdated: 2020-02-02\n---\n# Set',
  }).commit(noon('2024-01-05'));
  project.write({ 'a.md': '# A\n\nMore.' }).commit(noon('2024-02-06')).write({ 'new.md': '# New' });
  await project.buildClean();
  const days = (from, ...names) => names.map((name) => changed(from.output(`${name}.html`)));
  assert.deepEqual(days(project, 'index', 'é b', 'a', 'set'), ['2024-01-05', '2024-01-05', '2024-02-06', '2020-02-02']);
  assert.deepEqual(days(project, 'post', 'new'), [undefined, undefined]);
  assert.match(project.output('a.html'), /Last changed 6 February 2024/);

  const result = await project.commit(noon('2024-03-07')).buildWarmAsCold();
  assert.deepEqual([result.pages.rendered, ...days(project, 'new')], [1, '2024-03-07']);

  const clone = new Project({}, `${temporaryFolder()}/clone`);
  project.git('clone', '--depth=2', pathToFileURL(project.root).href, clone.root);
  await clone.buildClean();
  assert.deepEqual(days(clone, 'index', 'a', 'set'), [undefined, undefined, '2020-02-02']);
});

test('the edit link leads to the tracked file on the default branch, or where the setting says', async () => {
  const project = new Project({ 'docs/README.md': '# Kiln', 'docs/a #1.md': '# A', 'NEWS.md': '# News' });
  link(project, { 'docs/news.md': '../NEWS.md' });
  project.commit(noon('2024-01-05')).write({ 'docs/new.md': '# New' });
  project.git('remote', 'add', 'origin', 'git@github.com:studio/kiln.git');
  const docs = new Project({}, project.path('docs'));
  const urls = async (...names) => {
    await docs.buildClean();
    return names.map((name) => editUrl(docs.output(`${name}.html`)));
  };
  const repository = 'https://github.com/studio/kiln';
  assert.deepEqual(await urls('index', 'new', '404'), [`${repository}/blob/HEAD/docs/README.md`, undefined, undefined]);
  assert.equal(changed(docs.output('news.html')), '2024-01-05');
  project.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/trunk');
  assert.deepEqual(await urls('a #1', 'news'), [
    `${repository}/edit/trunk/docs/a%20%231.md`,
    `${repository}/edit/trunk/NEWS.md`,
  ]);
  docs.write(settings({ editUrl: 'https://example.org/e?f={path}' }));
  assert.deepEqual(await urls('index'), ['https://example.org/e?f=docs/README.md']);
  docs.write(settings({ editUrl: false, lastChange: false }));
  await docs.buildClean();
  assert.doesNotMatch(docs.output('index.html'), /pk-provenance/);
});

test("in a workflow, the default branch is that of the workflow's event", async () => {
  const project = new Project({ 'README.md': '# Kiln', '.event.json': '{"repository":{"default_branch":"trunk"}}' });
  project.commit().git('remote', 'add', 'origin', 'https://github.com/studio/kiln');
  await project.cli(['build'], {
    env: { GITHUB_WORKSPACE: project.root, GITHUB_EVENT_PATH: project.path('.event.json') },
  });
  assert.equal(editUrl(project.output('index.html')), 'https://github.com/studio/kiln/edit/trunk/README.md');
});

test('a logo is found by its name or set, and a missing one is reported', async () => {
  const logos = (html) => [...html.matchAll(/class="pk-logo[^>]*src="([^"]*)"/g)].map(([, url]) => url);
  const project = new Project({ 'a/b.md': '# B', ...empty('img/logo.svg', 'img/logo-dark.svg', 'mark.png') });
  for (const [logo, expected] of [
    [undefined, ['../img/logo.svg', '../img/logo-dark.svg']],
    ['mark.png', ['../mark.png']],
    [false, []],
  ]) {
    await project.write(settings({ logo })).buildClean();
    assert.deepEqual(logos(project.output('a/b.html')), expected);
  }
  const { diagnostics } = await project.write(settings({ logo: 'gone.png' })).build();
  assert.match(diagnostics[0].message, /gone\.png/);
});

test('share tags have full URLs, and an image key that names no file is passed over', async () => {
  const files = {
    'README.md': '---\nimage: ubuntu:24.04\n---\n# Kiln\n\nA "hot" place.',
    'a/b.md': '---\nimage: b 1.png\ndate: 2026-03-04\n---\n# B',
    ...empty('a/b 1.png', 'card.png'),
    ...settings({ image: 'card.png' }),
  };
  const site = await built(files, { baseUrl: 'https://example.org/repo/' });
  const tags = (html) => ['og:type', 'og:url', 'og:image', 'twitter:card'].map((name) => meta(html, name));
  const top = 'https://example.org/repo/';
  assert.deepEqual(tags(site['index.html']), ['website', top, `${top}card.png`, 'summary_large_image']);
  assert.deepEqual(tags(site['a/b.html']), ['article', `${top}a/b.html`, `${top}a/b%201.png`, 'summary_large_image']);
  assert.equal(meta(site['index.html'], 'og:description'), 'A &#34;hot&#34; place.');
  assert.deepEqual(tags((await built(files))['index.html']), ['website', undefined, undefined, 'summary']);
  assert.deepEqual(places(await new Project({ ...files, 'card.png': null }).build()), ['ignored-value pagekiln.jsonc']);
});
