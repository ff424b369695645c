import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { Project, REPOSITORY } from '../support/project.js';

// Model-labelled from public bug reports, and replayed in Chromium with htmx 2.
const cases = JSON.parse(fs.readFileSync(`${REPOSITORY}/fixtures/checks/links.json`, 'utf8'));

for (const { name, files, base, expect, why } of cases) {
  test(`${name} is ${expect}`, async () => {
    const result = await new Project(files).check({ baseUrl: base });
    assert.equal(result.diagnostics.length, expect === 'ok' ? 0 : 1, `${why}\n${JSON.stringify(result.diagnostics)}`);
    assert.equal(result.exitCode, expect === 'ok' ? 0 : 1);
  });
}
