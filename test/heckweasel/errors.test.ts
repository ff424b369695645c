import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { places } from '../support/project.js';
import { NO_CHECK, site } from './site.js';

const page = (text) => ({ 'a.thtml': `\n${text}` });

const FAULTS = {
  'a malformed .meta': [{ '.meta': '{\n  title: 1}', 'a.md': '' }, 'syntax-error src/.meta:2:3'],
  'a .meta that is no object': [{ 'index.md.meta': '\n[1]' }, 'invalid-metadata src/index.md.meta:2:1'],
  'a wildcard without an object': [{ '.meta': '{"wildcard_metadata":\n[["*", 1]]}' }, 'invalid-metadata src/.meta:2:2'],
  'a malformed .meta that another page reads': [
    { ...page('{{ get_file_metadata("index.md").a }}'), 'index.md.meta': '{' },
    'syntax-error src/index.md.meta:1:2',
  ],
  'a template key that is no text': [{ '.meta': '{"template":\n1}', 'a.md': '' }, 'invalid-metadata src/.meta:2:1'],
  'a missing template': [
    { '.meta': '{"template":\n"defualt.jinja"}', 'a.md': '' },
    'missing-template src/.meta:2:1',
    /"defualt.jinja" in "src\/templates\/"\. Did you mean "default.jinja"\? Seen on 2 pages, such as a.html/,
  ],
  'a missing default template': [
    { '.meta': '', 'a.md': '', 'templates/default.jinja': null, 'templates/b.jinja': '' },
    'missing-template src/templates/default.jinja',
  ],
  'a missing include': [page('{% include "b" %}'), 'missing-template src/a.thtml:2'],
  'a syntax error in a template': [
    { 'templates/default.jinja': '\n{% if %}', 'a.md': '' },
    'syntax-error src/templates/default.jinja:2:7',
    /Seen on 2 pages/,
  ],
  'a missing file for get_raw': [page('{{ get_raw("indx.md") }}'), 'missing-file src/a.thtml:2', /mean "index.md"/],
  'a missing file for get_file_name': [page('{{ get_file_name("x") }}'), 'missing-file src/a.thtml:2'],
  'a missing file for get_file_content': [page('{{ get_file_content("x") }}'), 'missing-file src/a.thtml:2'],
  'a missing file for get_file_metadata': [page('{% do get_file_metadata("x") %}'), 'missing-file src/a.thtml:2'],
  'a cycle of get_file_content': [
    { 'a.md': '{{ get_file_content("b.md") }}', 'b.md': '\n{{ get_file_content("b.md") }}' },
    'include-cycle src/b.md:2',
    /"b.md" asks for "b.md"/,
  ],
  'an unknown sort order': [
    page('{{ get_file_list("*", sort_order="date") }}'),
    'template-error src/a.thtml:2',
    /file_path, file_name, mtime, ctime, size, ext/,
  ],
  'a time in milliseconds': [page('{{ get_date_iso8601(1700000000000) }}'), 'template-error src/a.thtml:2'],
  'an unknown style': [page('{{ pygments_get_css("monoki") }}'), 'unknown-style src/a.thtml:2', /mean "monokai"/],
  'an unknown style for code': [
    page('{{ pygments_markup_contents_html("", "c", "x") }}'),
    'unknown-style src/a.thtml:2',
  ],
  'two pages with one output': [{ 'a.md': '', 'a.cont': '' }, 'output-conflict src/a.', /src\/a\.cont/],
  'a page and a copy with one output': [{ 'a.md': '', 'a.html': '' }, 'output-conflict src/a.'],
  'Markdown that nests without end': [{ 'a.md': `${'>'.repeat(5000)} a` }, 'limit-exceeded src/a.md'],
  'a template name that leaves its folder': [page('{% include "../index.md" %}'), 'path-outside-project src/a.thtml:2'],
  'a template folder outside the project': [
    { '.meta': '{"templates":\n"../.."}' },
    'path-outside-project src/.meta:2:1',
  ],
};

