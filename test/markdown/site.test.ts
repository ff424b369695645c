import assert from 'node:assert/strict';
import { parseXml } from '@rgrove/parse-xml';
import { test } from 'node:test';
import { Project } from '../support/project.js';
import { built, menu, numberedPages, urls } from './support.js';

const HANDBOOK = 'fixtures/markdown/handbook';

test('with only a path there is no sitemap, no feed and no warning', async () => {
  const project = Project.from(HANDBOOK);
  await project.buildClean({ baseUrl: '/repo/', strict: true });
  assert.deepEqual(
    Object.keys(project.output()).filter((path) => path.endsWith('.xml')),
    [],
  );
  for (const [, url] of project.output('404.html').matchAll(/(?:href|src)="([^"]*)"/g)) {
    assert.match(url, /^(?:\/repo\/(?!repo)|#|data:)/);
  }
});

test('the sitemap and the feed hold full URLs', async () => {
  const project = Project.from(HANDBOOK).write({
    'journal/a&b.md': '---\ndate: 2026-04-01 9:30 +0200\ntitle: <A> & B\n---',
  });
  await project.buildClean({ baseUrl: 'https://example.org/repo/', strict: true });
  const children = (parent, name) => parent.children.filter((child) => child.name === name);
  const locations = children(parseXml(project.output('sitemap.xml')).root, 'url').map(
    (url) => children(url, 'loc')[0].text,
  );
  for (const path of ['', 'guide/', 'guide/firing.html', 'journal/a%26b.html']) {
    assert.ok(locations.includes(`https://example.org/repo/${path}`), path);
  }
  assert.doesNotMatch(locations.join(), /404|schedules|second-kiln/);

  const feed = parseXml(project.output('feed.xml')).root;
  for (const name of ['id', 'title', 'updated', 'author']) assert.equal(children(feed, name).length, 1, name);
  assert.deepEqual(
    children(feed, 'entry').map((entry) =>
      ['title', 'updated', 'summary'].map((name) => children(entry, name)[0].text),
    ),
    [
      ['<A> & B', '2026-04-01T09:30:00+02:00', ''],
      [
        'New elements',
        '2026-03-14T00:00:00Z',
        'The old elements had sagged out of their grooves, so we replaced all six.',
      ],
    ],
  );
});

test('tags and categories get pages, beside any folder of that name', async () => {
  const site = await built({
    'a.md': '---\ntags: [C, C++, C#]\ndate: 2020-01-01\n---',
    'b.md': '---\ntags: c, Web\ncategory: News\ndate: 2021-01-01\n---',
    'categories/own.md': '',
  });
  assert.deepEqual(urls(site['tags/index.html']), ['c-plus-plus.html', 'c-sharp.html', 'c.html', 'web.html']);
  assert.deepEqual(urls(site['tags/c.html']), ['../b.html', '../a.html']);
  assert.deepEqual(urls(site['all-categories/news.html']), ['../b.html']);
});

test('the navigation follows nav, then order, then the links of the index, then names', async () => {
  const site = await built({
    '.meta': { nav: ['z.md', 'folder'] },
    'README.md': 'See\n[c](c.md) too.\n\n- [y](y.md)\n- [x](x.md#top)',
    'folder/.meta': { title: 'Named' },
    'folder/inner.md': '',
    'ordered.md': '---\norder: 1\nnav_title: Short\n---',
    'hidden.md': '---\nnav: false\n---',
    ...Object.fromEntries(['c', 'p10', 'p2', 'x', 'y', 'z'].map((name) => [`${name}.md`, ''])),
  });
  assert.deepEqual(menu(site['hidden.html']), ['Z', 'Named', 'Short', 'Y', 'X', 'C', 'P2', 'P10']);
  assert.deepEqual(menu(site['folder/inner.html']).slice(0, 4), ['Z', 'Named', 'Inner', 'Short']);
});

test('a large folder has a small navigation, and listings that reach every page', async () => {
  const site = await built({ 'README.md': '# Top', ...numberedPages(450) });
  assert.deepEqual(menu(site['p100.html']), [...Array.from({ length: 11 }, (_, n) => `Page ${95 + n}`), 'All pages…']);
  const listed = [1, 2, 3].flatMap((part) => urls(site[`index.${part}.html`])).filter((url) => url.startsWith('p'));
  assert.deepEqual(
    listed,
    Object.keys(numberedPages(450)).map((name) => name.replace('md', 'html')),
  );
});

test('an edit renders only the pages that show it', async () => {
  const project = new Project({ 'README.md': '# Top\n\n[a](p9.md)', ...numberedPages(100) });
  const rendered = async () => (await project.buildWarmAsCold()).pages.rendered;
  await project.buildClean();
  project.edit('p50.md', 'Text.', 'Other.\n\n## More');
  assert.equal(await rendered(), 1);
  project.edit('README.md', '[a]', 'Words [a]');
  assert.equal(await rendered(), 1);
  // The page, five neighbours on each side, and the listing.
  project.edit('p50.md', 'Page 50', 'Renamed');
  assert.equal(await rendered(), 12);
  project.write({ 'p50a.md': '' });
  assert.equal(await rendered(), 12);
  project.write({ 'p9.md': null });
  assert.equal((await project.buildWarmAsCold()).diagnostics[0].code, 'broken-link');
});

test('a row renders its own clone, and a new layout all that use it', async () => {
  const project = Project.from(HANDBOOK).write({ '_layouts/glaze.html': '{{ content }}' });
  await project.buildClean();
  project.edit('_data/glazes.csv', 'matt', 'satin');
  assert.equal((await project.buildWarmAsCold()).pages.rendered, 1);
  assert.match(project.output('glazes/oatmeal.html'), /A satin glaze. <a href="..\/guide\/firing.html#schedules"/);
  project.write({ '_layouts/footer.html': 'Own footer' });
  await project.buildWarmAsCold();
  assert.match(project.output('index.html'), /Own footer/);
});
