import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { needsBrowser, openPage } from '../support/browser.js';
import { places, Project, readTree, REPOSITORY } from '../support/project.js';
import { servePages } from '../support/server.js';

/** The fragment file of the ID `r`. */
async function fragment(tree, elements, files = {}) {
  const optional = ['htmx', 'alpine'].map((name) => (files[name] === undefined ? '""' : `"${name}"`));
  const project = new Project({
    'build.cull.txt': `"index.html;r","tree","elements",${optional}`,
    tree,
    elements,
    ...files,
  });
  await project.buildClean({ check: false });
  return project.output('index.html');
}

test("the specification's worked example, byte for byte", async () => {
  const project = Project.from('fixtures/cullfront/bakery/in');
  await project.buildClean();
  assert.deepEqual(project.output(), readTree(`${REPOSITORY}/fixtures/cullfront/bakery/expected`));
});

test('grammar: comments, blanks, bare and quoted IDs, rows over several lines, CRLF', async () => {
  const tree = '  // comment\r\n\r\n "r" , [ "a:b" , // why\r\n  "c", ] // after\r\n';
  const elements = 'r,ul,[]\na:b ,"li",[v("// \\"x\\" \\\\ \\w\\n"),\n v("2")]\n"c","li",[],';
  assert.equal(
    await fragment(tree, elements),
    '<ul id="r">\n<li id="a:b">// "x" \\ \\w\n2</li>\n<li id="c"></li>\n</ul>\n',
  );
});

test('attributes: id first, a repeat replaces in place, only quotes are escaped', async () => {
  const row = 'r,"a",[nv("a","1"),v("<&>"),n("b"),nv("@click","x<\\"&"),nv("A","2"),v("@@y")]';
  assert.equal(await fragment('', row), '<a id="r" A="2" b @click="x<&quot;&"><&>@y</a>\n');
});

test('white space: content, then a line for each child, and nothing added in pre', async () => {
  const elements = 'r,"div",[v("c")]\np,"pre",[]\nt,"t",[v("first")]';
  assert.equal(
    await fragment('r,["p","t"]\np,["code_1"]\ncode_1,["t","t"]', elements),
    '<div id="r">c\n<pre id="p"><code id="code_1">firstfirst</code></pre>\nfirst\n</div>\n',
  );
});

test('element rows for ! and ~ add attributes, but no tag and no id', async () => {
  const project = new Project({
    'a.cull.txt': '"index.html","t","e","",""',
    t: '~,[]\n!,[]',
    e: '~,"",[nv("class","x")]',
  });
  await project.buildClean();
  assert.equal(
    project.output('index.html'),
    '<!DOCTYPE html>\n<html>\n<head></head>\n<body class="x"></body>\n</html>\n',
  );
});

test('auto-deduced elements: autoid, repeats, and rows that name them', async () => {
  const tree = 'r,["hr_a","hr_a","p_1","b_x_y"]';
  const build = (settings) =>
    fragment(tree, 'r,"div",[]', { alpine: 'b_x_y,[n("x-data")]', 'cullfront.settings.txt': settings });
  assert.equal(
    await build('// default'),
    '<div id="r">\n<hr>\n<hr>\n<p id="p_1"></p>\n<b id="b_x_y" x-data></b>\n</div>\n',
  );
  assert.equal(
    await build('autoid( 0 ). // off'),
    '<div id="r">\n<hr>\n<hr>\n<p></p>\n<b id="b_x_y" x-data></b>\n</div>\n',
  );
});

test('singletons: quoted strings if there are any, else words', async () => {
  const build = (list) => fragment('r,["a","b"]', 'r,"p",[]\na,"x-a",[]\nb,"tags",[]', { 'singletons.dat.txt': list });
  assert.equal(await build('tags(["x-a"])'), '<p id="r">\n<x-a id="a">\n<tags id="b"></tags>\n</p>\n');
  assert.equal(await build('x-a\ntags'), '<p id="r">\n<x-a id="a">\n<tags id="b">\n</p>\n');
});

test('templates: templates/ first, paths from the working folder, one final newline dropped', async () => {
  const files = { 'templates/a': 'shared\n\n', a: 'own', b: 'own b\n', 'ui/tree': 'path' };
  assert.equal(
    await fragment('', 'r,"p",[v("@a"),v("@b"),v("@ui\\tree"),v("@UI\\\\tree")]', files),
    '<p id="r">shared\nown bpathpath</p>\n',
  );
});

test('magic insertions nest, repeat and work inline; in scripts and attributes an unknown one stays', async () => {
  const files = { outer: '!=!list.!=!x-1<script>a!=!b</script><i title="a!=!b">', inner: '[!=!x-1]' };
  const elements = 'r,"t",[v("@outer")]\nx-1,"t",[v("X")]\nnested,"t",[v("@inner")]\ns,"script",[v("c!=!d+!=!x-1")]';
  assert.equal(
    await fragment('list,["nested","s"]', elements, files),
    '[X]\n<script id="s">c!=!d+X</script>.X<script>a!=!b</script><i title="a!=!b">\n',
  );
});

