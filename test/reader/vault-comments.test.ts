import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Project } from '../support/project.js';

test("a vault's comments reach neither the page, nor its summary, nor the search index", async () => {
  const text =
    'Shown %%secret [[gone]] $x$%% too.\n\n%%\n# secret\n\n```\nsecret\n```\n%%\n\n`%%code%%`\n\n%% secret\n\n- secret\n';
  const project = new Project({ '.obsidian/app.json': '{}', 'index.md': '# Home', 'log/2026-01-05-a.md': text });
  await project.buildClean();
  assert.doesNotMatch(Object.values(project.output()).join(), /secret/);
  assert.match(project.output('log/2026-01-05-a.html'), /Shown {2}too[^]*<code>%%code%%</);

  await project.write({ '.obsidian': null }).buildClean();
  assert.match(project.output('log/2026-01-05-a.html'), /%%secret/);
});
