import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { places, Project } from '../support/project.js';
import { awcm, cullfront, fil, fillpouch, heckweasel, markdown, pipp } from '../trust/small-sites.js';

const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'ab'.repeat(32)}\nsize 20480\n`;
const CULLFRONT = cullfront('~,["a"]', 'a,"p",[v("Hello")]');
const naming = (result, text) => result.diagnostics.filter(({ message }) => message.includes(text));

for (const [format, files, pointers] of [
  ['markdown', markdown('{{ content }}'), ['a.png', 'a.svg', 'a.md']],
  ['fillpouch', fillpouch('[[i("part")]]', { part: '' }), ['www/a.png', 'part']],
  ['cullfront', CULLFRONT, ['static/a.css', 'tree.txt']],
  ['heckweasel', heckweasel('Hello'), ['src/a.pdf', 'src/a.md']],
  ['awcm', awcm('{{ article }}'), ['content/a.zip', 'content/a.html']],
  ['pipp', pipp('Hello'), ['index.pip']],
  ['fil', fil(`'<p>' + require('fs').readFileSync('a.txt')`), ['a.txt']],
]) {
  test(`${format}: a Git LFS pointer that is copied or read fails the build, warm as cold`, async () => {
    for (const file of pointers) {
      const project = new Project({ ...files, [file]: POINTER });
      const [cold, warm] = [await project.build(), await project.build()];
      assert.deepEqual(warm.diagnostics, cold.diagnostics);
      const named = naming(cold, `${file}" is only a Git LFS pointer`);
      assert.deepEqual([cold.exitCode, named.length], [1, 1], JSON.stringify(cold.diagnostics));
      assert.match(named[0].message, /"lfs: true"/);
    }
  });
}

test('a pointer that is no part of the site, or is quoted on a page, is no fault; a rule can let one pass', async () => {
  const project = new Project({ ...fillpouch(`<pre>${POINTER}</pre>`), 'art/a.psd': POINTER });
  await project.buildClean();
  assert.deepEqual(places(await project.write({ 'www/a.psd': POINTER }).build()), ['lfs-pointer www/a.psd']);
  await project.buildClean({ rules: { 'lfs-pointer': 'off' } });
  await project.write({ 'www/a.psd': 'the picture' }).buildClean();
});

/** A clone without `--recurse-submodules` of a repository that has one at each of `folders`. */
function cloneWithout(folders, files) {
  const inner = new Project({ 'a.txt': 'a' }).commit();
  const origin = new Project(files).commit();
  for (const folder of folders) origin.git('-c', 'protocol.file.allow=always', 'submodule', 'add', inner.root, folder);
  const clone = new Project();
  clone.git('clone', origin.commit().root, '.');
  return clone;
}

const severities = ({ diagnostics }) => diagnostics.map(({ severity, code, line }) => `${severity} ${code} ${line}`);

test('a submodule is named if the site uses it, and may be the cause if the build fails', async () => {
  const project = cloneWithout(['vendor/tool', 'www/my manual'], fillpouch('Hello'));
  for (const result of [await project.build(), await project.build()]) {
    assert.deepEqual(places(result), ['missing-submodule .gitmodules:5']);
    assert.match(result.diagnostics[0].message, /"www\/my manual".*"submodules: recursive"/);
  }
  project.git('-c', 'protocol.file.allow=always', 'submodule', 'update', '--init', 'www/my manual');
  await project.buildClean();
  const read = await project.write({ 'www/index.sd': '[[i("vendor/tool/a.txt")]]' }).build();
  assert.deepEqual(severities(read), ['error missing-file 1', 'warning missing-submodule 2']);
  const empty = await project.build({ source: project.path('vendor/tool') });
  assert.deepEqual(places(empty), ['unknown-format', 'empty-submodule ../../.gitmodules:2']);
});

test('a site whose layouts are in a missing submodule is not built without them', async () => {
  const project = new Project({ 'index.md': '# Home', '.gitmodules': '[submodule "a"]\r\n\tpath = "_layouts"\r\n' });
  fs.mkdirSync(project.path('_layouts'));
  assert.deepEqual(severities(await project.build()), ['error missing-submodule 2']);
});

test('check names pointers and submodules in the folder', async () => {
  const files = { 'site/index.html': '<img src="a.png">', 'site/a.png': POINTER, 'site/b.html': POINTER };
  const project = cloneWithout(['site/lib', 'other'], files);
  assert.deepEqual(places(await project.check({ source: project.path('site') })), [
    'lfs-pointer a.png',
    'lfs-pointer b.html',
    'missing-submodule ../.gitmodules:2',
  ]);
});
