import assert from 'node:assert/strict';
import { test } from 'node:test';
import { COMMON, hrefsIn, NAVIGATION, page, site, withHomePage } from './support.js';

const LISTED = { category: 'c' };

test('a template gets the six variables, and finds others in its own theme', async () => {
  const project = site({
    [COMMON]: '{% include "all.thtml" %}',
    'themes/oak/templates/all.thtml':
      '{{ title }}|{{ article }}|{{ back_path }}|{{ theme_path }}|{{ tags_html }}|{{ categories_html }}\n',
    'content/trips/alps/day1.html': page(' A &amp; B', 'text {{ x }}', { tags: 'snow, 2020, snow,' }),
  });
  await project.buildClean();
  const item = (name) => `<li><a href="../../000_nav_tag_${name}.html">${name}</a>&nbsp;(1)</li> `;
  assert.equal(
    project.output('trips/alps/day1.html'),
    ` A & B|text {{ x }}|../../|../../themes/oak/|<ul class="awcm-tag">${item('snow')}${item('2020')}</ul>|<ul class="awcm-category"></ul>`,
  );
});

test('copies assets and the static files of every theme in use, and lists only .html pages', async () => {
  const project = site({
    ...Object.fromEntries(
      ['img/a.png', '.htaccess', 'x.html.bak', 'Y.HTML', 'd.json'].map((name) => [`content/${name}`, 'x']),
    ),
    'content/old.htm': page('Old', '<p>old', { theme: 'elm', tags: 'old' }),
    'content/index.html': page('Start', '<p>Hello', LISTED),
    'content/a/z.html': page('Z', '<p>z', LISTED),
    'content/a/b/c.html': page('C', '<p>c', LISTED),
    'content/a-b/c.html': page('C', '<p>c', LISTED),
    'themes/elm/templates/common.thtml': 'elm',
    'themes/elm/templates/navigation.thtml': '',
    'themes/elm/static/img/e.svg': '<svg/>',
    'themes/unused/static/u.css': '',
  });
  await project.buildClean();
  const others = Object.keys(project.output()).filter((name) => !name.endsWith('.html'));
  assert.deepEqual(others, [
    '.htaccess',
    'Y.HTML',
    'd.json',
    'img/a.png',
    'old.htm',
    'themes/elm/img/e.svg',
    'x.html.bak',
  ]);
  assert.equal(project.output('old.htm'), 'elm');
  assert.deepEqual(hrefsIn(project.output('000_nav_all_files.html')), [
    'index.html',
    'a/z.html',
    'a/b/c.html',
    'a-b/c.html',
  ]);
});

test('tags and titles stay text in generated pages', async () => {
  const project = site({
    [COMMON]: '{{ title }}|{{ title | e }}|{{ article }}{{ tags_html }}',
    'content/a b.html': page('&lt;i&gt;', '<p>&checkmark;', { tags: '<i>' }),
  });
  assert.ok((await project.build()).ok);
  for (const name of ['000_nav_tag_-i-.html', '000_nav_all_files.html']) {
    assert.doesNotMatch(project.output(name), /<i>|&amp;/);
  }
  assert.ok(
    project
      .output('000_nav_tag_-i-.html')
      .includes('<h2><a href="a%20b.html">&lt;i&gt;</a></h2>\n<div>\n<p>&#10003;</p>'),
  );
});

test('the home page shows pages in reverse order, whole up to 2700 characters and else cut at 2400', async () => {
  const sized = (length) => `<p>${'é'.repeat(length - '<p></p>'.length)}</p>`;
  const project = site({
    ...withHomePage,
    'content/a.html': page('A', sized(2700), LISTED),
    'content/b.html': page('B', sized(2701), LISTED),
    'content/c.html': page('C', ' bare<div>x</div>', LISTED),
    'content/-draft.html': page('Draft', '<p>no', LISTED),
  });
  await project.buildClean();
  const preview = (name, html, label) =>
    `<h2><a href="${name}.html">${name.toUpperCase()}</a></h2><div>${html}<div style="padding-bottom:20px"><a href="${name}.html">${label}</a></div></div>`;
  assert.equal(
    project.output('index.html').replaceAll('&#233;', 'é'),
    `Home|${preview('c', '<p>bare</p><div>x</div>', 'open...')}${preview('b', sized(2404), 'more... (2701 bytes)')}${preview('a', sized(2700), 'open...')}`,
  );
});

