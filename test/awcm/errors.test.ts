import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { placeOf, places, readTree } from '../support/project.js';
import { needs } from '../support/tools.js';
import { COMMON, NAVIGATION, page, shell, site, withHomePage } from './support.js';

const meta = (name, value) => ({
  'content/a.html': `<title>A</title>\n<meta name="${name}"\n content="${value}"><p>a`,
});
const IN_META = 'content/a.html:3:11';
const writes = (file, text) => ({
  'components/010_a.sh': shell(`echo '${text}' > ../_meta/${file}`),
  'components/020_b.sh': shell('true'),
});

for (const [name, files, expected, message] of [
  ['no config.json', { 'config.json': null }, 'missing-file config.json', /config\.json/],
  ['a trailing comma', { 'config.json': '{"theme": "oak",\n}' }, 'invalid-config config.json:2:1', /name in double/],
  ['a comment', { 'config.json': '// x\n{"theme": "oak"}' }, 'invalid-config config.json:1:1', /comments/],
  ['no theme key', { 'config.json': '[]' }, 'invalid-config config.json:1:1', /"theme"/],
  ['a theme that is no name', { 'config.json': '{"theme": 1}' }, 'invalid-config config.json:1:11', /"theme"/],
  ['a missing theme', { 'config.json': '{"theme": "oaks"}' }, 'missing-theme config.json:1:11', /themes are "oak"/],
  ["a page's missing theme", meta('theme', 'elm'), `missing-theme ${IN_META}`, /themes are "oak"/],
  ['a missing template', meta('template', 'comon'), `template-fallback ${IN_META}`, /mean "common.thtml"/],
  [
    'no navigation.thtml',
    { ...meta('tags', 'x'), [NAVIGATION]: null },
    'incomplete-theme config.json:1:11',
    /navigation/,
  ],
  [
    'no common.thtml',
    { [COMMON]: null },
    ['missing-template config.json:1:11', 'incomplete-theme config.json:1:11'],
    /common/,
  ],
  ['a template error', { [COMMON]: '\n{{ title | uper }}' }, `unknown-filter ${COMMON}:2:12`, /upper/],
  ['no title', { 'content/a.html': '<p>a' }, 'missing-title content/a.html:1:1', /NO TITLE/],
  ['an empty body', { 'content/a.html': page('A', '\n<!-- -->') }, 'empty-body content/a.html:1:1', /YOUR CONTENT/],
  [
    'a failing component',
    { 'components/010_a.sh': shell('echo oops', 'exit 4') },
    'component-failed components/010_a.sh',
    /status 4[^]*oops/,
  ],
  [
    'a missing interpreter',
    { 'components/010_a': '#!/usr/bin/env no-such\n' },
    'component-cannot-start components/010_a:1:1',
    /Install/,
  ],
  [
    'a file that is not executable',
    { 'components/010_a.sh': 'true' },
    'component-not-executable components/010_a.sh',
    /chmod/,
  ],
  [
    'broken JSON',
    writes('000_tags.json', '{"a": [}'),
    'invalid-data-file components/010_a.sh',
    /000_tags\.json:1:8.*010_a\.sh was the last/,
  ],
  [
    'a tag without a list',
    writes('000_categories.json', '{"a": 1}'),
    'invalid-data-file components/010_a.sh',
    /list of paths/,
  ],
  [
    'a tag of no page',
    writes('000_tags.json', '{"a": ["indx.html"]}'),
    'invalid-data-file components/010_a.sh',
    /mean "index.html"/,
  ],
  [
    'a sitemap of another shape',
    writes('000_sitemap.json', '[null]'),
    'invalid-data-file components/010_a.sh',
    /"title"/,
  ],
  ['a slash in a tag', meta('tags', '../a'), `unsafe-tag-name ${IN_META}`, /000_nav_tag_\.\.-a\.html/],
  ['a long tag', meta('tags', 'é'.repeat(200)), `unsafe-tag-name ${IN_META}`, /file name/],
  ['tags that differ by case', meta('tags', 'Snow, snow'), `unsafe-tag-name ${IN_META}`, /tag_snow-2\.html/],
  ['a replaced page', writes('index.html', '<title>B</title><p>b'), 'page-replaced content/index.html', /010_a\.sh/],
  ['a theme outside themes/', meta('theme', '../content'), `path-outside-project ${IN_META}`, /themes\//],
  ['an absolute theme', meta('theme', '/etc'), `path-outside-project ${IN_META}`, /themes\//],
  ['a template outside themes/', meta('template', '../../../x'), `path-outside-project ${IN_META}`, /leads out/],
  ['an absolute template', meta('template', '/x'), `path-outside-project ${IN_META}`, /absolute/],
  [
    'an include of config.json',
    { [COMMON]: '{% include "../config.json" %}' },
    `path-outside-project ${COMMON}:1:4`,
    /leads out/,
  ],
]) {
  test(`reports ${name}`, async () => {
    const project = site(files);
    const result = await project.build({ format: 'awcm' });
    assert.deepEqual(places(result), [expected].flat());
    assert.match(result.diagnostics[0].message, message);
    assert.equal(result.ok, result.diagnostics[0].severity !== 'error');
    assert.deepEqual((await project.build({ format: 'awcm' })).diagnostics, result.diagnostics);
  });
}

test('names a missing Python module', needs('python3'), async () => {
  const result = await site({ 'components/010_a.py': '#!/usr/bin/env python\nimport no_such_module\n' }).build();
  assert.deepEqual(places(result), ['component-failed components/010_a.py:2']);
  assert.match(result.diagnostics[0].message, /"no_such_module": install/);
});

test('links cannot bring in files from outside, from .git, or config.json into a template', async () => {
  const project = site({
    '../outside.txt': 'x',
    [COMMON]: '{% include "key.thtml" %}',
    'themes/oak/static/a.css': '',
  }).commit();
  fs.symlinkSync('../../outside.txt', project.path('content/out.html'));
  fs.symlinkSync('../../../.git/config', project.path('themes/oak/static/git.txt'));
  fs.symlinkSync('../config.json', project.path('themes/key.thtml'));
  assert.deepEqual(
    places(await project.build()),
    ['content/out.html', 'themes/oak/static/git.txt', `${COMMON}:1:4`].map((at) => `path-outside-project ${at}`),
  );
});

test('the other keys of config.json are never published, printed or cached', async () => {
  const project = site();
  for (const end of ['"oak"}', '"elm"}', '"oak",}', 'hunter2hunter2}']) {
    project.write({ 'config.json': `{"ftp_password": "hunter2hunter2", "theme": ${end}` });
    for (const flag of ['--verbose', '--json']) {
      assert.doesNotMatch(JSON.stringify(await project.cli(['build', flag])), /hunter2/);
    }
  }
  // The search below would prove nothing if the cache were compressed.
  assert.match(Object.values(readTree(project.path('.pagekiln'), 'latin1')).join(), /content\/index\.html/);
  const holding = Object.entries(readTree(project.root, 'latin1')).filter(([, text]) => text.includes('hunter2'));
  assert.deepEqual(
    holding.map(([name]) => name),
    ['config.json'],
  );
});

test('a finding shows once, on its source line, however many listings repeat it', async () => {
  const file = 'content/trips/a.html';
  const body = [
    '<p id="twice">é\r<a href="../gone.html">a</a> <a href="#nowhere">b</a>',
    '<img srcset="gone1.png 1x,\n gone2.png 2x"><label for="nobody">c</label>',
    '<p id="twice" style="background: url(gone3.png)"><style>\np { background: url(gone4.png) }</style>',
  ]
    .join('\n')
    .replace('\r', '');
  const project = site({
    ...withHomePage,
    [COMMON]: '{{ article }}\n<a href="{{ back_path }}lost.html">x</a>',
    [file]: page('A', body, { tags: 'x, y', category: 'z' }).replaceAll('\n', '\r\n'),
    'content/b.html': page('B', '<p id="twice">', { tags: 'x' }),
  });
  const expected = [
    ['broken-link', '../gone.html'],
    ['broken-anchor', '#nowhere'],
    ['broken-link', 'gone1.png'],
    ['broken-link', 'gone2.png'],
    ['broken-id-reference', 'nobody'],
    ['duplicate-id', 'twice" style'],
    ['broken-link', 'gone3.png'],
    ['broken-link', 'gone4.png'],
  ].map(([code, needle]) => `${code} ${placeOf(project, file, needle)}`);
  const cold = await project.build();
  assert.deepEqual(places(cold).slice(0, -1), expected);
  assert.match(places(cold).at(-1), new RegExp(`^broken-link ${COMMON}:2:`));
  assert.equal(cold.diagnostics[0].pageCount, 5);
  assert.match(cold.diagnostics[0].message, /"\.\.\/gone\.html"/);
  assert.deepEqual((await project.buildWarmAsCold()).diagnostics, cold.diagnostics);
});

test("a finding in a component's page lands in the component, or in the page that it quotes", async () => {
  const project = site({
    'content/a.html': page('A', '\n<a href="gone.html">a</a>'),
    'components/010_a.sh': shell(
      'cp ../content/a.html ../_meta/copy.html',
      `echo '<title>B</title><a href="lost.html">b</a>' > ../_meta/b.html`,
    ),
  });
  assert.deepEqual(places(await project.buildWarmAsCold()), [
    `broken-link ${placeOf(project, 'components/010_a.sh', 'lost.html')}`,
    `broken-link ${placeOf(project, 'content/a.html', 'gone.html')}`,
  ]);
});
