import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { FORMATS } from '../../src/formats/index.js';
import { exampleFiles, manualPage } from '../support/manual.js';
import { Project, REPOSITORY, runCli, temporaryFolder } from '../support/project.js';

const PACKED_FROM = [
  'src',
  'scripts',
  'docs',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'LICENSE',
  'README.md',
  '.gitignore',
];

/** Packing runs `prepare`, which would empty the dist/ that other tests are using. */
export function copyOfCheckout() {
  const copy = new Project();
  for (const name of PACKED_FROM) fs.cpSync(path.join(REPOSITORY, name), copy.path(name), { recursive: true });
  return copy;
}

/** Options for a suite that downloads packages. Under CI it may not be skipped. */
export async function needsRegistry() {
  const flags = ['--prefer-online', '--fetch-retries=0', '--fetch-timeout=10000', '--cache=probe'];
  if ((await runCli(['view', 'sharp', 'version', ...flags], { command: ['npm'] })).status === 0) return {};
  assert.notEqual(process.env.CI, 'true', 'the npm registry is out of reach');
  return { skip: 'the npm registry is out of reach' };
}

export async function succeed(command, args, cwd, env = {}) {
  const { status, stdout, stderr } = await runCli(args, { command: [command], cwd, env });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

export async function install(specifier, ...flags) {
  const user = new Project({ 'package.json': { private: true, type: 'module' } });
  await succeed('npm', ['install', '--no-audit', '--no-fund', ...flags, specifier], user.root);
  return user;
}

/** What must hold however the package was installed. `installed` gives the user's project. */
export function testInstalled(installed) {
  for (const { name } of FORMATS) {
    test(`it starts and builds a ${name} site with nothing but Node`, async () => {
      const PATH = temporaryFolder();
      fs.symlinkSync(process.execPath, path.join(PATH, 'node'));
      const site = new Project();
      const pagekiln = (...args) => succeed(installed().path('node_modules/.bin/pagekiln'), args, site.root, { PATH });
      await pagekiln('init', '--format', name);
      const { formats, diagnostics } = JSON.parse(
        await pagekiln('build', '--strict', '--base-url', '/repo/', '--json'),
      );
      assert.deepEqual([formats, diagnostics], [[name], []]);
      assert.match(site.output('index.html'), /<title.*>Welcome.*My site/);
      assert.match(site.read('.gitignore'), /^_site\/$/m);
      assert.match(site.read('.github/workflows/pages.yml'), /uses: pagekiln\//);
    });
  }

  test('its WebAssembly parser needs no native code, prints no warning, and builds the same site', async () => {
    const copy = new Project({ 'package.json': { type: 'module' } });
    const filter = (file) => !file.endsWith('.node');
    fs.cpSync(installed().path('node_modules/pagekiln/dist'), copy.path('dist'), { recursive: true, filter });
    const [native, portable] = [1, 2].map(() => Project.from('fixtures/markdown/handbook'));
    const args = ['build', '--no-check', '--quiet'];
    await succeed(installed().path('node_modules/.bin/pagekiln'), args, native.root);
    const run = () => portable.cli(args, { command: [process.execPath, copy.path('dist/cli.js')] });
    assert.deepEqual(await run(), { status: 0, stdout: '', stderr: '' });
    assert.ok(Object.keys(native.output()).length > 5);
    assert.deepEqual(portable.output(), native.output());

    copy.write({ 'dist/satteri.wasm': 'damaged' });
    portable.write({ 'new.md': '# New' });
    const { status, stderr } = await run();
    assert.equal(status, 3);
    assert.match(stderr, /Markdown parser cannot be loaded on .* Install Pagekiln again/);
    assert.doesNotMatch(stderr, /\bat .*\.c?js:\d+/);
  });

  test('it has every asset with its mode, the schema and the notices', () => {
    const describe = (folder) =>
      fs
        .readdirSync(folder, { recursive: true })
        .sort()
        .filter((name) => !/__pycache__|pygments-licence/.test(name))
        .map((name) => `${name} ${fs.statSync(path.join(folder, name)).mode & 0o100}`);
    const own = (name) => installed().path(`node_modules/pagekiln/${name}`);
    assert.deepEqual(
      describe(own('dist/assets')).filter((entry) => !entry.startsWith('packages')),
      describe(path.join(REPOSITORY, 'src/assets')),
    );
    // These are the files of other packages that sites get, such as Mermaid. The bundler copies them.
    assert.deepEqual(describe(own('dist/assets/packages')), describe(path.join(REPOSITORY, 'dist/assets/packages')));
    assert.ok(JSON.parse(fs.readFileSync(own('docs/pagekiln.schema.json'), 'utf8')).properties.sources);
    const notices = fs.readFileSync(own('dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
    assert.match(notices, /^@actions\/core /m);
    assert.match(notices, /^satteri .*MIT[^]*?Permission is hereby granted/m);
    assert.match(notices, /^@emnapi\/core /m);
    assert.match(notices, /^Pygments .*BSD-2-Clause[^]*Redistributions in binary form/m);
  });

  test("the manual's example compiles in strict TypeScript, with no other types, and runs", async () => {
    const example = exampleFiles(manualPage('library'))['build.mjs'];
    const compilerOptions = {
      strict: true,
      exactOptionalPropertyTypes: true,
      noUncheckedIndexedAccess: true,
      skipLibCheck: false,
      module: 'nodenext',
      target: 'es2022',
      types: [],
    };
    const user = installed().write({
      'tsconfig.json': { compilerOptions, files: ['build.ts', 'misuse.ts'] },
      'build.ts': example,
      'misuse.ts': `import { build, check, type FilDefinition, type Result, registerFormat, serve } from 'pagekiln';
        export const fine: Promise<Result> = check({ source: '.', rules: { 'broken-link': 'off' } }, { onLog() {} });
        export const url: Promise<string> = serve({ port: 0 }).then((server) => server.url);
        // @ts-expect-error
        await serve({}, { onSettings() {} });
        export const fil: FilDefinition = { outPath: 'dist', routeHandlers: {} };
        // @ts-expect-error
        await build({ markdown: 'pandok' });
        registerFormat({ name: 'a', module: '', codes: { 'a-b': { severity: 'error', summary: '' } },
          plan: () => ({ pages: [{ path: '', source: '', data: 1 }], shared: { menu: [''] } }),
          render(data, context) {
            // @ts-expect-error
            context.report('a-c', '');
            // @ts-expect-error
            context.shared('men');
            // @ts-expect-error
            return data.length + '';
          } });`,
      'recipes/index.recipe': '# Soups\n\nTry [leek](leek.html#method).',
      'recipes/leek.recipe': '# Leek\n\n## Method\n\nAdd a pinch of salt.',
    });
    await succeed(process.execPath, [path.join(REPOSITORY, 'node_modules/typescript/bin/tsc')], user.root);
    const run = () => succeed(process.execPath, ['build.js'], user.root);
    assert.equal(await run(), '2 of 2 pages rendered\nleek.recipe:5 recipe-vague\n');
    user.edit('recipes/leek.recipe', '## Method', '## Steps');
    assert.equal(await run(), '1 of 2 pages rendered\nindex.recipe:3 broken-anchor\nleek.recipe:5 recipe-vague\n');
  });
}