test('previews rebase relative links only', async () => {
  const links = {
    'b.html?q#top': 'x/y/b.html?q#top',
    '../../index.html': 'index.html',
    './': 'x/y/',
    '?p=2': 'x/y/a.html?p=2',
  };
  const kept = ['/index.html', 'https://example.com/a', '//example.com', 'mailto:a@example.com', '#'];
  const body = [...Object.keys(links), ...kept].map((url) => `<a href="${url}">a</a>`).join('');
  const project = site({ 'content/x/y/a.html': page('A', body, { tags: 't' }) });
  await project.buildClean({ check: false });
  assert.deepEqual(hrefsIn(project.output('000_nav_tag_t.html')).slice(1, -1), [...Object.values(links), ...kept]);
});

test('previews rebase each URL of a list, past character references', async () => {
  const body =
    '<img srcset="a.png?x&amp;y 1x, &#98;.png 2x, a.png 3x" style="font: &quot;a&quot;; background: url(a)">';
  const project = site({ 'content/x (1)/a.html': page('A', body, { tags: 't' }) });
  await project.buildClean({ check: false });
  const expected =
    '<img srcset="@a.png?x&amp;y 1x, @b.png 2x, @a.png 3x" style="font: &quot;a&quot;; background: url(@a)"/>';
  assert.ok(project.output('000_nav_tag_t.html').includes(expected.replaceAll('@', 'x%20%281%29/')));
});

test('ids that previews share with each other or with the template are renamed, with all that names them', async () => {
  const body =
    '<p id="main"><label for="q">q</label><input id="q" aria-describedby="main late"><i id="q-2"></i>' +
    '<svg><path id="g"/><use href="#g"/><use href="#later"/><path fill="url(#g)"/></svg>' +
    `<img usemap="#m"><map name="m"></map><p>${'x'.repeat(2000)}<p id="late"><svg id="later"></svg>`;
  const project = site({
    [NAVIGATION]: '<main id="main">{{ article }}</main>',
    'content/a.html': page('A', body, { tags: 't' }),
    'content/b.html': page('B', body, { tags: 't' }),
  });
  await project.buildClean();
  assert.match(
    project.output('000_nav_tag_t.html'),
    /for="q".*id="q"[^]*for="q-3".*aria-describedby="main-3 " id="q-3".*url\(#g-2\).*usemap="#m-2"/,
  );
});

test('a warm build follows added, retitled and removed pages, and renders only what shows an edit', async () => {
  const post = (n) => [`content/p${n}.html`, page(`Post ${n}`, `<p>Text ${n}</p>`, { tags: `t${n % 3}` })];
  const project = site({
    ...withHomePage,
    [NAVIGATION]: '{{ article }}{{ tags_html }}',
    ...Object.fromEntries([0, 1, 2, 3, 4, 5].map(post)),
  });
  await project.buildClean();
  const rendered = async () => (await project.buildWarmAsCold()).pages.rendered;
  const showing = (text) =>
    Object.entries(project.output()).flatMap(([name, html]) => (html.includes(text) ? [name] : []));
  const listings = ['000_nav_all_files.html', '000_nav_tag_t0.html', 'index.html'];
  assert.equal(await rendered(), 0);

  project.edit('content/p0.html', 'Text 0', 'Edited');
  assert.equal(await rendered(), 3);
  assert.deepEqual(showing('Edited'), [...listings.slice(1), 'p0.html']);

  project.edit('content/p0.html', 'Post 0', 'Renamed');
  assert.equal(await rendered(), 4);
  assert.deepEqual(showing('Renamed'), [...listings, 'p0.html']);

  project.write(Object.fromEntries([post(6)]));
  assert.equal(await rendered(), 6);
  assert.deepEqual(showing('Post 6'), [...listings, 'p6.html']);

  project.write({ 'content/p1.html': null, 'content/p4.html': null });
  await rendered();
  assert.deepEqual([...showing('Post 1'), ...showing('tag_t1')], []);
  assert.equal(project.output()['000_nav_tag_t1.html'], undefined);
});

test('a page without tag or category is published, and no generated page names it', async () => {
  const project = site({
    ...withHomePage,
    'content/a.html': page('A', '<p>a', { tags: 't' }),
    'content/b.html': page('B', '<p>b', { category: 'c' }),
    'content/surprise.html': page('Party', '<p>Cake', { tags: ' , ' }),
  });
  const naming = () =>
    Object.entries(project.output()).flatMap(([name, html]) => (/surprise|Party|Cake/.test(html) ? [name] : []));
  await project.buildClean();
  assert.deepEqual(naming(), ['surprise.html']);
  assert.deepEqual(hrefsIn(project.output('000_nav_all_files.html')), ['a.html', 'b.html']);
  await project.edit('content/surprise.html', ' , ', 't').buildWarmAsCold();
  assert.deepEqual(naming(), ['000_nav_all_files.html', '000_nav_tag_t.html', 'index.html', 'surprise.html']);
});
