// Builds the real Dockerfile and runs the Action inside that image, against the local stand-in for GitHub.
//   npm run test:image                                 with Docker
//   BASE_IMAGE=localhost/base npm run test:image       with buildah and a base image that is already there
//   RELEASE_TREE=DIR npm run test:image                from a folder that `npm run release:tree` wrote
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { parse } from 'yaml';
import { GitHub, unpack } from '../support/action.js';
import { Project, readTree, REPOSITORY, runCli } from '../support/project.js';
import { listen } from '../support/server.js';
import { buildImage, openImage } from './engine.js';

const RUNNER_UID = 1001;
/** The program that action.yml names, which the runner starts in place of the image's own entry point. */
const actionEntrypoint = [parse(fs.readFileSync(path.join(REPOSITORY, 'action.yml'), 'utf8')).runs.entrypoint];
let image;
let entrypoint;

before(() => {
  buildImage(process.env.RELEASE_TREE ?? REPOSITORY);
  image = openImage();
  assert.ok(!image.config.User, 'the runner needs root');
  entrypoint = image.config.Entrypoint;
});

after(() => image?.close());

const inImage = (folders, command) => image.command(folders, command);

test('the Action builds the example with pandoc, curl and components, and a second push reuses it', async (t) => {
  const origin = await listen(t, (_, response) => response.end('The kiln is at *cone 10*.\n'));
  const project = Project.from('fixtures/example')
    .write({
      'notes/status.crl': `-sS ${origin}/status.md`,
      'notes/www/status.sd': '[[i("notes/status.crl"), i("_meta/python.txt")]]',
      'components/020_python.py':
        '#!/usr/bin/env python\nimport bs4, jinja2, lxml\nopen("../_meta/python.txt", "w").write(jinja2.Template("{{ 6 * 7 }}").render())\n',
    })
    .commit();
  const github = new GitHub();
  const push = async () => {
    const workspace = Project.from(project.root);
    // Only root can give the checkout away, as the runner's is from the container's point of view.
    if (process.getuid() === 0) execFileSync('chown', ['-R', `${RUNNER_UID}:${RUNNER_UID}`, workspace.root]);
    const step = inImage([workspace.root, github.state], actionEntrypoint);
    const report = await github.runIn(
      workspace,
      ['--pages-url', 'https://octo.example/repo/'],
      { markdown: 'pandoc' },
      step,
    );
    assert.ok(report.passed, report.log);
    assert.deepEqual([report.annotations, report.rejectedRequests], [[], []]);
    const strangers = execFileSync('find', [workspace.root, '!', '-uid', String(fs.statSync(workspace.root).uid)], {
      encoding: 'utf8',
    });
    assert.equal(strangers, '');
    return report;
  };

  const first = await push();
  assert.deepEqual(first.artifacts[0].pages.problems, []);
  const site = readTree(unpack(first.artifacts[0]));
  assert.equal(site['status.html'], '<p>The kiln is at <em>cone 10</em>.</p>\n42');
  assert.match(site['cones.html'], /<tr id="cone-10">/);
  assert.match(site['index.html'], /href="\/repo\/style\.css"/);
  assert.equal((await push()).outputs.rendered, '0');
});

test('the same image serves as a command line, and its pandoc pool equals its `pandoc FILE`', async () => {
  const project = Project.from('fixtures/fillpouch/pandoc');
  const run = (command, args) => runCli(args, { cwd: project.root, command: inImage([project.root], command) });
  const built = await run(entrypoint, ['build', '--markdown', 'pandoc', '--no-check']);
  assert.equal(built.status, 0, built.stderr);
  for (const name of fs.readdirSync(project.path('www'))) {
    assert.equal(project.output(name.replace(/md$/, 'html')), (await run(['pandoc'], [`www/${name}`])).stdout, name);
  }
  // The container's root owns the output, which this user could not remove.
  await run(['rm'], ['-rf', '_site', '.pagekiln', '.pagekiln-_site']);
});

test("the image has sharp, for Pipp's thumbnails and titles", async () => {
  const project = Project.from('fixtures/pipp/bakery');
  const run = (command, args) => runCli(args, { cwd: project.root, command: inImage([project.root], command) });
  const built = await run(entrypoint, ['build', '--strict']);
  assert.equal(built.status, 0, built.stderr);
  const signature = (name, length) => fs.readFileSync(project.path(`_site/${name}`)).toString('hex', 0, length);
  assert.deepEqual([signature('bread/loaf_thumb.jpg', 3), signature('Bakery.png', 4)], ['ffd8ff', '89504e47']);
  await run(['rm'], ['-rf', '_site', '.pagekiln', '.pagekiln-_site']);
});

test('the image parses Markdown', async () => {
  const project = new Project({ 'index.md': '# Home\n\n*Soft*' });
  const run = (command, args) => runCli(args, { cwd: project.root, command: inImage([project.root], command) });
  const built = await run(entrypoint, ['build', '--strict']);
  assert.equal(built.status, 0, built.stderr);
  assert.match(project.output('index.html'), /<em>Soft<\/em>/);
  await run(['rm'], ['-rf', '_site', '.pagekiln', '.pagekiln-_site']);
});

test('the size of the image', async (t) => {
  const run = async (...command) => (await runCli([], { command: inImage([], command) })).stdout;
  const megabytes = parseInt(await run('du', '-sm', '--exclude=/proc', '--exclude=/sys', '--exclude=/dev', '/'));
  t.diagnostic(
    `${megabytes} MB unpacked; Node ${(await run('node', '--version')).trim()}; ${(await run('pandoc', '--version')).split('\n')[0]}`,
  );
  assert.ok(megabytes < 800, 'the image has grown');
});
