import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Marked } from 'marked';
import { shortcuts } from '../../src/languages/markdown/marked/shortcuts.js';
import { eachSeed } from '../support/random.js';

const LINES = [
  'a',
  'a b',
  '',
  ' ',
  '===',
  '---',
  '   =',
  '    ---',
  '\t=',
  '-',
  '- a',
  '  b',
  '> a',
  '> ---',
  '# a',
  'a | b',
  '--|--',
  '|:-|',
  ':-:',
  '```',
  '<div>',
];

test("the shortcuts change nothing in marked's output", async () => {
  const [stock, quick] = [new Marked(), new Marked(shortcuts)];
  const seen = new Set();
  await eachSeed(5000, ({ below, pick }, log) => {
    const text = Array.from({ length: 1 + below(7) }, () => pick(LINES)).join(pick(['\n', '\n', '\r\n']));
    log.push(JSON.stringify(text));
    const expected = stock.parse(text);
    assert.equal(quick.parse(text), expected);
    for (const tag of ['<table>', '<h2>']) if (expected.includes(tag)) seen.add(tag);
  });
  assert.equal(seen.size, 2);
});
