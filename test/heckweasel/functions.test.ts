import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { needs } from '../support/tools.js';
import { output } from './site.js';

const FILES = {
  'p/b.md': '12',
  'p/a.txt': '12',
  'p/c.md': '1',
  'p/.hidden': '',
  'p/b.md.meta': '',
  'p/b.md~': '',
  'p/deep/d.md': '',
};

for (const [call, expected] of [
  ['"p/*", "file_name"', 'p/a.txt p/b.md p/c.md'],
  ['path_glob="./p/*", sort_order="size"', 'p/c.md p/a.txt p/b.md'],
  ['file_glob="p/*", sort_order="size", reverse=True', 'p/a.txt p/b.md p/c.md'],
  ['"p/*", "ext", false, 2', 'p/b.md p/c.md'],
  ['"p/.*"', 'p/.hidden'],
  ['"p/**/*.md"', 'p/deep/d.md'],
  ['"p/c.md"', 'p/c.md'],
  ['"none/*"', ''],
  ['sort_order="file_path"', 'index.md page.thtml'],
]) {
  test(`get_file_list(${call})`, async () => {
    assert.equal(await output(`{{ get_file_list(${call})|join(" ", "file_path") }}`, FILES), expected);
  });
}

test('a list with a limit has a length and can be read twice', async () => {
  const text = '{% set some = get_file_list("p/*", limit=2) %}{{ some|length, some|list|length, some[0]|list }}';
  assert.equal(await output(text, FILES), "(2, 2, ['file_path', 'file_name', 'mtime', 'ctime', 'size', 'ext'])");
});

test('get_file_content is right on its first call, and gives the text of a copied file', async () => {
  const files = { 'a.md': '*{{ metadata.file_name }}*', 'b.css': '{{ b }}\r\n' };
  const text = '{{ get_file_content("a.md") }} {{ get_file_content(file_name="b.css") }}{{ 1 + 1 }}';
  assert.equal(await output(text, files), '<p><em>a.md</em></p> {{ b }}\n2');
});

test('a language is found by its name, a file name or a MIME type', async () => {
  const text = `{% for type in "Python", "a.py", "text/x-python" -%}
    {{ pygments_markup_contents_html(input="pass", filetype=type) }}{% endfor %}`;
  const html = '<div class="highlight"><pre><span></span><span class="k">pass</span>\n</pre></div>\n';
  assert.equal(await output(text), html.repeat(3));
});

test('times print as in Python', needs('python3'), async () => {
  const times = '[0, 1e9, 1610000000.25, -1.5, 0.9999999, 0.0000005, 0.0000015, -0.0000001, 253402300799]';
  const script = `from datetime import *
for t in ${times}: d = datetime.fromtimestamp(t, timezone.utc); print(d.isoformat(), d.date())`;
  assert.equal(
    await output(`{% for t in ${times} %}{{ get_time_iso8601(t) }} {{ get_date_iso8601(t) }}\n{% endfor %}`),
    execFileSync('python3', ['-c', script], { encoding: 'utf8' }),
  );
});

test('an item of get_file_list stands for its path', async () => {
  const text = `{% for f in get_file_list("p/a.md") -%}
    {{ f }}|{{ "/" ~ f }}|{{ get_file_name(f) }}|{{ get_raw(f) }}|{{ get_file_content(file=f) }}|{{ get_file_metadata(f).title }}
    {%- endfor %}|{{ get_file_name(metadata) }}`;
  const files = { 'p/a.md': '*a*', 'p/a.md.meta': { title: 'A' } };
  assert.equal(await output(text, files), 'p/a.md|/p/a.md|a.html|*a*|<p><em>a</em></p>|A|page.html');
});