for (const [name, [files, place, message = /./]] of Object.entries(FAULTS)) {
  test(`${name} is one error, cold and warm`, async () => {
    const project = site(files);
    const result = await project.build();
    assert.equal(result.ok, false);
    assert.deepEqual(
      places(result).map((found) => found.slice(0, place.length)),
      [place],
    );
    assert.match(result.diagnostics[0].message, message);
    assert.deepEqual((await project.build()).diagnostics, result.diagnostics);
    assert.deepEqual(project.output(), {});
  });
}

const lines = (result) => places(result).map((place) => place.replace(/(:\d+):\d+$/, '$1'));

test('a missing root is an error', async () => {
  assert.deepEqual(places(await site().build({ heckweasel: { root: 'www' } })), ['missing-file']);
});

test('every failing page is reported, and the last output stays, also in a dry run', async () => {
  const project = site({ 'a.md': 'a', 'b.md': 'b' });
  await project.buildClean();
  const before = project.output();
  await project.write({ 'src/a.md': 'changed' }).buildClean({ dryRun: true });
  project.write({ 'src/a.md': '{{ 1 + "a" }}', 'src/b.md': '\n{{ x.y }}' });
  assert.deepEqual(lines(await project.build()), ['template-error src/a.md:1', 'undefined-value src/b.md:2']);
  assert.deepEqual(project.output(), before);
});

test('a cycle through several files is listed from each of them', async () => {
  const result = await site({
    'a.md': '{{ get_file_content("b.md") }}',
    'b.md': '{{ get_file_content("a.md") }}',
  }).build();
  assert.deepEqual(lines(result), ['include-cycle src/a.md:1', 'include-cycle src/b.md:1']);
  assert.match(result.diagnostics[1].message, /"a.md" asks for "b.md" asks for "a.md"/);
});

test('what cannot be converted is kept, with a warning', async () => {
  const project = site({
    'a.md': '*a*',
    'a.md.meta': '{"type":\n"markdwon"}',
    'b.bb': '[b]',
    'c.thtml': '\n{{ pygments_markup_contents_html("<", "pyton") }}',
  });
  const result = await project.build(NO_CHECK);
  assert.deepEqual(lines(result), [
    'unknown-file-type src/a.md.meta:2',
    'unsupported-file-type src/b.bb',
    'unknown-language src/c.thtml:2',
  ]);
  assert.deepEqual(project.output(), {
    'a.md': '*a*',
    'b.bb': '[b]',
    'c.html': '\n<div class="highlight"><pre><span></span>&lt;\n</pre></div>\n',
    'index.html': '',
  });
  assert.deepEqual((await project.build(NO_CHECK)).diagnostics, result.diagnostics);
});

test('no function reads outside the root', async () => {
  const project = site().write({ 'notes.txt': 'private', '../outside.txt': 'private' }).commit();
  fs.symlinkSync(project.path('../outside.txt'), project.path('src/templates/out.txt'));
  fs.symlinkSync(project.path('.git/config'), project.path('src/templates/git.txt'));
  const escapes = ['../notes.txt', project.path('notes.txt'), '../.git/config'];
  const calls = [
    ...['get_raw', 'get_file_content', 'get_file_metadata', 'get_file_name'].flatMap((name) =>
      [...escapes, '.git/config', 'templates/out.txt', 'templates/git.txt'].map((path) => `{{ ${name}("${path}") }}`),
    ),
    ...escapes.map((path) => `{{ get_file_list("${path}") }}`),
    '{% include "out.txt" %}',
  ];
  project.write(Object.fromEntries(calls.map((call, index) => [`src/${index + 10}.thtml`, call])));
  assert.deepEqual(
    lines(await project.build()),
    calls.map((_, index) => `path-outside-project src/${index + 10}.thtml:1`),
  );
});

test('a link to a folder is not entered, and a link out of the project is not published', async () => {
  const project = site({ 'real/a.md': '' }).write({ '../outside.md': 'private' });
  fs.symlinkSync('real', project.path('src/alias'));
  await project.buildClean();
  assert.deepEqual(Object.keys(project.output()), ['index.html', 'real/a.html']);
  for (const name of ['b.md', 'c.txt']) fs.symlinkSync(project.path('../outside.md'), project.path(`src/${name}`));
  assert.deepEqual(places(await project.build()), ['path-outside-project src/b.md', 'path-outside-project src/c.txt']);
});
