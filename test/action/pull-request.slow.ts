import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { marked } from 'marked';
import { annotated, GitHub, needsRunner } from '../support/action.js';
import { fillpouch } from '../support/fillpouch.js';
import { CLI, placeOf, Project } from '../support/project.js';

const PULL = ['--event', 'pull_request'];
const faults = (count) => Array.from({ length: count }, (_, n) => `<a href="gone-${n}">`).join('\n');

describe('the Action on a pull request', { ...needsRunner(), concurrency: 2 }, () => {
  test("a fork's broken pouch fails on its line, and nothing is uploaded", async () => {
    const github = new GitHub();
    const repository = new Project();
    fs.cpSync(Project.from('fixtures/example').root, repository.path('site'), { recursive: true });
    await github.run(repository, [], { source: 'site' });
    const file = 'site/notes/parts/header.sd';
    const report = await github.run(repository.edit(file, 'v("site")', 'v("stie")'), [...PULL, '--fork'], {
      source: 'site',
    });
    assert.deepEqual(
      [report.exitCode, annotated(report), report.artifacts],
      [1, [`error ${placeOf(repository, file, 'v("stie")')}`], []],
    );
    assert.match(
      report.annotations[0].message,
      /Did you mean "site"\? Seen on 6 pages.*\nIncluded from site\/notes\/www\/index.sd/,
    );
    assert.deepEqual([report.outputs['cache-hit'], report.outputs.errors], ['true', '1']);
  });

  test('paths count from the checkout, also when that is a subfolder of the workspace', async () => {
    const workspace = new Project();
    new Project({ 'docs/a.proj': 'root("www")', 'docs/www/index.sd': faults(1) }, workspace.path('checkout')).commit();
    assert.deepEqual(annotated(await new GitHub().runIn(workspace, PULL, { source: 'checkout/docs' })), [
      'error docs/www/index.sd:1:10',
    ]);
  });

  test("a finding in a submodule, or in a second checkout, is not put on the parent's file of that name", async () => {
    const workspace = new Project({ 'www/index.sd': '' }).commit();
    const files = { 'a.proj': 'root("www")', 'www/index.sd': faults(1) };
    new Project({ ...files, '.git': 'gitdir: ../.git/modules/module\n' }, workspace.path('module'));
    new Project(files, workspace.path('second')).commit();
    for (const source of ['module', 'second']) {
      const report = await new GitHub().runIn(workspace, PULL, { source, sarif: 'a.sarif', 'no-cache': true });
      assert.deepEqual(annotated(report), [`error ${source}/www/index.sd:1:10`]);
      assert.ok(workspace.read('a.sarif').includes(`"uri": "${source}/www/index.sd"`));
    }
  });

  test('past ten, changed files come first, the Checks API takes the rest, and the summary has all', async () => {
    const project = fillpouch({ 'www/index.sd': faults(120), 'www/z.sd': faults(2) });
    const report = await new GitHub().run(project, [...PULL, '--changed', [...Array(100).keys(), 'www/z.sd'].join()]);
    assert.deepEqual(annotated(report).slice(0, 3), [
      'error www/z.sd:1:10',
      'error www/z.sd:2:10',
      'error www/index.sd:1:10',
    ]);
    const [{ annotations, conclusion }, ...others] = report.checkRuns;
    assert.deepEqual([report.annotations.length, report.droppedAnnotations, report.rejectedRequests], [10, [], []]);
    assert.deepEqual([annotations.length, annotations[0].start_line, conclusion, others], [112, 9, 'neutral', []]);
    assert.equal(report.summary.match(/broken-link/g).length, 122);
  });

  test('without that API, git tells what changed; without git, the cache does', async () => {
    const github = new GitHub();
    const project = fillpouch({ 'www/index.sd': faults(12), 'www/z.sd': '' });
    await github.run(project, [], { 'no-check': true });
    const fromCache = await github.run(project.write({ 'www/z.sd': faults(1) }), [...PULL, '--fork']);
    assert.deepEqual([annotated(fromCache)[0], fromCache.checkRuns], ['error www/z.sd:1:10', []]);
    assert.match(fromCache.summary, /checks: write/);

    project.write({ 'www/z.sd': '' }).commit().git('switch', '--create', 'topic');
    project
      .write({ 'www/z.sd': faults(1) })
      .commit()
      .git('switch', '--detach', 'main');
    project.git('merge', '--no-ff', '--message', 'Trial merge', 'topic');
    const fromGit = await new GitHub().runIn(project, PULL, {}, [process.execPath, CLI, 'build', '--json']);
    assert.deepEqual(
      [annotated(fromGit)[0], fromGit.annotations.length, fromGit.droppedAnnotations],
      ['error www/z.sd:1:10', 10, []],
    );
  });

  test('the summary lists what changes against the base branch, on every push to the pull request', async () => {
    const github = new GitHub();
    const project = fillpouch({
      'www/index.sd': '',
      'www/guide.md': '# Guide\n## Old',
      'www/gone.sd': '',
      'www/a.pdf': '',
    });
    assert.match((await github.run(project, PULL)).summary, /base branch has no cached build/);
    await github.run(project);
    project.write({ 'www/guide.md': '# Guide', 'www/gone.sd': null, 'www/a.pdf': null, 'www/new.sd': '' });
    for (const rendered of ['2', '0']) {
      const { summary, outputs } = await github.run(project, PULL);
      assert.equal(outputs.rendered, rendered);
      assert.match(summary, /1 page added\W+new.html\W+1 page changed\W+guide.html\W+1 page removed\W+gone.html/);
      assert.match(summary, /outside the site will break\W+gone.html\W+a.pdf\W+guide.html#old/);
    }
    const linked = await github.run(project.write({ 'www/new.sd': '<a href="guide.html#old">' }), PULL);
    assert.match(linked.annotations[0].message, /used to be defined at www\/guide.md:2/);
  });

  test("a site's text stays text in the summary, which is cut to fit", async () => {
    const hostile = '*a*_b_`c`[d](e)![f](g)<img src=x>|h|\\~~i~~&lt;';
    const { summary } = await new GitHub().run(
      fillpouch({ 'www/index.sd': `<a href="${hostile.replace('&', '&amp;')}">` }),
    );
    const cells = [...marked.parse(summary.slice(summary.indexOf('### Findings'))).matchAll(/<td>(.*?)<\/td>/g)].map(
      ([, cell]) => cell,
    );
    assert.equal(cells.length, 4);
    assert.ok(cells[3].includes(hostile.replace('&', '&amp;').replace('<', '&lt;').replace('>', '&gt;')), cells[3]);

    const many = Array.from({ length: 3000 }, (_, n) => `<a href="${'é'.repeat(150)}${n}">`).join('\n');
    const large = await new GitHub().run(fillpouch({ 'www/index.sd': many }), ['--fork']);
    assert.match(large.summary, /\d+ more do not fit here/);
  });

  test("`command: check` judges another generator's output, and uploads it only when asked", async () => {
    const project = new Project({
      'public/index.html': '<a href="/site/">\n<a href="https://octo.example/site/gone">',
    });
    const inputs = { command: 'check', source: 'public' };
    assert.deepEqual(annotated(await new GitHub().run(project, PULL, inputs)), ['error public/index.html:2:10']);
    project.write({ 'public/gone.html': '' });
    const [plain, uploading] = [
      await new GitHub().run(project, PULL, inputs),
      await new GitHub().run(project, [], { ...inputs, upload: true }),
    ];
    assert.deepEqual(
      [plain.passed, plain.artifacts, uploading.artifacts[0].pages.files],
      [true, [], ['./gone.html', './index.html']],
    );
  });

  test('under pull_request_target no project code runs', async () => {
    const project = fillpouch({ 'www/index.sd': '', 'components/001_a.sh': '#!/bin/sh\ntouch ../ran' });
    const report = await new GitHub().run(project, ['--event', 'pull_request_target'], { safe: false });
    assert.deepEqual([annotated(report), report.workspace.files().ran], [['error components/001_a.sh'], undefined]);
    assert.deepEqual(report.summary.match(/In a workflow, .*?"/g), ['In a workflow, --safe is the input "']);
  });
});
