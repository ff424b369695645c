import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { parse } from 'yaml';
import { releaseTag } from '../../src/system/action-reference.js';
import { Project, REPOSITORY, runCli, temporaryFolder } from '../support/project.js';

const read = (name) => fs.readFileSync(path.join(REPOSITORY, name), 'utf8');
const PAGES = 'src/assets/workflows/pages.yml';
const { version } = JSON.parse(read('package.json'));
const manifest = parse(read('action.yml'));

/** GitHub's own parser. It imports JSON in a way that Node refuses, so it is bundled first. */
async function loadParser() {
  const outfile = path.join(temporaryFolder(), 'parser.mjs');
  const contents = `export * from '@actions/workflow-parser'; export { parseAction } from '@actions/workflow-parser/actions/action-parser';`;
  buildSync({ stdin: { contents, resolveDir: REPOSITORY }, bundle: true, format: 'esm', outfile });
  return import(pathToFileURL(outfile).href);
}
const parser = loadParser();

async function problemsIn(content, kind = 'parseWorkflow') {
  const { NoOperationTraceWriter, convertWorkflowTemplate, ...parsers } = await parser;
  const { context, value } = parsers[kind]({ name: 'file.yml', content }, new NoOperationTraceWriter());
  if (value && kind === 'parseWorkflow') await convertWorkflowTemplate(context, value);
  return context.errors.getErrors().map(({ message }) => message);
}

test("action.yml is valid to GitHub's parser, before and after a release pins it", async () => {
  assert.deepEqual(await problemsIn(read('action.yml'), 'parseAction'), []);
  assert.notDeepEqual(await problemsIn(read('action.yml').replace('using:', 'usng:'), 'parseAction'), []);

  const release = new Project({ 'action.yml': read('action.yml') });
  const image = `registry.example/pagekiln@sha256:${'0'.repeat(64)}`;
  execFileSync(process.execPath, [path.join(REPOSITORY, 'scripts/pin-image.js'), release.path('action.yml'), image]);
  assert.deepEqual(await problemsIn(release.read('action.yml'), 'parseAction'), []);
  assert.equal(parse(release.read('action.yml')).runs.image, `docker://${image}`);
});

test('the JavaScript action is valid, and has the inputs and outputs of the container', async () => {
  assert.deepEqual(await problemsIn(read('node/action.yml'), 'parseAction'), []);
  const { inputs, outputs, runs } = parse(read('node/action.yml'));
  assert.deepEqual([inputs, outputs, runs.using], [manifest.inputs, manifest.outputs, 'node24']);
});

test("the container's `entrypoint`, which Kubernetes runners need, is the image's and can be run by itself", async () => {
  const { entrypoint, args } = manifest.runs;
  assert.deepEqual([JSON.parse(/^ENTRYPOINT (.*)/m.exec(read('Dockerfile'))[1]).at(-1), args], [entrypoint, undefined]);
  const { stdout } = await runCli(['--version'], { command: [entrypoint.replace('/opt/pagekiln', REPOSITORY)] });
  assert.ok(stdout.includes(version));
});

test('the manual and the shipped workflow name the release tag of this version, never a branch', () => {
  const pages = ['README.md', 'docs/action.md', 'docs/getting-started.md', PAGES];
  const references = pages.flatMap((name) => read(name).match(/(?<=pagekiln\/pagekiln(?:\/node)?@)\w+/g) ?? []);
  assert.deepEqual([...new Set(references)].sort(), ['COMMIT', `v${parseInt(version)}`]);
  assert.deepEqual(['1.2.3', '2.0.0-rc.1'].map(releaseTag), ['v1', 'v2.0.0-rc.1']);
});

test('the shipped workflow builds a pull request once, and lets the runs of a branch take turns', () => {
  const { on, concurrency } = parse(read(PAGES));
  assert.deepEqual(on, { push: { branches: ['main'] }, pull_request: null, workflow_dispatch: null });
  assert.match(concurrency.group, /github\.ref/);
  assert.equal(concurrency['cancel-in-progress'], "${{ github.event_name == 'pull_request' }}");
});

test('every workflow that we ship or show is valid, and gives the Action only inputs that it has', async () => {
  const inFolder = (folder) => fs.readdirSync(path.join(REPOSITORY, folder)).map((name) => `${folder}/${name}`);
  const shown = ['README.md', ...inFolder('docs').filter((name) => name.endsWith('.md'))]
    .flatMap((name) => [...read(name).matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text))
    .filter((text) => /^jobs:/m.test(text));
  for (const text of [...[PAGES, ...inFolder('.github/workflows')].map(read), ...shown]) {
    assert.deepEqual(await problemsIn(text), [], text);
    const ours = Object.values(parse(text).jobs).flatMap(({ steps }) =>
      steps.filter(({ uses }) => /^(?:\.\/|pagekiln\/)/.test(uses)),
    );
    for (const input of ours.flatMap((step) => Object.keys(step.with ?? {}))) {
      assert.ok(input in manifest.inputs, input);
    }
  }
  assert.notDeepEqual(await problemsIn(read(PAGES).replace('github.ref ==', 'gthub.ref ==')), []);
});

test('the README shows the shipped workflow, in which components never run beside write access to Pages', () => {
  assert.ok(read('README.md').includes(read(PAGES)));
  const { permissions, jobs } = parse(read(PAGES));
  assert.deepEqual([permissions, jobs.build.permissions], [{}, { contents: 'read', pages: 'read', checks: 'write' }]);
  assert.deepEqual(
    jobs.deploy.steps.map(({ uses }) => uses.split('@')[0]),
    ['actions/deploy-pages'],
  );
  assert.equal(jobs.deploy.concurrency['cancel-in-progress'], false);
});

test('the inputs carry the names of the flags', async () => {
  const flags = [...(await runCli(['build', '--help'])).stdout.matchAll(/^ {2}--([a-z-]+)/gm)].map(([, name]) => name);
  assert.deepEqual(
    flags.filter((name) => !(name in manifest.inputs)),
    ['update-baseline', 'json'],
  );
});
