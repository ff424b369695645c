import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Project } from '../support/project.js';
import { article, built, menu, urls } from './support.js';

const sections = (html) => [...html.matchAll(/class="pk-section"><span>([^<]*)/g)].map(([, name]) => name);
const crumbs = (html) =>
  [...(/<nav class="pk-breadcrumbs"[^]*?<\/nav>/.exec(html)?.[0] ?? '').matchAll(/">([^<>]+)<\/a>/g)].map(
    ([, name]) => name,
  );
const nameOf = (html) =>
  /class="pk-name"[^]*?<\/a>/
    .exec(html)[0]
    .replace(/^[^>]*>|<[^>]*>/g, '')
    .trim();

/** The pages that a reader meets by following "Next" from a page. */
function readingOrder(site, path) {
  const url = /<a rel="next" href="([^"]*)"/.exec(site[path])?.[1];
  return [path, ...(url ? readingOrder(site, new URL(url, `http://localhost/${path}`).pathname.slice(1)) : [])];
}

const posts = (count, folder = 'posts/') =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`${folder}${2010 + n}-03-01-p${n}.md`, `# Post ${n}\n\nAbout ${n}.`]),
  );

test('a nav list with labels gives the menu, the breadcrumbs and the reading order', async () => {
  const project = new Project({
    'index.md': `---
nav:
  - Start: index.md
  - Firing:
      - <Bisque>: guide/b.md
      - Deeper:
          - guide/a.md
      - Chart: z.md#Chart
  - z.md
  - Unfinished: draft.md
  - Forum: https://example.org/forum
---
# Kiln

Text.`,
    'guide/a.md': '# A',
    'guide/b.md': '# B',
    'z.md': '# Z\n\n## Chart',
    'left-out.md': '# Left out',
    'draft.md': '---\ndraft: true\n---',
  });
  await project.buildClean();
  const site = project.output();
  assert.deepEqual(menu(site['z.html']), ['Start', '&lt;Bisque&gt;', 'Deeper', 'Chart', 'Z', 'Forum', 'Left out']);
  assert.match(site['z.html'], /href="guide\/a.html">Deeper<[^]*#chart">Chart<[^]*"https:\/\/example.org\/forum"/);
  assert.deepEqual(sections(site['guide/a.html']), ['Firing', 'Deeper']);
  assert.deepEqual(crumbs(site['guide/a.html']), ['Home', 'Firing', 'Deeper']);
  const order = ['index.html', 'guide/b.html', 'guide/a.html', 'z.html', 'left-out.html'];
  assert.deepEqual(readingOrder(site, 'index.html'), order);
  assert.deepEqual(urls(site['guide/index.html']), ['a.html', 'b.html']);

  project.edit('guide/a.md', '# A', '# A\n\nMore.');
  assert.equal((await project.buildWarmAsCold()).pages.rendered, 1);
  project.edit('index.md', 'Firing', 'Heat');
  await project.buildWarmAsCold();
  assert.deepEqual(sections(project.output()['z.html']), ['Heat']);
});

test('an entry that leads nowhere is reported on its line', async () => {
  const project = new Project({
    '.meta': '{"nav": [\n{"A": "instal.md"},\n{"B": [\n"install.md#nope"]},\n{"C": null}\n]}',
    'install.md': '# Install',
  });
  const { diagnostics } = await project.build();
  assert.deepEqual(diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`).sort(), [
    '.meta:2 broken-navigation',
    '.meta:4 broken-navigation',
    '.meta:5 ignored-value',
  ]);
  assert.match(diagnostics.find(({ line }) => line === 2).message, /Did you mean "install.md"/);
});

test('lists that name each other lose no page, and a nav for templates is left alone', async () => {
  const site = await built({
    '.meta': { nav: [{ title: 'Mine', url: '/nowhere' }] },
    'a/.meta': { nav: [{ Other: '../b' }, { Self: '.' }] },
    'b/.meta': { nav: [{ Other: '../a' }] },
    'a/x.md': '',
    'b/y.md': '',
  });
  const order = ['index.html', 'a/index.html', 'a/x.html', 'b/index.html', 'b/y.html'];
  assert.deepEqual(readingOrder(site, 'index.html'), order);
});

test('SUMMARY.md gives labels, parts and nesting, unless keys give the order', async () => {
  const files = {
    'README.md': '# Kiln\n\nText.',
    'SUMMARY.md':
      '# Summary\n\n[Preface](README.md)\n\n# Basics\n\n- [The `b` *page*](b.md)\n  - [Inner](x/a%20b.md)\n' +
      '- [Later]()\n\n# Reference\n\n- [Short][c]\n\n---\n\n[Thanks](a.md)\n\n[c]: c.md',
    'a.md': '# A',
    'b.md': '# B',
    'c.md': '# A far longer heading',
    'x/a b.md': '# In a folder',
  };
  const site = await built(files);
  assert.deepEqual(menu(site['b.html']), ['Preface', 'The b page', 'Inner', 'Short', 'Thanks']);
  assert.deepEqual(sections(site['b.html']), ['Basics', 'Reference']);
  assert.deepEqual(crumbs(site['x/a b.html']), ['Home', 'Basics', 'The b page']);
  assert.deepEqual(crumbs(site['a.html']), []);
  const ordered = await built({ ...files, 'c.md': '---\norder: 1\n---' });
  assert.deepEqual(menu(ordered['b.html']).slice(0, 2), ['Short', 'The b page']);
});

test('a folder of posts gets a blog home in pages, and an archive', async () => {
  const project = new Project({ ...posts(12), 'index.md': '---\nlayout: home\n---\n', 'about.md': '# About' });
  await project.buildClean();
  const site = project.output();
  const titles = (path) => article(site[path]).match(/Post \d+/g);
  assert.deepEqual(
    [...titles('index.html'), '|', ...titles('index.page-2.html')].join(' ').replaceAll('Post ', ''),
    '11 10 9 8 7 6 5 4 3 2 | 1 0',
  );
  assert.match(article(site['index.html']), /1 March 2021<\/time>\s*<p>About 11\./);
  assert.deepEqual(urls(site['index.html']).slice(-2), ['index.page-2.html', 'archive.html']);
  assert.equal(titles('archive.html').length, 12);
  assert.match(article(site['archive.html']), /<h2>2021<\/h2>[^]*Post 11[^]*<h2>2020<\/h2>/);
  assert.equal(nameOf(site['about.html']), 'Blog');

  project.edit('posts/2010-03-01-p0.md', 'About', 'On');
  // The post, the second page of the blog, and the listing of its folder.
  assert.equal((await project.buildWarmAsCold()).pages.rendered, 3);
});

test('a home page is never blank, and one with a text shows posts only for a blog', async () => {
  for (const index of ['', '---\ntitle: Kiln\n---\n<!-- later -->\n', '# Kiln\n']) {
    assert.deepEqual(urls((await built({ 'index.md': index, 'a.md': '' }))['index.html']), ['a.html']);
  }
  const files = { ...posts(2, 'news/'), 'a.md': '', 'b.md': '', 'archive.md': '# Mine' };
  assert.deepEqual(urls((await built({ ...files, 'index.md': 'Text.' }))['index.html']), []);
  assert.deepEqual(urls((await built({ ...files, 'index.md': '---\nblog: true\n---\nText.' }))['index.html']), [
    'news/2011-03-01-p1.html',
    'news/2010-03-01-p0.html',
    'index.archive.html',
  ]);
});

test('no site is named after a page called Home', async () => {
  const repository = { site: { repository: 'https://example.org/potters/kiln' } };
  for (const [files, name] of [
    [{ 'index.md': '# Home' }, 'Documentation'],
    [{ 'README.md': '# README', 'pagekiln.jsonc': repository }, 'kiln'],
    [{ 'index.md': '---\ntitle: Index\n---', '_config.yml': 'title: Clay days # the name\n' }, 'Clay days'],
    [{ 'index.md': '# Home brewing', 'pagekiln.jsonc': repository }, 'Home brewing'],
  ]) {
    assert.equal(nameOf((await built({ ...files, 'a.md': '' }, { format: 'markdown' }))['a.html']), name);
  }
});

const LANGUAGE_PROBE = {
  '_layouts/page.html':
    '{{ page.language }} {{ site.home.path }} [{{ page.translations|map(attribute="path")|join(" ") }}] ' +
    '{{ page.next.path if page.next }}|{{ content }}',
};
const probed = (site, path) => site[path].split('|')[0].trim();

test('each language of a folder or a suffix has its own tree', async () => {
  const pages = (...paths) => Object.fromEntries(paths.map((path) => [path, 'Text.']));
  const byFolder = await built({
    ...LANGUAGE_PROBE,
    ...pages('index.md', 'a.md', 'de/a.md', 'de/b.md', 'it/a.md', 'pt_br/index.md'),
  });
  assert.equal(probed(byFolder, 'a.html'), 'en index.html [de/a.html it/a.html]');
  assert.equal(probed(byFolder, 'de/a.html'), 'de de/index.html [a.html it/a.html] de/b.html');
  assert.match(probed(byFolder, 'pt_br/index.html'), /^pt-BR pt_br\/index.html \[index.html /);

  const bySuffix = await built({
    ...LANGUAGE_PROBE,
    ...pages('README.md', 'README.de.md', 'g/a.md', 'g/a.de.md', 'only/b.de.md', 'own/index.de.md', 'node.js.md'),
  });
  assert.equal(probed(bySuffix, 'README.de.html'), 'de README.de.html [index.html] g/index.de.html');
  assert.equal(probed(bySuffix, 'g/a.de.html'), 'de README.de.html [g/a.html] only/index.html');
  assert.equal(probed(bySuffix, 'g/a.html'), 'en index.html [g/a.de.html] node.js.html');
  assert.deepEqual(menu(bySuffix['g/index.de.html']), ['G', 'A', 'Only', 'Own']);
  assert.deepEqual(urls(bySuffix['own/index.html']), ['index.de.html']);
});

test('a folder that only looks like a language is none, unless the settings say so', async () => {
  const files = {
    ...LANGUAGE_PROBE,
    ...Object.fromEntries(['', 'it/', 'is/', 'go/'].map((folder) => [`${folder}setup.md`, 'Text.'])),
    'de/setup.md': 'This is the office that we have in the south of Germany.',
  };
  const plain = await built(files);
  for (const folder of ['it', 'is', 'go', 'de']) {
    assert.match(probed(plain, `${folder}/setup.html`), /^en index.html \[\]/);
  }
  const listed = await built({ ...files, 'pagekiln.jsonc': { site: { languages: ['en', 'it'] } } });
  assert.equal(probed(listed, 'it/setup.html'), 'it it/index.html [setup.html]');
});

test('the page above the languages names them, and each blog has an archive in its language', async () => {
  const site = await built({ ...posts(2, 'en/'), ...posts(2, 'de/') });
  assert.deepEqual(menu(site['index.html']).sort(), ['Deutsch', 'English']);
  assert.match(article(site['index.html']), /href="de\/index.html">Deutsch</);
  assert.match(article(site['de/archive.html']), /<h1>Archiv<\/h1>/);
  assert.deepEqual(urls(site['de/archive.html']), ['2011-03-01-p1.html', '2010-03-01-p0.html']);
});
