// What a release tag holds, tested as a runner and as npm get it. It needs the registry, for Node 24 and for sharp.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { annotated, containerAction, GitHub, javaScriptAction, needsRunner, unpack } from '../support/action.js';
import { node24 } from '../support/node24.js';
import { placeOf, Project, readTree, REPOSITORY, runCli, temporaryFolder } from '../support/project.js';
import { needsRegistry, succeed, testInstalled } from './installed.js';

describe('the release tree', { ...needsRunner(), ...(await needsRegistry()), concurrency: 2 }, () => {
  const tag = new Project();
  const download = new Project();
  const prefix = temporaryFolder();
  const archive = path.join(temporaryFolder(), 'tag.tar.gz');
  const user = new Project();
  let node;

  before(async () => {
    await succeed('npm', ['--prefix', REPOSITORY, 'run', 'release:tree', '--', '.'], tag.root);
    // A runner downloads git's archive of the tag.
    tag.commit().git('archive', '--output', archive, 'HEAD');
    execFileSync('tar', ['-xzf', archive, '-C', download.root]);
    node = node24();
    const url = `git+${pathToFileURL(tag.root).href}`;
    await succeed('npm', ['install', '--global', '--prefix', prefix, '--prefer-offline', '--no-audit', url], prefix);
    // The shared tests look for the package where a local install puts it.
    fs.mkdirSync(user.path('node_modules'));
    fs.symlinkSync(path.join(prefix, 'lib/node_modules/pagekiln'), user.path('node_modules/pagekiln'));
    fs.symlinkSync(path.join(prefix, 'bin'), user.path('node_modules/.bin'));
    user.write({ 'package.json': { private: true, type: 'module' } });
  });

  test('is at most 15 MB, has nothing to install or run first, and is not written over', async () => {
    assert.ok(fs.statSync(archive).size <= 15e6);
    const { scripts, dependencies, devDependencies } = JSON.parse(download.read('package.json'));
    assert.deepEqual([scripts, dependencies, devDependencies], [undefined, undefined, undefined]);
    assert.doesNotMatch(Object.keys(download.files()).join('\n'), /node_modules|^src\//m);
    const again = await runCli([tag.root], { command: [node, path.join(REPOSITORY, 'scripts/release-tree.js')] });
    assert.deepEqual([again.status, tag.git('status', '--porcelain')], [2, '']);
  });

  test('is checked out byte for byte where git writes CRLF', () => {
    const clone = temporaryFolder();
    tag.git('clone', '--config', 'core.autocrlf=true', '--config', 'core.eol=crlf', '.', clone);
    for (const [name, bytes] of Object.entries(readTree(download.root, null))) {
      assert.ok(bytes.equals(fs.readFileSync(path.join(clone, name))), name);
    }
  });

  /** A cold push, a warm push and a failing pull request, in all that a user can see of them. */
  async function threeRuns(action, source, page) {
    const github = new GitHub(action);
    const project = Project.from(source);
    const run = async (...flags) => {
      const report = await github.run(project, flags, { markdown: '' });
      const { exitCode, annotations, rejectedRequests, caches, artifacts } = report;
      // The stand-in numbers caches and artifacts in one series, and the two are uploaded at the same time.
      const outputs = { ...report.outputs, 'artifact-id': /^\d+$/.test(report.outputs['artifact-id']) };
      assert.doesNotMatch(report.log, /Warning:/);
      const sites = artifacts.map((artifact) => [artifact.pages, readTree(unpack(artifact), 'latin1')]);
      return { exitCode, annotations, outputs, rejectedRequests, saved: caches.saved.length, sites };
    };
    const pushes = [await run(), await run()];
    project.write({ [page]: `${project.read(page)}\n<a href="gone.html">Gone</a>\n` });
    return [...pushes, await run('--event', 'pull_request'), placeOf(project, page, 'gone.html')];
  }

  for (const [source, page] of [
    ['fixtures/example', 'notes/www/index.sd'],
    ['fixtures/markdown/handbook', 'glaze.md'],
  ]) {
    test(`on Node 24, the JavaScript action treats ${source} as the container's program does`, async () => {
      const runs = await threeRuns(javaScriptAction(download.root, node), source, page);
      const [cold, warm, pull, fault] = runs;
      assert.deepEqual([cold.exitCode, cold.annotations, cold.saved, cold.sites[0][0].problems], [0, [], 1, []]);
      assert.deepEqual([warm.outputs.rendered, warm.saved, warm.sites], ['0', 0, cold.sites]);
      assert.deepEqual([pull.exitCode, annotated(pull), pull.sites], [1, [`error ${fault}`], []]);
      assert.deepEqual(runs, await threeRuns(containerAction(REPOSITORY, node), source, page));
    });
  }

  test('the JavaScript action names the container to a project that needs sharp', async () => {
    const github = new GitHub(javaScriptAction(download.root, node));
    const { passed, annotations, artifacts } = await github.run(Project.from('fixtures/pipp/bakery'));
    assert.deepEqual([passed, artifacts], [false, []]);
    assert.match(annotations[0].message, /need sharp.*"uses: pagekiln\/pagekiln@v/);
  });

  test('WebAssembly builds what native code builds, on several threads and after a stack overflow', async () => {
    const { tests } = (await import('commonmark-spec')).default;
    const examples = tests.map(({ markdown }) => `# Example\n\n${markdown.replaceAll('→', '\t')}`);
    const pages = Array.from({ length: 2000 }, (_, n) => [
      `${n % 50}/${n}.md`,
      `${examples[n % examples.length]}\n${n}`,
    ]);
    const project = new Project(Object.fromEntries(pages));
    const build = async (out, env) => {
      const args = ['build', '--json', '--no-check', '--no-cache', '--jobs', '2', '--out', out];
      const { stdout, stderr } = await project.cli(args, { command: [node, download.path('dist/cli.js')], env });
      assert.equal(stderr, '');
      return JSON.parse(stdout);
    };
    const [native, portable] = [temporaryFolder(), temporaryFolder()];
    const webAssembly = { NAPI_RS_FORCE_WASI: 'true' };
    const [expected, found] = [await build(native), await build(portable, webAssembly)];
    assert.deepEqual([found.ok, found.threads, found.diagnostics], [true, 2, expected.diagnostics]);
    assert.deepEqual(readTree(portable), readTree(native));

    const deep = `${'*a '.repeat(20_000)}b${' a*'.repeat(20_000)}`;
    const overflowing = new Project({ 'a.md': deep, 'b.md': `${deep}.`, 'c.md': '# Fine', 'index.md': '# Home' });
    const command = [node, download.path('dist/cli.js')];
    const { stdout } = await overflowing.cli(['build', '--json'], { command, env: webAssembly });
    assert.deepEqual(
      JSON.parse(stdout).diagnostics.map(({ code, file }) => `${code} ${file}`),
      ['limit-exceeded a.md', 'limit-exceeded b.md'],
    );
  });

  describe('installed globally from its git URL', () => testInstalled(() => user));
});
