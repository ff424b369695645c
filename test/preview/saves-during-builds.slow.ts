import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { withComponent } from '../support/fillpouch.js';
import { preview } from '../support/preview.js';
import { Project } from '../support/project.js';
import { blockFor, until } from '../support/waiting.js';

const COPY = 'cp ../data/deep/n.txt ../www/n.txt; echo copied\n';

/** Hooks that take the next of `steps` each time the component says that it has copied. */
const inEachRun = (steps) => ({ onLog: (line) => line === 'copied' && steps.shift()?.() });

test('data that is saved again during each run of a component is not lost', async (t) => {
  const project = withComponent(COPY);
  const save = (n) => project.write({ 'data/deep/n.txt': `save ${n}` });
  const steps = [];
  const { shows, rests } = await preview(t, project, {}, inEachRun(steps));
  await rests();
  steps.push(...Array.from({ length: 11 }, (_, n) => () => save(n + 1)));
  save(0);
  await shows('/n.txt', /save 11/);
});

test('a different file that is saved during each run of a component is not lost', async (t) => {
  const project = withComponent('cat ../data/*.txt > ../www/n.txt; echo copied', { 'data/0.txt': '0' });
  const steps = [...'123456789ab'].map((name) => () => project.write({ [`data/${name}.txt`]: name }));
  const { shows } = await preview(t, project, {}, inEachRun(steps));
  await shows('/n.txt', /0123456789ab/);
});

for (const [what, fileOf] of [
  ['one page', () => 'index'],
  ['page after page', (n) => `page${n}`],
]) {
  test(`${what}, saved as soon as each build ends, is never taken for a component's work`, async (t) => {
    const project = withComponent('true');
    let saves = 0;
    const onBuild = () => saves < 15 && project.write({ [`www/${fileOf(++saves)}.sd`]: `save ${saves}` });
    const { shows, blames } = await preview(t, project, {}, { onBuild });
    await shows(`/${fileOf(15)}.html`, /save 15/);
    assert.deepEqual(blames(), []);
  });
}

test("a save during the build that shows a log to be a component's is not blamed with it", async (t) => {
  const project = withComponent(`echo $$ >> ../run.log; ${COPY}`);
  const steps = [null, null, null, () => project.write({ 'data/deep/n.txt': 'two' })];
  const { shows, rests } = await preview(t, project, {}, inEachRun(steps));
  await shows('/n.txt', /two/);
  await rests();
});

test('a folder that is replaced during two runs in a row is read again both times', async (t) => {
  const project = withComponent('cp ../data/deep/n.txt ../_meta/; echo copied', {
    'www/n.sd': '[[i("_meta/n.txt")]]',
  });
  const replaceWith = (text) => () => {
    const elsewhere = new Project({ 'next/n.txt': text });
    fs.renameSync(project.path('data/deep'), elsewhere.path('before'));
    fs.renameSync(elsewhere.path('next'), project.path('data/deep'));
  };
  const steps = [];
  const { shows, rests } = await preview(t, project, {}, inEachRun(steps));
  await rests();
  steps.push(...['two', 'three', 'last'].map(replaceWith));
  project.write({ 'www/index.sd': 'start' });
  await shows('/n.html', /last/);
});

test('a save that is undone as soon as it shows is undone in the preview too', async (t) => {
  const project = withComponent('echo copied');
  const save = (text) => () => project.write({ 'www/index.sd': text });
  const steps = [];
  const onBuild = ({ ok }) => ok || save('good')();
  const { builds, reports, rests } = await preview(t, project, {}, { ...inEachRun(steps), onBuild });
  await rests();
  steps.push(save('good'), save('<a href="gone.html">x</a>'));
  save('start')();
  await until(() => builds.some(({ ok }) => !ok));
  await reports();
});

test("a listener that takes its time does not make a component's log look like a save", async (t) => {
  const onBuild = () => blockFor(150);
  const onLog = (line) => {
    // As late as a component can write: the report of it is then read only after the build.
    if (line === 'copied') fs.appendFileSync(project.path('run.log'), 'x');
  };
  const project = withComponent('echo copied');
  const { rests } = await preview(t, project, {}, { onBuild, onLog });
  await rests();
});
