import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decodeHTML } from 'entities/decode';
import { needs } from '../support/tools.js';
import { built } from './support.js';

const template = (text) => `---\njinja: true\nlayout: none\n---\n${text}`;
const textOf = (html) => decodeHTML(html.replace(/<[^>]*>/g, ''));
const words = (text) => text.trim().replace(/\s+/g, ' ');

const VALUES = [
  ...['*a* __b__ ~~c~~ snake_case', '<b>x</b> <!-- y', 'a && b &amp; &copy;', 'blue | green', '$x_1$ and $$y$$'],
  ...['`a` ``', '```', 'C:\\dir\\*', '[a](b) ![c] [^1] ]', '# h #', '- item', '1. one', '> quote', '---', '==='],
  ...['it\'s "so" -- and ... @who', ':tada:', 'T {#id}', '    four', 'one\ntwo', 'one\r\n\r\n# two\n```\n', '(a))'],
  ...['see https://example.com/a_b\nnext', '"https://example.com" *too*'],
];

/** Each is the Markdown round a value, and a pattern for the HTML that it has to give. */
const PLACES = {
  paragraph: ['{{ v }}', /^<p>([^]*)<\/p>$/],
  emphasis: ['**{{ v }}**', /^<p><strong>([^]*)<\/strong><\/p>$/],
  span: ['`{{ v }}`', /^<p><code>([^]*)<\/code><\/p>$/],
  fence: [
    '> ```sh\n> {{ v }}\n> ```',
    /^<blockquote>[^]*?<code[^>]*>([^]*)<\/code><\/pre>(?:<\/div>)?\s*<\/blockquote>$/,
  ],
  cell: ['| a | b |\n| - | - |\n| {{ v }} | end |', /<td>([^]*)<\/td>\s*<td>end<\/td>\s*<\/tr>\s*<\/tbody>/],
  label: ['[{{ v }}](https://example.org)', /^<p><a\shref="https:\/\/example.org">([^]*)<\/a><\/p>$/],
  heading: ['## {{ v }}', /^<h2[^>]*>([^]*)<\/h2>$/],
  item: ['- {{ v }}\n- end', /^<ul>\s*<li>([^]*)<\/li>\s*<li>end<\/li>\s*<\/ul>$/],
  macro: ['{% macro m(x) %} *{{ x }}* {% endmacro %}{{ m(v)|trim }}', /^<p><em>([^]*)<\/em><\/p>$/],
  escaped: ['`{{ v|e }}`', /^<p><code>([^]*)<\/code><\/p>$/],
  joined: ['{{ "**" ~ v ~ "**" }}', /^<p><strong>([^]*)<\/strong><\/p>$/],
};

async function assertAsTyped(options) {
  const pages = Object.entries(PLACES).map(([name, [text]]) => [
    `${name}.md`,
    template(`{% for v in data.values %}\n${text}\n\n<!-- next -->\n{% endfor %}`),
  ]);
  const site = await built({ ...Object.fromEntries(pages), '_data/values.json': VALUES }, options);
  for (const [name, [, pattern]] of Object.entries(PLACES)) {
    const parts = site[`${name}.html`].split('<!-- next -->');
    for (const [index, value] of VALUES.entries()) {
      const html = pattern.exec(parts[index].trim())?.[1];
      assert.ok(html, `${name}: ${parts[index]}`);
      if (name === 'span') assert.equal(textOf(html), value.replaceAll('\r', ''));
      else assert.equal(words(textOf(html)), words(value), `${name}: ${parts[index]}`);
    }
  }
}

test('a value reaches the reader as typed, wherever it is printed', () => assertAsTyped({}));
test('it does so through pandoc too', needs('pandoc'), () => assertAsTyped({ markdown: 'pandoc' }));

test('addresses, ids and line breaks are made of the value as typed', async () => {
  const site = await built({
    'README.md': template(
      [
        '## {{ data.v.title }}',
        '[a]({{ data.v.file }} "{{ data.v.title }}") <{{ data.v.url }}> {{ data.v.url }}',
        '{{ data.v.text }}',
        '| a |\n| - |\n| {{ data.v.text }} |',
        '```\n{{ data.v.text }}```',
      ].join('\n\n'),
    ),
    'my file_(1.txt': '',
    '_data/v.json': {
      title: 'Q&A "_x_"',
      file: 'my file_(1.txt',
      url: 'https://example.com/~a?b=1&c=_',
      text: 'a\nb\n\nc\n',
    },
  });
  const url = 'https://example.com/~a?b=1&amp;c=_';
  for (const html of [
    '<h2 id="qa-_x_">Q&amp;A &quot;_x_&quot;</h2>',
    `.txt" title="Q&amp;A &quot;_x_&quot;">a</a> <a href="${url}">${url}</a> <a href="${url}">${url}</a>`,
    '<p>a\nb</p>\n<p>c\n</p>',
    '<td>a<br>\nb<br>\n<br>\nc\n</td>',
    '<code>a\nb\n\nc\n</code>',
  ]) {
    assert.ok(site['index.html'].includes(html), `${html} in ${site['index.html']}`);
  }
});

