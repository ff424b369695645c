import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { withComponent } from '../support/fillpouch.js';
import { places, Project } from '../support/project.js';
import { sampleOrFull } from '../support/strength.js';

/** The last of `inputs` stands at line 2, column 1. */
const settingsFor = (...inputs) => {
  const list = inputs.map((input) => JSON.stringify(input));
  return `{ "components": { "010_x": { "inputs": [${[...list.slice(0, -1), `\n${list.at(-1)}`]}] } } }`;
};
const declaring = (inputs, files = {}) =>
  withComponent('printf x >>../runs', { 'pagekiln.jsonc': settingsFor(...inputs), ...files });

/** Whether the component runs again once `file` has changed. */
async function runsAfterEdit(project, file) {
  await project.buildClean();
  await project.write({ runs: '', [file]: 'edited' }).buildClean();
  return project.read('runs') === 'x';
}

const manyNames = Array.from({ length: 60 }, (_, n) => `name${n}`).join();

for (const [what, inputs, watched, passedOver] of [
  ['a folder', ['data/deep'], 'data/deep/more/a.txt', 'data/a.txt'],
  ['a folder with brackets in its name', ['data/[id]'], 'data/[id]/a.txt', 'data/i/a.txt'],
  ['a list longer than a name may be', [`data/{${manyNames}}.txt`], 'data/name59.txt', 'data/name60.txt'],
  ['many stars and groups', ['**/*.{a,b}.*.{txt,csv}'], 'data/n.a.1.txt', 'data/n.c.1.txt'],
  ['all but a pattern', ['data/**', '!**/*.log'], 'data/a.txt', 'data/a.log'],
  ['all but a folder', ['!data/scratch', 'data'], 'data/a.txt', 'data/scratch/a.txt'],
  ['folders in braces', ['{data/deep,lib}'], 'data/deep/more/a.txt', 'data/a.txt'],
  ['braces that also name a file', ['{data,site.proj}/*.txt'], 'data/a.txt', 'data/a.csv'],
  ['braces that also name a path below a file', ['{site.proj/a,data/a}.txt'], 'data/a.txt', 'data/b.txt'],
  ['braces that start outside the project', ['{../tables,data}/*.txt'], '../tables/a.txt', '../tables/a.csv'],
  ['braces with too long a name', [`{${'a'.repeat(300)},data}/*.txt`], 'data/a.txt', 'data/a.csv'],
  ['a pattern that matches a folder', ['data/d*'], 'data/deep/more/a.txt', 'data/a.txt'],
  ['all but the folders in braces', ['data', '!data/{scratch,tmp}'], 'data/a.txt', 'data/scratch/a.txt'],
  ['a name that starts with !', ['!notes'], '!notes', 'notes'],
]) {
  test(`an input can be ${what}`, async () => {
    const project = declaring(inputs, { [watched]: '', [passedOver]: '' });
    assert.deepEqual([await runsAfterEdit(project, watched), await runsAfterEdit(project, passedOver)], [true, false]);
  });
}

test('inputs follow symbolic links, also where they lead in a circle, to nothing or to the output', async () => {
  for (const input of ['data', 'data/**/*.txt', 'data/*/*/a.txt', '{data,lib}/deep/linked']) {
    const project = declaring([input], { 'store/a.txt': '', 'other/a.txt': '' });
    for (const [link, target] of [
      ['data/deep/linked', '../../store'],
      ['data/deep/circle', '..'],
      ['store/back', '../data'],
      ['data/itself', 'itself'],
      ['data/dangling', 'nothing'],
      ['data/site', '../_site'],
    ]) {
      fs.symlinkSync(target, project.path(link));
    }
    const runs = [await runsAfterEdit(project, 'store/a.txt'), await runsAfterEdit(project, 'www/a.txt')];
    assert.deepEqual(runs, [true, false], input);
  }
});

test('an input that matches nothing is pointed out at its place, whatever the system says of its path', async () => {
  for (const input of ['dta/*', 'data/deep/n.txt/more', 'data/deep/n.txt/*', 'a'.repeat(300), 'a\0b']) {
    assert.deepEqual(places(await declaring(['data', input]).build()), [
      'component-input-unmatched pagekiln.jsonc:2:1',
    ]);
  }
});

test("the input of a joined project is pointed out in that project's settings", async () => {
  const site = new Project({ 'pagekiln.jsonc': { sources: [{ path: 'part' }] } });
  new Project(declaring(['dta/*']).files(), site.path('part'));
  assert.deepEqual(places(await site.build()), ['component-input-unmatched part/pagekiln.jsonc:2:1']);
});

for (const [what, input, message] of [
  ['a vast range', 'data/{1..100000}.txt', /too many names/],
  // Each of these runs until a time limit stops it.
  ...sampleOrFull(
    [],
    [
      ['braces that multiply', `data/${'{a,b}'.repeat(40)}`, /too many names/],
      ['stars that backtrack', `data/${'*a'.repeat(20)}b`, /fewer stars and groups/],
    ],
  ),
]) {
  test(`an input with ${what} is an error at its place`, async () => {
    const result = await declaring([input], { [`data/${'a'.repeat(60)}`]: '' }).build();
    assert.deepEqual([result.exitCode, places(result)], [2, ['invalid-settings pagekiln.jsonc:2:1']]);
    assert.match(result.diagnostics[0].message, message);
  });
}

test('the folders, programs and links that a cached component makes are there in a warm build too', async () => {
  for (const [first, second] of [
    ['mkdir empty; printf "#!/bin/sh\\necho one" >tool; chmod +x tool', './tool >empty/n.txt; cp empty/n.txt .'],
    ['ln -s ../data/deep linked', 'cp linked/n.txt .'],
  ]) {
    const project = withComponent(`cd ../_meta; ${first}`, {
      'pagekiln.jsonc': settingsFor('data'),
      'components/020_y': `#!/bin/sh -e\ncd ../_meta; ${second}`,
      'www/index.sd': '[[i("_meta/n.txt")]]',
    });
    await project.buildClean();
    await project.buildClean();
    assert.equal(project.output('index.html').trim(), 'one');
  }
});
