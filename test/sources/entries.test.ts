import assert from 'node:assert/strict';
import { test } from 'node:test';
import { placeOf, places, Project } from '../support/project.js';

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const fillpouch = (page = '<p>Page</p>') => ({
  'site.proj': 'root("www"), file("www/index.sd")',
  'www/index.sd': page,
});
const cullfront = (html) => ({
  'build.cull.txt': '"index.html","tree.txt","elements.txt","",""',
  'tree.txt': '!,[]\n~,["text"]',
  'elements.txt': `text,"p",[v(${JSON.stringify(html)})]`,
});
const site = (sources, files, settings = {}) => new Project({ 'pagekiln.jsonc': { ...settings, sources }, ...files });

test("a project's own settings hold for it alone, and an edit to them renders its pages again", async () => {
  const page = '[[v("a")]] <%v("a")%>';
  const files = { ...fillpouch(page), 'site.proj': 'root("www"), g("a", "A"), file("www/index.sd")' };
  const project = site([{ path: 'a' }, { path: 'b', mount: 'b' }], {
    ...inFolder('a', files),
    ...inFolder('b', files),
  });
  await project.buildClean();
  const { pages } = await project
    .write({ 'b/pagekiln.jsonc': { fillpouch: { delimiters: ['<%', '%>'] } } })
    .buildWarmAsCold();
  assert.deepEqual(
    [project.output(), pages.rendered],
    [{ 'b/index.html': '[[v("a")]] A', 'index.html': 'A <%v("a")%>' }, 1],
  );
});

test("a project's own format settles a folder that looks like two", async () => {
  const project = site([{ path: 'a' }], inFolder('a', { ...fillpouch(), ...cullfront('') }));
  assert.match((await project.build()).diagnostics[0].message, /^"a" looks like fillpouch/);
  assert.deepEqual((await project.write({ 'a/pagekiln.jsonc': { format: 'cullfront' } }).buildClean()).formats, [
    'cullfront',
  ]);
});

test("a setting that only the site can give is reported at its line, unless the site's says the same", async () => {
  const own = { out: 'public', env: ['TOKEN'], rules: { 'broken-link': 'off' }, strict: false };
  const project = site([{ path: 'a' }], inFolder('a', { ...fillpouch(), 'pagekiln.jsonc': own }));
  const at = (key) => placeOf(project, 'a/pagekiln.jsonc', `"${key}"`);
  const overridden = `project-setting-overridden ${at('out')}`;
  assert.deepEqual(places(await project.build()), [
    `project-setting-ignored ${at('env')}`,
    `project-setting-ignored ${at('rules')}`,
    overridden,
  ]);
  assert.deepEqual(places(await project.build({ env: ['OTHER', 'TOKEN'], rules: own.rules })), [overridden]);
});

test("a fault in a project's own settings is shown in that file", async () => {
  const project = site([{ path: 'a' }], inFolder('a', fillpouch()));
  for (const [text, place] of [
    ['{ "formt": "x" }', ':1:3'],
    ['{ "format" }', ':1:12'],
    ['{ "components": { "010_x": {} } }', ''],
  ]) {
    const result = await project.write({ 'a/pagekiln.jsonc': text }).build();
    assert.deepEqual([result.exitCode, places(result)], [2, [`invalid-settings a/pagekiln.jsonc${place}`]]);
  }
});

test('a link from the outer project does not publish the sources of an inner one', async () => {
  const project = site([{ path: '.' }, { path: 'docs', mount: 'docs' }], {
    ...cullfront('<a href="docs/">Docs</a>'),
    ...inFolder('docs', { ...fillpouch('<p>Built</p>'), 'index.html': '<p>Left over</p>' }),
  });
  await project.buildClean();
  assert.equal(project.output('docs/index.html'), '<p>Built</p>');
});

test('one project at two mounts, and two project files in one folder', async () => {
  const project = site(
    [{ path: 'a/site.proj' }, { path: 'a/site.proj', mount: 'v 1/old' }, { path: 'a/build.cull.txt', mount: 'c' }],
    inFolder('a', { ...fillpouch('<a href="/">Top</a>'), ...cullfront('<a href="/v%201/old/">Old</a>') }),
  );
  await project.buildClean({ baseUrl: '/repo/' });
  assert.equal(project.output('v 1/old/index.html'), '<a href="/repo/v%201/old/">Top</a>');
  assert.equal((await project.buildWarmAsCold({ baseUrl: '/repo/' })).pages.reused, 3);
});

test('a project may stand elsewhere in the repository, but not outside it', async () => {
  const repository = new Project({
    'site/pagekiln.jsonc': { sources: [{ path: '../docs' }] },
    ...inFolder('docs', fillpouch('<a href="#gone">Gone</a>')),
  });
  const source = repository.path('site');
  assert.deepEqual(places(await repository.build({ source })), ['invalid-settings pagekiln.jsonc']);
  assert.deepEqual(places(await repository.commit().build({ source })), ['broken-anchor ../docs/www/index.sd:1:10']);
});

test('a wrong list, or a project that cannot be planned, says which entry is at fault', async () => {
  for (const [sources, settings, message] of [
    [[], {}, /"sources" is empty/],
    [[{ path: 'aa' }], {}, /In "sources", "aa" does not exist/],
    [[{ path: 'a' }, { path: './a/', mount: '/' }], {}, /has ".\/a\/" twice/],
    [[{ path: 'a', mount: '../up' }], {}, /leaves the site/],
    [[{ path: 'a' }], { format: 'fil' }, /Give "format" to an entry/],
    [[{ path: 'two' }], {}, /^In two\/: There are several build files/],
  ]) {
    const files = { ...inFolder('a', fillpouch()), 'two/a.cull.txt': '', 'two/b.cull.txt': '' };
    const { exitCode, diagnostics } = await site(sources, files, settings).build();
    assert.deepEqual([exitCode, diagnostics.length], [2, 1]);
    assert.match(diagnostics[0].message, message);
  }
});

test('Markdown at the top leaves out the projects in it, and each Markdown project has its own title', async () => {
  const files = {
    'README.md': '# Home\n\n[App](/app/#run) and [notes](/notes/a.html#ink)',
    ...inFolder('app', { ...fillpouch('<a id="run" href="/notes/">Notes</a>'), 'README.md': '# Not a page' }),
    ...inFolder('text', {
      'pagekiln.jsonc': { site: { title: 'Field notes' } },
      'README.md': '# N\n\n[A](a.md#ink), [home](../#home), [app](../app/#run)',
      'a.md': '# A\n\n## Ink',
    }),
  };
  const project = site([{ path: '.' }, { path: 'app', mount: 'app' }, { path: 'text', mount: 'notes' }], files);
  await project.buildClean({ baseUrl: 'https://example.org/repo/' });
  assert.deepEqual(
    Object.keys(project.output()).filter((file) => /^(?:app|text)\//.test(file)),
    ['app/index.html'],
  );
  assert.match(project.output('notes/a.html'), /<title>.*Field notes/);
  assert.match(project.output('notes/index.html'), /href="..\/#home".*href="..\/app\/#run"/);
  assert.doesNotMatch(project.output('index.html'), /Field notes/);

  const result = await project
    .edit('text/a.md', 'Ink', 'Pen')
    .buildWarmAsCold({ baseUrl: 'https://example.org/repo/' });
  assert.deepEqual(places(result), [
    `broken-anchor ${placeOf(project, 'README.md', '/notes/a')}`,
    `broken-anchor ${placeOf(project, 'text/README.md', 'a.md')}`,
  ]);
});
