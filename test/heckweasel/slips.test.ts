// Mistakes that leave a project valid but change its site. Each must be reported on the line that needs the edit.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { testErrorTable } from '../support/error-table.js';
import { places } from '../support/project.js';
import { site } from './site.js';

const TITLE = '{\n  "title": "Plums"\n}';

testErrorTable(site, [
  [
    'a .meta without the extension of its page',
    { 'index.meta': TITLE },
    'warning unmatched-metadata src/index.meta:2:3',
    /belong in "index\.md\.meta"/,
  ],
  [
    'a .meta named after the output',
    { 'index.html.meta': TITLE },
    'warning unmatched-metadata src/index.html.meta:2:3',
    /belong in "index\.md\.meta"/,
  ],
  [
    'a misspelt .meta',
    { 'indx.md.meta': TITLE },
    'warning unmatched-metadata src/indx.md.meta:2:3',
    /belong in "index\.md\.meta"/,
  ],
  [
    'a .meta beside its folder',
    { 'log.meta': TITLE, 'log/a.md': '' },
    'warning unmatched-metadata src/log.meta:2:3',
    /belong in "log\/\.meta"/,
  ],
  [
    'a .meta whose page was renamed',
    { 'damsons.md.meta': `// Old.\n${TITLE}` },
    'warning unmatched-metadata src/damsons.md.meta:3:3',
    /no file "damsons\.md".* or remove it/,
  ],
]);

const TEMPLATE = 'templates/default.jinja';
const titled = (files) => ({ [TEMPLATE]: '<title>{{ metadata.title }}</title>{{ content }}', ...files });
const listing = (pattern) => ({ 'index.md': `\n{{ get_file_list("${pattern}") }}`, 'posts/a.md': '' });

// prettier-ignore
testErrorTable(site, [
  ['a .meta that an editor gave .txt', { 'index.md.meta.txt': TITLE }, 'warning unmatched-metadata src/index.md.meta.txt:1:1', /rename it to "index\.md\.meta"/],
  ["a folder's .meta without its dot", { meta: TITLE }, 'warning unmatched-metadata src/meta:1:1', /rename it to "\.meta"/],
  ['a wildcard with a folder', { '.meta': '{"wildcard_metadata":\n{"posts/*.md": {}}}' }, 'warning unmatched-metadata src/.meta:2:2', /name alone/],
  ['a misspelt key that a template reads', titled({ 'index.md.meta': '{\n"titel": "A"}' }), 'warning ignored-metadata src/index.md.meta:2:1', /mean "title"/],
  ['a misspelt key beside an optional one', titled({ 'index.md': '{{ metadata.note or "" }}', '.meta': '{\n"titel": "A"}' }), 'warning ignored-metadata src/.meta:2:1', /mean "title"/],
  ['a key in capitals', titled({ '.meta': '{\n"Title": "A"}' }), 'warning ignored-metadata src/.meta:2:1', /mean "title"/],
  ['a misspelt key that the build reads', { 'index.md.meta': '{\n"tempalte": "a.jinja"}' }, 'warning ignored-metadata src/index.md.meta:2:1', /mean "template"/],
  ['a key written twice', { '.meta': '{"a": 1,\n"a": 2}' }, 'warning ignored-metadata src/.meta:1:2', /set again/],
  ['a computed key', { 'index.md': '{{ metadata.uuid }}', '.meta': '{\n"uuid": "a"}' }, 'warning ignored-metadata src/.meta:2:1', /computed/],
  ['a draft', { 'index.md.meta': '{\n"draft": true}' }, 'warning ignored-metadata src/index.md.meta:2:1', /no drafts/],
  ['layout for template', { '.meta': '{\n"layout": "default"}' }, 'warning ignored-metadata src/.meta:2:1', /"template": "default\.jinja"/],
  ['keys inside a metadata object', { '.meta': '{\n"metadata": {"title": "A"}}' }, 'warning ignored-metadata src/.meta:2:1', /at the top/],
  ['a misspelt pragma', { '.meta': '{"pragma":\n["noproc"]}' }, 'warning ignored-metadata src/.meta:2:2', /"no-proc"/],
  ['a wildcard without its star', { '.meta': '{"wildcard_metadata":\n{".md": {}, "*.svg": {}}}' }, 'warning unmatched-metadata src/.meta:2:2', /mean "\*\.md"/],
  ['a tag with one opening brace', { 'index.md': '`{ content }`\n{ metadata.title }}' }, 'warning malformed-tag src/index.md:2:1', /\{\{ metadata\.title \}\}/],
  ['front matter', { 'index.md': '---\r\ntitle: A\r\n---\r\nText' }, 'warning ignored-metadata src/index.md:1:1', /no front matter/],
  ['Jinja in an .html file', { 'a.html': '<p>\n{{ metadata.title }}' }, 'warning copied-template src/a.html:2:1', /\.thtml/],
  ['a feed without a type', { 'feed.xml': '<feed>\n{% for f in get_file_list("*") %}' }, 'warning copied-template src/feed.xml:2:1', /templatable/],
  ['an extension in capitals', { 'a.MD': '' }, 'notice copied-page src/a.MD', /\.md/],
  ['a misspelt folder in a pattern', listing('post/*.md'), 'warning empty-list src/index.md:2:4', /mean "posts\/\*\.md"/],
  ['a pattern that starts with the root', listing('src/posts/*'), 'warning empty-list src/index.md:2:4', /mean "posts\/\*"/],
  ['a pattern for outputs', listing('posts/*.html'), 'warning empty-list src/index.md:2:4', /mean "posts\/\*\.md"/],
  ['a folder for a pattern', listing('posts'), 'warning empty-list src/index.md:2:4', /mean "posts\/\*"/],
  ['a default template without the content', { [TEMPLATE]: '<main></main>', 'index.md': 'a' }, `warning content-dropped src/${TEMPLATE}:1:1`, /content/],
  ['another template without the content', { 'templates/a.jinja': '<hr>', 'index.md': 'a', '.meta': { template: 'a.jinja' } }, 'notice content-unused src/templates/a.jinja:1:1', /content/],
]);

test('what only looks like one of these slips is not reported', async () => {
  await site({
    [TEMPLATE]: '<p>{{ metadata.content }}{{ metadata.date }}{% if metadata.draft or metadata.image1 %}!{% endif %}',
    '.meta': { date: 1, data: 2, name: 3, image2: 4, draft: true },
    'index.md': '---\n\nA rule: above.\n\n---\n{{ get_file_list("posts/*.md")|length }}',
    'gone.md.meta': '',
    'Assets.meta': 'fileFormatVersion: 2\n',
    'data.json': '{}',
    'app.html': '<p>{{ message }}</p><pre>{{ metadata.title }}</pre>',
    'sample.html': '{{ metadata.title }}',
    'sample.html.meta': { type: 'passthrough' },
  }).buildClean();
});

test('a warm build finds a key that the last template to read it has stopped reading', async () => {
  const project = site({ 'index.md': '{{ metadata.draft }}', 'a.md': '', '.meta': { draft: true } });
  await project.buildClean();
  const result = await project.write({ 'src/index.md': '' }).buildWarmAsCold();
  assert.deepEqual([places(result), result.pages.rendered], [['ignored-metadata src/.meta:2:3'], 1]);
});
