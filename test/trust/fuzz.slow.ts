import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { Project, readTree, REPOSITORY } from '../support/project.js';
import { damage, eachSeed } from '../support/random.js';
import { awcm, fillpouch, heckweasel, markdown, pipp } from './small-sites.js';

const SCRAPS = [
  ...'"\'\\/()[]{}<>,:;=#@!*&%?|-. \t\n\r\0“\u2028😀İ',
  ...['[[', ']]', '..', '../', '!=!', '<!--', '-->', '</', '&#', '&#x110000;', '%E9', '${', '---\n', '- ', '*a', '&a '],
  ...['null', '-1', '1e999', '""', '[]', '{}', '__proto__', 'constructor', '<svg>', '<template>', '<table>', 'url('],
];

const fixture = (folder) => readTree(path.join(REPOSITORY, 'fixtures', folder));

const PAGE = `<!doctype html><base href="./"><meta http-equiv="refresh" content="5; url=#top"><title>É</title>
<style>@import "a.css"; p { background: image-set("a.png" 1x) }</style><h1 id="top">A &amp; B</h1>
<a href="index.html#top" style="background: url(a.png)">x</a><img srcset="a.png 1x, a.png?b=1&amp;c 2x" usemap="#m">
<map name="m"></map><label for="i">i</label><input id="i" aria-describedby="top i"><svg><use href="#top"/></svg>
<ul><li><b hx-get="part.html" hx-target="closest ul > li" hx-select="p ~ #late" hx-select-oob="late:outerHTML"></b></ul>
<template><p id="t"></p></template><noscript><a href="/a.css">y</a></noscript>`;
const MARKDOWN =
  '# Top {#top}\n\n[a](index.html#top) ![b](a.png "t") `[c](d)`[^n]\n\n```js\nx\n```\n\n[r]: #top\n[^n]: [r]\n';
const CHECKED = fillpouch(PAGE, {
  'www/a.css': 'p { background: url( "a.png" ), url(/a.png) } /* url(b) */',
  'www/a.png': '',
  'www/part.html': '<p></p><i id="late"></i>',
  'www/text.md': MARKDOWN,
});

const SETTINGS = `{ // all of it
  "version": 1, "baseUrl": "https://example.org/a/", "rules": {"broken-link": "warning"}, "env": ["TOKEN"], "jobs": 1,
  "ignore": ["gone/*", {"code": "duplicate-id", "page": "{a,b}/[x-z]*"}], "scriptIds": ["#late-*"],
  "limits": {"nesting": 9}, "fillpouch": {"base": ".", "delimiters": ["[[", "]]"]}, "components": {},
  "sources": [{"path": ".", "format": "fillpouch", "mount": "/"}], "allowHosts": ["*.example.org"],
}`;
const BASELINE =
  '{"version": 1, "findings": [\n{"file": "www/index.sd", "code": "broken-link", "subject": "gone", "context": "0"}]}';
const FRONT_MATTER = `---
title: &a "Ebb: low"
date: 2026-03-31T14:30+01:00
tags: [sea, *a]
order: 2
permalink: /ebb/
aliases:
  - /old.html
extra: { <<: { a: 1 }, b: null }
description: >
  Going out
---
${MARKDOWN}`;

