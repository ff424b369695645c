import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { registerFormat } from '../../dist/index.js';
import { exampleFiles, manualPage } from '../support/manual.js';
import { Project, REPOSITORY, runCli } from '../support/project.js';

const TEXT = '# Tea :tea:\n\nBrew $a*b*c$ [long](#more).\n\n## More\n\n> [!TIP]\n> Warm the pot.\n';

function projectWith(syntax) {
  const project = new Project({ 'format.js': '', 'a.txt': TEXT });
  registerFormat({
    name: 'text',
    module: project.path('format.js'),
    async plan(context) {
      const { title, summary, headings, links } = await context.readMarkdown(context.read('a.txt').text, syntax);
      project.seen = { title, summary, headings, links };
      return { pages: [{ path: 'index.html', source: 'a.txt', data: null }] };
    },
    render: async (_, context) => (await context.readMarkdown(context.read('a.txt').text, syntax)).html,
  });
  return project;
}

test('a custom format chooses its Markdown syntax, and one parse serves its plan and its page', async () => {
  const project = projectWith(['emoji', 'mathematics']);
  assert.equal((await project.buildClean({ format: 'text' })).cache.converted, 1);
  assert.deepEqual(project.seen, {
    title: 'Tea 🍵',
    summary: 'Brew $a*b*c$ long.',
    headings: [
      { level: 1, id: 'tea-tea', title: 'Tea 🍵' },
      { level: 2, id: 'more', title: 'More' },
    ],
    links: [{ url: '#more', offset: TEXT.indexOf('#more') }],
  });
  assert.match(project.output('index.html'), /<h2 id="more">More<\/h2>\n<blockquote>\n<p>\[!TIP\]/);

  const { diagnostics } = await projectWith(['alert']).build({ format: 'text' });
  assert.match(diagnostics[0].message, /"alert" is no Markdown syntax. Did you mean "alerts"/);
});

test('a custom format can choose containers, the options of a fence and wiki links', async () => {
  const text = '::: tip\nSee [[Green tea#Heat]].\n```sh [brew]\nbrew\n```\n:::\n';
  const project = projectWith(['containers', 'code-options', 'wiki-links']).write({ 'a.txt': text });
  await project.buildClean({ format: 'text', check: false });
  assert.deepEqual(project.seen.links, [{ url: 'Green%20tea#heat', offset: text.indexOf('[[') }]);
  assert.match(project.output('index.html'), /^<blockquote class="alert alert-tip">[^]*<figcaption>brew</);
});

test("the manual's format runs as it is given, and prints what the manual says", async () => {
  const manual = manualPage('library');
  const project = new Project(exampleFiles(manual));
  fs.mkdirSync(project.path('node_modules'));
  fs.symlinkSync(REPOSITORY, project.path('node_modules/pagekiln'), 'junction');
  const [, script, printed] = /```console\n\$ node (\S+)\n([^]*?)```/.exec(manual);
  const { stdout, stderr } = await runCli([script], { cwd: project.root, command: [process.execPath] });
  assert.equal(stdout + stderr, printed);
});
