import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { places, Project } from '../support/project.js';
import { seeded } from '../support/random.js';
import { needs } from '../support/tools.js';
import { LENIENT } from './editor.js';
import { filesOf, KITS, PAGE_NAMES, Writer } from './kits.js';
import { awcm, cullfront, fillpouch, heckweasel, markdown, pipp } from './small-sites.js';
import { ON_LINUX } from './support.js';

process.env.SOURCE_DATE_EPOCH = '1700000000';

const iconv = (text, encoding) => execFileSync('iconv', ['-f', 'UTF-8', '-t', encoding], { input: text });

const WAYS = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'Windows-1252': (text, file) => {
    if (/^\p{ASCII}*$/u.test(text)) return text;
    const isXml = /\.(?:pip|xsl|xml)$/.test(file);
    return iconv((isXml ? '<?xml version="1.0" encoding="windows-1252"?>' : '') + text, 'WINDOWS-1252');
  },
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'no final newline': (text) => text.replace(/\n$/, ''),
};

/** What a site says, apart from white space, and the lines of its findings. */
async function meaningOf(files) {
  const project = new Project(files).commit();
  const result = await project.build();
  const pages = Object.entries(project.output()).filter(([file]) => file.endsWith('.html'));
  return {
    findings: result.diagnostics.map(({ code, file, line }) => `${code} ${file}:${line}`),
    pages: pages.map(([file, text]) => [file, text.replace(/\s+/g, '')]),
  };
}

// Fil's sources are read by Node.js and by the project itself.
for (const [format, kit] of Object.entries(KITS).filter(([name]) => name !== 'fil')) {
  test(`${format}: a site means the same however its files are saved`, needs('iconv'), async () => {
    const files = {
      ...filesOf(kit, PAGE_NAMES, new Writer(seeded(7))),
      'pagekiln.jsonc': `// é\n${JSON.stringify({ rules: LENIENT })}\n`,
    };
    // These would print how a file is saved.
    delete files['src/list.thtml'];
    const expected = await meaningOf(files);
    assert.ok(expected.pages.length > 3 && JSON.stringify(files).includes('écume'));
    for (const [way, save] of Object.entries(WAYS)) {
      const saved = Object.entries(files).map(([file, text]) => [file, save(text, file)]);
      assert.deepEqual({ way, ...(await meaningOf(Object.fromEntries(saved))) }, { way, ...expected });
    }
  });
}

const SMALL = {
  fillpouch: fillpouch('Hello'),
  cullfront: cullfront('~,["a"]', 'a,"p",[v("Hello")]'),
  heckweasel: heckweasel('Hello'),
  awcm: awcm('{{ article }}'),
  pipp: pipp('Hello'),
  markdown: markdown('Hello'),
};

for (const [format, files] of Object.entries(SMALL)) {
  test(`${format}: a project builds with its names in capitals`, async () => {
    const project = new Project(
      Object.fromEntries(Object.entries(files).map(([file, text]) => [file.toUpperCase(), text])),
    );
    const { ok, formats, diagnostics } = await project.build();
    assert.deepEqual([ok, formats], [true, [format]], JSON.stringify(diagnostics));
    assert.match(Object.values(project.output()).join(), /Hello/);
  });
}

for (const [file, files] of [
  ['site.proj', fillpouch('', { 'site.proj': 'root(“www”)' })],
  ['www/index.sd', fillpouch('[[v(“date”)]]')],
  ['a.crl', fillpouch('[[i("a.crl")]]', { 'a.crl': '-H “A: b” http://127.0.0.1/' })],
  ['pagekiln.jsonc', fillpouch('', { 'pagekiln.jsonc': '{“strict”: true}' })],
  ['pagekiln-baseline.json', fillpouch('', { 'pagekiln-baseline.json': '{“version”: 1}' })],
  ['elements.txt', cullfront('~,["a"]', 'a,“p”,[]')],
  [
    'build.cull.txt',
    cullfront('~,[]', '', { 'build.cull.txt': '“index.html”,"tree.txt","elements.txt","none.txt","none.txt"' }),
  ],
  ['src/.meta', heckweasel('', { 'src/.meta': '{"title": “A”}' })],
  ['src/index.thtml', heckweasel('{{ “a” }}')],
  ['config.json', awcm('', { 'config.json': '{"theme": “oak”}' })],
  ['index.pip', pipp('', '', { 'index.pip': '<pipp a=“b”/>' })],
  ['pipp.xsl', pipp('<xsl:value-of select="“a”"/>')],
  ['_layouts/page.html', markdown('{% include “a” %}')],
]) {
  test(`a typographic quote in ${file} is named`, async () => {
    const { diagnostics } = await new Project(files).build({ offline: true });
    assert.match(
      diagnostics.find((found) => found.file === file)?.message ?? JSON.stringify(diagnostics),
      /typographic/,
    );
  });
}

test(
  'a name with a backslash, or not in UTF-8, is explained in every format that copies a folder',
  ON_LINUX,
  async () => {
    for (const [format, folder] of [
      ['fillpouch', 'www/'],
      ['cullfront', 'static/'],
      ['heckweasel', 'src/'],
      ['awcm', 'content/'],
      ['markdown', ''],
    ]) {
      for (const [name, message] of [
        ['a\\b.png', /backslash/],
        ['a\\b.md', /backslash/],
        ['caf\xE9.png', /not in UTF-8/],
      ]) {
        const project = new Project({ ...SMALL[format], [`${folder}a/b.png`]: 'another' });
        fs.writeFileSync(
          Buffer.concat([Buffer.from(path.join(project.root, folder, '/')), Buffer.from(name, 'latin1')]),
          '',
        );
        const result = await project.build();
        assert.deepEqual(
          places(result),
          [`unreadable-file ${folder}${name.replace('\xE9', '\uFFFD')}`],
          `${format} ${name} ${JSON.stringify(result.diagnostics)}`,
        );
        assert.match(result.diagnostics[0].message, message);
      }
    }
  },
);
