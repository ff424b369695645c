import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { REPOSITORY } from '../support/project.js';

test('outside the assets, the only plain JavaScript is what hides the types of highlight.js', () => {
  const scripts = fs
    .readdirSync(path.join(REPOSITORY, 'src'), { recursive: true })
    .map((name) => name.split(path.sep).join('/'))
    .filter((name) => /\.[cm]?js$/.test(name) && !name.startsWith('assets/'));
  assert.deepEqual(scripts, ['languages/highlight/core.js']);
  const types = fs.readFileSync(path.join(REPOSITORY, 'node_modules/highlight.js/types/index.d.ts'), 'utf8');
  assert.match(types, /<reference lib="dom"/, 'core.js is no longer needed: import the package itself');
});
