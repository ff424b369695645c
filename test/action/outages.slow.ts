import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { annotated, GitHub, needsRunner } from '../support/action.js';
import { fillpouch } from '../support/fillpouch.js';

const site = (text = '<a href="/">home</a>') => fillpouch({ 'www/index.sd': text });

// Most of the time here is the real clients waiting between their tries, so all of it runs at once.
describe('when a service is down', { ...needsRunner(), concurrency: true }, () => {
  for (const [how, inputs] of [
    ['--fail', {}],
    ['--hang', { 'cache-timeout': 3 }],
  ]) {
    test(`the cache (${how}) costs one warning, even under strict`, async () => {
      const report = await new GitHub().run(site(), [how, 'cache'], { strict: true, ...inputs });
      assert.deepEqual([report.passed, annotated(report), report.artifacts.length], [true, ['warning'], 1]);
      assert.match(report.annotations[0].message, /could not be restored/);
      assert.ok(report.rejectedRequests.length <= 2);
    });
  }

  test('blob storage: the cache is only a warning, the artifact an error', async () => {
    const github = new GitHub();
    await github.run(site());
    const built = await github.run(site(), ['--fail', 'blob'], { upload: false, 'cache-timeout': 5 });
    assert.deepEqual([built.passed, annotated(built), built.outputs.rendered], [true, ['warning'], '1']);
    assert.match(built.annotations[0].message, /could not be restored/);
    const uploaded = await github.run(site(), ['--fail', 'blob'], { 'no-cache': true });
    assert.deepEqual([uploaded.exitCode, annotated(uploaded), uploaded.artifacts], [3, ['error'], []]);
  });

  test('the artifact service fails the step with a clear error, and the cache is still saved', async () => {
    const report = await new GitHub().run(site(), ['--fail', 'artifact']);
    assert.deepEqual([report.exitCode, annotated(report), report.caches.saved.length], [3, ['error'], 1]);
    assert.match(report.annotations[0].message, /could not be uploaded.*Run the job again/);
    assert.doesNotMatch(report.log, /\bat .*\.js:\d+/);
  });

  test('a cache entry that is damaged is a cold build', async () => {
    const github = new GitHub();
    const [saved] = (await github.run(site())).caches.saved;
    fs.truncateSync(saved.path, 100);
    const report = await github.run(site());
    assert.deepEqual([report.passed, report.outputs.rendered], [true, '1']);
    assert.equal((await github.run(site())).outputs.rendered, '0', 'and a good one takes its place');
  });

  test('the Pages API: the address of the last run is used', async () => {
    const github = new GitHub();
    await github.run(site(), ['--pages-url', 'https://example.com/']);
    const report = await github.run(site(), ['--fail', 'pages']);
    assert.deepEqual(
      [report.passed, annotated(report), report.outputs['base-url']],
      [true, ['warning'], 'https://example.com/'],
    );
  });

  for (const [flags, message] of [
    [['--pages-url', 'none'], /not enabled.*Settings > Pages/],
    [['--permissions', 'none'], /"pages: read"/],
    [['--fail', 'pages'], /Pages API failed/],
    [['--hang', 'pages'], /Pages API failed/],
  ]) {
    test(`Pages with ${flags.join(' ')}: a pull request still passes, and is told why`, async () => {
      const report = await new GitHub().run(site(), ['--event', 'pull_request', ...flags]);
      assert.deepEqual([report.passed, annotated(report), report.outputs['base-url']], [true, ['warning'], '/site/']);
      assert.match(report.annotations[0].message, message);
    });
  }

  test('the Checks API: the ten annotations and the summary remain', async () => {
    const report = await new GitHub().run(site('<p id="">\n'.repeat(12)), ['--fail', 'checks,oidc']);
    assert.deepEqual([report.exitCode, report.annotations.length, report.rejectedRequests.length], [1, 10, 1]);
    assert.match(report.summary, /Sending more failed.*index.sd:12:/s);
  });
});

test('a cache folder that cannot be written costs a warning, not the job', needsRunner(), async () => {
  const github = new GitHub();
  const project = site();
  await github.run(project);
  const { passed, artifacts, annotations } = await github.runIn(project.write({ '.pagekiln': 'A file' }));
  assert.deepEqual([passed, artifacts.length], [true, 1]);
  assert.match(annotations.find(({ level }) => level === 'warning').message, /could not be restored/);
});
