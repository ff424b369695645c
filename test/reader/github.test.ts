// cmark-gfm is the converter that GitHub uses.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { describe, test } from 'node:test';
import { needs } from '../support/tools.js';
import { PATHS, read } from './support.js';

const EXTENSIONS = ['table', 'strikethrough', 'autolink', 'footnotes'].flatMap((name) => ['--extension', name]);
const cmark = (input) => execFileSync('cmark-gfm', ['--unsafe', ...EXTENSIONS], { input, encoding: 'utf8' });

/** Each converter marks footnotes up in its own way. This leaves their numbers, their order and their text. */
const comparable = (html) =>
  html
    .replace(/<sup[^>]*><a [^>]*>(\d+)<\/a><\/sup>/g, '[note $1]')
    .replace(/ ?<a href="#(?:fnref|footnote-ref)[^]*?<\/a>/g, '')
    .replace(/<section[^]*?<ol>/, '<notes>')
    .replace(/<li id="[^"]*">| \/(?=>)| class="highlight"| tabindex="0"|(?<=<h\d) id="[^"]*"/g, '')
    .replace(/\s*\n\s*(?=<)|(?<=>)\n/g, '');

const FOOTNOTES = [
  'Fire.[^Cone]\n\n[^cone]: The label has another case.',
  'Fire.[^1]\n[^1]: Straight after the paragraph.',
  'Fire.[^1]\n\n[^1]: Wrapped and\n  indented by two.\n\nAfter.',
  'Fire.[^1]\n\n[^1]: Wrapped and\nnot indented.\n\nAfter.',
  'Fire.[^1]\n\n   [^1]: Indented.',
  'Fire.[^1]\n\n[^1]: One.\n\n\tTwo, behind a tab.\n\n    - a list\n\n        code\n\nAfter.',
  'B[^b] A[^a] B[^b]\n\n[^a]: First written.\n[^b]: First used.\n[^c]: Never used.',
  '| a |\n| - |\n| b[^1] |\n[^1]: Straight after a table.',
  '> Quoted.[^1]\n>\n> [^1]: In a quote,\n> wrapped.\n\n- Listed.[^2]\n\n  [^2]: In a list.\n\n  More.',
  'Fire.[^1]\r\n\r\n[^1]: With\r\nCRLF and a [link][r].\r\n\r\n[r]: https://example.org/',
  'Not `a[^1]` note, nor[^gone].\n\n```\n[^1]: code\n```\n\n## Heading[^é]\n\n[^é]: *Emphasis*',
  'Fire.[^1]\n\n[^1]:\n    On the next line.',
];

const OTHERS = [
  '1. Save:\n\n   ```\n   all:\n   \techo\n   ```\n',
  '> ```\n> \ta\tb\n> ```\n',
  'Run:\n\n    fire\n',
  'Run:\n\n    fire\n\n    \t\n\nAfter.',
  '```\n\n\ncode\n\n```\n\n```\n```\n\n```\n\n```',
  'lib@1.2.3, @scope/lib@2.0.0-beta.1 and me@example.org.',
  '## Set-up <a name="setup"/>\n\nSee https://example.org/guide, (www.example.org/a_(b)) and *https://example.org*.',
  'https\\://example\\.org is kept from being a link.',
  '| a |\n| - |\n| b |\n<br>\n\n| a |\n| - |\n| b |\n</span>\n*raw*\n\n| a |\n| - |\n<br>c\n| <br> |',
  '| a | b |\n| :- | -: |\n| short |\n| `x\\|y` | 2 | dropped |',
  '- `wrapped\n   code`\n\n~~gone~~',
  'At 10:30, $5 and $10.',
];

describe('as cmark-gfm', needs('cmark-gfm'), () => {
  for (const [name, convert] of Object.entries(PATHS)) {
    test(`footnotes in ${name}`, async () => {
      const pages = await convert(FOOTNOTES);
      assert.deepEqual(pages.map(comparable), FOOTNOTES.map(cmark).map(comparable));
    });
  }

  test('tabs, code, autolinks and tables', async () => {
    for (const text of OTHERS) assert.equal((await read(text, [])).html, cmark(text), text);
  });
});

test('footnotes keep the ids that links from outside rely on', async () => {
  const ids = (html) => [...html.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id).join(' ');
  const text = 'a[^é] b[^x] c[^é]\n\n[^x]: X, see[^é]\n\n[^é]: E';
  assert.equal(ids((await PATHS['a page']([text]))[0]), 'fnref:1 fnref:2 fnref:1:2 fn:1 fn:2 fnref:1:3');
  assert.equal(
    ids((await PATHS['marked, in an older format']([text]))[0])
      .replaceAll('footnote-', '')
      .replaceAll('%C3%A9', 'é'),
    'ref-é ref-x ref-é-2 label é x ref-é-3',
  );
  assert.equal((await read(text)).html.match(/href="#fnref:1/g).length, 3);
});

test('white space in a heading gives the id that marked gives', async () => {
  const texts = ['## Sign in \u00a0', '## a &nbsp;', 'name: \nID:\n  slack\n---'];
  const ids = (pages) => pages.map((html) => / id="([^"]*)"/.exec(html)[1]);
  assert.deepEqual(ids(await PATHS['a page'](texts)), ids(await PATHS['marked, in an older format'](texts)));
});

test('raw HTML decides what is a link and what is code', async () => {
  const { html } = await read(
    '<a href="a.md">https://example.org</a> <code>:tada: $a*b*c$</code> [https://example.org/r]',
  );
  assert.equal(
    html,
    '<p><a href="a.md">https://example.org</a> <code>:tada: $a<em>b</em>c$</code> ' +
      '[<a href="https://example.org/r">https://example.org/r</a>]</p>\n',
  );
});
