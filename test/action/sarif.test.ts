// The requirements and limits are those of GitHub's page on SARIF support for code scanning.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { emptyResult } from '../../src/pipeline/result.js';
import { writeSarif } from '../../src/pipeline/sarif.js';
import { Project } from '../support/project.js';

function sarifOf(diagnostics) {
  const project = new Project();
  writeSarif({ ...emptyResult(project.root), diagnostics }, project.path('a.sarif'));
  return JSON.parse(project.read('a.sarif')).runs[0];
}

const finding = (fields) => ({ severity: 'error', code: 'broken-link', message: 'A', file: 'a.md', ...fields });

test('every rule has its texts, and every finding a line', () => {
  const { tool, results } = sarifOf([finding({ code: 'component-failed' }), finding({ code: 'of-a-plugin', line: 3 })]);
  assert.equal(tool.driver.rules.length, 2);
  for (const rule of tool.driver.rules) {
    for (const field of ['shortDescription', 'fullDescription', 'help']) assert.ok(rule[field].text, field);
  }
  assert.deepEqual(
    results.map(({ locations }) => locations[0].physicalLocation.region),
    [{ startLine: 1 }, { startLine: 3 }],
  );
});

test("a site's text does not become a link in a message", () => {
  assert.equal(sarifOf([finding({ message: '"[a](1)" is gone' })]).results[0].message.text, '"\\[a\\](1)" is gone');
});

test('past 25,000 results the least serious are left out, and the file says so', () => {
  const related = Array(2000).fill({ file: 'b.md', line: 1 });
  const { results, invocations } = sarifOf([
    ...Array(25_001).fill(finding({ severity: 'notice' })),
    finding({ related }),
  ]);
  assert.deepEqual([results.length, results[0].level, results[0].relatedLocations.length], [25_000, 'error', 100]);
  assert.match(invocations[0].toolExecutionNotifications[0].message.text, /^2 more findings/);
});

test('away from a runner, paths count from the repository in which the command is run', async () => {
  const project = new Project({
    '.git/HEAD': '',
    '.gitmodules': '[submodule "docs"]\n',
    'docs/.git': 'gitdir: ../.git/modules/docs\n',
    'docs/index.html': '<a href="gone">',
  });
  for (const [cwd, uri] of [
    ['', 'docs/index.html'],
    ['docs', 'index.html'],
  ]) {
    await project.cli(['check', project.path('docs'), '--sarif', project.path('a.sarif')], { cwd: project.path(cwd) });
    assert.ok(project.read('a.sarif').includes(`"uri": "${uri}"`), uri);
  }
});
