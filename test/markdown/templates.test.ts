import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { testErrorTable } from '../support/error-table.js';
import { manualPage, exampleFiles } from '../support/manual.js';
import { Project, REPOSITORY } from '../support/project.js';
import { listen } from '../support/server.js';
import { needs } from '../support/tools.js';
import { article, built, urls } from './support.js';

test('front matter beats .meta, and values are escaped', async () => {
  const site = await built({
    '.meta': { colour: 'red', size: 1, title: 'Top' },
    'a/.meta': { size: 2, wildcard_metadata: { 'c*': { size: 3 } } },
    'a/b.md': '---\ncolour: <blue>\n---\n*x*',
    'a/c.md': '',
    '_layouts/page.html': '{{ page.title }} {{ page.colour }} {{ page.size }} {{ content }}',
  });
  assert.equal(site['a/b.html'], 'B &lt;blue&gt; 2 <p><em>x</em></p>\n');
  assert.equal(site['a/c.html'], 'C red 3 ');
});

test('templates see pages, children, breadcrumbs and neighbours', async () => {
  const site = await built({
    'README.md': '# Top',
    'a/README.md': '# A',
    'a/b.md': '---\nlayout: facts\n---',
    'a/c/d.md': '---\ndate: 2026-03-01\n---',
    '_layouts/facts.html': [
      "{{ page.breadcrumbs|map(attribute='title')|join('/') }}",
      "{{ page.parent.children|map(attribute='url')|join(' ') }}",
      "{{ pages()|map(attribute='path')|join(' ') }}",
      "{% for post in pages('a')|selectattr('date') %}{{ post.date|date('%b %Y') }}{% endfor %}",
      '{{ page.previous.title }} {{ page.next.title }} {{ url("/README.md") }} {{ "*a*"|markdown }}',
    ].join('\n'),
  });
  assert.deepEqual(site['a/b.html'].trim().split('\n'), [
    'Top/A',
    'b.html c/index.html',
    'a/index.html a/b.html a/c/d.html',
    'Mar 2026',
    'A C ../index.html <p><em>a</em></p>',
  ]);
});

test('data comes from JSON, YAML, tables and components', async () => {
  const site = await built({
    'README.md':
      '---\njinja: true\nlayout: none\n---\n{{ data.a.x }} {{ data.in.b|join }} {{ data.c[0].price }} {{ data.made }}',
    '_data/a.json': { x: 1 },
    '_data/in/b.yaml': '2020: a\n1999: b',
    '_data/c.csv': '\ufeffname;price\r\n"a;b";1,5\r\n;\r\n',
    'components/010_make.sh': '#!/bin/sh\necho 7 > ../_meta/made.json',
  });
  assert.equal(site['index.html'], '<p>1 20201999 1,5 7</p>\n');
});

test('the URLs that a clone prints hold in its own folder', async () => {
  const site = await built({
    'README.md': '',
    '_data/team.yaml': 'people:\n- {name: Ö One}\n- {name: Two}',
    'x/p.md':
      '---\nclone: {data: team.people, path: "/people/{{ row.name|slugify }}/"}\n---\n[a]({{ site.home.url }}) [b](../README.md)',
  });
  assert.deepEqual(urls(site['people/ö-one/index.html']), ['../../index.html', '../../index.html']);
});

test('a .crl fragment is fetched, and Markdown in it is converted', needs('curl'), async (t) => {
  const origin = await listen(t, (_, response) => response.end('**{{ news }}**'));
  const site = await built({
    'README.md': '---\njinja: true\n---\n{{ fragment("news.crl") }}',
    'news.crl': `${origin}/news.md`,
  });
  assert.match(article(site['index.html']), /<strong>\{\{ news \}\}<\/strong>/);
});

test('each template of the theme can be replaced, and extended under its own name', async () => {
  const names = fs.readdirSync(path.join(REPOSITORY, 'src/assets/theme')).filter((name) => name.endsWith('.html'));
  const project = Project.from('fixtures/markdown/handbook').write({ 'pagekiln.css': '/* own */' });
  for (const name of names) {
    project.write({ [`_layouts/${name}`]: `<!-- own ${name} -->{% extends "pagekiln/${name}" %}` });
  }
  await project.buildClean();
  const all = Object.values(project.output()).join();
  for (const name of names) assert.ok(all.includes(`<!-- own ${name} -->`), name);
  assert.equal(project.output('pagekiln.css'), '/* own */');
});

