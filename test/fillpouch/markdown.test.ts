import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { fillpouch } from '../support/fillpouch.js';
import { places, Project } from '../support/project.js';
import { findProgram, needs } from '../support/tools.js';

const manyPages = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`www/p${n}.md`, `# Page ${n}`]));

/** Builds with a `pandoc` that is this shell script, and that can call the real one as $real. */
async function withWrapper(project, script, args = []) {
  const bin = new Project({
    pandoc: `#!/bin/sh\nreal=${findProgram('pandoc')}\n[ "$1" = --version ] && exec $real "$@"\n${script}`,
  });
  const { stdout } = await project.cli(['build', '--json', ...args], {
    env: { PATH: `${bin.root}:${process.env.PATH}` },
  });
  return JSON.parse(stdout);
}

describe('through pandoc', needs('pandoc'), () => {
  test('each file equals `pandoc FILE`, though one process converts them all', async () => {
    const project = Project.from('fixtures/fillpouch/pandoc');
    await project.buildClean({ markdown: 'auto', check: false, jobs: 1 });
    for (const name of fs.readdirSync(project.path('www'))) {
      const expected = execFileSync('pandoc', ['--quiet', project.path(`www/${name}`)], { encoding: 'utf8' });
      assert.equal(project.output(name.replace(/md$/, 'html')), expected, name);
    }
  });

  test('a few processes serve many files, and a layout edit converts nothing again', async () => {
    const project = fillpouch({ ...manyPages(60), 'www/index.sd': 'a[[i("a.md")]]', 'a.md': '*a*' });
    const counted = `echo >>${project.path('starts')}; exec $real "$@"`;
    assert.equal((await withWrapper(project, counted, ['--jobs', '2'])).cache.converted, 61);
    assert.equal(project.read('starts'), '\n\n');
    const { cache, pages } = await withWrapper(project.edit('www/index.sd', 'a[', 'b['), counted);
    assert.deepEqual([cache.converted, pages.rendered, project.read('starts')], [0, 1, '\n\n']);
  });

  test('changing the converter rebuilds the pages that use it', async () => {
    const project = fillpouch({ 'www/index.sd': '', 'www/a.md': 'H~2~O' });
    await project.buildClean({ markdown: 'marked' });
    assert.equal((await project.buildClean({ markdown: 'pandoc' })).pages.rendered, 1);
    assert.equal(project.output('a.html'), '<p>H<sub>2</sub>O</p>\n');
  });

  test('a file that pandoc refuses is named, and the others are still converted', async () => {
    const project = fillpouch({ 'www/index.md': '---\na: [\n---\n', ...manyPages(3) });
    assert.deepEqual(places(await project.build({ markdown: 'pandoc' })), ['markdown-failed www/index.md:1:1']);
    const mended = await project.write({ 'www/index.md': 'a' }).buildClean({ markdown: 'pandoc' });
    assert.equal(mended.pages.rendered, 1);
  });

  test('when pandoc dies or hangs, one file fails, the rest go on, and the failure is not cached', async () => {
    for (const [fault, message] of [
      ['echo out of memory >&2; exit 9', /status 9: out of memory/],
      ['sleep 600', /limits\.markdownSeconds/],
    ]) {
      const project = fillpouch({
        'www/index.sd': '',
        ...manyPages(4),
        'pagekiln.jsonc': { jobs: 1, limits: { markdownSeconds: 5 } },
      });
      const script = `mkdir ${project.path('once')} 2>/dev/null || exec $real "$@"\n${fault}`;
      const failed = await withWrapper(project, script);
      assert.deepEqual(places(failed), ['markdown-failed www/p0.md:1:1']);
      assert.match(failed.diagnostics[0].message, message);
      const { ok, pages } = await withWrapper(project, script);
      assert.deepEqual([ok, pages.rendered], [true, 1]);
    }
  });
});

test('without pandoc, marked stands in and the build says so once', async () => {
  const text = '# A *b* & c\n\n# A *b* & c\n\n## Own {#mine}\n\n~~x~~[^n]\n\n| a |\n|---|\n| b |\n\n[^n]: Note\n';
  const project = fillpouch({ 'www/index.md': text, ...manyPages(2) });
  const build = (...args) => project.cli(['build', '--json', ...args], { env: { PATH: '' } });
  for (const rendered of [3, 0]) {
    const result = JSON.parse((await build('--strict')).stdout);
    assert.deepEqual([result.ok, places(result), result.pages.rendered], [true, ['markdown-fallback'], rendered]);
  }
  const html = project.output('index.html');
  assert.deepEqual(html.match(/<h[12] id="[^f][^"]*"/g), ['<h1 id="a-b--c"', '<h1 id="a-b--c-1"', '<h2 id="mine"']);
  for (const part of ['<del>x</del>', '<td>b</td>', '<li id="footnote-n">']) assert.ok(html.includes(part), part);

  const pinned = await build('--markdown', 'pandoc');
  assert.deepEqual([pinned.status, places(JSON.parse(pinned.stdout))], [3, ['system-error']]);
});
