import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { wildcardMatcher } from '../../src/system/text/wildcards.js';
import { places, Project } from '../support/project.js';
import { needs } from '../support/tools.js';
import { NO_CHECK, output, site } from './site.js';

test('an empty .meta, a byte-order mark and a last-line comment are read', async () => {
  const files = { '.meta': '', 'page.thtml.meta': '\ufeff{"a": 1.0, "b": {"2": 0, "1": 0}} // end' };
  assert.equal(await output('{{ metadata.a }} {{ metadata.b }}', files), "1.0 {'2': 0, '1': 0}");
});

test('wildcards may be an object, apply in order, and are replaced by a deeper set', async () => {
  const files = {
    '.meta': { wildcard_metadata: { '*.md': { a: 1, b: 1 }, 'x.*': { b: 2 } } },
    'x.md': '',
    'sub/.meta': { wildcard_metadata: [['?.md', { b: 3 }]] },
    'sub/x.md': '',
  };
  const text = '{% for f in "x.md", "sub/x.md" %}{% set m = get_file_metadata(f) %}{{ m.get("a"), m.b }}{% endfor %}';
  assert.equal(await output(text, files), '(1, 2)(None, 3)');
});

test('null keeps a key and undefined removes it', async () => {
  const files = {
    '.meta': { a: 1, b: 2, template: 'gone.jinja' },
    'index.md': null,
    'index.html': '',
    'page.thtml.meta': '{"a": null, "b": undefined, "c": "undefined", "author": undefined, "template": undefined}',
  };
  const text = '{{ metadata.a, "b" in metadata, "b" in metadata|list, metadata.c, "author" in metadata }}';
  assert.equal(await output(text, files), "(None, False, False, 'undefined', False)");
});

test('keys take both spellings, the hyphen wins at one level, and computed keys cannot be set', async () => {
  const files = {
    '.meta': { 'dir-template': 'outer' },
    'page.thtml.meta': { 'mime-type': 'a', mime_type: 'b', dir_template: 'inner', file_name: 'x', stat: 1 },
  };
  const text = '{% set m = metadata %}{{ m.mime_type, m["dir-template"], m.os_path, m.file_name, m.stat.mode }}';
  assert.equal(await output(text, files), "('a', 'inner', 'src', 'page.thtml', 33188)");
});

test('a page changes the metadata of its own template, and of no other page', async () => {
  const project = site({
    '.meta': { tags: ['x'] },
    'templates/default.jinja': '{{ metadata.tags }}',
    'templates/other.jinja': 'other {{ metadata.tags }}',
    'a.md': '{% do metadata.tags.append("a") %}{% do metadata.update({"template": "other.jinja"}) %}',
    'b.md': '{% do get_file_metadata("b.md").tags.append("b") %}',
  });
  await project.buildClean();
  assert.deepEqual(project.output(), { 'a.html': "other ['x', 'a']", 'b.html': "['x']", 'index.html': "['x']" });
});

test('default.jinja comes first, and a templates key counts from the root or its parent', async () => {
  const project = site({
    'templates/default.jinja': 'new',
    'templates/default.jinja2': 'old',
    'a.md': '',
    'a.md.meta': { templates: 'skin' },
    'b.md': '',
    'b.md.meta': { templates: 'src/skin' },
    'skin/default.jinja2': 'skin',
  });
  await project.buildClean();
  assert.deepEqual(project.output(), { 'a.html': 'skin', 'b.html': 'skin', 'index.html': 'new' });
});

test('dates are those of the first and last commit, and a shallow clone is a warning', async () => {
  const project = site({
    'page.thtml': `{% for f in get_file_list("posts/*") %}{{ f.file_name, f.ctime, f.mtime }}{% endfor %}
      {{- get_file_metadata("posts").stat.ctime }}`,
    'posts/z.md': 'one',
  }).commit(1_000_000_000);
  project.write({ 'src/posts/z.md': 'two', 'src/posts/a.md': '' }).commit(1_100_000_000);
  await project.buildClean();
  assert.equal(
    project.output('page.html'),
    "('z.md', 1000000000.0, 1100000000.0)('a.md', 1100000000.0, 1100000000.0)1000000000.0",
  );

  const clone = new Project();
  clone.git('clone', '--depth=1', `file://${project.root}`, '.');
  assert.deepEqual(places(await clone.build()), ['shallow-clone']);
  assert.deepEqual(places(await clone.build()), ['shallow-clone']);
  await clone.write({ 'src/page.thtml': '{{ get_file_list("*", "file_name")|length }}' }).buildClean(NO_CHECK);
});

test('patterns match as in Python', needs('python3'), () => {
  const patterns = String.raw`* *.md ?.md [a-c]* [!a]* []]* [!]]* [ [] [!] [a-]* [c-a]* {a,b}.md !a* (a)* a*b*c [^a]* *\*`;
  const names = String.raw`a.md .md b.MD ] ]x [ [] [!] - {a,b}.md !a (a) abbc acb ^ 😀.md a\b`;
  const script = `import fnmatch, json, sys
print(json.dumps([[n for n in sys.argv[2].split() if fnmatch.fnmatchcase(n, p)] for p in sys.argv[1].split()]))`;
  const expected = JSON.parse(execFileSync('python3', ['-c', script, patterns, names], { encoding: 'utf8' }));
  const actual = patterns.split(' ').map((pattern) => names.split(' ').filter(wildcardMatcher(pattern)));
  assert.deepEqual(actual, expected);
});

test('title is empty unless it is set', async () => {
  assert.equal(await output('[{{ metadata.title }}]{{ metadata.title == "" }}'), '[]True');
});

test('metadata.content is what goes into the page template, and follows edits', async () => {
  const project = site({
    'templates/default.jinja': '[{{ metadata.content }}]',
    'index.md': '*{{ 1 + 1 }}*',
    'own.md': '',
    'own.md.meta': { content: 'set' },
    'source.thtml': '{{ metadata.content|length }}',
    'feed.xml': '{% set m = get_file_metadata("index.md") %}{{ m.content }} {{ "content" in m|list }}',
    'feed.xml.meta': { type: 'templatable' },
  });
  await project.buildClean();
  assert.deepEqual(project.output(), {
    'feed.xml': '<p><em>2</em></p> False',
    'index.html': '[<p><em>2</em></p>]',
    'own.html': '[set]',
    'source.html': '[29]',
  });
  assert.equal((await project.write({ 'src/index.md': 'new' }).buildWarmAsCold()).pages.rendered, 2);
  project.write({ 'src/index.md': '{{ get_file_metadata("index.md").content }}' });
  assert.match(places(await project.build()).join(), /^include-cycle src\/index\.md:1:\d+$/);
});

test('a site is recognised by a .meta that names its templates, which are not published', async () => {
  for (const [meta, template] of [
    [{ templates: 'frames', template: 'page.jinja' }, 'source/frames/page.jinja'],
    [{ templates: 'frames' }, 'frames/default.jinja2'],
    [{ template: 'page.jinja' }, 'templates/page.jinja'],
  ]) {
    const project = new Project({ 'source/.meta': meta, 'source/index.md': 'a', [template]: '[{{ content }}]' });
    await project.buildClean();
    assert.deepEqual(project.output(), { 'index.html': '[<p>a</p>]' });
  }
});