test("the manual's examples build", async () => {
  const files = exampleFiles(manualPage('formats/markdown-templates'));
  assert.equal(Object.keys(files).length, 4);
  const site = await built(files);
  assert.match(site['glazes/iron-red.html'], /<title>Iron Red[^]*Fire it to cone 6[^]*Made in the studio/);
});

const front = (yaml, text = '') => ({ 'a.md': `---\n${yaml}\n---\n${text}` });
const clone = (rows, pattern = '{{ row.n }}') => ({
  ...front(`clone:\n  data: rows\n  path: "${pattern}"`),
  '_data/rows.csv': rows,
});

describe('faults', () =>
  testErrorTable(
    (files) => new Project({ 'README.md': '[a](a.md)', ...files }),
    [
      ['bad YAML', front('a: 1\nb: "x" y'), 'error syntax-error a.md:3:8', /not valid YAML/],
      ['an unquoted colon', front('title: One: two'), 'warning unquoted-value a.md:2:8', /quotes/],
      ['an alias in itself', front('a: &a [*a]'), 'error limit-exceeded a.md:2:7', /alias/],
      ['no such day', front('date: 2026-02-30'), 'warning ignored-value a.md:2:7', /"date"/],
      ['a title that is a list', front('title: [a]'), 'warning ignored-value a.md:2:8', /"title"/],
      [
        'a slip in nav',
        { 'a.md': '', 'setup.md': '', '.meta': '{"nav": ["setp.md"]}' },
        'warning ignored-value .meta:1:11',
        /"setup"/,
      ],
      ['a link to a draft', front('draft: true'), 'notice unpublished-link README.md:1:5', /draft/],
      ['a redirect from a page', front('redirect_from: /'), 'warning ignored-value a.md:2:16', /already leads/],
      ['a redirect from outside', front('redirect_from: ../x'), 'warning ignored-value a.md:2:16', /no path/],
      [
        'a missing layout',
        { ...front('layout: pots'), '_layouts/post.html': '' },
        'error missing-template a.md:2:9',
        /post.html/,
      ],
      [
        'a layout outside',
        { ...front('layout: ../a.md'), '_layouts/b.html': '' },
        'error path-outside-project a.md:2:9',
        /leads out/,
      ],
      ['a fault in a template page', front('jinja: true', '\n{{ 1|nope }}'), 'error unknown-filter a.md:5:6', /nope/],
      [
        'a fragment outside',
        front('jinja: true', '{{ fragment("../x.crl") }}'),
        'error path-outside-project a.md:4:4',
        /x.crl/,
      ],
      [
        'a misused part of the theme',
        { ...front('layout: x'), '_layouts/x.html': '{% set toc, toc_id = 1, 1 %}\n{% include "toc.html" %}' },
        'error template-error _layouts/x.html:2:4',
        /int/,
      ],
      ['a clone without data', front('clone: {data: nope, path: x}'), 'error invalid-clone a.md:2:15', /no data/],
      ['a clone of no shape', front('clone: rows'), 'error invalid-clone a.md:2:8', /"data" and "path"/],
      ['a row that leaves the site', clone('n\nok\n../x'), 'error invalid-clone _data/rows.csv:3:1', /names no page/],
      ['two rows with one path', clone('n\nx\nx'), 'error output-conflict _data/rows.csv:3:1', /rows.csv:2:1/],
      ['a row with too many cells', clone('n,m\nx,1,2'), 'error syntax-error _data/rows.csv:2:1', /3 cells/],
    ],
  ));

test("a layout that is Jekyll's gives way to the theme's, with a warning", async () => {
  const project = new Project({
    '_layouts/page.html': '---\r\nlayout: default\r\n---\r\n{{ content }}',
    '_layouts/post.html': '---\ntitle: Post\nlayout: page\n---\n{% assign a = 1 %}',
    'README.md': '# Kiln',
    'a.md': '---\nlayout: post\n---\n# A',
  });
  const result = await project.build();
  assert.deepEqual(
    result.diagnostics.map(({ code, file }) => `${code} ${file}`),
    ['never-shown _layouts/page.html', 'never-shown _layouts/post.html'],
  );
  for (const path of ['index.html', 'a.html']) assert.match(project.output(path), /^<!doctype html>[^]*pk-prose/);
  await project.write({ '_layouts/page.html': 'Own {{ content }}' }).buildWarmAsCold();
  assert.match(project.output('index.html'), /^Own /);
});
