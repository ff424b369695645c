import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { fillpouch } from '../support/fillpouch.js';
import { CLI, places, Project, REPOSITORY, runCli } from '../support/project.js';
import { needs } from '../support/tools.js';

const good = () => fillpouch({ 'www/index.sd': '<a href="/">home</a>' });
const broken = () =>
  fillpouch({ 'www/index.sd': '<h1>\n[[i("a.sd")]]', 'a.sd': 'one\n\t<b>[[v("titel")]]' }, 'g("title","")');

test('--json prints one object, and the exit status tells the kind of outcome', async () => {
  const noisy = { 'components/001_a.sh': '#!/bin/sh\necho noise' };
  for (const [project, args, status] of [
    [good().write(noisy), [], 0],
    [broken(), [], 1],
    [good(), ['--no-such-flag'], 2],
    [good(), ['--jobs', 'many'], 2],
    [good(), ['--markdown', 'word'], 2],
    [good(), ['--format', 'filpouch'], 2],
    [good(), ['--base-url', 'example.org/a'], 2],
    [good(), ['--update-baseline', '--no-check'], 2],
    [good(), ['nowhere'], 2],
    [new Project({ 'a.txt': '' }), [], 2],
    [good().write({ file: '' }), ['--out', 'file/site'], 3],
  ]) {
    const result = await project.cli(['build', '--json', ...args]);
    const { ok, exitCode, pages, diagnostics } = JSON.parse(result.stdout);
    assert.deepEqual(
      [result.status, exitCode, ok, diagnostics.length],
      [status, status, status === 0, Math.min(status, 1)],
      result.stdout,
    );
    assert.deepEqual(Object.keys(pages), ['total', 'rendered', 'reused']);
    assert.doesNotMatch(result.stdout + result.stderr, /\bat .*\.js:\d+/);
  }
});

test('an error shows its place, a suggestion, a code frame and the chain', async () => {
  const { stderr, stdout } = await broken().cli(['build']);
  const expected = [
    'a.sd:2:7: error [undefined-variable]',
    '  The variable "titel" has no value. Did you mean "title"? Seen on index.html.',
    '  1 | one',
    '  2 |  <b>[[v("titel")]]',
    '    |       ^',
    '  included from www/index.sd:2:3',
    '',
    'Failed with 1 error. Nothing was published.',
    '',
  ];
  assert.deepEqual([stdout, stderr.split('\n')], ['', expected]);
});

test('--quiet, --verbose, --dry-run, --version and --help', async () => {
  const project = good();
  assert.match((await project.cli(['build', '--dry-run'])).stdout, /^write +index.html\nWould write 1 page/);
  assert.match(
    (await project.cli(['build', '--verbose'])).stdout,
    /^write +index.html\n.*render \d.*\nBuilt 1 page \(1 rendered, 0 reused\) to _site/,
  );
  assert.deepEqual(await project.cli(['build', '--quiet']), { status: 0, stdout: '', stderr: '' });
  assert.equal(
    (await runCli(['--version'])).stdout.trim(),
    JSON.parse(fs.readFileSync(`${REPOSITORY}/package.json`, 'utf8')).version,
  );
  assert.match((await runCli(['build', '--help'])).stdout, /Examples:/);
  assert.deepEqual(
    [(await runCli([])).status, (await runCli(['biuld'])).stderr.includes('Did you mean build')],
    [2, true],
  );
});

test(
  'a terminal gets progress and colour, unless NO_COLOR is set',
  needs('script', process.platform === 'linux' ? undefined : null),
  async () => {
    const project = broken().write({ 'components/001_a.sh': '#!/bin/sh\nsleep 0.5' });
    const inTerminal = async (env) =>
      (
        await project.cli(['-qc', `"${process.execPath}" "${CLI}" build`, '/dev/null'], {
          command: ['script'],
          env: { TERM: 'xterm', ...env },
        })
      ).stdout;
    const shown = await inTerminal({ NO_COLOR: '' });
    assert.ok(shown.includes('Rendering') && shown.includes('\x1b[31merror'), shown);
    assert.ok(!(await inTerminal({ NO_COLOR: '1' })).includes('\x1b[31m'));
  },
);

test("a site's text cannot steer the terminal", async () => {
  const { stderr } = await fillpouch({ 'www/index.sd': '\x1b[2J\x07<a href="x\x1b]0;title\x07">' }).cli(['build']);
  assert.match(stderr, /broken-link/);
  assert.doesNotMatch(stderr, /[^\P{Cc}\n]/u);
});

