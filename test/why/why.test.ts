import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { Project, readTree } from '../support/project.js';

async function why(project, ...args) {
  const { status, stdout } = await project.cli(['why', ...args, '--json']);
  const answer = JSON.parse(stdout);
  assert.equal(answer.exitCode, status);
  return answer;
}
const one = async (project, name) => (await why(project, name)).outputs[0];

const garden = () =>
  new Project({
    'site.proj':
      'root("www"),\ng("site", "Garden"),\nfile("www/index.sd"),\nclone(0, "www/rose bed/index.sd", [g("tags", "1")])',
    'www/index.sd': '<title>[[v("site")]]</title>[[i("parts/foot.sd")]]',
    'www/herbs.md': '# Herbs',
    'www/style.css': 'a {}',
    'parts/foot.sd': '<p>Foot</p>',
    'unused.txt': '',
  });

describe('naming a page', { concurrency: 2 }, async () => {
  const project = garden();
  await project.buildClean({ baseUrl: '/repo/' });
  for (const [name, path] of [
    ['herbs.html', 'herbs.html'],
    ['_site/herbs.html', 'herbs.html'],
    ['/herbs', 'herbs.html'],
    ['/repo', 'index.html'],
    ['/repo/rose%20bed/#top', 'rose bed/index.html'],
    ['https://example.org/repo/herbs.html?a=1', 'herbs.html'],
    ['./www/herbs.md', 'herbs.html'],
    ['www/style.css', 'style.css'],
  ]) {
    test(name, async () => assert.equal((await one(project, name)).path, path));
  }

  test('a slip gets the nearest name, and a file that nothing uses is told apart', async () => {
    for (const [name, message] of [
      ['herbz.html', /Did you mean "herbs.html"/],
      ['foot.sd', /Did you mean "parts\/foot.sd"/],
      ['%zz-nothing-like-it', /Give an output path/],
      ['unused.txt', /exists, but no file/],
    ]) {
      const { exitCode, diagnostics } = await why(project, name);
      assert.deepEqual([exitCode, diagnostics[0].code], [2, 'unknown-page']);
      assert.match(diagnostics[0].message, message);
    }
  });
});

test('it tells a page in plain words, and builds and writes nothing', async () => {
  const project = garden();
  assert.equal((await why(project, '/')).diagnostics[0].code, 'no-build-record');
  await project.buildClean();
  await project.edit('parts/foot.sd', 'Foot', 'Feet').buildClean();
  await project.buildClean();
  project.edit('www/index.sd', '<title>', '<title>The ');
  const before = readTree(project.root, null);
  assert.equal(
    (await project.cli(['why', '/'])).stdout,
    `index.html is made from site.proj:3 (fillpouch).
It was last rendered because parts/foot.sd changed.

Files that it read
  www/index.sd
  parts/foot.sd

Values that it used
  the project's folders, from site.proj
  the variable "site", from site.proj

Edited since it was made
  www/index.sd
`,
  );
  assert.match((await project.cli(['why', 'style.css'])).stdout, /^style.css is a copy of www\/style.css/);
  assert.deepEqual(readTree(project.root, null), before);
});

test('FillPouch: a global and an entry of the project file; the reason outlasts later builds', async () => {
  const project = garden();
  await project.buildClean();
  await project.edit('site.proj', 'Garden', 'Yard').edit('site.proj', '"1"', '"2"').buildClean();
  await project.edit('www/herbs.md', 'Herbs', 'Weeds').buildClean();
  assert.deepEqual((await one(project, '/')).reason, {
    kind: 'value',
    message: 'the variable "site" changed, after an edit to site.proj',
    files: ['site.proj'],
  });
  assert.equal((await one(project, 'rose bed')).reason.kind, 'plan');
});

test('a page that failed, and one that is gone', async () => {
  const project = garden();
  await project.buildClean();
  await project.write({ 'parts/foot.sd': null, 'www/herbs.md': null }).build();
  const { outputs, published } = await why(project, '/');
  assert.deepEqual([outputs[0].kind, outputs[0].reason.files, published], ['failed', ['parts/foot.sd'], false]);
  assert.equal((await why(project, 'herbs.html')).exitCode, 2);
  await project.write({ 'parts/foot.sd': '<p>Foot</p>' }).buildClean();
  assert.equal((await why(project, '/')).published, true);
});

