import assert from 'node:assert/strict';
import { test } from 'node:test';
import { placeOf, places, Project, runCli } from '../support/project.js';
import { extendedSource } from './extended-source.js';

test('the format, the step, the rule and the syntax of the architecture page work', async () => {
  const source = extendedSource();
  const wiki = new Project({
    '_Sidebar.md': '',
    'Home.md': '# Studio\n\nSee [the kiln](Kiln.md).',
    'Kiln.md': '# Kiln\n\nIt gets ==very <hot :fire:==.\n\n[Manual](file:///kiln.pdf)',
    'pagekiln.jsonc': { rules: { 'local-link': 'warning' } },
  });
  const command = [process.execPath, '--import', 'tsx', 'src/entry/cli.ts'];
  const { stdout, stderr } = await runCli(['build', wiki.root, '--json'], { cwd: source.root, command });
  const result = JSON.parse(stdout || assert.fail(stderr));

  assert.deepEqual([result.ok, result.formats], [true, ['wiki']], JSON.stringify(result.diagnostics));
  assert.match(wiki.output('index.html'), /<nav class="pk-menu"[^]*See <a href="Kiln.html">/);
  assert.deepEqual(JSON.parse(wiki.output('pages.json')), {
    '404.html': 'Page not found',
    'index.html': 'Studio',
    'Kiln.html': 'Kiln',
  });
  assert.deepEqual(places(result), [`local-link ${placeOf(wiki, 'Kiln.md', 'file:')}`]);
  assert.match(wiki.output('Kiln.html'), /<mark>very &lt;hot <span data-emoji="fire">🔥<\/span><\/mark>/);
});
