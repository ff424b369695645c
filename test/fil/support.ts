import assert from 'node:assert/strict';
import { placeOf, Project } from '../support/project.js';

/** A CommonJS project whose definition has these members. `cached` turns on the cache by the file `version`. */
export function fil(members, files = {}, { cached = false, before = '' } = {}) {
  const cache = cached ? "cachePath: 'cache', contentVersion: () => fs.readFileSync('version', 'utf8')," : '';
  const index = `const fs = require('fs')\n${before}\nmodule.exports = {\n  outPath: 'dist', ${cache}\n${members}\n}\n`;
  return new Project({ 'index.js': index, ...(cached && { version: '1' }), ...files });
}

/** A version 8 project with one page, made by this function. */
export function onePage(handle, members = '', ...rest) {
  return fil(`${members}\nrouteHandlers: {home: {handles: () => ['/'],\n handle: ${handle}\n}}`, ...rest);
}

/** Builds, and adds what the project printed to the result. */
export async function logged(project, options = {}) {
  const log = [];
  return { ...(await project.build(options, { onLog: (line) => log.push(line) })), log };
}

/** Asserts that a build has just this fault, on the line of `needle`, and published nothing. */
export async function assertFault(project, code, needle, message, { file = 'index.js', ...options } = {}) {
  const result = await project.build(options);
  const line = needle === undefined ? undefined : Number(placeOf(project, file, needle).split(':')[1]);
  assert.deepEqual(
    result.diagnostics.map((found) => [found.code, found.file, found.line]),
    [[code, file, line]],
    JSON.stringify(result.diagnostics),
  );
  const [found] = result.diagnostics;
  assert.match(found.message, message);
  assert.ok(!JSON.stringify(found).includes(project.root), found.message);
  assert.equal(result.exitCode, 1);
  assert.deepEqual(project.output(), {});
  return found;
}
