import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { parse } from 'yaml';
import { FORMATS } from '../../src/formats/index.js';
import { Project } from '../support/project.js';

const WORKFLOW = '.github/workflows/pages.yml';
const init = async (project, ...args) => JSON.parse((await project.cli(['init', ...args, '--json'])).stdout);
const inputsOf = (project) => parse(project.read(WORKFLOW)).jobs.build.steps.at(-1).with;
const FILLPOUCH = { 'site.proj': 'root("www"), file("www/index.sd")', 'www/index.sd': '' };

describe(
  'each starter builds strictly under a base path, in a repository that GitHub has just made',
  { concurrency: 2 },
  () => {
    for (const { name } of FORMATS) {
      test(name, async () => {
        const boilerplate = { 'README.md': '# my-site\nA place for my notes\n', LICENSE: 'MIT License' };
        const project = new Project(boilerplate).commit();
        const result = await init(project, ...(name === 'markdown' ? [] : ['--format', name]));
        assert.deepEqual([result.starter, result.left, result.advice], [true, [], []]);
        assert.doesNotMatch(Object.values(project.files()).join(), /shared: /);

        const built = await project.commit().buildClean({ strict: true, baseUrl: '/repo/', markdown: 'auto' });
        assert.deepEqual(built.formats, [name]);
        const published = Object.keys(project.output());
        assert.ok(built.pages.total >= 3 && published.some((file) => file.endsWith('style.css')));
        assert.doesNotMatch(published.join(), /readme|license/i);
        assert.equal(project.git('status', '--porcelain'), '');
        assert.equal(project.read('README.md'), boilerplate['README.md']);
      });
    }
  },
);

