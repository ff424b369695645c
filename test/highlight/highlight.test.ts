import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { decodeHTML } from 'entities';
import {
  escapeCode,
  highlight,
  languageByFileName,
  languageByName,
  languageNames,
} from '../../src/languages/highlight/index.js';
import { LANGUAGE_TABLE } from '../../src/languages/highlight/language-table.js';
import { needs } from '../support/tools.js';
import { askPygments, pygmentsHtml, python } from './pygments.js';
import { SAMPLES } from './samples.js';

const ALL_CODE = Object.values(SAMPLES)
  .map(([code]) => code)
  .join('');
const withoutSpans = (html) => html.replace(/<span class="\w+">|<\/span>/g, '');

/** The class of each character. */
function classesOf(html) {
  return Array.from(html.matchAll(/<span class="([\w -]+)">([^<]*)<\/span>|[^<]+/g)).flatMap(
    ([all, name = '', text = all]) => Array(decodeHTML(text).length).fill(name),
  );
}

describe('against Pygments', needs('python3-pygments', python ?? ''), () => {
  test('keywords, strings, comments, numbers and names land in the same family', () => {
    const samples = Object.entries(SAMPLES);
    const expected = pygmentsHtml(samples.map(([name, [code]]) => [name, code]));
    const family = (name) => ({ dl: 's', il: 'm', bp: 'n', fm: 'n', vi: 'n', w: '' })[name] ?? name.slice(0, 1);
    const wrong = samples.flatMap(([name, [code, pieces]], index) => {
      const [ours, theirs] = [highlight(code, languageByName(name)), expected[index]].map(classesOf);
      return pieces.flatMap((piece) => {
        assert.ok(code.includes(piece), piece);
        const at = code.indexOf(piece) + (piece.length >> 1);
        const agrees = theirs[at] === 'nf' ? ours[at] === 'nf' : family(ours[at]) === family(theirs[at]);
        return agrees ? [] : [`${name}: ${piece} is "${ours[at]}", not "${theirs[at]}"`];
      });
    });
    assert.deepEqual(wrong, []);
  });

  test('plain Python comes out byte for byte', () => {
    const code = 'def rise(h):\n    return h * 2  # metres\n\nx = [0x1F, 2.5, "a<b", \'c\'] and not y.z\n';
    assert.equal(highlight(code, languageByName('python')), pygmentsHtml([['python', code]])[0]);
  });

  test('line ends, blank lines and escaping', () => {
    const texts = ['', '\n\n', 'a', '\n\n a\r\n\r\nb\rc\t \n \n\n', '\ufeffa', `<a href="x">&amp;'`, '😀\u2028\f'];
    const expected = pygmentsHtml(texts.map((text) => ['text', text]));
    assert.deepEqual(
      texts.map((text) => highlight(text)),
      expected,
    );
    assert.deepEqual(
      texts.map((text) => highlight(text, languageByName('text'))),
      expected,
    );
  });

  test('every grammar keeps the text, marks it up and uses only standard classes', () => {
    const standard = new Set(askPygments('list(STANDARD_TYPES.values())'));
    const code = `GET / HTTP/1.1\n>>> 1\n$ ls\n${ALL_CODE}`;
    for (const [name, grammar] of LANGUAGE_TABLE) {
      const html = highlight(code, languageByName(name));
      assert.equal(withoutSpans(html), escapeCode(code), name);
      assert.equal(html.includes('<span'), grammar !== 'plaintext', name);
      assert.doesNotMatch(html, /<span[^<]*\n/, name);
      assert.deepEqual(
        [...new Set(classesOf(html))].filter((used) => !standard.has(used)),
        [],
        name,
      );
    }
  });

  test('each alias of a supported lexer finds it', () => {
    const supported = new Set(LANGUAGE_TABLE.map(([name]) => name));
    const lexers = askPygments('list(get_all_lexers())').filter(([name]) => supported.has(name));
    assert.ok(lexers.length > 100);
    for (const [name, aliases] of lexers) {
      for (const alias of aliases) assert.equal(languageByName(alias.toUpperCase())?.name, name, alias);
    }
  });

  test('file names choose the same lexer', () => {
    const files =
      'a.js a.c a.h a.C a.java src/a.b.py a.css a.html a.yml a.php5 Makefile CMakeLists.txt a.txt .bashrc'.split(' ');
    const expected = askPygments('[find_lexer_class_for_filename(name.split("/")[-1]).name for name in data]', files);
    assert.deepEqual(
      files.map((file) => languageByFileName(file)?.name),
      expected,
    );
  });
});

test('.pl is Perl, and unknown names find nothing', () => {
  assert.equal(languageByFileName('cgi/form.pl').name, 'Perl');
  for (const name of ['', 'nonesuch', 'constructor', '__proto__', 'a.PY']) {
    assert.equal(languageByName(name) ?? languageByFileName(name), undefined, name);
  }
  assert.equal(new Set(languageNames()).size, languageNames().length);
});

test('text that would take too long is only escaped', () => {
  for (const text of ['a'.repeat(500_000), 'a b\n'.repeat(100_000), '1;\n'.repeat(400_000)]) {
    assert.equal(highlight(`<${text}`, languageByName('csharp')), `&lt;${text.trimEnd()}\n`);
  }
});

test('deep nesting keeps the text', () => {
  const code = `${'`${\n'.repeat(20_000)}a\n`;
  assert.equal(withoutSpans(highlight(code, languageByName('js'))), code);
});
