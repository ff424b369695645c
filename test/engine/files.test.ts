import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { test } from 'node:test';
import { fillpouch } from '../support/fillpouch.js';
import { places, Project, readTree } from '../support/project.js';
import { needs } from '../support/tools.js';

const iconv = (text, encoding) => execFileSync('iconv', ['-f', 'UTF-8', '-t', encoding], { input: text });

test('every kind of source is read alike in every encoding', needs('iconv'), async () => {
  const files = {
    'site.proj': 'root("www"),\r\ng("price","5 € – “net”")',
    'pagekiln.jsonc': '// café\r\n{ "baseUrl": "/b/" }',
    'www/index.sd': '<a href="/">é</a>\r\n[[v("price"),i("Ä.md")]]',
    'Ä.md': '# Œuvre\r\n',
  };
  for (const [encoding, mark] of [
    ['UTF-8', ''],
    ['UTF-8', '\uFEFF'],
    ['UTF-16LE', '\uFEFF'],
    ['UTF-16BE', '\uFEFF'],
    ['UTF-16LE', ''],
    ['WINDOWS-1252', ''],
  ]) {
    const project = new Project(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, iconv(mark + text, encoding)])),
    );
    await project.buildClean();
    assert.equal(
      project.output('index.html'),
      '<a href="/b/">é</a>\r\n5 € – “net”<h1 id="œuvre">Œuvre</h1>\n',
      encoding,
    );
  }
});

test('text that Windows-1252 would garble earns a warning', needs('iconv'), async () => {
  const damaged = Buffer.concat([Buffer.from('café\n'), Buffer.from([0x61, 0xe9])]);
  for (const [bytes, expected] of [
    [damaged, ['doubtful-encoding www/index.sd:2:2']],
    [iconv('a\nПривет', 'WINDOWS-1251'), ['doubtful-encoding www/index.sd:2:1']],
    [iconv('<p>你好世界', 'GBK'), ['doubtful-encoding www/index.sd:1:4']],
    [iconv('<p>こんにちは、世界', 'SHIFT_JIS'), ['doubtful-encoding www/index.sd:1:4']],
    [iconv('<p>\nテスト', 'SHIFT_JIS'), ['doubtful-encoding www/index.sd:2:1']],
    [iconv('“I’m”—‘so’… générée, Œuvre, ‚ja‘ ‹a› ‹‹‹‹ 5‰', 'WINDOWS-1252'), []],
    [iconv('« Été » — größte Maßstäbe, ação ····', 'WINDOWS-1252'), []],
  ]) {
    assert.deepEqual(places(await fillpouch({ 'www/index.sd': bytes }).buildWarmAsCold()), expected);
  }
});

test('a copied file keeps its encoding when it gains the base path', needs('iconv'), async () => {
  for (const [encoding, mark] of [
    ['UTF-8', '\uFEFF'],
    ['UTF-16BE', '\uFEFF'],
    ['WINDOWS-1252', ''],
  ]) {
    const page = (base) => iconv(`${mark}€é<a href="${base}">\r\n`, encoding);
    const project = fillpouch({ 'www/index.html': page('/') });
    await project.buildClean({ baseUrl: '/b' });
    assert.deepEqual(readTree(project.path('_site'), null)['index.html'], page('/b/'), encoding);
  }
});

test('paths: backslashes, wrong letter case, accents in either Unicode form', async () => {
  const project = fillpouch(
    {
      'www/Index.sd': '[[i("PARTS\\\\.\\\\x\\\\..\\\\caf\u00e9 1.TXT")]]',
      'www/index.htm': '',
      'parts/cafe\u0301 1.txt': 'found',
    },
    'file("WWW\\\\index.SD")',
  );
  await project.buildClean();
  assert.equal(project.output('Index.html'), 'found');
});

test('links are followed inside the project, and nowhere else', async () => {
  const outside = new Project({ secret: 'secret' });
  const project = fillpouch({ 'www/index.sd': '[[i("in")]]', 'real/a.txt': 'a', '.git/config': 'token' });
  const link = (name, target) => fs.symlinkSync(target, project.path(name));
  link('in', 'real/a.txt');
  link('www/folder', '../real');
  link('www/circle', '.');
  await project.buildClean();
  assert.deepEqual(project.output(), { 'folder/a.txt': 'a', 'index.html': 'a' });

  link('out', outside.root);
  link('git', '.git');
  link('www/leak.txt', outside.path('secret'));
  link('www/dangling.txt', 'nothing');
  assert.deepEqual(
    places(await project.write({ 'www/index.sd': '[[i("out/secret")]]\n[[i("git/config")]]' }).build()),
    [
      'missing-file www/dangling.txt',
      'path-outside-project www/index.sd:1:3',
      'path-outside-project www/index.sd:2:3',
      'path-outside-project www/leak.txt',
    ],
  );
});

test('a named pipe is not waited for', needs('mkfifo'), async () => {
  const project = fillpouch({ 'www/index.sd': '[[i("pipe")]]' });
  execFileSync('mkfifo', [project.path('pipe')]);
  assert.deepEqual(places(await project.build()), ['missing-file www/index.sd:1:3']);
});

test('a source over limits.fileBytes is refused; an asset is not', async () => {
  const project = fillpouch({ 'www/index.sd': '[[i("big")]]', big: 'x'.repeat(101), 'www/big.bin': 'x'.repeat(101) });
  assert.deepEqual(places(await project.build({ limits: { fileBytes: 100 } })), ['limit-exceeded www/index.sd:1:3']);
  await project.buildClean({ limits: { fileBytes: 101 } });
});
