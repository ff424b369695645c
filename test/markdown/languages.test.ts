import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { ENGLISH } from '../../src/site/theme/languages/english.js';
import { directionOf } from '../../src/site/theme/languages/tags.js';
import { places, Project, REPOSITORY } from '../support/project.js';
import { article, built } from './support.js';

const settings = (site) => ({ 'pagekiln.jsonc': JSON.stringify({ site }) });

test('each shipped language has every word, with the placeholders of the English one', () => {
  const folder = `${REPOSITORY}/src/assets/theme/words`;
  const shape = (table) => Object.entries(table).map(([name, word]) => [name, word.match(/\{\w+\}/g)]);
  const english = shape(ENGLISH).filter(([name]) => !['language_name', 'date_format', 'months'].includes(name));
  for (const file of fs.readdirSync(folder)) {
    const table = JSON.parse(fs.readFileSync(`${folder}/${file}`, 'utf8'));
    assert.deepEqual(new Map(shape(table)), new Map(english), file);
  }
  const manual = fs.readFileSync(`${REPOSITORY}/docs/formats/markdown-theme.md`, 'utf8');
  assert.deepEqual(
    Object.keys(ENGLISH).filter((name) => !manual.includes(`\`${name}\``)),
    [],
  );
});

test('the direction follows the script, or else the language', () => {
  for (const tag of ['ar', 'AR-eg', 'he', 'fa_IR', 'ur', 'az-Arab', 'ckb']) assert.equal(directionOf(tag), 'rtl', tag);
  for (const tag of ['en', 'ar-Latn', 'arn', 'es-AR', 'en-u-nu-arab', '']) assert.equal(directionOf(tag), 'ltr', tag);
});

test("a date has the form of the page's language, and a format that is given stays English", async () => {
  const dates = {
    en: '4 March 2026',
    'en-US': '4 March 2026',
    de: '4. März 2026',
    ru: '4 марта 2026 г.',
    ja: '2026年3月4日',
    'pt-BR': '4 de março de 2026',
    mi: '2026-03-04',
  };
  const text = '{{ "2026-03-04T23:30-08:00"|date }} / {{ "2026-03-04"|date("%B") }}';
  const pages = Object.keys(dates).map((tag, n) => [`p${n}.md`, `---\nlanguage: ${tag}\njinja: true\n---\n${text}`]);
  const site = await built(Object.fromEntries(pages));
  Object.values(dates).forEach((date, n) => assert.ok(article(site[`p${n}.html`]).includes(`${date} / March`), date));
});

test("the theme's and the reader's words are translated, and the site's own win", async () => {
  const code = '`<p class="alert-title">Note</p>`';
  const site = await built({
    ...settings({ language: 'de-AT', words: { de: { next: 'Vor', tip: '<Rat>' }, 'de-at': { next: 'Weiter & los' } } }),
    'README.md': `# Ofen\n\n> [!NOTE]\n> Note[^1]\n\n> [!TIP]\n> ${code}\n\n::: danger\nGas\n:::\n\n- [x] Ton\n\n[^1]: Heiß.`,
    'a.md': '---\nredirect_from: /old.html\nlanguage: zh-TW\n---\n# A',
  });
  for (const part of [
    '<html lang="de-AT">',
    'data-copied="Kopiert"',
    'data-results="Treffer: {count}"',
    '"alert-title">Hinweis</p>\n<p>Note<',
    '"alert-title">&lt;Rat&gt;</p>',
    '&gt;Note&lt;/p&gt;</code>',
    '<span>Gefahr</span>',
    'aria-label="Fußnoten"',
    'aria-label="Zurück zum Text"',
    'aria-label="Erledigt"',
  ]) {
    assert.ok(site['index.html'].includes(part), part);
  }
  assert.match(site['old.html'], /<html lang="zh-TW">[^]*此頁面已移至<a [^>]*>A<\/a>。/);
  assert.match(site['404.html'], /Zur Startseite/);
});

test('a misspelt word is reported, and a word for a layout of the site is not', async () => {
  const project = new Project({
    ...settings({
      language: 'en-GB',
      words: { en: { previus: 'Back', next: 'On', motto: 'A' }, 'en-gb': { next: 'Onward' } },
    }),
    '_layouts/footer.html': '{{ words.motto }} {{ words.next }}',
    'README.md': '# Kiln',
  });
  const result = await project.build();
  assert.deepEqual(places(result), ['ignored-value pagekiln.jsonc']);
  assert.match(result.diagnostics[0].message, /Did you mean "previous"/);
  assert.match(project.output('index.html'), /A Onward/);
});