const ON_PURPOSE = [
  ['{{ v.md|safe }}', '<em>a</em>'],
  ['{{ v.md|markdown }}', '<em>a</em>'],
  ['{% filter markdown %}{{ v.md }}{% endfilter %}', '<em>a</em>'],
  ['{% autoescape false %}{{ v.md }}{% endautoescape %}', '<em>a</em>'],
  ['{% set b %}**{{ v.md }}**{% endset %}{{ b }} {{ b|length }} {{ b == "***a***" }}', '<strong>*a*</strong> 7 True'],
  [
    '{% macro m() %}> {{ caller() }}{% endmacro %}{% call m() %}_{{ v.md }}_{% endcall %}',
    '<blockquote>\n<p><em>*a*</em>',
  ],
  ['{% macro m(x, y="_c_") %}{{ x }} {{ y }}{% endmacro %}{{ m("**b**") }}', '<strong>b</strong> <em>c</em>'],
  ['{% include "part.md" %} {% include "part.md" without context %}', '<strong>*a*</strong> <strong>*a*</strong>'],
  [
    '{{ "**b**" if v else "" }} {{ v.none|default("_c_") }} `{{ "<i>" }}`',
    '<strong>b</strong> <em>c</em> <code>&lt;i&gt;</code>',
  ],
  ['{{ "#" * 2 }} {{ "**" + v.md + "**" }}', '<strong>*a*</strong></h2>'],
  [
    '{% set mark = "**" %}{{ mark }}b{{ mark }} {{ "_%s_"|format(v.md) }} {{ "_{}_".format(v.md) }}',
    '<strong>b</strong> <em>*a*</em> <em>*a*</em>',
  ],
  ['a|b\n{{ "-|" * 2 }}\n{{ v.cells|join(" | ") }}', '<td>|</td>\n<td>x|y</td>'],
  ['a|b\n-|-\n{{ " | ".join(v.cells|reverse) }}', '<td>x|y</td>\n<td>|</td>'],
  ['a|b\n-|-\n{{ [v, v]|join(" | ", attribute="md") }}', '<td>*a*</td>\n<td>*a*</td>'],
  ['a|b\n-|-\n{{ v.cells[1]|replace("|", "\\\\|") }}|c', '<td>x|y</td>\n<td>c</td>'],
  ['- a\n  ```\n  {{ v.lines|indent(2) }}\n  ```', '<code>a\n b\n</code>'],
  ['{% for n in [1, 2] %}{{ n }}. [{{ "x" }}] a\n{% endfor %}', '<ol>\n<li><input'],
  ['[{{ site.home.title }}]({{ site.home.url }})', '<a href="index.html">*Home*</a>'],
  [
    '[a](https://example.com/{{ v.words }}/{{ v.words }})\n\n[b]: {{ v.words }}',
    'com/a%20b/a%20b">a</a></p>\n<p>[b]: a b</p>',
  ],
  ['{% filter upper %}_{{ "<" ~ v.md }}_{% endfilter %}', '<em>&lt;*A*</em>'],
  ['${{ v.tex }}$', '\\frac{a_1}{b}'],
];

test('the Markdown that a template writes on purpose is read as Markdown', async () => {
  const site = await built({
    ...Object.fromEntries(
      ON_PURPOSE.map(([text], index) => [`p${index}.md`, template(`{% set v = data.v %}\n${text}`)]),
    ),
    'README.md': '---\ntitle: "*Home*"\n---',
    '_layouts/part.md': '**{{ data.v.md }}**',
    '_data/v.json': { md: '*a*', words: 'a b', cells: ['|', 'x|y'], lines: 'a\n b', tex: '\\frac{a_1}{b}' },
  });
  for (const [index, [text, html]] of ON_PURPOSE.entries()) {
    assert.ok(site[`p${index}.html`].includes(html), `${text} gave ${site[`p${index}.html`]}`);
  }
  assert.doesNotMatch(Object.values(site).join(), /[\uFDD0-\uFDEF]|%EF%B7/);
});
