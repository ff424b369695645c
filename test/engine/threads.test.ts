import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { writeCorpus } from '../../bench/corpus.js';
import { Project } from '../support/project.js';
import { listen } from '../support/server.js';
import { sampleOrFull } from '../support/strength.js';
import { needs } from '../support/tools.js';
import { blockFor } from '../support/waiting.js';

const PAGES = 620;

function corpus(format) {
  const project = new Project();
  return { project, sources: writeCorpus(format, project.root, PAGES) };
}

/** Builds with the main thread held up at an early page, for longer each time, until a worker has had a share. */
async function withWorkers(project, options = {}) {
  for (const milliseconds of [1000, 4000, 20_000]) {
    const copy = Project.from(project.root);
    if (fs.existsSync(project.path('.pagekiln'))) {
      fs.cpSync(project.path('.pagekiln'), copy.path('.pagekiln'), { recursive: true });
    }
    const onProgress = (phase, done) => phase === 'render' && done === 10 && blockFor(milliseconds);
    const result = await copy.build({ jobs: 4, ...options }, { onProgress });
    if (result.threads > 1) return { copy, result };
  }
  assert.fail('no worker rendered anything');
}

const RULES = { rules: { 'broken-link': 'warning', 'duplicate-id': 'warning' } };

for (const format of sampleOrFull(['markdown'], ['markdown', 'fillpouch', 'cullfront', 'heckweasel', 'awcm'])) {
  test(`${format}: one thread equals many, in bytes, diagnostics and what is cached`, async () => {
    const { project, sources } = corpus(format);
    for (const file of sources.slice(-3)) {
      fs.appendFileSync(file, '\n<a href="gone.html" id="part-0">x</a><b id="part-0"></b>\n');
    }
    const { copy, result } = await withWorkers(project, RULES);
    const alone = await project.build({ jobs: 1, ...RULES });
    assert.deepEqual([alone.ok, alone.threads, alone.diagnostics.length >= 6], [true, 1, true]);
    assert.deepEqual(
      [result.diagnostics, result.pages, copy.output()],
      [alone.diagnostics, alone.pages, project.output()],
    );
    const warm = await copy.build(RULES);
    assert.deepEqual([warm.pages.rendered, warm.diagnostics], [0, alone.diagnostics]);
  });
}

test(
  'workers reuse cached conversions, and hand back what needs pandoc or curl',
  { ...needs('pandoc'), ...needs('curl') },
  async (t) => {
    let requests = 0;
    const origin = await listen(t, (_, response) => response.end(`request ${++requests}`));
    const { project, sources } = corpus('fillpouch');
    for (const file of sources) fs.writeFileSync(file, '## Part');
    await project.buildClean({ markdown: 'pandoc' });

    fs.writeFileSync(sources.at(-1), 'H~2~O');
    project.write({ 'a.crl': origin }).edit('bench/www/index.sd', '<body>', '<body lang="en">');
    project
      .edit('bench.proj', `bench/text/p${PAGES - 2}.md`, 'a.crl')
      .edit('bench.proj', `bench/text/p${PAGES - 3}.md`, 'a.crl');
    const { copy, result } = await withWorkers(project, { markdown: 'pandoc' });
    assert.deepEqual([result.diagnostics, result.cache.converted], [[], 1]);
    assert.match(copy.output(`p${PAGES - 1}.html`), /H<sub>2<\/sub>O/);
    for (const page of [PAGES - 2, PAGES - 3]) assert.ok(copy.output(`p${page}.html`).includes(`request ${requests}<`));
  },
);
