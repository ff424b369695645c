import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { annotated, GitHub, needsRunner } from '../support/action.js';
import { fillpouch } from '../support/fillpouch.js';
import { Project, REPOSITORY } from '../support/project.js';

const DOWN = ['--fail', 'pages'];
const CUSTOM = ['--pages-url', 'https://example.com/'];
const site = () => fillpouch({ 'www/index.sd': '<a href="/">home</a>' });
const outcome = (report) => [report.passed, annotated(report), report.outputs['base-url'], report.artifacts.length];

/** As if another version of Pagekiln had saved every entry. */
function changeVersion({ state }) {
  const { version } = JSON.parse(fs.readFileSync(`${REPOSITORY}/package.json`, 'utf8'));
  const before = fs.readFileSync(`${state}/state.json`, 'utf8');
  const after = before.replaceAll(new RegExp(`${version}-[\\da-f]{12}`, 'g'), '0.0.1-0123456789ab');
  assert.notEqual(after, before);
  fs.writeFileSync(`${state}/state.json`, after);
}

// Most of the time here is spent waiting between tries.
describe('when the Pages API gives no address', { ...needsRunner(), concurrency: 4 }, () => {
  for (const trouble of [DOWN, ['--rate-limit', 'secondary']]) {
    test(`it is asked again (${trouble.join(' ')})`, async () => {
      const report = await new GitHub().run(site(), [...CUSTOM, ...trouble, '--recover-after', '2']);
      assert.deepEqual(outcome(report), [true, [], 'https://example.com/', 1]);
    });
  }

  for (const [flags, cause, tries] of [
    [DOWN, /^The Pages API failed/, 3],
    [['--permissions', 'none'], /^The token may not read.*"pages: read"/, 1],
    [['--rate-limit', 'primary'], /^(?!.*pages: read).*rate limit/, 1],
    [['--rate-limit', '429', '--event', 'schedule'], /rate limit/, 1],
  ]) {
    test(`a run that could deploy fails and names base-url (${flags.join(' ')})`, async () => {
      const report = await new GitHub().run(site(), flags);
      assert.deepEqual([...outcome(report), report.rejectedRequests.length], [false, ['error'], '', 0, tries]);
      assert.match(report.annotations[0].message, cause);
      assert.match(report.summary, /unknown-base-url.*the input base-url/);
      assert.deepEqual(report.workspace.output(), {});
    });
  }

  test('a run that cannot deploy goes on with a warning, and its guess is not remembered', async () => {
    const github = new GitHub();
    const denied = ['--permissions', 'none'];
    for (const [flags, inputs, artifacts] of [
      [denied, { upload: false }, 0],
      [denied, { 'dry-run': true }, 0],
      [[...denied, '--event', 'merge_group'], {}, 1],
      [['--pages-url', 'none'], {}, 1],
    ]) {
      assert.deepEqual(outcome(await github.run(site(), flags, inputs)), [true, ['warning'], '/site/', artifacts]);
    }
    assert.equal((await github.run(site(), denied)).passed, false);
  });

  test('the remembered address is the latest, and outlives two changes of version', async () => {
    const github = new GitHub();
    await github.run(site());
    await github.run(site(), CUSTOM);
    for (let change = 0; change < 2; change++) {
      changeVersion(github);
      const report = await github.run(site(), ['--rate-limit', 'primary']);
      assert.deepEqual(outcome(report), [true, ['warning'], 'https://example.com/', 1]);
      assert.deepEqual([report.outputs.rendered, report.workspace.output('index.html')], ['1', '<a href="/">home</a>']);
    }
  });
});

describe('`command: check` without an address', { ...needsRunner(), concurrency: 2 }, () => {
  const inputs = { command: 'check', source: 'public', sarif: 'a.sarif' };
  const output = (base, more = '') =>
    new Project({ 'public/index.html': `<a href="${base}a.html"><a href="${base}">${more}`, 'public/a.html': '' });

  test('a site that is not on Pages is judged where its links fit, and a broken link is still found', async () => {
    const notOnPages = ['--pages-url', 'none'];
    for (const base of ['/', '/site/']) {
      assert.deepEqual(outcome(await new GitHub().run(output(base), notOnPages, inputs)), [true, [], base, 0]);
      const broken = await new GitHub().run(output(base, `\n<a href="${base}gone">`), notOnPages, inputs);
      assert.deepEqual(outcome(broken), [false, ['error public/index.html:2:10'], base, 0]);
      assert.equal(JSON.parse(broken.workspace.read('a.sarif')).runs[0].results.length, 1);
    }
    const denied = await new GitHub().run(output('/'), ['--permissions', 'none'], inputs);
    assert.deepEqual(outcome(denied), [true, ['warning'], '/', 0]);
  });

  test('a site that it uploads needs an address, and remembers it', async () => {
    const github = new GitHub();
    const run = (flags) => github.run(output('/'), flags, { ...inputs, upload: true });
    const limited = ['--rate-limit', 'primary'];
    assert.deepEqual(outcome(await run(limited)), [false, ['error'], '', 0]);
    assert.deepEqual([(await run(CUSTOM)).caches.saved.length, (await run(CUSTOM)).caches.saved.length], [1, 0]);
    assert.deepEqual(outcome(await run(limited)), [true, ['warning'], 'https://example.com/', 1]);
  });
});
