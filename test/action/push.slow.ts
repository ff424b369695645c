import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { annotated, GitHub, needsRunner, unpack } from '../support/action.js';
import { needsBrowser, openPage } from '../support/browser.js';
import { fillpouch } from '../support/fillpouch.js';
import { Project, readTree } from '../support/project.js';
import { servePages } from '../support/server.js';

const AT_REPO = ['--pages-url', 'https://octo.example/repo/'];
const small = (files = {}) => fillpouch({ 'www/index.sd': '<a href="/">home</a>', ...files });

describe('the Action on a push', { ...needsRunner(), concurrency: 2 }, () => {
  test('cold, then from a fresh checkout, then after an edit', async () => {
    const github = new GitHub();
    const project = Project.from('fixtures/example');
    const counts = ({ outputs, caches }) => [
      outputs.rendered,
      outputs.reused,
      outputs['cache-hit'],
      caches.saved.length,
    ];

    const cold = await github.run(project, AT_REPO);
    assert.ok(cold.passed, cold.log);
    assert.deepEqual([cold.annotations, cold.rejectedRequests, counts(cold)], [[], [], ['6', '0', 'false', 1]]);
    const [artifact] = cold.artifacts;
    assert.deepEqual([artifact.name, artifact.pages.problems], ['github-pages', []]);
    assert.deepEqual(readTree(unpack(artifact)), cold.workspace.output());
    assert.deepEqual(
      [cold.outputs.out, cold.outputs['base-url'], cold.outputs['artifact-id']],
      ['_site', 'https://octo.example/repo/', String(artifact.id)],
    );
    assert.equal(Math.round((Date.parse(artifact.expiresAt) - Date.now()) / 86_400_000), 1);
    for (const part of [
      /Pagekiln passed/,
      /6 \(6 rendered, 0 reused\)/,
      /No earlier cache/,
      /components \d.*render \d.*upload \d/,
    ]) {
      assert.match(cold.summary, part);
    }

    const again = await github.run(project, AT_REPO);
    assert.deepEqual(counts(again), ['0', '6', 'true', 0]);
    assert.match(again.log, /Reused the result of components\/010/);
    assert.deepEqual(again.workspace.output(), cold.workspace.output());

    const edited = await github.run(project.edit('notes/parts/glaze.sd', '<aside>', '<aside lang="en">'), AT_REPO);
    assert.deepEqual(counts(edited), ['3', '3', 'true', 1]);
    assert.deepEqual(counts(await github.run(project, [...AT_REPO, '--ref', 'refs/heads/topic'])), [
      '0',
      '6',
      'true',
      0,
    ]);
  });

  test('the unpacked artifact works in a browser under /repo/', needsBrowser(), async (t) => {
    const { artifacts } = await new GitHub().run(Project.from('fixtures/example'), AT_REPO);
    const { page, problems } = await openPage(t);
    await page.goto(await servePages(t, unpack(artifacts[0]), '/repo/'));
    assert.equal(await page.evaluate(() => getComputedStyle(document.querySelector('.cards')).display), 'grid');
    await page.click('.card');
    await page.click('article a');
    await page.waitForURL('**/repo/firing.html#reduction');
    assert.deepEqual([await page.textContent(':target'), problems], ['Reduction', []]);
  });

  test('the artifact keeps .well-known and awkward names, and logs what it leaves out', async () => {
    const awkward = [
      `${'long-'.repeat(30)}é.txt`,
      'a:b "c".txt',
      '-dash',
      '@at',
      'twin-1.txt',
      'twin-2.txt',
      '.well-known/a',
    ];
    const project = small({ ...Object.fromEntries(awkward.map((name) => [`www/${name}`, 'x'])), 'www/.htaccess': '' });
    project.write({ '_site/.env': '', '_site/.github/a': '', '_site/.git/HEAD': '', '_site/report.txt': 'x' });
    fs.chmodSync(project.path('_site/report.txt'), 0o600);
    fs.linkSync(project.path('_site/report.txt'), project.path('_site/hard.txt'));
    fs.symlinkSync('report.txt', project.path('_site/soft.txt'));
    const { artifacts, log } = await new GitHub().runIn(project);
    assert.deepEqual(artifacts[0]?.pages.problems, [], log);
    assert.deepEqual(
      Object.keys(readTree(unpack(artifacts[0]))),
      [...awkward, 'index.html', 'report.txt', 'hard.txt', 'soft.txt'].sort(),
    );
    assert.match(log, /artifact: \.env\n.*leave out www\/\.htaccess/s);
  });

  test('a link that dangles or leaves the site is named, and nothing is uploaded', async () => {
    for (const target of ['nothing', '../site.proj']) {
      const project = small({ '_site/a': '' });
      fs.symlinkSync(target, project.path('_site/link'));
      const { passed, artifacts, annotations } = await new GitHub().runIn(project);
      assert.deepEqual([passed, artifacts], [false, []]);
      assert.match(annotations[0].message, /"link" in the site/);
    }
  });

  test('a re-run replaces its artifact; a second upload in one run is explained', async () => {
    const github = new GitHub();
    await github.run(small());
    assert.match((await github.run(small(), ['--run', 'same'])).annotations[0].message, /another artifact-name/);
    assert.ok((await github.run(small(), ['--run', 'rerun'])).passed);
    assert.equal(JSON.parse(fs.readFileSync(`${github.state}/state.json`, 'utf8')).artifacts.length, 1);
  });

  test('a given base URL beats the Pages API, whether input or setting', async () => {
    const down = ['--fail', 'pages'];
    const reports = [
      await new GitHub().run(small(), down, { 'base-url': '/given' }),
      await new GitHub().run(small({ 'pagekiln.jsonc': { baseUrl: '/given/' } }), down),
    ];
    for (const { workspace, annotations } of reports) {
      assert.deepEqual([workspace.output('index.html'), annotations], ['<a href="/given/">home</a>', []]);
    }
    const { workspace } = await new GitHub().run(small(), ['--pages-url', 'https://example.com/']);
    assert.equal(workspace.output('index.html'), '<a href="/">home</a>');
  });

  test('a component gets no token, and neither it nor a file name can issue a command', async () => {
    const forged = '::error::a\\n  ::set-output name=x::b\\r::stop-commands::c\\nx ##[error]d\\n::add-mask::home';
    const project = small({
      'components/001_a.sh': `#!/bin/sh\nenv >../env.txt; printf '${forged}'; printf '${forged}' >&2`,
      'www/##[error]e.sd': '<a href="./gone\n::warning::f##[warning]g">',
    });
    const report = await new GitHub().run(project);
    assert.deepEqual(
      [annotated(report), report.outputs.x, report.runnerErrors],
      [['error www/##[error]e.sd:1:10'], undefined, []],
    );
    assert.doesNotMatch(
      report.workspace.read('env.txt'),
      /^(?:ACTIONS_|INPUT_|GITHUB_(?:OUTPUT|ENV|PATH|STATE|STEP))|fake_/m,
    );

    const failing = await new GitHub().run(project.edit('components/001_a.sh', '>&2', '>&2; exit 1'));
    assert.deepEqual([annotated(failing), failing.outputs.x], [['error components/001_a.sh'], undefined]);
  });

  test('wrong inputs and settings fail with one annotation and a summary', async () => {
    for (const [files, inputs, message] of [
      [{}, { strict: 'yes' }, /"strict" must be true or false/],
      [{}, { source: 'wwww' }, /Did you mean "www"/],
      [{ 'pagekiln.jsonc': '{ "strcit": true }' }, {}, /Did you mean "strict"/],
      [{ 'pagekiln.jsonc': { out: '../elsewhere' } }, {}, /outside the workspace/],
    ]) {
      const { exitCode, annotations, artifacts, summary, outputs } = await new GitHub().run(small(files), [], inputs);
      assert.deepEqual([exitCode, annotations.length, artifacts], [2, 1, []]);
      assert.match(annotations[0].message, message);
      assert.match(summary, message);
      assert.deepEqual([summary.split('\n')[0], outputs.errors], ['## Pagekiln failed: 1 error', '1']);
    }
  });

  test('on GitHub Enterprise Server it says that the upload cannot work', async () => {
    const flags = ['--server-url', 'https://github.example', '--run', 'rerun'];
    const report = await new GitHub().run(small(), flags, { 'no-cache': true });
    assert.deepEqual([report.exitCode, annotated(report)], [3, ['error']]);
    assert.match(report.annotations[0].message, /Enterprise Server.*Set upload to false/);
    assert.doesNotMatch(report.log, /again/);
  });

  test('upload, dry-run and no-cache each leave their service alone', async () => {
    for (const [inputs, expected] of [
      [{ upload: false }, [0, 1]],
      [{ 'dry-run': true }, [0, 0]],
      [{ 'no-cache': true, 'artifact-name': 'preview' }, [1, 0]],
    ]) {
      const { passed, artifacts, caches } = await new GitHub().run(small(), [], inputs);
      assert.deepEqual([passed, artifacts.length, caches.saved.length], [true, ...expected]);
    }
  });

  test(
    "what root makes goes to the workspace's owner, also on failure",
    { skip: process.getuid?.() !== 0 && 'needs root' },
    async () => {
      const project = small({ 'components/001_a.sh': '#!/bin/sh\nmkdir made; touch made/a; exit 1' });
      execFileSync('chown', ['-R', '1001:1001', project.root]);
      assert.equal((await new GitHub().runIn(project)).passed, false);
      assert.ok(fs.existsSync(project.path('components/made/a')));
      assert.equal(execFileSync('find', [project.root, '-uid', '0'], { encoding: 'utf8' }), '');
    },
  );
});
