import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { testErrorTable } from '../support/error-table.js';
import { fillpouch } from '../support/fillpouch.js';
import { places } from '../support/project.js';

const proj = (text) => ({ 'site.proj': `root("www"),\n${text}` });
const page = (text) => ({ 'www/index.sd': `first\n${text}` });
const FILE = 'file("www/index.sd"),';

// prettier-ignore
testErrorTable((files) => fillpouch({ 'www/index.sd': '', ...files }), [
  ['missing comma', proj('g("a","b")\ng("c","d")'), 'error syntax-error site.proj:3:1', /comma/],
  ['single quotes', proj("g('a','b')"), 'error syntax-error site.proj:2:3', /double quotes/],
  ['typographic quotes', proj('g(“a”,“b”)'), 'error syntax-error site.proj:2:3', /“ is a typographic quote/],
  ['a string never closed', proj('g("a","b)'), 'error syntax-error site.proj:2:7', /never closed/],
  ['a string closed by a later line', proj('g("a","b),\ng("c","d")'), 'error syntax-error site.proj:2:7', /not closed/],
  ['a bracket never closed', proj('g("a","b"'), 'error syntax-error site.proj:2:2', /\( is never closed/],
  ['too few arguments', proj('g("a")'), 'error syntax-error site.proj:2:1', /g\("name", "value"\)/],
  ['a string for an index', proj(`${FILE}clone("0","www/a.sd",[])`), 'error syntax-error site.proj:2:28', /clone\(0/],
  ['a comment', proj('// no comments'), 'error syntax-error site.proj:2:1', /an instruction/],
  ['endless brackets', proj(`g(${'['.repeat(1e5)}`), 'error syntax-error site.proj:2:18', /too deeply/],
  ['unclosed pouch', page(' [[v("url")\n<p>'), 'error syntax-error www/index.sd:2:2', /not closed.*\]\]/],
  ['missing comma in a pouch', page('[[v("url") v("url")]]'), 'error syntax-error www/index.sd:2:12', /comma/],
  ['wrong arguments in a pouch', page('[[in("a")]]'), 'error syntax-error www/index.sd:2:3', /in\("path"/],
  ['no root', { 'site.proj': 'notes("x")' }, 'error invalid-project site.proj:1:1', /no root/],
  ['root not found', { 'site.proj': 'root("nowhere")' }, 'error invalid-project site.proj:1:7', /projs\/, \.\/, \.\.\//],
  ['a second root', proj('root("www")'), 'error invalid-project site.proj:2:1', /second root/],
  ['a second directFiles', proj('directFiles([]),\ndirectFiles([])'), 'error invalid-project site.proj:3:1', /second directFiles/],
  ['unknown pouch instruction', page('x = [[f(1 + 2)]]'), 'error unknown-pouch www/index.sd:2:7', /i, in, v, pages, tagged, tagcloud.*"\[ \["/],
  ['listed file missing', proj('file("www/indx.sd")'), 'error missing-file site.proj:2:7', /Did you mean "www\/index.sd"/],
  ['inserted file missing', { ...page('[[i("prts/a.sd")]]'), 'parts/a.sd': '' }, 'error missing-file www/index.sd:2:3', /Did you mean "parts\/a.sd"/],
  ['a backslash not doubled', page('[[i("parts\\nav.sd")]]'), 'error missing-file www/index.sd:2:3', /double each backslash/],
  ['a missing file named by a variable', { ...page('[[i("!b")]]'), ...proj('g("b","no.md")') }, 'error missing-file site.proj:2:8', /no\.md/],
  ['file outside the root', { ...proj('file("a.sd")'), 'a.sd': '' }, 'error invalid-project site.proj:2:7', /outside the root/],
  ['clone outside the root', proj(`${FILE}clone(0,"www/../a.sd",[])`), 'error invalid-project site.proj:2:31', /outside the root/],
  ['clone outside the base', proj(`${FILE}clone(0,"../a.sd",[])`), 'error path-outside-project site.proj:2:31', /outside/],
  ['path outside the base', page('[[i("../x")]]'), 'error path-outside-project www/index.sd:2:3', /outside the project/],
  ['absolute path', page('[[i("/etc/hostname")]]'), 'error path-outside-project www/index.sd:2:3', /absolute/],
  ['drive letter', page('[[i("C:\\\\x")]]'), 'error path-outside-project www/index.sd:2:3', /absolute/],
  ['UNC path', page('[[i("\\\\\\\\host\\\\x")]]'), 'error path-outside-project www/index.sd:2:3', /absolute/],
  ['absolute root', { 'site.proj': 'root("/etc")' }, 'error path-outside-project site.proj:1:7', /absolute/],
  ['.git', { ...page('[[i(".GIT/config")]]'), '.git/config': '' }, 'error path-outside-project www/index.sd:2:3', /\.git/],
  ['clone index out of range', proj(`${FILE}\nclone(1,"www/a.sd",[])`), 'error invalid-project site.proj:3:7', /0 is "www\/index.sd"/],
  ['two pages, one output', proj(`${FILE}\nclone(0,"www/INDEX.md",[])`), 'error output-conflict site.proj:3:10', /site.proj:2:7 and site.proj:3:10.*case/],
  ['two main files, one output', { 'www/index.md': '' }, 'error output-conflict www/index.sd', /www\/index.md and www\/index.sd/],
  ['a page where a folder is', { 'www/index.html/a.txt': '' }, 'error output-conflict www/index.html/a.txt', /folder/],
  ['undefined !name', { ...page('[[i("!bdy")]]'), ...proj('g("body","x")') }, 'error undefined-path-variable www/index.sd:2:3', /Did you mean "body"/],
  ['a cycle', { ...page('[[i("a")]]'), a: '[[i("b")]]', b: '\n[[i("a"),i("a")]]' }, 'error include-cycle b:2:3', /100 deep: a → b → a/],
  ['undefined variable', { ...page('[[v("titel")]]'), ...proj('g("title","x")') }, 'error undefined-variable www/index.sd:2:3', /Did you mean "title"/],
  ['unknown project instruction', proj('fiel("x")'), 'warning ignored-instruction site.proj:2:1', /Did you mean "file"/],
  ['a second notes', proj('notes("a"),\nnotes("b")'), 'warning ignored-instruction site.proj:3:1', /second notes/],
  ['tags index out of range', proj('tags(3,"a")'), 'warning ignored-instruction site.proj:2:6', /no file entry 3/],
  ["a main file at a clone's path", { ...proj(`${FILE}clone(0,"www/a.sd",[])`), 'www/a.sd': '[[x()]]' }, 'warning shadowed-file site.proj:2:31', /www\/a.sd/],
  ["an asset at a page's path", { 'www/index.html': '<a href="nowhere">' }, 'warning shadowed-file www/index.sd', /www\/index.html/],
  ['an inserted file under the root', { ...page('[[i("www/a.txt")]]'), 'www/a.txt': '' }, 'warning published-fragment www/index.sd:2:3', /published/],
  ['no home page', { 'www/index.sd': null, 'www/a.sd': '' }, 'warning missing-index', /index\.html/],
  ['nothing to publish', { 'www/index.sd': null, 'www/.keep': '' }, 'error empty-site', /no files/],
]);

test('several files match only when case is ignored', async (t) => {
  const project = fillpouch({ ...page('[[i("nav.sd"), i("NAV.sd")]]'), 'Nav.sd': '', 'NAV.sd': '' });
  if (fs.existsSync(project.path('nav.sd'))) return t.skip('this file system ignores case');
  assert.deepEqual(places(await project.build()), ['ambiguous-path www/index.sd:2:3']);
});

test('an error carries its chain of insertions, and is one finding for all pages', async () => {
  const project = fillpouch({ ...page('[[i("a")]]'), 'www/b.sd': '[[i("a")]]', a: '\n\n [[i("c")]]', c: '[[v("x")]]' });
  const [found, ...rest] = (await project.build()).diagnostics;
  assert.deepEqual(rest, []);
  assert.deepEqual(found.chain, [
    { file: 'a', line: 3, column: 4 },
    { file: 'www/b.sd', line: 1, column: 3 },
  ]);
  assert.deepEqual([found.pages, found.pageCount], [['b.html', 'index.html'], 2]);
});

test('every fault is reported, and what a fault hides is not', async () => {
  const project = fillpouch(
    {
      'www/index.sd': '[[x()]]\n[[i("no")]]\n<a href="#in-no"><a href="lost.html#a"><a href="gone.html">',
      'www/b.sd': '[[v("y")]]',
    },
    'file("www/lost.sd")',
  );
  assert.deepEqual(places(await project.build()), [
    'missing-file site.proj:2:7',
    'undefined-variable www/b.sd:1:3',
    'unknown-pouch www/index.sd:1:3',
    'missing-file www/index.sd:2:3',
    'broken-link www/index.sd:3:49',
  ]);
});

test('as a warning, an undefined variable yields nothing', async () => {
  const project = fillpouch({
    'www/index.sd': 'a[[v("x")]]b',
    'pagekiln.jsonc': { rules: { 'undefined-variable': 'warning' } },
  });
  assert.equal((await project.build({ strict: true })).exitCode, 1);
  assert.equal((await project.build()).exitCode, 0);
  assert.equal(project.output('index.html'), 'ab');
});

test('insertions that double are refused, by their number or by their size', async () => {
  const levels = (count) => Array.from({ length: count }, (_, n) => [`f${n}`, `[[i("f${n + 1}"),i("f${n + 1}")]]`]);
  for (const [count, leaf, limit] of [
    [40, '', /limits\.inclusions/],
    [12, 'x'.repeat(1e6), /limits\.outputBytes/],
  ]) {
    const project = fillpouch({ ...page('[[i("f0")]]'), ...Object.fromEntries(levels(count)), [`f${count}`]: leaf });
    const { diagnostics } = await project.build();
    assert.equal(diagnostics.length, 1);
    assert.match(diagnostics[0].message, limit);
  }
});
