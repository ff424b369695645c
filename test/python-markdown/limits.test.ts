import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pythonMarkdown } from '../../src/languages/python-markdown/index.js';
import { sampleOrFull } from '../support/strength.js';
import { noise } from './generate.js';
import { hostileTexts } from './hostile.js';

const isLimit = (error) => error.diagnostic?.code === 'limit-exceeded';
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

test('noise converts, and no marker shows in the result', () => {
  for (const text of noise(sampleOrFull(500, 5000), 2)) {
    assert.doesNotMatch(
      pythonMarkdown(text),
      /rawhtml|container\d|inlinespan|backslashed|undefined/,
      JSON.stringify(text),
    );
  }
});

test('hostile text converts or is refused with limit-exceeded', () => {
  for (const text of hostileTexts(sampleOrFull(400, 4000))) {
    try {
      pythonMarkdown(text);
    } catch (error) {
      assert.ok(isLimit(error), `${JSON.stringify(text.slice(0, 30))}: ${error.message}`);
    }
  }
});

test('deep nesting and endless look-ahead are refused', () => {
  for (const unit of ['> ', '* ', '<div markdown="1">\n', '[']) {
    assert.throws(() => pythonMarkdown(`${unit.repeat(100_000)}a`), isLimit, unit);
  }
});

test('a long title cannot be multiplied without bound', () => {
  const long = 'b'.repeat(100_000);
  assert.throws(() => pythonMarkdown(`[a]: ${long}\n\n${'[a], '.repeat(20_000)}`), isLimit);
  assert.throws(() => pythonMarkdown(`*[a]: ${long}\n\n${'a, '.repeat(20_000)}`), isLimit);
});

test('large ordinary documents are within the limits', () => {
  const count = (text, tag) => pythonMarkdown(text).split(tag).length - 1;
  assert.equal(count(`${'> '.repeat(50)}a`, '<blockquote>'), 50);
  assert.equal(
    count(
      lines(5000, (n) => `* [item](/${n}) *a* \`b\``),
      '<li>',
    ),
    5000,
  );
  assert.equal(count(`a|b\n-|-\n${lines(5000, (n) => `${n}|**b**`)}`, '<strong>'), 5000);
  assert.equal(count(lines(5000, (n) => `[v${n}]\n`) + lines(5000, (n) => `[v${n}]: /compare/${n}`), '<a '), 5000);
  assert.equal(
    count(
      lines(5000, (n) => `[^${n}]: A note of some length.`),
      '<li ',
    ),
    5000,
  );
  assert.equal(
    count(
      lines(5000, (n) => `word_${n} **a** [b](c) &amp;`),
      '<strong>',
    ),
    5000,
  );
});