/** For each parser: a sound site, and the files of it to damage. */
const TARGETS = {
  "FillPouch's project file": [
    fillpouch('[[pages(""),tagged("a",""),v("t")]]', {
      'site.proj':
        'notes("n"), root("www"), directFiles([".html"]), g("t","\\"x\\""),\nfile("www\\\\index.sd"),\nclone(0,"www/b/c.sd",[g("tags","a, b")])',
    }),
    /proj$/,
  ],
  "FillPouch's pouches": [fixture('fillpouch/garden/in'), /\.sd$/],
  "Cull Front's rows": [fixture('cullfront/bakery/in'), /\.txt$/],
  'a .crl file': [
    fillpouch('[[i("a.crl")]]', {
      'a.crl': 'curl -sSL -XPOST --header="A: \\"${TOKEN}\\"" \\\n -d a=b --url "http://127.0.0.1/a.md?b"',
      'pagekiln.jsonc': { env: ['TOKEN'] },
    }),
    /crl$/,
  ],
  'the settings': [fillpouch('<a href="gone/a">', { 'pagekiln.jsonc': SETTINGS }), /jsonc$/],
  'a baseline': [fillpouch('<a href="gone">', { 'pagekiln-baseline.json': BASELINE }), /json$/],
  '.meta files': [
    heckweasel('{{ metadata|tojson }}{{ get_file_list("*.md")|length }}', {
      'src/.meta':
        '{"title": "A", /* c */ "wildcard_metadata": [["[a-c]*.md", {"type": "templatable", "n": null}]], "templates": "templates",}',
      'src/a.md': 'A',
      'src/a.md.meta':
        '{"template": "default.jinja", "pragma": ["no-proc"], "uuid-oid-root": "x", "summary": [1.5, {}]}',
    }),
    /meta$/,
  ],
  'front matter and data files': [
    markdown('{{ content }}{{ data.a|tojson }}{{ data.b|tojson }}', {
      'ebb.md': FRONT_MATTER,
      'a.png': '',
      'index.md': '# Top\n',
      '.meta': '{"tags": ["all"], "draft": false}',
      '_data/a.yml': '- &a {b: 1}\n- *a\n- |\n  text\n',
      '_data/b.csv': 'name,"high, low"\nebb,"1 ""m"""\n',
    }),
    /ebb|_data|meta/,
  ],
  "AWCM's pages and configuration": [
    awcm('{{ title }}{{ article }}{{ tags_html }}', {
      'content/about.html': fixture('awcm/walks/in')['content/about.html'].replace(/<meta name="template".*?>/, ''),
      'content/index.html': PAGE,
    }),
    /content|json/,
  ],
  "Pipp's pages": [
    pipp('<xsl:apply-imports/>', '', {
      ...fixture('pipp/bakery'),
      'pipp.xsl': fixture('pipp/bakery')['pipp.xsl'].replace(/<xsl:variable name="heading"[^>]*>|<h1>.*<\/h1>/gs, ''),
      'index.pip':
        '<pipp><title>A</title><theme>rustic</theme><link>/index.html</link><dtd>strict</dtd><body><pipp-child src="bread/rye.pip"/><pipp-child-file src="prices.txt" title="P"/><pipp-file src="/s*/[a-r]*.css"/></body></pipp>',
    }),
    /^index.pip|rye/,
  ],
  'the scanner, the checks and the locator': [CHECKED, /^www.*\.(?:sd|css|md|html)$/],
};

/** Damage between quotes gets past the syntax, to the code that uses the value. */
function damageValue(text, scraps, random) {
  const values = [...text.matchAll(/(?<=[:=,([]\s*")[^"\n]*(?="(?!:))/g)];
  if (values.length === 0) return text;
  const { 0: value, index } = random.pick(values);
  return text.slice(0, index) + damage(value, scraps, random) + text.slice(index + value.length);
}

/** These are about the site or the folder as a whole. */
const PLACELESS = /^(?:missing-index|empty-site|unknown-format)$/;

function assertPlaced(project, found) {
  const shown = JSON.stringify(found);
  assert.ok(!/^(?:internal|system)-error$/.test(found.code) && !shown.includes(project.root), shown);
  assert.doesNotMatch(found.message, /\[object |\bNaN\b|"undefined"/, shown);
  if (PLACELESS.test(found.code)) return;
  assert.ok(found.file !== undefined, shown);
  if (found.line === undefined) return;
  const line = fs.readFileSync(project.path(found.file), 'utf8').split(/\r\n?|\n/)[found.line - 1];
  assert.ok(line !== undefined && (found.column ?? 1) >= 1 && (found.column ?? 1) <= line.length + 1, shown);
}

for (const [name, [files, pattern]] of Object.entries(TARGETS)) {
  test(`${name}: damage gives a site or a diagnostic with a place`, async (t) => {
    const project = new Project(files);
    const targets = Object.keys(files).filter((file) => pattern.test(file));
    const outcomes = new Set();
    await eachSeed(60, async (random, log) => {
      const file = random.pick(targets);
      let text = files[file];
      for (let slips = 1 + random.below(3); slips > 0; slips--) {
        text = random.pick([damage, damageValue])(text, SCRAPS, random);
      }
      log.push(`${file}: ${JSON.stringify(text)}`);
      // Whatever the damage makes of an address or a path, nothing is fetched, run or written.
      const options = { offline: true, safe: true, dryRun: true, cache: false };
      const { diagnostics } = await project.write({ [file]: text }).build(options);
      for (const found of diagnostics) assertPlaced(project, found);
      outcomes.add(diagnostics[0]?.code ?? 'sound');
      project.write({ [file]: files[file] });
    });
    t.diagnostic([...outcomes].sort().join(' '));
    assert.ok(outcomes.size > 1);
  });
}
