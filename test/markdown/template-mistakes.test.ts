import assert from 'node:assert/strict';
import { test } from 'node:test';
import { places, Project } from '../support/project.js';
import { numberedPages } from './support.js';
import { awcm, heckweasel, IN_MARKDOWN, IN_OTHER_FORMATS, SITE, unmarked } from './template-mistakes.js';

const MISTAKES = [
  ...IN_MARKDOWN.map(([name, files, ...rest]) => [name, { ...SITE, ...files }, ...rest]),
  ...IN_OTHER_FORMATS,
];

for (const [name, marked, expected, message] of MISTAKES) {
  test(`one finding on the right line: ${name}`, async () => {
    const { files, file, line } = unmarked(marked);
    const project = new Project(files);
    const { diagnostics } = await project.build();
    assert.deepEqual(
      diagnostics.map((found) => `${found.severity} ${found.code} ${found.file}:${found.line ?? 1}`),
      [`${expected} ${file}:${line}`],
      JSON.stringify(diagnostics),
    );
    assert.match(diagnostics[0].message, message);
    assert.deepEqual((await project.build()).diagnostics, diagnostics);
  });
}

test('sound templates have nothing to report', async () => {
  await new Project({
    ...SITE,
    'b.md': '---\ncolour: red\ntile: blue\naddress1: x\nlayout: wide\n---\nText.',
    'c.md': '---\nlayout: wide\n---\nText.',
    '_layouts/wide.html': [
      '{% extends "frame.html" %}<!-- A note. -->{% set gap = 1 %}',
      '{% block heading %}Wide{% endblock %}{% block spare %}{% endblock %}',
      '{% block main %}{% block inner %}{{ content }}{% endblock %}',
      '{% if page.math or page.draft or page.text or page.address2 %}x{% endif %}',
      '{% if page.tile %}{{ page.tile }}{% endif %}{{ page.color or page.colour or "" }}',
      '{% for script in page.scripts %}{{ script }}{% endfor %}{{ page.keywords|join(", ") }}',
      '{% if false %}{% set contents = 1 %}{% endif %}{{ contents|default("") }}{{ page.date or "" }}',
      '{{ "n/a"|int }} {{ "0.5"|int }} {{ "1,5"|float(0) }} {{ "a" == 1 }} {{ [{"n": "2"}, {"n": "1"}]|sort(attribute="n") }}',
      '{% endblock %}',
    ].join('\n'),
    '_layouts/frame.html': '{{ self.heading() }}{% block main %}{% endblock %}',
  }).buildClean();
  await new Project(heckweasel('{{ content }}{% if metadata.key or metadata.image %}x{% endif %}')).buildClean();
  await new Project(awcm('{{ article }}{% if joined is defined %}x{% endif %}')).buildClean();
});

test('the verdict follows an edit to any page, and an optional key stays a warning', async () => {
  const project = new Project({ ...SITE, '_layouts/page.html': '{{ content }}{{ page.tile }}{{ page.subtitle }}' });
  const levels = async () =>
    (await project.buildWarmAsCold()).diagnostics.map((found) => `${found.severity} ${found.subject}`);
  assert.deepEqual(await levels(), ['error tile', 'warning subtitle']);
  project.write({ 'b.md': '---\ntile: blue\n---' });
  assert.deepEqual(await levels(), ['warning tile', 'warning subtitle']);
  project.write({ 'b.md': null });
  assert.deepEqual(await levels(), ['error tile', 'warning subtitle']);
});

test('worker threads reach the same verdict', async () => {
  const project = new Project({
    ...numberedPages(1200),
    'z.md': '---\ntile: blue\n---',
    '_layouts/page.html': '{{ contnet }}{% if page.tile %}x{% endif %}',
  });
  const result = await project.build({ jobs: 2, check: false });
  assert.equal(result.threads, 2);
  assert.deepEqual(places(result), ['undefined-printed _layouts/page.html:1:4']);
  assert.deepEqual([result.diagnostics[0].severity, result.diagnostics[0].pageCount], ['error', 1201]);
});

test('rules, ignore and a baseline that name undefined-printed cover the error', async () => {
  const entry = { code: 'undefined-printed', file: '_layouts/page.html' };
  for (const [files, severities] of [
    [{ 'pagekiln.jsonc': { rules: { 'undefined-printed': 'warning' } } }, ['warning']],
    [{ 'pagekiln.jsonc': { rules: { 'undefined-printed': 'off' } } }, []],
    [{ 'pagekiln.jsonc': { ignore: [entry] } }, []],
    [
      {
        'pagekiln.jsonc': { baseline: 'known.json' },
        'known.json': { version: 1, findings: [{ ...entry, subject: 'contnet' }] },
      },
      [],
    ],
  ]) {
    const { ok, diagnostics } = await new Project({ ...SITE, '_layouts/page.html': '{{ contnet }}', ...files }).build();
    assert.deepEqual([ok, diagnostics.map(({ severity }) => severity)], [true, severities]);
  }
});
