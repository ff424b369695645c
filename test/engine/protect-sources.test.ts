import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { fillpouch as fillpouchProject } from '../support/fillpouch.js';
import { places, Project, readTree } from '../support/project.js';
import { awcm, cullfront, fillpouch, heckweasel, pipp } from '../trust/small-sites.js';

const MARKDOWN = { 'README.md': '# Home\n' };
const HAND_WRITTEN = '<!doctype html><title>Mine</title><p>Written by hand.';
const FIL = {
  'index.js': `const read = () => require('fs').readFileSync('pages/index.html', 'utf8');
    module.exports = { outPath: 'dist', contentTypes: {}, routeHandlers: { home: { handles: () => ['/'], handle: () => ({ body: read() }) } } };`,
  'pages/index.html': HAND_WRITTEN,
};

for (const [what, files, folder] of [
  ['Markdown pages', { ...MARKDOWN, 'docs/guide.md': '# Guide' }, 'docs'],
  ['a page written by hand', { ...MARKDOWN, 'docs/index.html': HAND_WRITTEN }, 'docs'],
  ['an asset that would be overwritten', { ...MARKDOWN, 'a.txt': 'top', 'docs/a.txt': 'mine' }, 'docs'],
  ['layouts', { ...MARKDOWN, '_layouts/page.html': '{{ content }}' }, '_layouts'],
  ["AWCM's content", awcm('{{ article }}'), 'content'],
  ["AWCM's theme", awcm('{{ article }}'), 'themes'],
  ["a part of AWCM's content", { ...awcm('{{ article }}'), 'content/old/index.html': HAND_WRITTEN }, 'content/old'],
  ["Heckweasel's posts", { ...heckweasel('Hello'), 'src/posts/a.md': 'A' }, 'src/posts'],
  ["FillPouch's pictures", { ...fillpouch('Hello'), 'www/img/a.png': 'A' }, 'www/img'],
  ["Cull Front's assets", { ...cullfront('~,["a"]', 'a,"p",[v("Hello")]'), 'static/a.css': '' }, 'static'],
  ["Pipp's data", pipp(`<xsl:copy-of select="document('a/b.xml')"/>`, '', { 'a/b.xml': '<p/>' }), 'a'],
  ["a joined project's data", { 'pagekiln.jsonc': { sources: [{ path: 'a' }] }, 'a/index.md': 'A' }, 'a/_meta'],
  ["Fil's pages", FIL, 'pages'],
]) {
  test(`an output folder that holds ${what} is refused, and nothing is touched`, async () => {
    const project = new Project(files);
    const before = project.files();
    const result = await project.build({ out: project.path(folder), cache: false });
    assert.deepEqual([result.exitCode, result.diagnostics[0]?.code], [2, 'unsafe-output']);
    assert.deepEqual(project.files(), before);
  });
}

test('a cache folder that holds sources is refused, and one that holds none is not', async () => {
  const project = new Project({ ...MARKDOWN, 'docs/guide.md': '# Guide', '.cache/other/a.md': '' });
  assert.deepEqual(places(await project.build({ cacheDir: project.path('docs') })), ['unsafe-output']);
  await project.buildClean({ cacheDir: project.path('.cache') });
});

test('earlier output is built over, also in a fresh checkout, until a page is written there', async () => {
  const ownLayout = { '_layouts/page.html': '<!doctype html><title>T</title>{{ content }}' };
  for (const layout of [{}, ownLayout]) {
    const beside = { 'docs/CNAME': 'example.org', 'docs/.nojekyll': '', 'docs/extra.txt': 'mine' };
    const project = new Project({ ...MARKDOWN, 'a.md': '# A', 'b.md': '# B', ...layout, ...beside });
    const options = { out: project.path('docs') };
    await project.buildClean(options);
    await project.write({ '.pagekiln-docs': null, '.pagekiln': null, 'a.md': '# A\n\nNew' }).buildClean(options);
    await project.write({ 'docs/README.md': 'Generated.' }).buildClean(options);
    assert.deepEqual([project.read('docs/a.html').includes('New'), project.read('docs/extra.txt')], [true, 'mine']);
    assert.deepEqual(places(await project.write({ 'docs/guide.md': '# Guide' }).build(options)), ['unsafe-output']);
  }
});

