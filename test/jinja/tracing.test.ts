import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formatLocation } from '../../src/diagnostics/diagnostic.js';
import { converted, copied } from '../../src/diagnostics/mapped-text.js';
import { locationAt } from '../../src/diagnostics/source-text.js';
import { renderMapped, TEXT } from './render.js';

const text = { ...TEXT, tracing: true };

/** Where the first `@` of the output came from. */
function originOfMark(templates, options) {
  const mapped = renderMapped(templates, { text, ...options });
  const index = mapped.text.indexOf('@');
  const { start, origin } = mapped.spans.find((span) => span.start <= index && index < span.end);
  if (origin.kind === 'converted') return origin;
  const offset = origin.offset + (origin.kind === 'copied' ? index - start : 0);
  return `${origin.kind} ${formatLocation(locationAt(origin.source, offset))}`;
}

const WRITTEN = {
  'plain text after CRLF': 'a\r\n{{ 1 }}\r\nb @',
  'trimmed text': '{{ 1 -}}\n  a @',
  'a raw block': '{% raw %}\n{{ @ }}{% endraw %}',
  'a string literal': '\n{{ "a@" }}',
  'a string literal in a variable': '{% for a in ["x", "y@"] %}\n{{ a }}{% endfor %}',
  'a macro': '{% macro m() %}\n<a @>{% endmacro %}\n{{ m() }}',
  'the argument of a macro': '{% macro m(a) %}<{{ a }}>{% endmacro %}\n{{ m("@") }}',
  'a call block': '{% macro m() %}<{{ caller() }}>{% endmacro %}{% call m() %}\n@{% endcall %}',
  'a set block': '{% set a %}\n@{% endset %}\n{{ a|safe }}',
  'a recursive loop': '{% for a in [[1]] recursive %}{% if a == 1 %}\n@{% else %}{{ loop(a) }}{% endif %}{% endfor %}',
};

for (const [name, template] of Object.entries(WRITTEN)) {
  test(`${name} is traced to where it is written`, () => {
    const lines = template.slice(0, template.indexOf('@')).split('\n');
    for (const autoescape of [false, true]) {
      assert.equal(originOfMark(template, { autoescape }), `copied main:${lines.length}:${lines.at(-1).length + 1}`);
    }
  });
}

test('includes and super() are traced to their own templates', () => {
  const base = '{% block a %}\n @{% endblock %}';
  for (const main of [
    '{% include "base" %}',
    '{% include "base" without context %}',
    '{% extends "base" %}{% block a %}x{{ super() }}{% endblock %}',
  ]) {
    assert.equal(originOfMark({ main, base }), 'copied base:2:2');
  }
});

test('any other value is computed at its expression, even if a literal that it is compared with equals it', () => {
  assert.equal(originOfMark('{% if a == "@" %}\n{{ a }}{% endif %}', { variables: { a: '@' } }), 'computed main:2:4');
});

test('a literal with escapes is generated at the literal', () => {
  assert.equal(originOfMark('{{ "\\t@" }}'), 'generated main:1:4');
});

test("the host's text keeps its origins", () => {
  const content = converted('<p>@</p>', copied({ path: 'a.md', text: '@' }));
  const options = { variables: { content: content.text }, origins: [content] };
  assert.equal(originOfMark('<main>{{ content }}', options), content.spans[0].origin);
});

test('without tracing there are no spans', () => {
  for (const template of Object.values(WRITTEN)) assert.deepEqual(renderMapped(template).spans, []);
});
