import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runCli } from '../support/project.js';
import { extendedSource } from './extended-source.js';

test('the examples of the architecture page pass the type check', async () => {
  const command = [process.execPath, 'node_modules/typescript/bin/tsc'];
  const { status, stdout } = await runCli(['--noEmit'], { cwd: extendedSource().root, command });
  assert.equal(status, 0, stdout);
});
