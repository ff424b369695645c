import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readTree } from '../support/project.js';
import { eachSeed } from '../support/random.js';
import { sampleOrFull } from '../support/strength.js';
import { copyOf, Editor, projectIn } from './editor.js';
import { KITS } from './kits.js';
import { LinkingEditor } from './linking-editor.js';

const isSource = (name) => !/^(?:_site|\.pagekiln.*)$/.test(name);

/** Builds warm, and cold at another path, and compares the two. Returns the warm result and its log. */
async function assertWarmAsCold({ checkout, project, time }) {
  process.env.SOURCE_DATE_EPOCH = String(time);
  const elsewhere = projectIn(copyOf(checkout, isSource));
  const before = readTree(project.path('_site'), 'latin1');
  const log = [];
  const [warm, cold] = [await project.build({}, { onLog: (line) => log.push(line) }), await elsewhere.build()];

  assert.deepEqual(warm.diagnostics, cold.diagnostics);
  assert.equal(warm.pages.total, cold.pages.total);
  const expected = cold.ok ? readTree(elsewhere.path('_site'), 'latin1') : before;
  assert.deepEqual(readTree(project.path('_site'), 'latin1'), expected);
  assert.deepEqual(readTree(project.path('_meta')), readTree(elsewhere.path('_meta')));
  return { ...warm, log };
}

/** Compares after each of a run of random edits. Returns counts that show whether the run was worth anything. */
async function editAndCompare(t, makeEditor, edits) {
  const seen = { edits: 0, published: 0, findings: 0, reused: 0, componentReused: 0, gaugeShown: 0 };
  await eachSeed(sampleOrFull(1, 2), async (random, log) => {
    const editor = makeEditor(random);
    for (let step = 0; step <= edits; step++) {
      if (step > 0) log.push(editor.edit());
      const warm = await assertWarmAsCold(editor);
      assert.ok(warm.exitCode < 3 && (warm.ok || step > 0), JSON.stringify(warm.diagnostics));
      seen.edits++;
      seen.published += Number(warm.ok);
      seen.findings += warm.diagnostics.length;
      seen.reused += warm.pages.reused;
      seen.componentReused += Number(warm.log.some((line) => line.startsWith('Reused the result')));
      seen.gaugeShown += Number(warm.ok && Object.values(editor.project.output()).join().includes('gauge: '));
    }
  });
  t.diagnostic(JSON.stringify(seen));
  return seen;
}

for (const [format, kit] of Object.entries(KITS)) {
  if (!sampleOrFull(['fillpouch', 'markdown'].includes(format), true)) continue;
  // Each build of a Fil project starts a process.
  const edits = sampleOrFull(8, format === 'fil' ? 12 : 20);

  test(`${format}: after each random edit, a warm build equals a cold one at another path`, async (t) => {
    const seen = await editAndCompare(t, (random) => new Editor(kit, random), edits);
    assert.ok(seen.published > 0 && seen.findings > 0 && seen.reused > 0);
  });

  test(`${format}: so it does after edits through symbolic links and to a component's inputs`, async (t) => {
    const seen = await editAndCompare(t, (random) => new LinkingEditor(kit, random), edits);
    assert.ok(seen.reused > 0 && seen.componentReused > 0);
    // Heckweasel's templates cannot read above `src/`, so there only `_meta/` itself is compared.
    assert.ok(seen.gaugeShown > 0 || format === 'heckweasel');
  });
}
