import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { placeOf, places, Project } from '../support/project.js';
import { cullfront, fillpouch, heckweasel, pipp, times } from './small-sites.js';
import { buildCapped, ON_LINUX } from './support.js';

const many = (text, count = 300_000) => text.repeat(count);
const LINK = '<a href="gone.html">x</a>';
const asMarkdown = (text) => fillpouch('', { 'www/a.md': text });

// Quadratic work on any of these would take minutes. Each row ends with the codes that the build reports.
const INPUTS = {
  'elements that are never closed': [fillpouch(many('<div>') + many('</b>') + LINK), 'broken-link'],
  'templates in templates': [fillpouch(many('<template>') + LINK), 'broken-link'],
  'an htmx selector above deep markup': [fillpouch(`<a hx-get="index.html" hx-target="closest p">${many('<div>')}`)],
  'a selector with many ways to fail': [
    fillpouch(`${many('<div>', 200)}<a hx-get="index.html" hx-target="p ${many('div ', 12)}a">`),
    'broken-htmx-selector',
  ],
  'commas in a srcset': [fillpouch(`<img srcset="a${many(',')}b">`), 'broken-link'],
  'a heading of open links': [fillpouch(`<p id="a">\n# ${many('](')}`)],
  'a path of many folders': [fillpouch(`[[i("${many('a/', 50_000)}")]]`), 'missing-file'],
  'a long word in a request': [fillpouch('[[i("a.crl")]]', { 'a.crl': `${many('a', 1e7)}"` }), 'syntax-error'],
  'a long pattern to ignore': [fillpouch(LINK, { 'pagekiln.jsonc': { ignore: [many('a')] } }), 'broken-link'],
  'anchors that are all misspelt': [
    fillpouch(times(20_000, (n) => `<a id="part${n}" href="#pard${n}"></a>`)),
    'broken-anchor',
  ],
  'one broken link again and again in Markdown': [asMarkdown(many('[x](gone.html)\n\n', 20_000)), 'broken-link'],
  'many broken links in Markdown': [{ 'index.md': times(20_000, (n) => `[x](g${n}.md)\n\n`) }, 'broken-link'],
  'one id again and again in Markdown': [asMarkdown(many('<p id="a"></p>\n\n', 20_000)), 'duplicate-id'],
  'markers among escapes': [cullfront('~,["a"]', `a,"p",[v("${many('!=!b \\n', 30_000)}")]`), 'unknown-element'],
  'quotes in a broken link': [cullfront('~,["a"]', `a,"a",[nv("href","${many('\\"', 100_000)}")]`), 'broken-link'],
};

const call = (n) => `<xsl:call-template name="t${n}"/>`;
const UNTRACEABLE = {
  'src/index.thtml': heckweasel(`${LINK}{% for n in range(900000) %}a{{ n }}b{{ n }}{% endfor %}`),
  'pipp.xsl': pipp(
    `\n${LINK}${call(0)}`,
    times(
      16,
      (n) => `<xsl:template name="t${n}">${n === 15 ? many('x&amp;', 100) : call(n + 1).repeat(2)}</xsl:template>`,
    ),
  ),
};

describe('long and deep input, with 512 MB of heap', { ...ON_LINUX, concurrency: 2 }, () => {
  for (const [name, [files, ...codes]] of Object.entries(INPUTS)) {
    test(name, async () => {
      const { diagnostics } = await buildCapped(new Project(files));
      assert.deepEqual([...new Set(diagnostics.map(({ code }) => code))], codes);
    });
  }

  for (const [file, files] of Object.entries(UNTRACEABLE)) {
    test(`a finding among millions of parts still lands in ${file}`, async () => {
      const project = new Project(files);
      assert.deepEqual(places(await buildCapped(project)), [`broken-link ${placeOf(project, file, 'gone.html')}`]);
    });
  }
});
