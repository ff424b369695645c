import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { fillpouch } from '../support/fillpouch.js';
import { places, Project, readTree, REPOSITORY } from '../support/project.js';

const site = () =>
  fillpouch({
    'www/index.sd': '<a href="/api/v1/a">\n<a href="#tab-1">\n[[i("shared.sd")]]',
    'www/old/a.sd': '<a href="../api/v1/b">\n[[i("shared.sd")]]',
    'shared.sd': '<p id="">',
  });
const ALL = [
  'empty-id shared.sd:1:8',
  'broken-link www/index.sd:1:10',
  'broken-anchor www/index.sd:2:10',
  'broken-link www/old/a.sd:1:10',
];

test('rules set the level of a code; --no-check skips the checks', async () => {
  const rules = { 'broken-link': 'warning', 'broken-anchor': 'off', 'empty-id': 'off' };
  const { ok, diagnostics } = await site().build({ rules });
  assert.deepEqual([ok, diagnostics.map(({ severity }) => severity)], [true, ['warning', 'warning']]);
  assert.equal((await site().build({ rules, strict: true })).exitCode, 1);
  await site().buildClean({ check: false });
});

test('ignore matches the target, the source file or the page', async () => {
  for (const [ignore, left] of [
    [[], [0, 1, 2, 3]],
    [['/api/*'], [0, 2]],
    [
      ['#tab-*', 'shared.sd'],
      [1, 3],
    ],
    [['old/**'], [0, 1, 2]],
    [[{ code: 'broken-link', file: 'www/index.sd' }], [0, 2, 3]],
    [
      [{ target: 'tab-?' }, { code: 'empty-id', page: '*' }],
      [1, 3],
    ],
  ]) {
    assert.deepEqual(
      places(await site().build({ ignore })),
      left.map((index) => ALL[index]),
      JSON.stringify(ignore),
    );
  }
  assert.equal(
    (
      await site()
        .write({ 'shared.sd': null })
        .build({ ignore: ['*'] })
    ).ok,
    false,
  );
});

test('a baseline lets known findings pass, fails new ones, and does not mind moved lines or another base URL', async () => {
  const project = site();
  assert.equal((await project.cli(['build', '--update-baseline'])).status, 0);
  const written = project.read('pagekiln-baseline.json');
  project.edit('www/index.sd', '<a', '\n\n  <p><a').edit('site.proj', 'root', '\nroot');
  assert.equal((await project.buildClean({ baseUrl: '/repo/', strict: true })).baselined, 4);

  project.edit('www/index.sd', '\n', '<b><a href="#tab-1">\n<a href="new">');
  assert.deepEqual(places(await project.build()), ['broken-anchor www/index.sd:1:13', 'broken-link www/index.sd:2:10']);
  assert.equal(project.read('pagekiln-baseline.json'), written);
});

test('a mended finding is noted, and dropped by the next update', async () => {
  const project = site();
  await project.buildClean({ updateBaseline: true });
  const result = await project.write({ 'shared.sd': '' }).build({ strict: true });
  assert.deepEqual([result.ok, places(result)], [true, ['stale-baseline pagekiln-baseline.json']]);
  await project.buildClean({ updateBaseline: true });
  assert.equal(JSON.parse(project.read('pagekiln-baseline.json')).findings.length, 3);
});

test('a baseline is not written from a build that could not make every page', async () => {
  const project = site().write({ 'shared.sd': null });
  assert.equal((await project.build({ updateBaseline: true })).ok, false);
  assert.equal(project.files()['pagekiln-baseline.json'], undefined);
});

test('settings and a baseline of version 1 still open', async () => {
  const result = await site()
    .write(readTree(`${REPOSITORY}/fixtures/stored/version-1`))
    .build();
  assert.deepEqual([result.diagnostics, result.baselined], [[], 4]);
});

test('a damaged baseline, or a later one, is a clear error', async () => {
  for (const [text, message] of [
    ['{"version": 2, "findings": []}', /Update Pagekiln/],
    ['{"version": 1, "findings": [3]}', /--update-baseline/],
    ['<<<<<<< HEAD', /not JSON/],
  ]) {
    const { exitCode, diagnostics } = await site().write({ 'pagekiln-baseline.json': text }).build();
    assert.deepEqual([exitCode, diagnostics[0].file], [2, 'pagekiln-baseline.json']);
    assert.match(diagnostics[0].message, message);
  }
});

test('`check` takes settings and keeps its baseline beside the folder, which a generator may empty', async () => {
  const project = new Project({
    'public/index.html': '<a href="/r/gone"><a href="/r/">',
    'pagekiln.jsonc': { baseUrl: '/r/' },
  });
  const failed = await project.cli(['check', 'public', '--json']);
  assert.deepEqual([failed.status, places(JSON.parse(failed.stdout))], [1, ['broken-link index.html:1:10']]);
  await project.cli(['check', 'public', '--update-baseline']);
  assert.match((await project.cli(['check', 'public'])).stdout, /^Checked 1 page, 2 links.* 1 known finding pass/);
  assert.deepEqual(Object.keys(project.files()), ['pagekiln-baseline.json', 'pagekiln.jsonc', 'public/index.html']);
  assert.equal((await new Project({ 'a.txt': '' }).check()).diagnostics[0].code, 'empty-site');
});

test('--sarif writes SARIF 2.1.0 with paths from the top of the repository', async () => {
  const repository = new Project({
    'my site/site.proj': 'root("www")',
    'my site/www/index.sd': '\n<a href="gone">',
  }).commit();
  await repository.cli(['build', '--sarif', '../reports/a.sarif'], { cwd: repository.path('my site') });
  const { version, runs } = JSON.parse(repository.read('reports/a.sarif'));
  const [{ ruleId, ruleIndex, level, message, locations }] = runs[0].results;
  assert.deepEqual(
    [version, ruleId, runs[0].tool.driver.rules[ruleIndex].id, level],
    ['2.1.0', 'broken-link', 'broken-link', 'error'],
  );
  assert.match(message.text, /"gone"/);
  assert.deepEqual(locations, [
    {
      physicalLocation: {
        artifactLocation: { uri: 'my%20site/www/index.sd' },
        region: { startLine: 2, startColumn: 10 },
      },
    },
  ]);
});

describe('a pattern that makes a matcher backtrack', () => {
  const name = 'a'.repeat(60);
  const site = (settings) =>
    fillpouch({ 'www/index.sd': `<a href="#${name}">`, 'pagekiln.jsonc': `{\n  ${JSON.stringify(settings).slice(1)}` });

  for (const settings of [{ ignore: [`${'*a'.repeat(20)}b`] }, { scriptIds: [`${'{a,a}'.repeat(50)}b`] }]) {
    test(`is given up with its place, in ${Object.keys(settings)}, and no baseline is written`, async () => {
      const project = site(settings);
      const result = await project.build({ updateBaseline: true });
      const [fault] = result.diagnostics.filter(({ code }) => code === 'invalid-settings');
      assert.deepEqual([result.exitCode, fault.file, fault.line], [2, 'pagekiln.jsonc', 2]);
      assert.match(fault.message, /fewer stars and groups/);
      assert.equal(project.files()['pagekiln-baseline.json'], undefined);
    });
  }

  test('still matches where that is quick', async () => {
    assert.deepEqual((await site({ ignore: ['*a'.repeat(20)] }).build()).diagnostics, []);
  });
});
