import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { marked } from 'marked';
import { pythonMarkdown } from '../../src/languages/python-markdown/index.js';
import { needs } from '../support/tools.js';
import { CASES } from './cases.js';
import { documents } from './generate.js';
import { python, referenceHtml } from './reference.js';

const fixture = (name) => readFileSync(new URL(`../../fixtures/python-markdown/${name}`, import.meta.url), 'utf8');

for (const name of ['markdown', 'markdown-dialect']) {
  test(`${name}.md comes out as Heckweasel published it`, () => {
    assert.equal(`${pythonMarkdown(fixture(`${name}.md`))}\n`, fixture(`${name}.html`));
  });
}

describe('byte for byte as Python-Markdown', needs('python3-markdown', python ?? ''), () => {
  if (!python) return;
  const generated = documents(500, 1);
  const texts = [...Object.values(CASES).flat(), ...generated];
  const expected = new Map(referenceHtml(texts).map((html, index) => [texts[index], html]));
  const compare = (text) => assert.deepEqual({ text, html: pythonMarkdown(text) }, { text, html: expected.get(text) });

  for (const [topic, cases] of Object.entries(CASES)) test(topic, () => cases.forEach(compare));

  test('generated documents', () => {
    // Python-Markdown sometimes prints one of its own placeholders.
    const comparable = generated.filter((text) => !expected.get(text).includes('\u0002'));
    assert.ok(comparable.length > 490);
    comparable.forEach(compare);
  });
});

test('text that Python-Markdown drops, moves or garbles stays in place', () => {
  assert.equal(pythonMarkdown('a </> b'), '<p>a &lt;/&gt; b</p>');
  assert.equal(pythonMarkdown('<div>a</div> b &amp; c'), '<div>a</div>\n<p>b &amp; c</p>');
  assert.equal(pythonMarkdown('<a href="b\\_c">'), '<p><a href="b_c"></p>');
  assert.equal(pythonMarkdown('![[&copy;](a)](b)'), '<p><img alt="&copy;" src="b" /></p>');
});

test('nothing carries over between calls, or into the shared marked', () => {
  pythonMarkdown('[a]: b\n[^c]: d\n*[E]: f');
  assert.equal(pythonMarkdown('[a] [^c] E'), '<p>[a] [^c] E</p>');
  assert.equal(marked.parse('#a'), '<p>#a</p>\n');
});