test('Cull Front: the included file of a table is named, and stored once however many pages use it', async () => {
  const cacheBytes = async (count) => {
    const numbers = [...Array(count).keys()];
    const project = new Project({
      'build.cull.txt': numbers.map((n) => `"${n || 'index'}.html","tree.txt","elems.txt","",""`).join('\n'),
      'tree.txt': '!,[]\n~,["p0"]',
      'elems.txt': numbers.map((n) => `@rows/${n}.txt`).join('\n'),
      ...Object.fromEntries(numbers.map((n) => [`rows/${n}.txt`, `p${n},"p",[v("Text")]`])),
    });
    await project.build();
    await project.edit('rows/0.txt', 'Text', 'Words').build();
    assert.deepEqual((await one(project, '7.html')).reason.files, ['rows/0.txt']);
    assert.equal((await why(project, 'rows/0.txt')).usedBy.length, count);
    return fs.statSync(project.path('.pagekiln/build.cache')).size;
  };
  assert.ok((await cacheBytes(200)) < 4.5 * (await cacheBytes(50)));
});

test("Heckweasel: the .meta file behind a key, also through a list of other pages' titles", async () => {
  const project = new Project({
    '.meta': { author: 'Club' },
    'templates/default.jinja': '{{ metadata.author }}{{ content }}',
    'index.md':
      '{% for post in get_file_list("posts/*.md", "file_name") %}{{ get_file_metadata(post.file_path).title }}{% endfor %}',
    ...Object.fromEntries(
      [...'abcdefghijkl'].flatMap((name) => [
        [`posts/${name}.md`, name],
        [`posts/${name}.md.meta`, { title: name }],
      ]),
    ),
  });
  await project.buildClean();
  await project.write({ 'posts/c.md.meta': { title: 'Sea' } }).buildClean();
  const { reason, values } = await one(project, '/');
  assert.deepEqual(reason.files, ['posts/c.md.meta']);
  assert.match(reason.message, /^the "title" of /);
  assert.deepEqual(values.find(({ description }) => description === 'the "author" of index.md').files, ['.meta']);
  assert.equal((await why(project, '.meta')).usedBy.length, 13);
});

test('Fil: the file that a handler read', async () => {
  const project = new Project({
    'index.js': `const fs = require('fs');
      module.exports = { outPath: 'dist',
        contentTypes: { note: { content: ({ id }) => fs.readFileSync(id + '.txt', 'utf8') } },
        routeHandlers: { page: { handles: () => [{ url: '/', data: 'a' }, { url: '/b/', data: 'b' }],
          handle: async ({ data, project }) => ({ body: await project.valueOf({ id: data, type: 'note' }) }) } } };`,
    'a.txt': 'A',
    'b.txt': 'B',
  });
  await project.buildClean();
  await project.write({ 'b.txt': 'Bee' }).buildClean();
  const { path, reason } = await one(project, 'b.txt');
  assert.deepEqual([path, reason.files], ['b/index.html', ['b.txt']]);
});

test("Pipp: another page's title in the menu", async () => {
  const project = Project.from('fixtures/pipp/menu-site');
  const page = (title, body = '') => `<pipp><title>${title}</title><body>${body}</body></pipp>`;
  project.write({
    'menu.xsl': project.read('full-menu.xsl'),
    'index.pip': page('Home', '<pipp-child src="rye.pip"/>'),
    'rye.pip': page('Rye'),
  });
  await project.build();
  await project.write({ 'rye.pip': page('Dark rye') }).build();
  assert.equal((await one(project, '/')).reason.message, 'the site map changed, after an edit to rye.pip');
});

test('AWCM: a template that every page uses', async () => {
  const project = Project.from('fixtures/awcm/walks/in');
  await project.write({ components: null }).build();
  const { usedBy } = await why(project, 'themes/slate/templates/common.thtml');
  assert.ok(usedBy.includes('about.html'));
  assert.equal((await one(project, 'content/about.html')).path, 'about.html');
});

test("Markdown: a page's own text, and another page's title in the navigation", async () => {
  const project = new Project({ 'README.md': '# Home', 'a.md': '# A\n\nOne.', 'b.md': '# B' });
  await project.buildClean();
  await project.edit('a.md', 'One', 'Two').buildClean();
  assert.equal((await one(project, 'a.md')).reason.message, 'a.md changed');
  await project.edit('b.md', 'B', 'Bee').buildClean();
  assert.match((await one(project, 'a.md')).reason.message, /^the navigation/);
});

test('a page that Markdown makes up is put down to no other page', async () => {
  const project = new Project({ 'about.md': '# About', 'notes/a.md': '---\ntags: [x]\n---\n# A' });
  await project.buildClean();
  for (const file of ['404.html', 'index.html', 'notes/index.html', 'tags/index.html', 'pagekiln.css']) {
    assert.deepEqual((await one(project, file)).origin, { file });
  }
  assert.match((await project.cli(['why', '404.html'])).stdout, /^404\.html is generated \(markdown\)\./);
  assert.ok(!(await why(project, 'about.md')).usedBy.includes('pagekiln.css'));
});
