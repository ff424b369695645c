import assert from 'node:assert/strict';
import { test } from 'node:test';
import { copied, TextBuilder } from '../../src/diagnostics/mapped-text.js';
import { locationAt } from '../../src/diagnostics/source-text.js';
import { nearest, quote } from '../../src/diagnostics/suggest.js';

test('LF, CRLF and a bare CR each end one line', () => {
  const source = { path: 'a', text: 'a\nb\r\nc\rxd' };
  assert.deepEqual(locationAt(source, source.text.indexOf('d')), { file: 'a', line: 4, column: 2 });
});

test('a slice of mapped text keeps its place in the source', () => {
  const source = { path: 'a', text: '0123456789' };
  const builder = new TextBuilder({ tracing: true, maxLength: 99 });
  builder.plain('--');
  builder.append(copied(source, 2), 3, 5);
  assert.deepEqual(builder.finish(), {
    text: '--56',
    spans: [{ start: 2, end: 4, origin: { kind: 'copied', source, offset: 5 } }],
  });
});

test('text cannot grow past its limit', () => {
  const builder = new TextBuilder({ tracing: false, maxLength: 3 });
  builder.plain('abc');
  assert.throws(() => builder.plain('d'), /limits\.outputBytes/);
});

test('suggestions are near misses only', () => {
  assert.equal(nearest('titel', ['body', 'time', 'title']), 'title');
  assert.equal(nearest('SETUP', ['setup', 'set-up']), 'setup');
  assert.equal(nearest('footer', ['title', 'body']), undefined);
  assert.equal(nearest('a', ['b']), undefined);
});

test('quoted text stays on one line', () => {
  assert.equal(quote('a\\b\nc'), '"a\\b\\nc"');
});