test('HTMX and Alpine rows reach real start tags only, and replace what is there', async () => {
  const template = `<a hx-swap=old ID=a class='k'/><b id='b'><!-- <i id="a"> --><script>'<i id="a">'</script><i data-id="a">`;
  const files = {
    template,
    htmx: 'a,"",HX-Post,"/u","","outerHTML",[n("hx-boost")]\nb,"load","","ignored","this","",[]',
    alpine: 'a,[nv("hx-post","/alpine"),nv("class","\\"")]',
  };
  const expected = template
    .replace(`hx-swap=old ID=a class='k'`, 'hx-swap="outerHTML" ID=a class="&quot;" hx-post="/alpine" hx-boost')
    .replace(`id='b'`, `id='b' hx-trigger="load" hx-target="this"`);
  assert.equal(await fragment('', 'r,"t",[v("@template")]', files), `${expected}\n`);
});

test('inclusions: the least deep row wins, a file is read once, the working folder comes first', async () => {
  const files = {
    'lib/one': '@two\n@"common"\nr,"div",[]\na,"t",[v("one")]',
    'lib/two': 'b,"t",[v("beside")]\na,"t",[v("two")]',
    'lib/common': 'c,"t",[v("wrong")]',
    common: 'c,"t",[v("working")]',
  };
  assert.equal(
    await fragment('r,["a","b","c"]', '@lib\\one // shared\n@common\nr,"p",[]', files),
    '<p id="r">\none\nbeside\nworking\n</p>\n',
  );
});

test('inclusions work in the build file, and settings move the two folders', async () => {
  const project = new Project({
    'site.txt': '@more.txt',
    'work/more.txt': '"a\\\\b.html;r","t","e","",""\n"index.html;r","t","e","",""',
    'work/t': '',
    'work/e': 'r,"t",[v("@x")]',
    'program/templates/x': 'found',
    'pagekiln.jsonc': { format: 'cullfront', cullfront: { workingFolder: 'work', programFolder: 'program' } },
  });
  await project.buildClean({ source: project.path('site.txt') });
  assert.deepEqual(project.output(), { 'a/b.html': 'found\n', 'index.html': 'found\n' });
});

test('only what the outputs refer to is copied, and static/', async () => {
  const project = new Project({
    'build.cull.txt': '"index.html","t","e","",""\n"p/x.html;x","t","e","",""',
    t: '!,[]\n~,["a"]',
    e: `a,"t",[v("<link href='/css/S.css'><a hx-get='p/x.html' hx-post='.env'><form action='mail.php'>")]\nx,"img",[nv("src","i.png")]`,
    'css/s.css': '@import "more.css"',
    'css/more.css': 'a { b: url(../font.woff2) }',
    ...Object.fromEntries(
      ['font.woff2', 'i.png', 'unused.png', 'mail.php', '.env', 'static/a/b.js'].map((name) => [name, '']),
    ),
  });
  await project.buildClean({ baseUrl: '/repo/' });
  assert.deepEqual(Object.keys(project.output()), [
    'css/S.css',
    'css/more.css',
    'font.woff2',
    'i.png',
    'index.html',
    'p/x.html',
    'static/a/b.js',
  ]);
});

test('an edit renders the outputs that read the file', async () => {
  const project = Project.from('fixtures/cullfront/bakery/in');
  const rendered = async () => (await project.buildWarmAsCold()).pages.rendered;
  assert.deepEqual([await rendered(), await rendered()], [2, 0]);
  for (const [change, expected] of [
    [() => project.edit('templates/banner.txt', '<nav', '<nav lang="en"'), 1],
    [() => project.edit('htmx.txt', 'innerHTML', 'beforeend'), 1],
    [() => project.edit('head.txt', '"ttl"', '"ttl","meta_a"'), 2],
    [() => project.edit('build.cull.txt', '"index', '"b.html;hours","tree.txt","elems.txt","",""\n"index'), 1],
    [() => project.write({ 'banner.txt': 'shadowed' }), 1],
    [() => project.write({ 'singletons.dat.txt': 'title' }), 3],
  ]) {
    change();
    assert.equal(await rendered(), expected, String(change));
  }
});

test('in Chromium, htmx swaps in a fragment and Alpine toggles, under /repo/', needsBrowser(), async (t) => {
  const library = (path) => fs.readFileSync(`${REPOSITORY}/node_modules/${path}`);
  const project = Project.from('fixtures/cullfront/tides').write({
    'vendor/htmx.min.js': library('htmx.org/dist/htmx.min.js'),
    'vendor/alpine.min.js': library('alpinejs/dist/cdn.min.js'),
  });
  await project.buildClean({ baseUrl: '/repo/' });
  const { page, problems } = await openPage(t);
  await page.goto(await servePages(t, project.path('_site'), '/repo/'));

  await page.click('#ask');
  await page.waitForSelector('#answer:not(.htmx-settling) > #spring');
  await page.click('#other');
  assert.match(await page.textContent('#answer > #neap'), /right angles/);

  await page.waitForSelector('#reason', { state: 'hidden' });
  await page.click('#toggle');
  await page.waitForSelector('#reason', { state: 'visible' });
  assert.deepEqual(problems, []);
});

test('a "t" element gives only its first content', async () => {
  const project = new Project({
    'a.cull.txt': '"index.html;r","t","e","",""',
    t: '',
    e: 'r,"t",[v("first"),v("second")]',
  });
  assert.deepEqual(places(await project.build()), ['ignored-item e:1:22']);
  assert.equal(project.output('index.html'), 'first\n');
});
