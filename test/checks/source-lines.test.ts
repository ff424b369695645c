import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { annotated, GitHub, needsRunner } from '../support/action.js';
import { fillpouch } from '../support/fillpouch.js';
import { placeOf, places, Project } from '../support/project.js';
import { needs } from '../support/tools.js';

// For each rule: HTML with one fault, and the text at which the finding must start. The layouts define the id "taken".
const FAULTS = [
  ['duplicate-id', "<b id='taken'></b>", 'taken'],
  ['empty-id', "<b id=''></b>", "'></b>"],
  ['malformed-id', "<b id='two words'></b>", 'two words'],
  ['broken-link', "<img srcset='ok.png 1x, gone.png 2x'>", 'gone.png'],
  ['broken-anchor', "<a href='index.html#gone'>x</a>", 'index.html#gone'],
  ['broken-id-reference', "<b aria-labelledby='taken gone'></b>", 'gone'],
  ['broken-htmx-selector', "<b hx-get='/x' hx-target='closest #gone'></b>", 'closest #gone'],
];

const pouchSite = (files, instructions = '') =>
  fillpouch(
    {
      'www/index.sd': '<main id="taken">\n[[v("note"),i("!body")]]</main>',
      'www/ok.png': '',
      'empty.html': '',
      ...files,
    },
    `g("note",""), g("body","empty.html"), file("www/index.sd"),\n${instructions}`,
  );
const clone = (bindings) => `clone(0,"www/page.sd",[${bindings}])`;

const cullSite = (files) =>
  new Project({
    'build.cull.txt': '"index.html","tree.txt","elems.txt","",""',
    'tree.txt': '!,[]\n~,["taken"]\ntaken,["body"]',
    'ok.png': '',
    ...files,
    'elems.txt': `// Rows\ntaken,"main",[]\n${files['elems.txt']}`,
  });

/** Where a fault can be planted: each gives a project, and the file that then has to be edited. */
const SOURCES = {
  'a FillPouch fragment': (html) => [
    pouchSite({ 'a.sd': `<p>\r\n[[v("note")]] é ${html}` }, clone('g("body","a.sd")')),
    'a.sd',
  ],
  'FillPouch Markdown': (html) => [
    pouchSite({ 'a.md': `# Title\n\n\`${html.replaceAll("'", '"')}\`\n\nText ${html}\n` }, clone('g("body","a.md")')),
    'a.md',
  ],
  'a g(...) value': (html) => [pouchSite({}, clone(`\n  g("note","\\"\\t\n${html}")`)), 'site.proj'],
  'a Cull Front row': (html) => [
    cullSite({ 'elems.txt': `body,"p",[nv("title","\\""),\n  v("\\"${html}")]` }),
    'elems.txt',
  ],
  'a Cull Front template': (html) => [
    cullSite({ 'elems.txt': 'body,"t",[v("@t.html")]', 'templates/t.html': `<p>\r\n  ${html}\r\n` }),
    'templates/t.html',
  ],
};

/** The place of `needle` within the last line that holds the planted HTML. */
function planted(project, file, html, needle) {
  const lines = project.read(file).split(/\r?\n/);
  const line = lines.findLastIndex((text) => text.includes(html));
  return `${file}:${line + 1}:${lines[line].indexOf(html) + html.indexOf(needle) + 1}`;
}

for (const [source, plant] of Object.entries(SOURCES)) {
  describe(`a fault in ${source}`, () => {
    for (const [code, html, needle] of FAULTS) {
      test(`${code} is reported on its line, cold and warm`, async () => {
        const [project, file] = plant(html);
        const expected = [`${code} ${planted(project, file, html, needle)}`];
        assert.deepEqual(places(await project.build({ baseUrl: '/repo/' })), expected);
        const warm = await project.build();
        assert.deepEqual([places(warm), warm.pages.rendered], [expected, 0]);
      });
    }
  });
}

