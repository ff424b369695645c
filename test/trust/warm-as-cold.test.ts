import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readTree } from '../support/project.js';
import { eachSeed } from '../support/random.js';
import { sampleOrFull } from '../support/strength.js';
import { copyOf, Editor } from './editor.js';
import { KITS } from './kits.js';

const isSource = (name) => !/^(?:_site|\.pagekiln.*)$/.test(name);

for (const [format, kit] of Object.entries(KITS)) {
  test(`${format}: after each random edit, a warm build equals a cold one at another path`, async (t) => {
    const seen = { edits: 0, published: 0, findings: 0, reused: 0 };
    // Each build of a Fil project starts a process.
    const edits = sampleOrFull(8, format === 'fil' ? 12 : 20);
    await eachSeed(sampleOrFull(1, 2), async (random, log) => {
      const editor = new Editor(kit, random);
      for (let step = 0; step <= edits; step++) {
        if (step > 0) log.push(editor.edit());
        process.env.SOURCE_DATE_EPOCH = String(editor.time);
        const { project } = editor;
        const elsewhere = copyOf(project, isSource);
        const before = readTree(project.path('_site'), 'latin1');
        const [warm, cold] = [await project.build(), await elsewhere.build()];

        assert.deepEqual(warm.diagnostics, cold.diagnostics);
        assert.ok(warm.exitCode < 3 && (warm.ok || step > 0), JSON.stringify(warm.diagnostics));
        assert.equal(warm.pages.total, cold.pages.total);
        const expected = cold.ok ? readTree(elsewhere.path('_site'), 'latin1') : before;
        assert.deepEqual(readTree(project.path('_site'), 'latin1'), expected);

        seen.edits++;
        seen.published += Number(warm.ok);
        seen.findings += warm.diagnostics.length;
        seen.reused += warm.pages.reused;
      }
    });
    t.diagnostic(JSON.stringify(seen));
    assert.ok(seen.published > 0 && seen.findings > 0 && seen.reused > 0);
  });
}
