import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { Project } from '../support/project.js';
import { documentedExample, NO_CHECK, site } from './site.js';

const rendered = async (project) => (await project.buildWarmAsCold(NO_CHECK)).pages.rendered;

function posts(count) {
  const names = Array.from({ length: count }, (_, index) => `posts/${1000 + index}.md`);
  return Object.fromEntries(
    names.flatMap((name, rank) => [
      [name, 'Text'],
      [`${name}.meta`, { title: `Title ${rank}`, rank }],
    ]),
  );
}

const titles = (list) => `{% for f in ${list} %}{{ get_file_metadata(f.file_path).title }} {% endfor %}`;
const BY_NAME = 'get_file_list("posts/*.md", "file_name")';

test('adding, retitling and removing a post update the listing and the feed', async () => {
  const project = documentedExample();
  await project.buildClean();
  const step = async (files, count, expected) => {
    assert.equal((await project.write(files).buildWarmAsCold()).pages.rendered, count);
    assert.deepEqual(project.output('index.html').match(/(?<=\.html">)\w+(?=<\/a><\/li>)/g), expected);
    assert.deepEqual(project.output('feed.xml').match(/(?<=<title>)\w+/g), expected);
  };
  await step({ 'src/posts/flood.md': 'High', 'src/posts/flood.md.meta': { title: 'Flood' } }, 3, ['Ebb', 'Flood']);
  await step({ 'src/posts/ebb.md.meta': { title: 'Neap' } }, 3, ['Neap', 'Flood']);
  await step({ 'src/posts/ebb.md': null, 'src/posts/ebb.md.meta': null }, 2, ['Flood']);
  assert.equal(project.output()['posts/ebb.html'], undefined);
});

test('a committed edit rebuilds the post and what shows its text, size or date, but no list of titles', async () => {
  const project = site({
    ...posts(12),
    'index.md': titles('get_file_list("posts/*.md")'),
    'text.thtml': '{{ get_file_content("posts/1003.md") }}',
    'other.thtml': '{{ get_file_content("posts/1004.md") }}',
    'sizes.thtml': `{{ ${BY_NAME}|sum("size") }}`,
    'dates.thtml': `{{ ${BY_NAME}|map(attribute="mtime")|max }}`,
  }).commit(1_600_000_000);
  await project.buildClean();
  assert.equal(await rendered(project.write({ 'src/posts/1003.md': 'Longer' }).commit(1_700_000_000)), 4);
  assert.equal(project.output('text.html'), '<p>Longer</p>');
  assert.equal(project.output('sizes.html'), '50');
  assert.equal(project.output('dates.html'), '1700000000.0');
});

test('a page depends on the keys that it read, of the files that it read them from', async () => {
  const project = site({ ...posts(30), 'index.md': titles(`${BY_NAME}[:12] + ${BY_NAME}[20:22]`) });
  await project.buildClean();
  assert.equal(await rendered(project.edit('src/posts/1012.md.meta', 'Title', 'Unlisted')), 0);
  assert.equal(await rendered(project.edit('src/posts/1011.md.meta', 'rank', 'unread')), 0);
  assert.equal(await rendered(project.edit('src/posts/1011.md.meta', 'Title', 'Listed')), 1);
  assert.equal(await rendered(project.edit('src/posts/1020.md.meta', 'Title', 'Listed')), 1);
  assert.equal(await rendered(project.write({ 'src/.meta': { title: 'Overridden' } })), 0);
});

test('a page that failed over a listed value is built again when the value is mended', async () => {
  const text = `{% for f in ${BY_NAME} %}{{ get_file_metadata(f.file_path).rank + 1 }}{% endfor %}`;
  const project = site({ ...posts(20), 'index.md': text });
  for (const meta of [{ rank: 'a' }, '{']) {
    assert.equal((await project.write({ 'src/posts/1015.md.meta': meta }).buildWarmAsCold()).ok, false);
    assert.equal((await project.write({ 'src/posts/1015.md.meta': { rank: 1 } }).buildWarmAsCold()).ok, true);
  }
});

test('templates that appear, change or go rebuild their users only', async () => {
  const project = site({ 'a.md': '{% include "extra.jinja" ignore missing %}', 'templates/default.jinja2': 'old' });
  await project.buildClean();
  assert.equal(await rendered(project.write({ 'src/templates/extra.jinja': 'one' })), 1);
  assert.equal(await rendered(project.write({ 'src/templates/extra.jinja': 'two' })), 1);
  assert.equal(await rendered(project.write({ 'src/templates/default.jinja': null })), 2);
});

test('in a new checkout at a later time, only a page that shows the time is rebuilt', async () => {
  const first = site({ 'now.thtml': '{{ metadata["build-time"] }}', 'stat.thtml': '{{ metadata.stat }}' }).commit();
  await first.cli(['build'], { env: { SOURCE_DATE_EPOCH: '1' } });
  const second = Project.from(first.root);
  fs.cpSync(first.path('.pagekiln'), second.path('.pagekiln'), { recursive: true });
  const { stdout } = await second.cli(['build', '--json'], { env: { SOURCE_DATE_EPOCH: '2' } });
  assert.deepEqual(JSON.parse(stdout).pages, { total: 3, rendered: 1, reused: 2 });
  assert.deepEqual(second.output(), { ...first.output(), 'now.html': '2.0' });
});

test('the cache grows in step with the site when every page reads every post', async () => {
  const template = `{% for f in ${BY_NAME} if f.file_path != metadata.file_path %}
    {%- do get_file_metadata(f.file_path).title %}{% endfor %}{{ content }}`;
  const sizes = [];
  for (const count of [50, 200]) {
    const project = site({ ...posts(count), 'templates/default.jinja': template });
    await project.buildClean();
    sizes.push(fs.statSync(project.path('.pagekiln/build.cache')).size);
  }
  assert.ok(sizes[1] < sizes[0] * 4.5, sizes.join(' to '));
});
