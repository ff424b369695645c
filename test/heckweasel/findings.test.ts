import assert from 'node:assert/strict';
import { test } from 'node:test';
import { placeOf, places } from '../support/project.js';
import { site } from './site.js';

test('findings land on the line in the content, the template or the .meta file, cold and warm', async () => {
  const project = site({
    '.meta': `{
      "unused": "gone-menu.html",
      "menu": [
        {"to": "index.html"},
        {"to": "gone-menu.html"},
      ],
      "wildcard_metadata": {"b.*": {"image": "gone-wildcard.png"}},
    }`,
    'templates/default.jinja': `{% include "menu.jinja" %}
      <a href="{{ metadata.relpath }}/gone-template.html">t</a>
      {% if metadata.image %}<img alt="" src="{{ metadata.image|e }}">{% endif %}
      {{ content }}`,
    'templates/menu.jinja': '{% for m in metadata.menu %}<a href="{{ metadata.relpath }}/{{ m.to }}">m</a>{% endfor %}',
    'a.md':
      '{% set x = 1 %}\r\n\r\n`gone-markdown.html`\r\n\r\n[a](gone-markdown.html)\r\n\r\n[m]({{ metadata.next }})',
    'a.md.meta': '{\n"next": "gone-next.html"}',
    'b.thtml': '\n<a href="index.html#gone-id">b</a>\n{{ get_raw("part.txt") }}',
    'part.txt': '\r\n\r\n<a href="gone-raw.html">r</a>',
    'c.thtml': '{{ get_file_content("a.md") }}',
    'deep/d.md': '',
    'deep/d.md.meta': '{\n\n"image": "gone-same.png"}',
    'deep/e.thtml': '{{ get_file_metadata("deep/d.md").image|length }}',
    'deep/e.thtml.meta': '{"image": "gone-same.png"}',
  });
  const expected = [
    ['src/.meta', 'gone-menu.html"}'],
    ['src/.meta', 'gone-wildcard'],
    ['src/a.md', 'gone-markdown.html)'],
    ['src/a.md.meta', 'gone-next'],
    ['src/b.thtml', 'index.html#gone-id'],
    ['src/deep/d.md.meta', 'gone-same'],
    ['src/deep/e.thtml.meta', 'gone-same'],
    ['src/part.txt', 'gone-raw'],
    ['src/templates/default.jinja', '/gone-template'],
  ].map(([file, needle]) => placeOf(project, file, needle));
  for (const rendered of [6, 0]) {
    const result = await project.build();
    assert.equal(result.pages.rendered, rendered);
    assert.deepEqual(
      places(result).map((place) => place.split(' ')[1]),
      expected,
    );
  }

  project.edit('src/.meta', '{', '{\n// Moves every line.');
  const moved = await project.buildWarmAsCold();
  assert.equal(moved.pages.rendered, 0);
  assert.equal(moved.diagnostics[0].line, 6);
});
