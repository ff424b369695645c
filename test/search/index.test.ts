import assert from 'node:assert/strict';
import { test } from 'node:test';
import { textOfPage } from '../../src/steps/search/page-text.js';
import { placeOf, places, Project, readTree } from '../support/project.js';

const SCRIPT = /<script src="([^"]*)pagekiln-search\/start\.js" defer="defer"><\/script>\n/;
const indexOf = (site) =>
  Object.entries(site)
    .flatMap(([path, text]) => (path.startsWith('pagekiln-search/data/') ? [text] : []))
    .join('\n');
const withScript = (site) => Object.keys(site).filter((path) => SCRIPT.test(site[path]));

test("the index holds the pages' own text, and nothing that is withheld or made up", async () => {
  const project = new Project({
    'index.md': '---\ntags: [tagword]\nredirect_from: [/formerword.html]\n---\n# Home\n\nkeptword',
    'draft.md': '---\ndraft: true\n---\ndraftword',
    'off.md': '---\nsearch: false\n---\n# Offword\n\noffword',
    'no.md': '---\nsearch: no\n---\nnoword',
    '404.md': 'missingword',
    'folderword/a.md': '---\nsearch: false\n---\n# A',
    'own.md': '---\nlayout: bare\n---\nbareword',
    '_layouts/bare.html': '<!doctype html><title>T</title>{{ content }}',
    'whole.html': '<!doctype html><title>T</title>wholeword',
  });
  await project.buildClean({ site: { drafts: true } });
  const words = () => [...new Set(indexOf(project.output()).match(/[a-z]+word|skip|next/gi))].sort();
  assert.deepEqual(words(), ['keptword']);
  const scripted = withScript(project.output());
  assert.deepEqual(
    ['index.html', 'off.html', '404.html', 'own.html', 'whole.html'].map((path) => scripted.includes(path)),
    [true, true, true, false, false],
  );

  await project.buildWarmAsCold({ search: true });
  assert.deepEqual(words(), ['bareword', 'keptword', 'wholeword']);
  await project.buildWarmAsCold({ search: false });
  assert.doesNotMatch(JSON.stringify(project.output()), /pagekiln-search/);
});

test('an edit renders one page, leaves most of the index alone, and gives what a cold build gives', async () => {
  const text = (page) => Array.from({ length: 400 }, (_, n) => `w${(page * 131 + n * 17) % 9000}`).join(' ');
  const pages = Array.from({ length: 40 }, (_, n) => [`p${n}.md`, `# Page ${n}\n\nOpening.\n\n${text(n)} last`]);
  const project = new Project({ 'index.md': '# Home', ...Object.fromEntries(pages) });
  const first = await project.buildClean();
  assert.equal(first.pages.total, (await Project.from(project.root).build({ search: false })).pages.total);
  // Stored texts must outlive the builds after which unused entries of the cache go.
  for (let build = 0; build < 5; build++) assert.deepEqual((await project.build()).files.written, []);
  const { pages: counts, files } = await project.edit('p7.md', 'last', 'final').buildWarmAsCold();
  assert.equal(counts.rendered, 1);
  assert.ok(files.written.length <= 12, files.written.join());
  assert.match(indexOf(project.output()), /"final"/);
});

test('other formats gain the script only when asked, with their bytes and their findings unchanged', async () => {
  const latin1 = Buffer.from('<html><head><title>Caf\xe9</title></head>\n<a href="lost.html">x</a></html>', 'latin1');
  const project = new Project({
    'site.proj': 'root("www"),\nfile("www/index.sd"),\nfile("www/deep/bare.sd")',
    'www/index.sd':
      '<!doctype html><head><!-- </head> --><title>T</title></head><a href="gone.html">a</a>\n<label for="none">b</label>',
    'www/deep/bare.sd': '<!doctype html><title>Bare</title><a href="#nowhere">c</a>',
    'www/copied.html': latin1,
    'www/part.html': '<p>A part</p>',
  });
  const without = await project.build();
  assert.ok(places(without).includes(`broken-link ${placeOf(project, 'www/index.sd', 'gone.html')}`));
  assert.equal(without.diagnostics.length, 4);
  assert.deepEqual((await project.buildWarmAsCold({ search: true })).diagnostics, without.diagnostics);

  await project.build({ check: false });
  const before = readTree(project.path('_site'), 'latin1');
  assert.doesNotMatch(JSON.stringify(before), /pagekiln-search/);
  await project.buildWarmAsCold({ check: false, search: true });
  const after = readTree(project.path('_site'), 'latin1');
  assert.deepEqual(withScript(after), ['copied.html', 'deep/bare.html', 'index.html']);
  for (const path of Object.keys(before)) assert.equal(after[path].replace(SCRIPT, ''), before[path]);
  assert.match(after['index.html'], /<\/title><script/);
  assert.match(indexOf(project.output()), /Café/);
});

test('a Pipp site passes its checks with search under a base path', async () => {
  const project = Project.from('fixtures/pipp/bakery');
  const without = await project.build({ baseUrl: '/repo/' });
  const result = await project.build({ baseUrl: '/repo/', search: true });
  assert.deepEqual([result.diagnostics, result.pages.total], [without.diagnostics, without.pages.total]);
  assert.ok(withScript(project.output()).includes('index.html'));
});

test('a joined project may turn search off for itself, and a 404 page finds the script from any depth', async () => {
  const project = new Project({
    'pagekiln.jsonc': { sources: [{ path: 'a' }, { path: 'b', mount: 'b' }, { path: 'c', mount: 'c' }] },
    ...{ 'a/index.md': '# A', 'b/index.md': '# B', 'c/index.md': '# Unsought', 'c/pagekiln.jsonc': { search: false } },
  });
  await project.buildClean({ baseUrl: '/repo/' });
  const site = project.output();
  assert.deepEqual(
    withScript(site).map((path) => [path, SCRIPT.exec(site[path])[1]]),
    [
      ['404.html', '/repo/'],
      ['b/index.html', '../'],
      ['index.html', ''],
    ],
  );
  assert.doesNotMatch(indexOf(site), /unsought/i);
});

test('the text of a page is what a visitor reads in its main part', () => {
  const sections = (html) => textOfPage(`<title>T</title>${html}`, undefined).sections;
  for (const [html, text] of [
    ['<header>no</header><nav><nav>no</nav>no</nav>yes<footer>no</footer>', 'yes'],
    ['no<div role="main"><div>yes</div><footer>too</footer></div>no', 'yes too'],
    ['<script>no</script><style>no</style><svg><title>no</title></svg><b>y</b>es &amp;<br>too', 'yes & too'],
    ['<ul><li hidden>no<li>yes<li hidden>no</ul>too', 'yes too'],
    ['<div data-pk-search-ignore><div>no</div>no</div><img hidden alt="no"><img alt="yes">', 'yes'],
    ['<math><mi>x</mi><annotation>no</annotation></math>', 'x'],
  ]) {
    assert.deepEqual(sections(html), [['', '', text]], html);
  }
  assert.deepEqual(sections('<h1 id="t">T</h1>a<section id="s"><h2>B</h2>b<h3>C</h3>c<h2><a name="d"></a>D</h2>'), [
    ['', '', 'a'],
    ['s', 'B', 'b'],
    ['s', 'C', 'c'],
    ['d', 'D', ''],
  ]);
  const redirects = (content) => textOfPage(`<meta http-equiv="Refresh" content="${content}">`, undefined).redirects;
  assert.deepEqual(['0; url=a.html', '5', '600; url=a.html'].map(redirects), [true, false, false]);
});