test('each of those is an annotation of the Action, with its path in the repository', needsRunner(), async () => {
  for (const source of ['FillPouch Markdown', 'a Cull Front row']) {
    const repository = new Project();
    const expected = FAULTS.map(([code, html, needle]) => {
      const [project, file] = SOURCES[source](html);
      repository.write(
        Object.fromEntries(Object.entries(project.files()).map(([name, text]) => [`docs/${code}/${name}`, text])),
      );
      return `error docs/${code}/${planted(project, file, html, needle)}`;
    });
    repository.write({
      'docs/pagekiln.jsonc': {
        sources: FAULTS.map(([code]) => ({ path: code, mount: code })),
        rules: { 'missing-index': 'off' },
      },
    });
    const report = await new GitHub().run(repository, ['--event', 'pull_request'], { source: 'docs' });
    assert.deepEqual([report.passed, annotated(report), report.artifacts], [false, expected.sort(), []]);
  }
});

for (const markdown of ['marked', 'pandoc']) {
  test(
    `in Markdown through ${markdown}, code and prose do not mislead`,
    markdown === 'pandoc' ? needs('pandoc') : {},
    async () => {
      const text = [
        'See gone.html and `[a](gone.html)`, or [this](gone.html.png) <!-- [a](gone.html) -->',
        '',
        '```',
        '[a](gone.html)',
        '```',
        '',
        '    [a](gone.html)',
        '',
        '- A [first](gone.html "title") and',
        '',
        '    a [second](gone.html), a [reference][r] twice [r], ![x](<my é.png>)',
        '',
        'Taken',
        '-----',
        '',
        '[[v("link")]]',
        '',
        '[r]: index.html#gone',
      ].join('\n');
      const project = pouchSite(
        { 'a.md': text, 'www/gone.html.png': '' },
        clone('g("body","a.md"),\ng("link","[a](from-a-variable)")'),
      );
      assert.deepEqual(places(await project.build({ markdown })), [
        `broken-link ${placeOf(project, 'a.md', 'gone.html "title"')}`,
        `broken-link ${placeOf(project, 'a.md', 'gone.html), a')}`,
        `broken-link ${placeOf(project, 'a.md', 'my é.png')}`,
        `duplicate-id ${placeOf(project, 'a.md', 'Taken')}`,
        `broken-anchor ${placeOf(project, 'a.md', 'index.html#gone')}`,
        `broken-link ${placeOf(project, 'site.proj', 'from-a-variable')}`,
      ]);
    },
  );
}

// Each is a Markdown file with one fault, and the text at which the finding must start.
const MARKDOWN_FAULTS = [
  ['>     [code](gone.html)\n>\n> [a](gone.html "here")', 'gone.html "here"'],
  ['- Item\n\n      [code](gone.html)\n\n- [a](gone.html "here")', 'gone.html "here"'],
  ['1. Item\n   - Inner\n\n     [a](gone.html)', 'gone.html'],
  ['*\tItem\n\n\t[a](gone.html)', 'gone.html'],
  ['[unused]: gone.html\n\n[a](gone.html "here")', 'gone.html "here"'],
  ['\\[text\\](gone.html)\n\n[a](gone.html "here")', 'gone.html "here"'],
  ['[a](caf&eacute;.html)', 'caf&'],
  ['[a](go\\-ne.html)', 'go\\'],
  ['[a](é%20b.html)', 'é%20'],
  ['<a href="g&#111;ne.html">a</a>', 'g&#'],
  ['- ## Taken', 'Taken'],
  ['## Tak&#39;en', 'Tak&'],
];

for (const markdown of ['marked', 'pandoc']) {
  test(
    `through ${markdown}, nesting and escapes do not move a finding`,
    markdown === 'pandoc' ? needs('pandoc') : {},
    async () => {
      const files = MARKDOWN_FAULTS.map(([text], index) => [`${index + 10}.md`, `Intro\n\n${text}\n`]);
      const clones = files.map(([name]) => `clone(0,"www/p${name}",[g("body","${name}")])`);
      const project = pouchSite(Object.fromEntries(files), clones.join());
      assert.deepEqual(
        places(await project.build({ markdown })).map((place) => place.split(' ')[1]),
        MARKDOWN_FAULTS.map(([, needle], index) => placeOf(project, files[index][0], needle)),
      );
    },
  );
}

