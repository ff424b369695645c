import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import Ajv from 'ajv';
import { parse } from 'jsonc-parser';
import { exampleFiles, manualPage } from '../support/manual.js';
import { Project, REPOSITORY, runCli } from '../support/project.js';

const read = (name) => fs.readFileSync(`${REPOSITORY}/${name}`, 'utf8');

test('the generated tables and the schema are up to date', async () => {
  const { status, stderr } = await runCli(['--check'], {
    cwd: REPOSITORY,
    command: [process.execPath, '--import', 'tsx', 'scripts/generate-docs.ts'],
  });
  assert.equal(status, 0, stderr);
});

test('the JSON Schema takes stored settings and those that the manual shows, and refuses a slip', () => {
  const isValid = new Ajv({ strictTuples: false }).compile(JSON.parse(read('docs/pagekiln.schema.json')));
  const shown = ['checks', 'components', 'settings'].map(
    (page) => /```jsonc\n(.*?)```/s.exec(read(`docs/${page}.md`))[1],
  );
  for (const text of [read('fixtures/stored/version-1/pagekiln.jsonc'), ...shown]) {
    assert.ok(isValid(parse(text)), JSON.stringify(isValid.errors));
  }
  assert.deepEqual(
    [{ strcit: true }, { jobs: 0 }, { rules: { a: 'loud' } }].map((settings) => isValid(settings)),
    [false, false, false],
  );
});

for (const [format, page, expected] of [
  ['fillpouch', 'crops/beans.html', /<title>Beans<\/title>.*href="..\/index.html">Welcome.*id="sowing"/s],
  ['cullfront', 'index.html', /<button id="ask" class="big" hx-trigger="click" hx-get="parts\/hours.html"/],
]) {
  test(`the example in the manual's page on ${format} builds`, async () => {
    const project = new Project(exampleFiles(manualPage(`formats/${format}`)));
    await project.buildClean();
    assert.match(project.output(page), expected);
  });
}

test('the manual builds under --strict, and every link in it and in the README holds', async () => {
  const repository = new Project({ 'README.md': read('README.md'), LICENSE: '' });
  fs.cpSync(Project.from('docs').root, repository.path('docs'), { recursive: true });
  // The architecture page links to the files that it describes.
  for (const folder of ['src', 'scripts']) {
    fs.cpSync(`${REPOSITORY}/${folder}`, repository.path(folder), { recursive: true });
  }
  const site = { repository: 'https://example.org/code', exclude: ['/src', '/scripts'] };
  await repository.commit().buildClean({ site, strict: true, baseUrl: 'https://example.org/pagekiln/' });
  await repository.buildClean({ site, source: repository.path('docs'), strict: true, baseUrl: '/pagekiln/' });
});
