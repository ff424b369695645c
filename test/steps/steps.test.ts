import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseXml } from '@rgrove/parse-xml';
import { sitemap } from '../../src/steps/sitemap.js';
import { Project } from '../support/project.js';

const OPTIONS = { baseUrl: 'https://example.org/r/', search: false };
const locations = (xml) => parseXml(xml).root.children.flatMap((child) => child.children?.[0].text ?? []);

test("a step's files follow the pages, and are written again only when a part of theirs changes", async () => {
  const project = new Project({
    'index.md': '# Home\n\n[Feed](feed.xml) and [map](sitemap.xml)',
    '2026-01-05-a.md': '# A\n\nOpening.\n\nRest.',
    'whole.html': '<!doctype html><title>Whole</title>',
  });
  await project.buildClean(OPTIONS);
  assert.deepEqual(
    locations(project.output('sitemap.xml')),
    ['2026-01-05-a.html', '', 'whole.html'].map((path) => OPTIONS.baseUrl + path),
  );
  const written = async () => (await project.buildWarmAsCold(OPTIONS)).files.written.sort();
  project.edit('2026-01-05-a.md', 'Rest', 'Other');
  assert.deepEqual(await written(), ['2026-01-05-a.html']);
  project.edit('2026-01-05-a.md', 'Opening', 'New');
  assert.deepEqual(await written(), ['2026-01-05-a.html', 'feed.xml']);
  project.write({ 'whole.html': null });
  assert.ok((await written()).includes('sitemap.xml'));

  project.write({ 'sitemap.xml': '<own/>', '2026-01-05-a.md': null });
  const { diagnostics } = await project.buildWarmAsCold(OPTIONS);
  assert.deepEqual(
    diagnostics.map(({ code, subject }) => [code, subject]),
    [['broken-link', 'feed.xml']],
  );
  await project.write({ 'index.md': '' }).buildClean(OPTIONS);
  assert.equal(project.output('sitemap.xml'), '<own/>');
});

test("past the protocol's 50,000 URLs, the sitemap is an index of several", async () => {
  const context = { mount: '', setting: () => ({ origin: 'https://example.org', path: '/' }) };
  const pages = Array.from({ length: 50_001 }, (_, n) => [`${n}.html`, '']);
  const [index, ...files] = await sitemap.combine(pages, undefined, context);
  assert.deepEqual(
    locations(index.content.text),
    files.map(({ path }) => `https://example.org/${path}`),
  );
  assert.deepEqual(
    files.map(({ content }) => content.text.match(/<url>/g).length),
    [50_000, 1],
  );
});
