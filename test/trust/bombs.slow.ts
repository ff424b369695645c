import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { places, Project } from '../support/project.js';
import { awcm, cullfront, fil, fillpouch, heckweasel, markdown, numbered, pipp, times } from './small-sites.js';
import { buildCapped, ON_LINUX } from './support.js';

/** Files `0` to `depth`, each of which holds the next one twice. */
const doubling = (depth, name, include, leaf = 'x') =>
  numbered(depth + 1, (n) => [name(n), n === depth ? leaf : include(n + 1).repeat(2)]);
const pouches = (depth, leaf) =>
  fillpouch(
    '[[i("0")]]',
    doubling(depth, String, (n) => `[[i("${n}")]]`, leaf),
  );
const includes = (folder) =>
  doubling(
    40,
    (n) => `${folder}/${n}.html`,
    (n) => `{% include "${n}.html" %}`,
  );
const elements = (extra) => cullfront(`~,["p_0"]\n${times(40, (n) => `p_${n},["p_${n + 1}",${extra}"p_${n + 1}"]\n`)}`);
const call = (n) => `<xsl:call-template name="t${n}"/>`;
const calls = (leaf) =>
  pipp(
    call(0),
    times(41, (n) => `<xsl:template name="t${n}">${n === 40 ? leaf : call(n + 1).repeat(2)}</xsl:template>`),
  );
const ENTITIES = `<!DOCTYPE pipp [<!ENTITY e0 "ha">${times(40, (n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`)}]>`;
const ALIASES = `a0: &a0 [x]\n${times(40, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]\n`)}`;
const RANGE = '{% for n in range(10 ** 12) %}x{% endfor %}';
const hoard = (copy) =>
  `{% set text = "€" * 10 ** 6 %}{% set all = [] %}{% for n in range(9999) %}{% do all.append(${copy}) %}{% endfor %}`;

const BOMBS = {
  'FillPouch: insertions that double a large text': pouches(12, '€'.repeat(1e6)),
  'FillPouch: insertions that double faulty pouches': pouches(40, '[[i(]]'.repeat(300)),
  'FillPouch: insertions that double links': pouches(13, '<a href=gone>'.repeat(1000)),
  'FillPouch: a cycle, with the limit on nesting raised': fillpouch('[[i("www/index.sd")]]', {
    'pagekiln.jsonc': { limits: { nesting: 1e6 } },
  }),
  'Cull Front: elements that double beside an unknown one': elements('"gone",'),
  'Heckweasel: pages that double': heckweasel(
    '{{ get_file_content("0.thtml") }}',
    doubling(
      40,
      (n) => `src/${n}.thtml`,
      (n) => `{{ get_file_content("${n}.thtml") }}`,
    ),
  ),
  'Heckweasel: a huge range': heckweasel(RANGE),
  'Heckweasel: a hoard of joined strings': heckweasel(hoard('[text, n]|join')),
  'Heckweasel: a hoard of changed strings': heckweasel(hoard('text.upper()')),
  'AWCM: includes that double': awcm('{% include "0.html" %}', includes('themes/oak/templates')),
  'Pipp: entities that double': pipp('', '', { 'index.pip': `${ENTITIES}<pipp>&e40;</pipp>` }),
  'Pipp: calls that double elements': calls('<b>x</b>'),
  'Pipp: calls that double text': calls('€'.repeat(1000)),
  'Fil: a page that is too large': {
    ...fil('Buffer.alloc(2000)'),
    'pagekiln.jsonc': { limits: { outputBytes: 1000 } },
  },
  'Markdown: YAML aliases that double': { 'index.md': `---\n${ALIASES}---\n` },
  'Markdown: YAML aliases of a long text': {
    'index.md': `---\na: &a ${'x'.repeat(1e5)}\nb: [${'*a,'.repeat(2e4)}]\n---\n`,
  },
  'Markdown: YAML aliases in a data file': markdown('{{ data.bomb }}', { '_data/bomb.yml': ALIASES }),
  'Markdown: a wide table of short rows': {
    'index.md': `${'|a'.repeat(2e4)}\n${'|-'.repeat(2e4)}\n${'|a\n'.repeat(2e4)}`,
  },
  'Markdown: a long reference used often': { 'index.md': `[r]: /${'u'.repeat(1e5)}\n\n${'[r] '.repeat(5e4)}` },
  'FillPouch: a long reference used often in Markdown': fillpouch('', {
    'www/a.md': `[r]: /${'u'.repeat(1e5)}\n\n${'[r] '.repeat(5e4)}`,
  }),
  'Markdown: lists that take marked too long': {
    'index.md': times(2000, (n) => `${'  '.repeat(n)}- a\n`),
    'pagekiln.jsonc': { limits: { markdownSeconds: 2 } },
  },
};

describe('refused at a place, with 512 MB of heap', { ...ON_LINUX, concurrency: 2 }, () => {
  for (const [name, files] of Object.entries(BOMBS)) {
    test(name, async () => {
      const project = new Project(files);
      const { diagnostics } = await buildCapped(project);
      assert.ok(
        diagnostics.some(({ code, file }) => code === 'limit-exceeded' && file in files),
        JSON.stringify(diagnostics.slice(0, 3)),
      );
      assert.deepEqual(project.output(), {});
    });
  }

  test('Markdown: a huge range in the layout of a thousand pages', async () => {
    const project = new Project(
      markdown(
        RANGE,
        numbered(1000, (n) => [`${n}.md`, 'Text']),
      ),
    );
    const { diagnostics } = await buildCapped(project);
    assert.deepEqual(
      diagnostics.map(({ code, file }) => `${code} ${file}`),
      Array(2).fill('limit-exceeded _layouts/page.html'),
    );
  });
});

test('the pages after the third that reaches a limit are given up, whatever the cache and the threads', async () => {
  const name = (n) => `www/p${String(n).padStart(4, '0')}.sd`;
  const runaway = '[[v("date"),v("date"),v("date")]]';
  const project = new Project(
    fillpouch('', { ...numbered(1300, (n) => [name(n), '']), 'pagekiln.jsonc': { limits: { inclusions: 2 } } }),
  );
  const expected = (...pages) => pages.map((n) => `limit-exceeded ${name(n)}:1:23`);

  project.write(Object.fromEntries([700, 900, 1200].map((n) => [name(n), runaway])));
  const threaded = await project.build({ jobs: 3 });
  assert.deepEqual(places(threaded), expected(700, 900, 1200, 1200));
  assert.match(threaded.diagnostics[3].message, /the rest were not made.* 99 pages/);
  assert.deepEqual((await project.build({ jobs: 1, cache: false })).diagnostics, threaded.diagnostics);

  assert.deepEqual(places(await project.write({ [name(5)]: runaway }).build()), expected(5, 700, 900, 900));
  assert.deepEqual(places(await project.write({ [name(5)]: '', [name(700)]: '' }).build()), expected(900, 1200));
});
