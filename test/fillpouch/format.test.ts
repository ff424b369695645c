import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fillpouch } from '../support/fillpouch.js';
import { places, Project, readTree, REPOSITORY } from '../support/project.js';

async function home(text, files = {}, instructions = '') {
  const project = fillpouch({ 'www/index.sd': text, ...files }, instructions);
  await project.buildClean({ check: false });
  return project.output('index.html');
}

test("the specification's worked example, byte for byte", async () => {
  const project = Project.from('fixtures/fillpouch/garden/in');
  const result = await project.buildClean();
  assert.deepEqual(project.output(), readTree(`${REPOSITORY}/fixtures/fillpouch/garden/expected`));
  assert.deepEqual(result.pages, { total: 3, rendered: 3, reused: 0 });
});

test('only a name and a bracket open a pouch', async () => {
  const text = '[[1,2],[3]] [ [v("x")]] [[x]] [[[ v ( "x" ) , ]]] [[v("x")]]]';
  assert.equal(await home(text, {}, 'g("x","]]")'), '[[1,2],[3]] [ [v("x")]] [[x]] []]] ]]]');
});

test('strings: escapes, other backslashes, line breaks', async () => {
  assert.equal(await home('[[v("s")]]', {}, String.raw`g("s","\\ \" \n\r\t \w` + '\nz")'), '\\ " \n\r\t \\w\nz');
});

test('names of instructions ignore case, names of variables do not, and the later binding wins', async () => {
  const instructions = 'G("a","1"), g("A","2"), g("a","3"), DIRECTFILES(["TXT"]), FILE("www/index.sd"), Tag(0,"t"),';
  const text = '[[V("a"),v("!A"),I("d.txt"),v("tags")]]';
  assert.equal(await home(text, { 'd.txt': '[[v("no")]]' }, instructions), '32[[v("no")]]t');
});

test('results are neither escaped nor scanned again', async () => {
  assert.equal(await home('[[v("a")]]', {}, String.raw`g("a","<b>[[v(\"a\")]]</b>")`), '<b>[[v("a")]]</b>');
});

test('`in` bindings reach the target name and all that is nested, and end on return', async () => {
  const files = { 'a.sd': '[[v("x"),in("b.sd",[g("y","Y")])]]', 'b.sd': '[[v("x"),v("y")]]' };
  assert.equal(await home('[[in("!t",[g("t","a.sd"),g("x","in")]),v("x")]]', files, 'g("x","out")'), 'ininYout');
});

test('a file may insert itself with other bindings', async () => {
  const files = { 'box.sd': '([[i("!inner")]])', 'end.sd': '.', 'again.sd': '[[in("box.sd",[g("inner","end.sd")])]]' };
  assert.equal(await home('[[in("box.sd",[g("inner","again.sd")])]]', files), '((.))');
});

test('clones override globals, tags stay with the file entry, and pages do not affect each other', async () => {
  const project = fillpouch(
    { 'www/index.sd': '[[v("t"),v("tags")]] [[v("url")]] [[v("back_path")]]' },
    'clone(0,"www/a/b/c.v1.sd",[g("t","clone")]), g("t","global"), g("tags",""), tags(0,"+"), file("www/index.sd"), clone(0,"WWW/d",[])',
  );
  await project.buildClean();
  assert.deepEqual(project.output(), {
    'index.html': 'global+ index.html ',
    'a/b/c.v1.html': 'clone a/b/c.v1.html ../../',
    'd.html': 'global d.html ',
  });
});

test('date and time honour SOURCE_DATE_EPOCH, rank below globals, and only rebuild what shows a change', async () => {
  const project = fillpouch(
    { 'www/index.sd': '[[v("date")]] [[v("time")]] [[v("url")]]', 'www/year.sd': '[[v("year")]]' },
    'g("url","mine")',
  );
  const build = async (epoch) =>
    JSON.parse(
      (await project.cli(['build', '--json'], { env: { SOURCE_DATE_EPOCH: epoch, TZ: 'Asia/Tokyo' } })).stdout,
    );
  await build('1700000000');
  assert.deepEqual(project.output(), { 'index.html': '2023-11-14 22:13:20 mine', 'year.html': '2023' });
  assert.equal((await build('1700000001')).pages.rendered, 1);
  assert.equal((await build('yesterday')).exitCode, 2);
});

const LISTED = `file("www/index.sd"), tags(0, "a"),
  clone(0,"www/docs/z & y.sd",[g("title","<Z>"),g("tags"," a , b<,")]),
  clone(0,"www/docs/sub/m.sd",[g("tags","a,c")]),
  clone(0,"www/docs2/n.sd",[g("tags","a,c")])`;

test('page lists: project order, relative links, escaped labels, the current page', async () => {
  const project = fillpouch({ 'www/index.sd': '[[pages("docs")]]', 'www/docs/unlisted.sd': '' }, LISTED);
  await project.buildClean();
  assert.equal(
    project.output('docs/sub/m.html'),
    '<ul>\n<li><a href="../z%20%26%20y.html">&lt;Z&gt;</a></li>\n<li><a href="m.html" aria-current="page">m</a></li>\n</ul>',
  );
});

