import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { fillpouch } from '../support/fillpouch.js';
import { places, Project } from '../support/project.js';
import { findProgram, needs } from '../support/tools.js';

const manyPages = (count, words = 0) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`www/p${n}.md`, `# Page ${n}\n\n${'word '.repeat(words)}`]),
  );

/** Builds with a `pandoc` that is this shell script, and that can call the real one as $real. */
async function withWrapper(project, script, args = [], always = '') {
  const bin = new Project({
    pandoc: `#!/bin/sh\nreal=${findProgram('pandoc')}\n${always}\n[ "$1" = --version ] && exec $real "$@"\n${script}`,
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

  test('lines that end in CR alone are lines, and a stray CR is left to pandoc', async () => {
    const lines = '# Title\n\n- one\n- two\n\n    code\n\nThe end.\n';
    const stray = lines.replace('one', 'o\rne').replaceAll('\n', '\r\r\n');
    const project = fillpouch({ 'www/index.md': lines.replaceAll('\n', '\r'), 'www/stray.md': stray });
    await project.buildClean({ markdown: 'pandoc' });
    const pandoc = (input) => execFileSync('pandoc', { input, encoding: 'utf8' });
    assert.deepEqual([project.output('index.html'), project.output('stray.html')], [pandoc(lines), pandoc(stray)]);
  });

  test('a few processes serve many files, and a layout edit converts nothing again', async () => {
    const project = fillpouch({ ...manyPages(60, 200), 'www/index.sd': 'a[[i("a.md")]]', 'a.md': '*a*' });
    const counted = `echo >>${project.path('starts')}; exec $real "$@"`;
    assert.equal((await withWrapper(project, counted, ['--jobs', '2'])).cache.converted, 61);
    assert.equal(project.read('starts'), '\n\n');
    const { cache, pages } = await withWrapper(project.edit('www/index.sd', 'a[', 'b['), counted);
    assert.deepEqual([cache.converted, pages.rendered, project.read('starts')], [0, 1, '\n\n']);
  });

  test('the amount of text, not the number of files, decides how many processes start', async () => {
    for (const [pages, starts] of [
      [manyPages(60), 1],
      [manyPages(2, 4000), 2],
    ]) {
      const project = fillpouch({ ...pages, 'www/index.sd': '' });
      const { ok } = await withWrapper(project, `echo >>${project.path('starts')}; exec $real "$@"`, ['--jobs', '4']);
      assert.deepEqual([ok, project.read('starts').length], [true, starts]);
    }
  });

  test('a pandoc that was compiled to refuse runtime options is run without them', async () => {
    const project = fillpouch({ 'www/index.md': 'H~2~O' });
    const refusal = 'case "$*" in *+RTS*) echo "pandoc: Most RTS options are disabled." >&2; exit 1; esac';
    assert.deepEqual(places(await withWrapper(project, 'exec $real "$@"', [], refusal)), []);
    assert.equal(project.output('index.html'), '<p>H<sub>2</sub>O</p>\n');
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

  test('when pandoc dies with much still to do, the file that it died on is named', async () => {
    const texts = Array.from({ length: 60 }, (_, n) => `Page ${n + 10} ${'word '.repeat(400)}`);
    const pages = Object.fromEntries(texts.map((text, n) => [`www/p${n + 10}.md`, text]));
    const project = fillpouch({ 'www/index.sd': '', ...pages });
    const fiveRequests = 5 * `${texts[0].length}\n${texts[0]}`.length;
    const once = `mkdir ${project.path('once')} 2>/dev/null || exec $real "$@"`;
    const script = `${once}\ndd bs=1 count=${fiveRequests} 2>/dev/null | $real "$@"; exit 9`;
    assert.deepEqual(places(await withWrapper(project, script, ['--jobs', '1'])), ['markdown-failed www/p15.md:1:1']);
    assert.equal((await withWrapper(project, script)).pages.rendered, 1);
    for (const n of [0, 4, 5, 6, 59]) {
      assert.equal(project.output(`p${n + 10}.html`), execFileSync('pandoc', { input: texts[n], encoding: 'utf8' }));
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