describe('init', { concurrency: 2 }, () => {
  test('says what it wrote and what comes next, and changes nothing the second time', async () => {
    const project = new Project();
    const { stdout } = await project.cli(['init', 'my site']);
    assert.match(stdout, /^Started a site in my site, in the markdown format/);
    for (const file of Object.keys(project.files())) assert.ok(stdout.includes(`wrote  ${file}\n`), file);
    assert.match(stdout, /pagekiln serve 'my site'/);

    const before = project.files();
    const again = await init(project, 'my site');
    assert.deepEqual([again.written, again.left, again.advice, project.files()], [[], [WORKFLOW], [], before]);
  });

  for (const [kind, files, formats] of [
    ['a project', FILLPOUCH, ['fillpouch']],
    ['a folder of Markdown', { 'notes/a.md': '# A' }, ['markdown']],
    ['a README that has grown', { 'README.md': '# Tool\n\nOne.\n\n## Use\n\nTwo.' }, ['markdown']],
    [
      'joined projects',
      { 'pagekiln.jsonc': { sources: [{ path: 'a' }, { path: '.' }] }, 'a/b.md': 'B', ...FILLPOUCH },
      ['markdown', 'fillpouch'],
    ],
  ]) {
    test(`adds only the workflow to ${kind}`, async () => {
      const project = new Project(files);
      const result = await init(project);
      assert.deepEqual([result.starter, result.formats, result.written], [false, formats, [WORKFLOW]]);
      assert.deepEqual([result.advice, inputsOf(project)], [['Add "_site/" to .gitignore.'], undefined]);
    });
  }

  for (const folder of ['docs/site', '2026', 'a: #b']) {
    test(`puts the workflow at the top of the repository, with the source "${folder}"`, async () => {
      const project = new Project({ [`${folder}/a.md`]: '# A' }).commit();
      await project.cli(['init'], { cwd: project.path(folder) });
      assert.deepEqual(inputsOf(project), { source: folder });
    });
  }

  test('names the project file or the format where detection would not do', async () => {
    const files = { ...FILLPOUCH, 'build.cull.txt': '' };
    const [unnamed, byFile, byFormat] = [1, 2, 3].map(() => new Project(files));
    assert.equal((await init(unnamed)).diagnostics[0].code, 'unknown-format');
    await init(byFile, 'site.proj');
    await init(byFormat, '--format', 'cullfront');
    assert.deepEqual([inputsOf(byFile), inputsOf(byFormat)], [{ source: 'site.proj' }, { format: 'cullfront' }]);
  });

  test('fits the workflow to the default branch, to LFS and to submodules', async () => {
    const fitted = async (project) => {
      await init(project.write({ [WORKFLOW]: null }));
      const { on, jobs } = parse(project.read(WORKFLOW));
      const { lfs, submodules } = jobs.build.steps[0].with;
      return [on.push.branches, lfs, submodules];
    };
    const project = new Project({ 'a.md': '# A', '.gitattributes': '# *.png filter=lfs\n' }).commit();
    project.git('branch', '--move', 'c++');
    assert.deepEqual(await fitted(project), [['c\\+\\+'], undefined, undefined]);

    project.git('branch', 'master');
    project.write({ 'a/.gitattributes': '*.png filter=lfs -text\r\n', '.gitmodules': '[submodule "b"]\n' });
    assert.deepEqual(await fitted(project), [['master'], true, 'recursive']);

    project.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/trunk');
    assert.deepEqual((await fitted(project))[0], ['trunk']);
  });

  for (const [kind, files, needs] of [
    ['FillPouch without Markdown', { ...FILLPOUCH, 'README.md': '# A' }, []],
    ['FillPouch that inserts Markdown', { ...FILLPOUCH, 'www/index.sd': '[[i("a.md")]]', 'a.md': '' }, ['pandoc']],
    ['FillPouch that asks for marked', { ...FILLPOUCH, 'www/a.md': '', 'pagekiln.jsonc': { markdown: 'marked' } }, []],
    ['Markdown that asks for pandoc', { 'a.md': '# A', 'pagekiln.jsonc': { markdown: 'pandoc' } }, ['pandoc']],
    ['Pipp with a thumbnail', { 'index.pip': '<pipp><pipp-thumb src="a.png"/></pipp>', 'pipp.xsl': '' }, ['sharp']],
    ['a component that imports bs4', { 'a.md': '# A', 'components/010_a.py': 'import os, bs4' }, ['Python modules']],
  ]) {
    test(`chooses the action for ${kind}`, async () => {
      const project = new Project(files);
      const { workflow } = await init(project);
      const { uses } = parse(project.read(WORKFLOW)).jobs.build.steps.at(-1);
      assert.deepEqual(workflow.containerNeeds, needs);
      assert.match(uses, needs.length > 0 ? /^pagekiln\/pagekiln@v\d/ : /^pagekiln\/pagekiln\/node@v\d/);
    });
  }

  test('leaves what is in the way, a dangling link too, and says what to do about it', async () => {
    const project = new Project({ '.gitignore': 'node_modules\n', [WORKFLOW]: 'name: Other\n' }).commit();
    fs.symlinkSync('elsewhere.css', project.path('style.css'));
    const { left, advice } = await init(project);
    assert.deepEqual(left, ['style.css', '.gitignore', WORKFLOW]);
    assert.match(advice.join(), /does not run Pagekiln.*Add "_site\/"/);
    assert.deepEqual([project.read('.gitignore'), project.read(WORKFLOW)], ['node_modules\n', 'name: Other\n']);
    assert.ok(!fs.existsSync(project.path('elsewhere.css')));
  });

  test('adds no second workflow that would deploy', async () => {
    const project = new Project({ '.github/workflows/site.yaml': 'steps:\n  - uses: pagekiln/pagekiln@v1\n' }).commit();
    const { left, advice } = await init(project, 'docs');
    assert.deepEqual(
      [left, advice],
      [['../.github/workflows/site.yaml'], ['To publish this project, set "source: docs" in site.yaml.']],
    );
  });

  test('writes nothing for a wrong format, another format than the project has, or broken settings', async () => {
    for (const [files, args, message] of [
      [{}, ['new', '--format', 'markdwon'], /Did you mean "markdown"/],
      [FILLPOUCH, ['--format', 'pipp'], /holds a fillpouch project already/],
      [{ 'pagekiln.jsonc': '{ "formt": 1 }' }, [], /Did you mean "format"/],
    ]) {
      const project = new Project(files);
      const before = fs.readdirSync(project.root);
      const { status, stderr } = await project.cli(['init', ...args]);
      assert.deepEqual([status, fs.readdirSync(project.root)], [2, before]);
      assert.match(stderr, message);
    }
  });
});