test('tagged lists and tag clouds', async () => {
  const project = fillpouch({ 'www/index.sd': '[[tagged("!t","")]]|[[tagcloud("")]]' }, `g("t","c"),${LISTED}`);
  await project.buildClean();
  const [tagged, cloud] = project.output('index.html').split('|');
  assert.deepEqual(tagged.match(/href="[^"]*"/g), ['href="docs/sub/m.html"', 'href="docs2/n.html"']);
  assert.match(cloud, /^<ul class="tagcloud">/);
  assert.deepEqual(
    [...cloud.matchAll(/class="weight-(\d)"><details><summary>(.*?)</g)].map(([, weight, tag]) => `${tag} ${weight}`),
    ['a 5', 'b&lt; 1', 'c 2'],
  );
});

test('Markdown: pouches expand first unless it is direct, and it may be a main file', async () => {
  const files = { 'www/index.md': '*[[v("x")]]*' };
  const [scanned, direct] = [fillpouch(files, 'g("x","X")'), fillpouch(files, 'directFiles(["md"])')];
  await Promise.all([scanned.buildClean(), direct.buildClean()]);
  assert.deepEqual(scanned.output(), { 'index.html': '<p><em>X</em></p>\n' });
  assert.deepEqual(direct.output(), { 'index.html': '<p><em>[[v(&quot;x&quot;)]]</em></p>\n' });
});

test('assets are copied byte for byte, apart from .crl files and dot-names', async () => {
  const bytes = Buffer.from([0xff, 0xfe, 0, 0x80, 13, 10]);
  const project = fillpouch({
    'www/index.sd': '',
    'www/a/b.bin': bytes,
    'www/plain.html': '[[v("x")]]',
    'www/x.crl': '',
    'www/.env': '',
    'www/.drafts/a.sd': '',
    'www/.nojekyll': '',
    'www/.well-known/security.txt': '',
  });
  const { files } = await project.buildClean();
  assert.deepEqual(Object.keys(project.output()), [
    '.nojekyll',
    '.well-known/security.txt',
    'a/b.bin',
    'index.html',
    'plain.html',
  ]);
  assert.deepEqual(readTree(project.path('_site'), null)['a/b.bin'], bytes);
  assert.deepEqual(files.leftOut, ['www/.drafts', 'www/.env']);
});

test("a root that is the project's folder publishes none of the project's own files", async () => {
  const project = new Project({
    'site.proj': 'root(".")',
    'index.sd': '',
    'pagekiln.jsonc': '{}',
    'components/001_a.sh': '#!/bin/sh\necho >../_meta/a',
  });
  await project.buildClean();
  await project.buildClean({ out: project.path('other') });
  assert.deepEqual(Object.keys(readTree(project.path('other'))), ['index.html']);
});

test("assets kept in the original's output folder are copied last, and are never deleted", async () => {
  const old = { 'build/www/a.css': 'old', 'build/www/b.css': 'old', 'build/www/gone.html': '' };
  const project = fillpouch({ 'www/index.sd': '<link href="b.css">', 'www/a.css': 'new', ...old });
  await project.buildClean();
  assert.deepEqual(project.output(), { 'a.css': 'new', 'b.css': 'old', 'index.html': '<link href="b.css">' });
  await project.buildClean({ out: project.path('build/www') });
  assert.deepEqual(Object.keys(readTree(project.path('build/www'))), ['a.css', 'b.css', 'gone.html', 'index.html']);
});

test('the base is projs/, else the folder of the project file, else its parent, unless a setting names it', async () => {
  const pages = {
    'in/projs/s/index.sd': 'projs',
    'in/s/index.sd': 'beside',
    's/index.sd': '[[i("p.txt")]]',
    'p.txt': 'parent',
  };
  const project = new Project({ 'in/a.proj': 'root("s")', 'in/x/s/index.sd': 'set', ...pages });
  const built = async (options = {}) => {
    await project.buildClean({ source: project.path('in/a.proj'), out: project.path('_site'), ...options });
    return project.output('index.html');
  };
  assert.equal(await built(), 'projs');
  assert.equal(await built({ fillpouch: { base: 'x' } }), 'set');
  project.write({ 'in/projs': null });
  assert.equal(await built(), 'beside');
  project.write({ 'in/s': null });
  assert.equal(await built(), 'parent');
});

test('the parent is no base when the project file stands at the top of a repository', async () => {
  const outer = new Project({ 'secret/index.sd': 'secret' });
  const project = new Project({ 'a.proj': 'root("secret")' }, outer.path('repository')).commit();
  assert.deepEqual(places(await project.build()), ['invalid-project a.proj:1:7']);
});

test('other delimiters', async () => {
  const settings = { 'pagekiln.jsonc': { fillpouch: { delimiters: ['<%', '%>'] } } };
  assert.equal(await home('[[v("x")]] <% v("x") %>', settings, 'g("x","X")'), '[[v("x")]] X');
});

test('_meta/ can be read though it lies outside projs/', async () => {
  const project = new Project({
    'a.proj': 'root("s/www")',
    'projs/s/www/index.sd': '[[i("_meta/a.md"), i("../_meta/a.md")]]',
    'components/001_a.sh': '#!/bin/sh\necho a >../_meta/a.md',
  });
  await project.buildClean();
  assert.equal(project.output('index.html'), '<p>a</p>\n<p>a</p>\n');
});
