// What differs between the two actions: the tools that they have, and the folders that they can reach.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { pathForLaterSteps } from '../../src/action/runner-folders.js';
import { annotated, GitHub, javaScriptAction, needsRunner, unpack } from '../support/action.js';
import { fillpouch } from '../support/fillpouch.js';
import { Project, readTree, temporaryFolder } from '../support/project.js';

const small = (files = {}) => fillpouch({ 'www/index.sd': '<a href="/">home</a>', ...files });

describe('the JavaScript action on a runner with no tools at all', { ...needsRunner(), concurrency: 2 }, () => {
  const run = (project, inputs = {}, tools = temporaryFolder()) =>
    new GitHub(javaScriptAction()).run(project, ['--env', `PATH=${tools}`], { 'no-cache': true, ...inputs });
  const withMarkdown = (files = {}) => small({ 'www/a.md': '# 1. Intro', ...files });

  test('it uploads a site without tar', async () => {
    const report = await run(withMarkdown());
    assert.deepEqual([report.passed, report.annotations, report.artifacts[0].pages.problems], [true, [], []]);
    assert.deepEqual(readTree(unpack(report.artifacts[0])), report.workspace.output());
  });

  for (const [lacking, project, inputs] of [
    ['pandoc', () => withMarkdown({ 'pagekiln.jsonc': { rules: { 'markdown-fallback': 'off' } } }), { markdown: '' }],
    ['pandoc', withMarkdown, { markdown: 'pandoc' }],
    ['curl', () => small({ 'www/index.sd': '[[i("a.crl")]]', 'a.crl': 'http://127.0.0.1:9/' }), {}],
    ['python3', () => small({ 'components/010_a.py': '#!/usr/bin/env python3\n' }), {}],
  ]) {
    test(`it names ${lacking} and the container, and uploads nothing ${JSON.stringify(inputs)}`, async () => {
      const { passed, annotations, artifacts, workspace } = await run(project(), inputs);
      assert.deepEqual([passed, annotations[0].level, artifacts, workspace.output()], [false, 'error', [], {}]);
      assert.match(annotations[0].message, new RegExp(`${lacking}[^]*container action, "uses: pagekiln/pagekiln@v`));
    });
  }

  test('the container only gives a notice where pandoc is missing', async () => {
    const flags = ['--env', `PATH=${temporaryFolder()}`];
    const report = await new GitHub().run(withMarkdown(), flags, { markdown: '', 'no-cache': true });
    assert.deepEqual([report.passed, annotated(report)], [true, ['notice']]);
  });

  test('a component gets what an earlier step has put on the PATH', async () => {
    const tools = new Project({ greet: '#!/bin/sh\necho hello' });
    const project = small({
      'components/010_a.sh': '#!/bin/sh\ngreet >../_meta/a.txt',
      'www/index.sd': '[[i("_meta/a.txt")]]',
    });
    assert.match((await run(project, {}, tools.root)).workspace.output('index.html'), /^hello/);
  });
});

describe('places outside the workspace', { ...needsRunner(), concurrency: 2 }, () => {
  const isRoot = process.getuid?.() === 0;

  test("the container writes to the runner's temporary folder, and gives away only what it made", async () => {
    const project = small();
    const temp = new Project({ 'of-another-step': '' });
    if (isRoot) execFileSync('chown', ['-R', '1001:1001', project.root]);
    const inputs = { out: temp.path('site'), sarif: temp.path('a/b/c.sarif'), 'cache-dir': temp.path('cache') };
    const { passed, outputs } = await new GitHub().runIn(project, ['--temp', temp.root], inputs);
    assert.deepEqual([passed, path.join(project.root, outputs.out)], [true, temp.path('site')]);
    assert.ok(['site/index.html', 'a/b/c.sarif'].every((name) => name in temp.files()));
    const roots = execFileSync('find', ['.', '-mindepth', '1', '-uid', '0'], { cwd: temp.root, encoding: 'utf8' });
    assert.equal(roots, isRoot ? './of-another-step\n' : '');
  });

  test("an output names Docker's mounts as a later step finds them", () => {
    assert.equal(pathForLaterSteps('/github/runner_temp/a/site'), '../../_temp/a/site');
  });

  test('the container refuses any other place, where the JavaScript action writes', async () => {
    for (const name of ['out', 'sarif']) {
      const place = path.join(temporaryFolder(), 'result');
      const refused = await new GitHub().run(small(), [], { [name]: place });
      assert.deepEqual([refused.exitCode, refused.artifacts, fs.existsSync(place)], [2, [], false]);
      assert.match(refused.annotations[0].message, new RegExp(`"${name}" leads to .* vanishes.*runner\\.temp`));
      const { passed } = await new GitHub(javaScriptAction()).run(small(), [], { [name]: place });
      assert.deepEqual([passed, fs.existsSync(place)], [true, true]);
    }
  });

  test('an older runner names a temporary folder that it does not mount', async () => {
    const temp = path.join(temporaryFolder(), 'not-mounted');
    assert.ok((await new GitHub().run(small(), ['--temp', temp])).passed);
    const { annotations } = await new GitHub().run(small(), ['--temp', temp], { out: `${temp}/site` });
    assert.match(annotations[0].message, /does not share its temporary folder/);
  });
});