test('two formats in one folder are an error that shows both ways out; a project file settles it', async () => {
  const project = good().write({ 'build.cull.txt': '' });
  const { exitCode, diagnostics } = await project.build();
  assert.equal(exitCode, 2);
  assert.match(diagnostics[0].message, /fillpouch \(site.proj\) and cullfront \(build.cull.txt\).*--format.*"sources"/);
  await project.buildClean({ format: 'fillpouch' });
  project.write({ 'other.proj': '' });
  assert.match((await project.build({ format: 'fillpouch' })).diagnostics[0].message, /other.proj, site.proj/);
  await project.buildClean({ source: project.path('site.proj') });
});

test('a flag beats the file, whose paths count from the source folder', async () => {
  const project = good().write({
    'pagekiln.jsonc': '{\n  // a comment\n  "out": "public\\\\www", "baseUrl": "/file/", "check": false,\n}',
  });
  const { checked } = JSON.parse((await runCli(['build', project.root, '--json'])).stdout);
  assert.deepEqual([project.read('public/www/index.html'), checked], ['<a href="/file/">home</a>', undefined]);
  await runCli(['build', '..', '--base-url', '/flag/', '--out', 'here'], { cwd: project.path('public') });
  assert.equal(project.read('public/here/index.html'), '<a href="/flag/">home</a>');
});

test('a fault in pagekiln.jsonc is placed and explained', async () => {
  for (const [text, place, message] of [
    ['{\n "base-url": "/" }', '2:2', /no setting "base-url". Did you mean "baseUrl"/],
    ['{ "limits": { "nestng": 1 } }', '1:15', /Did you mean "nesting"/],
    ['{ "ignore": [{ "flie": "a" }] }', '1:16', /Did you mean "file"/],
    ['{ "strict": "yes" }', '1:13', /"strict" must be true or false, not "yes"/],
    ['{ "markdown": "md" }', '1:15', /"auto" or "pandoc" or "marked"/],
    ['{ "out": "" }', '1:10', /"out" must be a string that is not empty, not ""\./],
    ['{ "jobs": 0 }', '1:11', /"jobs" must be >=1/],
    ['{ "rules": { "broken-lnk": "off" } }', '1:14', /Did you mean "broken-link"/],
    ['{ "rules": { "missing-file": "off" } }', '1:30', /stays an error/],
    ['{ "sources": [{}] }', '1:15', /"sources.0.path" is missing/],
    ['{ "version": 2 }', '1:14', /Update Pagekiln/],
    ['{ "a": 1\n  "b": 2 }', '2:3', /comma/],
    ['{ “strict”: true }', '1:3', /typographic/],
    ['[]', '1:1', /must be an object/],
    ['['.repeat(1e5), '1:1', /too deeply/],
  ]) {
    const result = await good().write({ 'pagekiln.jsonc': text }).build();
    assert.deepEqual([result.exitCode, places(result)], [2, [`invalid-settings pagekiln.jsonc:${place}`]], text);
    assert.match(result.diagnostics[0].message, message);
  }
  await good().write({ 'pagekiln.jsonc': '// nothing yet' }).buildClean();
});

test('the command line gives the same site without the bytecode of this V8', async () => {
  const install = new Project({ 'package.json': { type: 'module' } });
  fs.cpSync(`${REPOSITORY}/dist`, install.path('dist'), {
    recursive: true,
    filter: (file) => !file.endsWith('.bytecode'),
  });
  const [quick, plain] = [Project.from('fixtures/example'), Project.from('fixtures/example')];
  await quick.cli(['build']);
  assert.equal((await plain.cli(['build'], { command: [process.execPath, install.path('dist/cli.js')] })).status, 0);
  assert.deepEqual(plain.output(), quick.output());
});

test('the summary names the formats, and what was left out', async () => {
  const project = new Project({
    'pagekiln.jsonc': { sources: [{ path: 'a' }, { path: 'b', mount: 'b' }] },
    'a/index.md': '# Home',
    'a/.notes': '',
    'b/site.proj': 'root("www")',
    'b/www/index.sd': '',
  });
  assert.match((await project.cli(['build'])).stdout, / Formats: markdown, fillpouch\. .* Left out "a\/\.notes"\.\n$/);
  assert.match((await project.cli(['build', 'b'])).stdout, /s\. Format: fillpouch\. Checked [^.]*\.\n$/);
});