test("another generator's output is built over if it is signed", async () => {
  const signed = `<meta name="generator" content="Hugo 0.140.0">${HAND_WRITTEN}`;
  const project = new Project({ ...MARKDOWN, 'public/index.html': signed, 'public/old/index.html': HAND_WRITTEN });
  await project.buildClean({ out: project.path('public') });
  assert.match(project.read('public/index.html'), /Home/);
});

test('earlier output among the sources of an older format is known by a page that has not changed', async () => {
  const project = new Project(fillpouch('Hello', { 'www/a.sd': 'old' }));
  const options = { out: project.path('www/built') };
  await project.buildClean(options);
  await project.write({ 'www/.pagekiln-built': null, 'www/a.sd': 'new' }).buildClean(options);
  assert.deepEqual(readTree(options.out), { 'a.html': 'new', 'index.html': 'Hello' });
});

test('a folder that was once the output is read again when it holds only sources', async () => {
  const project = new Project(MARKDOWN);
  await project.buildClean({ out: project.path('docs') });
  await project.buildClean();
  assert.ok(!('docs/index.html' in project.output()));
  await project.write({ docs: null, 'docs/index.md': '# Guide' }).buildClean();
  assert.match(project.output('docs/index.html'), /Guide/);
});

test('a report replaces only an earlier report', async () => {
  const project = new Project({ ...MARKDOWN, 'data.json': '{}', 'empty.txt': '', '.git/HEAD': '' });
  const before = project.files();
  for (const name of ['README.md', 'data.json', '.git/new']) {
    for (const options of [{ sarif: project.path(name) }, { baseline: project.path(name), updateBaseline: true }]) {
      assert.deepEqual(places(await project.build(options)), ['unsafe-output']);
    }
  }
  assert.deepEqual(project.files(), before);
  const options = { sarif: project.path('empty.txt'), baseline: project.path('known.txt'), updateBaseline: true };
  await project.buildClean(options);
  await project.buildClean(options);
  assert.equal(JSON.parse(project.read('empty.txt')).version, '2.1.0');
});

test('under --safe, neither a setting nor a link of the project leads a write outside it', async () => {
  const refused = ['invalid-settings pagekiln.jsonc:1:2'];
  for (const [settings, links, expected] of [
    [{ out: '../outside/new' }, {}, refused],
    [{ cacheDir: '../outside/new' }, {}, refused],
    [{ sarif: '../outside/new.sarif' }, {}, refused],
    [{ baseline: '../outside/new.json' }, {}, refused],
    [{ out: 'link/new' }, { link: '../outside' }, refused],
    [{ sarif: 'dangling.sarif' }, { 'dangling.sarif': '../outside/new' }, refused],
    [{ sarif: 'a.sarif' }, { 'a.sarif': '.up/../new', '.up': '../outside/staging' }, refused],
    [{}, { _site: '../outside' }, ['invalid-settings']],
    [{}, { '.pagekiln': '../outside' }, ['invalid-settings']],
    [{}, { '.pagekiln-_site': '../outside' }, ['unsafe-output']],
    [{}, { '.pagekiln-_site/previous': '../../outside' }, []],
    [{}, { 'pagekiln-baseline.json.tmp': '../outside/staging/mine' }, []],
    [{}, { '.pagekiln-set-aside': '../outside', '.pagekiln-dry-run': '../outside' }, []],
  ]) {
    const project = new Project({ ...awcm('{{ article }}'), 'pagekiln.jsonc': JSON.stringify(settings) });
    const mine = { '_meta/mine': 'mine', 'output/mine': 'mine', 'staging/mine': 'mine' };
    const outside = new Project(mine, project.path('../outside'));
    for (const [link, target] of Object.entries(links)) {
      fs.mkdirSync(path.dirname(project.path(link)), { recursive: true });
      fs.symlinkSync(target, project.path(link));
    }
    const result = await project.build({ safe: true, updateBaseline: true });
    assert.deepEqual([places(result), outside.files()], [expected, mine], JSON.stringify([settings, links]));
  }
  const project = new Project({ ...MARKDOWN, 'pagekiln.jsonc': { out: '../theirs' } });
  await project.buildClean({ safe: true, out: project.path('../mine') });
});