test('a fault behind a symbolic link is annotated on the file that holds the line', needsRunner(), async () => {
  const project = pouchSite({ 'real/a.sd': '\n<a href="gone.html">' }, clone('g("body","link.sd")'));
  fs.symlinkSync('real/a.sd', project.path('link.sd'));
  assert.deepEqual(annotated(await new GitHub().runIn(project)), ['error real/a.sd:2:10']);
});

test('a URL with a slip in its folder is the fault of the part that names the folder', async () => {
  const project = pouchSite(
    { 'a.sd': '<img src="/[[v("folder")]]/logo.png">', 'www/images/logo.png': '' },
    clone('g("body","a.sd"),g("folder","imgs")'),
  );
  assert.deepEqual(places(await project.build()), [`broken-link ${placeOf(project, 'site.proj', 'imgs')}`]);
});

test('a URL made of parts is the fault of the part that names the file', async () => {
  const project = pouchSite({ 'a.sd': '<a href="/[[v("slug")]].html">' }, clone('g("body","a.sd"),g("slug","gone")'));
  assert.deepEqual(places(await project.build()), [`broken-link ${placeOf(project, 'site.proj', 'gone')}`]);
});

test('a fault in a shared template is one finding, whatever the depth of its pages', async () => {
  const clones = Array.from({ length: 213 }, (_, n) => `clone(0,"www/${'d/'.repeat(n % 3)}p${n}.sd",[])`).join();
  const project = pouchSite({ 'empty.html': '\n<link href="[[v("back_path")]]css/gone.css">' }, clones);
  const result = await project.build();
  assert.deepEqual(places(result), [`broken-link ${placeOf(project, 'empty.html', 'css/gone')}`]);
  assert.match(result.diagnostics[0].message, /on 214 pages/);
});

test('copied HTML and CSS are checked too', async () => {
  const project = pouchSite({
    'www/a/s.css': 'a {\n  color: red; background: url( "ok.png" ) }',
    'www/b.html': '\n <a href="/gone">',
  });
  assert.deepEqual(places(await project.build({ baseUrl: '/r/' })), [
    'broken-link www/a/s.css:2:33',
    'broken-link www/b.html:2:11',
  ]);
});

test("Cull Front's own fields: an attribute, an HTMX row, an element used twice", async () => {
  const project = cullSite({
    'build.cull.txt': '"index.html","tree.txt","elems.txt","htmx.txt",""',
    'tree.txt': '!,[]\n~,["taken","twice"]\ntaken,["body"]\nbody,["twice"]',
    'elems.txt': 'body,"a",[nv("href","gone.html")]\ntwice,"i",[]',
    'htmx.txt': '// Requests\nbody,"click","get","part.html","#takn","",[]',
  });
  const result = await project.build();
  assert.deepEqual(places(result), [
    `broken-link ${placeOf(project, 'elems.txt', 'gone.html')}`,
    `broken-link ${placeOf(project, 'htmx.txt', 'part.html')}`,
    `broken-htmx-selector ${placeOf(project, 'htmx.txt', '#takn')}`,
    'duplicate-id tree.txt:2:13',
  ]);
  assert.match(result.diagnostics[2].message, /Did you mean "taken"/);
  assert.match(result.diagnostics[3].message, /The other is at tree.txt:4:8/);
});

test('removing a heading fails the untouched, cached page that links to it, and says where it was', async () => {
  const project = pouchSite(
    { 'a.md': '# Guide\n\n## Set *up*!\n', 'www/other.md': 'Intro\n\n[how](page.html#set-up)\n' },
    clone('g("body","a.md")'),
  );
  await project.buildClean();
  project.write({ 'a.md': '# Guide\n' });
  for (const rendered of [1, 0]) {
    const result = await project.buildWarmAsCold();
    assert.deepEqual([places(result), result.pages.rendered], [['broken-anchor www/other.md:3:7'], rendered]);
    assert.deepEqual(result.history, [
      { diagnostic: 0, file: 'a.md', line: 3, message: 'The id "set-up" used to be defined at a.md:3.' },
    ]);
  }
  const { stderr } = await project.edit('site.proj', 'www/page.sd', 'www/moved.sd').cli(['build']);
  assert.match(stderr, /"page.html" used to be made from site.proj:3/);
});
