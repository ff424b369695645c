import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { LANGUAGE_TABLE } from '../../src/languages/highlight/language-table.js';
import { SAMPLES } from './samples.js';

test('the result does not depend on the languages used before', () => {
  const code = `POST / HTTP/1.1\nHost: a\n\n${SAMPLES.html[0]}${SAMPLES.python[0]}const a = css\`p { top: 0 }\`;\n`;
  const program = `
    import { highlight, languageByName } from ${JSON.stringify(new URL('../../src/languages/highlight/index.ts', import.meta.url))};
    const [code, ...names] = process.argv.slice(1);
    console.log(JSON.stringify(Object.fromEntries(names.map((name) => [name, highlight(code, languageByName(name))]))));`;
  const inOrder = (names) =>
    JSON.parse(
      execFileSync(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', program, code, ...names]),
    );
  const names = LANGUAGE_TABLE.map(([name]) => name);
  assert.deepEqual(inOrder(names), inOrder(names.toReversed()));
});