test('under --safe, a joined project outside the source folder loses nothing and writes nothing', async () => {
  const site = new Project({ 'pagekiln.jsonc': { sources: [{ path: '../blog' }] } });
  const own = { 'pagekiln.jsonc': { sarif: 'new.sarif', out: 'new' }, '_meta/mine': 'mine' };
  const blog = new Project({ ...awcm('{{ article }}'), ...own }, site.path('../blog'));
  new Project({}, site.path('..')).git('init');
  const before = blog.files();
  assert.equal(places(await site.build({ safe: true }))[0], 'refused-by-safe ../blog/_meta');
  assert.deepEqual(blog.files(), before);
  blog.write({ _meta: null });
  assert.equal((await site.build({ safe: true })).ok, true);
  assert.deepEqual({ ...blog.files(), '_meta/mine': 'mine' }, before);
});

test('a dry run sees a fresh _meta/ and leaves the old one, also if it fails or is killed', async () => {
  const component = (last) => ({
    'components/010_a.sh': `#!/bin/sh\ncd ../_meta; ls -R . >../seen; echo new >a; echo new >b; ${last}`,
  });
  const project = fillpouchProject({
    'www/index.sd': '[[i("_meta/b")]]',
    '_meta/deep/tracked': 't',
    ...component(''),
  }).commit();
  const before = readTree(project.write({ '_meta/a': 'old', '_meta/deep/old': 'old' }).path('_meta'));
  for (const [last, ok] of [
    ['echo changed >deep/tracked', true],
    ['rm -r deep; false', false],
  ]) {
    assert.equal((await project.write(component(last)).build({ dryRun: true })).ok, ok);
    assert.deepEqual([readTree(project.path('_meta')), /old|^a$/m.test(project.read('seen'))], [before, false]);
  }
  await project.write(component('rm a b; kill -9 $PPID')).cli(['build', '--dry-run']);
  await project.write(component('')).buildClean({ dryRun: true });
  assert.deepEqual(readTree(project.path('_meta')), before);
  assert.deepEqual(
    fs.readdirSync(project.root).filter((name) => name.startsWith('.pagekiln')),
    [],
  );
});

test("a file added to AWCM's output/ after a killed build survives, beside what was there", async () => {
  const project = new Project({
    ...awcm('{{ article }}'),
    'output/deep/old.txt': 'old',
    'components/010_a.sh': '#!/bin/sh\necho made >../output/made.txt',
    'components/020_b.sh': '#!/bin/sh\nkill -9 $PPID',
  });
  assert.equal((await project.cli(['build'])).status, 'SIGKILL');
  await project
    .write({ 'output/CNAME': 'new', 'output/deep/new.txt': 'new', 'components/020_b.sh': null })
    .buildClean();
  assert.deepEqual(readTree(project.path('output')), { CNAME: 'new', 'deep/new.txt': 'new', 'deep/old.txt': 'old' });
});

test('settings and baselines in a doubtful code page earn a warning', async () => {
  const cyrillic = (text) => Buffer.from(text.replace('WORD', '\xC3\xEE\xED\xF7\xE0\xF0'), 'latin1');
  const project = new Project({
    'pagekiln.jsonc': cyrillic('{"sources": [{"path": "a"}]}\n// WORD'),
    'pagekiln-baseline.json': cyrillic('{"version": 1, "findings": []}\n// WORD'),
    'a/pagekiln.jsonc': cyrillic('{"site": {"title":\n  "WORD"}}'),
    'a/index.md': '# Home',
  });
  assert.deepEqual(places(await project.build()), [
    'doubtful-encoding a/pagekiln.jsonc:2:4',
    'doubtful-encoding pagekiln-baseline.json:2:4',
    'doubtful-encoding pagekiln.jsonc:2:4',
  ]);
});
