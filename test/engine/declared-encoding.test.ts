import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { fillpouch } from '../support/fillpouch.js';
import { places, readTree } from '../support/project.js';
import { needs } from '../support/tools.js';

const iconv = (text, encoding) => execFileSync('iconv', ['-f', 'UTF-8', '-t', encoding], { input: text });

/** The encoding by iconv's name, the label that the page gives, and the page with LABEL in place of that. */
const PAGES = [
  ['WINDOWS-1250', 'windows-1250', '<meta charset="LABEL"><p>Hrnčíř'],
  ['ISO-8859-2', 'Latin2', '<!DOCTYPE html>\n<META CHARSET = LABEL>Łódź'],
  ['KOI8-R', 'koi8-r', '<meta http-equiv="Content-Type" content="text/html; charset=LABEL">Привет'],
  ['SHIFT_JIS', 'shift_jis', "<meta content='text/html;charset=LABEL' http-equiv=content-type>表示ソフト"],
  ['GBK', 'gbk', '<!-- <meta charset="big5"> --><meta name="a" content="charset=big5"><meta charset="LABEL"/>你好世界'],
  ['WINDOWS-1252', 'iso-8859-1', '<meta charset="LABEL">“àéîõ” €'],
  ['ISO-8859-7', 'ISO-8859-7', '<?xml version="1.0" encoding="LABEL"?><p>Καλημέρα</p>'],
];

test(
  'a page is read as it declares, and is published in the encoding that it then declares',
  needs('iconv'),
  async () => {
    const files = { 'www/index.sd': '' };
    const expected = { 'index.html': Buffer.from('') };
    for (const [index, [encoding, label, page]] of PAGES.entries()) {
      const text = (name, base) => `${page.replace('LABEL', name)}<a href="${base}">`;
      files[`www/rendered${index}.sd`] = files[`www/copied${index}.html`] = iconv(text(label, '/'), encoding);
      expected[`rendered${index}.html`] = Buffer.from(text('utf-8', '/b/'));
      expected[`copied${index}.html`] = iconv(text(label, '/b/'), encoding);
    }
    const project = fillpouch(files);
    await project.buildClean({ baseUrl: '/b/' });
    assert.deepEqual(readTree(project.path('_site'), null), expected);
  },
);

test('the links and ids of copied files are checked in their declared encoding', needs('iconv'), async () => {
  await fillpouch({
    'www/index.sd': '<a href="a.html#číše">',
    'www/a.html': iconv('<meta charset="windows-1250"><img id="číše" src="hrnčíř.png">', 'WINDOWS-1250'),
    'www/a.css': iconv('@charset "windows-1250"; a { background: url(hrnčíř.png) }', 'WINDOWS-1250'),
    'www/hrnčíř.png': '',
  }).buildClean();
});

test('a declaration that is stale, quoted or of no consequence changes no letter', needs('iconv'), async () => {
  const broken = (base) => Buffer.from(`<meta charset="shift_jis">\x82\xA0\xFF<a href="${base}">`, 'latin1');
  const project = fillpouch({
    'www/index.sd': '<meta charset="windows-1250">Hrnčíř',
    'www/ascii.sd': '<meta charset="windows-1250">Potter',
    'www/quoted.md': iconv('Écrivez `<meta charset="koi8-r">`', 'WINDOWS-1252'),
    'www/broken.html': broken('/'),
  });
  await project.buildClean({ baseUrl: '/b/' });
  assert.equal(project.output('index.html'), '<meta charset="utf-8">Hrnčíř');
  assert.equal(project.output('ascii.html'), '<meta charset="windows-1250">Potter');
  assert.match(project.output('quoted.html'), /Écrivez.*koi8-r/);
  assert.deepEqual(readTree(project.path('_site'), null)['broken.html'], broken('/b/'));
});

test('an unknown encoding, and bytes that the declared one lacks, earn a warning', async () => {
  const project = fillpouch({
    'www/index.sd': Buffer.from('<meta charset="windows-1520">\n\xE8', 'latin1'),
    'www/other.sd': Buffer.from('<meta charset="shift_jis">\n\x82\xA0\xFF', 'latin1'),
  });
  assert.deepEqual(places(await project.buildWarmAsCold()), [
    'doubtful-encoding www/index.sd:1:16',
    'doubtful-encoding www/other.sd:2:2',
  ]);
});
