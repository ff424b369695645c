import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { testErrorTable } from '../support/error-table.js';
import { places, Project } from '../support/project.js';

const ROW = '"index.html","tree","elems","htmx","alpine"';
const site = (files) =>
  new Project({
    'build.cull.txt': ROW,
    tree: '!,[]\n~,["main"]',
    elems: 'main,"div",[]',
    htmx: '',
    alpine: '',
    ...files,
  });
const build = (row) => ({ 'build.cull.txt': `${ROW}\n${row}` });
const tree = (row) => ({ tree: `!,[]\n~,["main"]\n${row}` });
const main = (rest) => ({ elems: `// elements\nmain,${rest}` });

// prettier-ignore
testErrorTable(site, [
  ['missing tree file', build('"a.html","tre","elems","",""'), 'error missing-file build.cull.txt:2:11', /Searched: tre\. Did you mean "tree"/],
  ['missing element file', build('"a.html","tree","no","",""'), 'error missing-file build.cull.txt:2:18', /Searched/],
  ['missing HTMX file', { htmx: null }, 'error missing-file build.cull.txt:1:30', /Searched/],
  ['missing Alpine file', { alpine: null }, 'error missing-file build.cull.txt:1:37', /Searched/],
  ['missing included file', { elems: '@lib/a', 'lib/a': '\n@gone' }, 'error missing-file lib/a:2:1', /Searched: gone, lib\/gone/],
  ['missing template', main('"div",[v("@gone.txt")]'), 'error missing-file elems:2:16', /Searched: templates\/gone.txt, gone.txt.*@@/],
  ['too few fields', main('"div"'), 'error syntax-error elems:2:1', /2 fields and needs 3.*id,"tag",\[/],
  ['too many fields', build('"a","b","c","","",""'), 'error syntax-error build.cull.txt:2:1', /6 fields and needs 5/],
  ['unquoted build value', build('a.html,"tree","elems","",""'), 'error syntax-error build.cull.txt:2:1', /double quotes/],
  ['unclosed string', main('"div,[]\n// "'), 'error syntax-error elems:2:6', /not closed/],
  ['unclosed string in a list', main('"div",[v("a)]\n// "'), 'error syntax-error elems:2:15', /not closed/],
  ['unclosed list', { tree: '~,["main"\n!,[]' }, 'error syntax-error tree:1:3', /\[ is never closed.*parent,\[/],
  ['typographic quotes', main('“div”,[]'), 'error syntax-error elems:2:6', /typographic/],
  ['unknown item', main('"div",[\n  nv("a","b"),\n  x("a"),\n]'), 'error syntax-error elems:4:3', /nv\("name", "value"\)/],
  ['empty output', build('"","tree","elems","",""'), 'error invalid-row build.cull.txt:2:2', /no output/],
  ['empty tree name', build('"a.html","","elems","",""'), 'error invalid-row build.cull.txt:2:11', /no tree file/],
  ['empty element name', build('"a.html","tree","","",""'), 'error invalid-row build.cull.txt:2:18', /no element file/],
  ['empty fragment ID', build('"a.html;","tree","elems","",""'), 'error invalid-row build.cull.txt:2:2', /semicolon/],
  ['page without a head row', { tree: '~,["main"]' }, 'error missing-root-row build.cull.txt:1:2', /!,.*<head> in tree/],
  ['page without a body row', { tree: '!,["main"]' }, 'error missing-root-row build.cull.txt:1:2', /<body>/],
  ['child that does not resolve', tree('main,["mian"]'), 'error unknown-element tree:3:8', /child of "main".*Did you mean "main"/],
  ['suffix on no HTML element', tree('main,["box_1"]'), 'error unknown-element tree:3:8', /tag_suffix/],
  ['fragment that does not resolve', build('"a.html;mai","tree","elems","",""'), 'error unknown-element build.cull.txt:2:2', /Did you mean "main"/],
  ['cycle through children', tree('main,["p_a"]\np_a,["main"]'), 'error include-cycle tree:4:7', /main → p_a → main/],
  ['cycle through a marker', { ...main('"div",[v("@t")]'), t: '\n !=!main' }, 'error include-cycle t:2:5', /main → main/],
  ['invalid tag', main('"di v",[]'), 'error invalid-row elems:2:7', /cannot be a tag/],
  ['invalid attribute name', main('"div",[n("a=b")]'), 'error invalid-row elems:2:16', /attribute/],
  ['unknown method', { htmx: 'main,"","gte","/","","",[]' }, 'error invalid-row htmx:1:10', /Did you mean "get"/],
  ['one output twice', build('"INDEX.html","tree","elems","",""'), 'error output-conflict build.cull.txt:2:2', /build.cull.txt:1:2 and/],
  ['output outside the site', build('"..\\\\a.html","tree","elems","",""'), 'error invalid-output-path build.cull.txt:2:2', /leaves the output/],
  ['absolute output', build('"C:\\\\a.html","tree","elems","",""'), 'error invalid-output-path build.cull.txt:2:2', /leaves the output/],
  ['input outside the project', main('"div",[v("@../x")]'), 'error path-outside-project elems:2:16', /outside/],
  ['drive letter', tree('@C:\\x'), 'error path-outside-project tree:3:1', /absolute/],
  ['UNC path', build('"a.html","\\\\\\\\host\\\\x","elems","",""'), 'error path-outside-project build.cull.txt:2:11', /absolute/],
  ['.git', { ...main('"div",[v("@.git/config")]'), '.git/config': '' }, 'error path-outside-project elems:2:16', /\.git/],
  ['autoid out of range', { 'cullfront.settings.txt': '\nautoid(2)' }, 'error invalid-row cullfront.settings.txt:2:1', /autoid\(0\) or autoid\(1\)/],
  ['inclusion cycle', { ...tree('@other'), other: '@tree' }, 'warning repeated-inclusion other:1:1', /cycle/],
  ['two rows at equal depth', { elems: '@a\n@b', a: 'main,"p",[]', b: '\nmain,"i",[]' }, 'error duplicate-row b:2:1', /a:1:1/],
  ['one id twice in an output', { ...main('"div",[v("@t")]'), t: '\n<p id="main">' }, 'error duplicate-id t:2:8', /elems:2:1/],
  ['content on a singleton', main('"br",[v("x")]'), 'warning ignored-item elems:2:15', /no end tag/],
  ['children on a singleton', { ...main('"br",[]'), ...tree('main,["p_a"]') }, 'warning ignored-item tree:3:1', /children/],
  ['children on t', { ...main('"t",[v("")]'), ...tree('main,["p_a"]') }, 'warning ignored-item tree:3:1', /children/],
  ['t without v', main('"t",[]'), 'warning ignored-item elems:2:1', /no v/],
  ['nv("id", …)', main('"div",[nv("id","x")]'), 'warning ignored-item elems:2:13', /own ID/],
  ['v in an HTMX list', { htmx: 'main,"","","","","",[v("x")]' }, 'warning ignored-item htmx:1:25', /element file/],
  ['v in an Alpine list', { alpine: 'main,[v("x")]' }, 'warning ignored-item alpine:1:10', /element file/],
  ['unknown marker', main('"div",[v("\\"a\\" !=!mein")]'), 'error unknown-element elems:2:25', /Did you mean "main"/],
  ['HTMX row without a match', { htmx: 'man,"","get","/","","",[]' }, 'error unmatched-row htmx:1:1', /Did you mean "main"/],
  ['Alpine row without a match', { alpine: '\nmains,[]' }, 'error unmatched-row alpine:2:1', /Did you mean "main"/],
  ['unused element row', main('"div",[]\nspare,"p",[]'), 'warning unused-row elems:3:1', /"spare"/],
  ['only an Alpine row', { ...tree('main,["box"]'), alpine: 'box,[]' }, 'warning missing-element-row tree:3:8', /becomes a <div>/],
  ['only a tree row', tree('main,["box"]\nbox,["p_a"]'), 'warning missing-element-row tree:3:8', /only its children/],
  ['unknown setting', { 'cullfront.settings.txt': 'autoids(1),' }, 'warning unknown-setting cullfront.settings.txt:1:1', /Did you mean "autoid"/],
]);

test('several files match only when case is ignored', async (t) => {
  const project = site({ ...tree('@part'), Part: '', PART: '' });
  if (fs.existsSync(project.path('part'))) return t.skip('this file system ignores case');
  assert.deepEqual(places(await project.build()), ['ambiguous-path tree:3:1']);
});

test('as a warning, the first of two rows wins', async () => {
  const project = site(main('"p",[]\nmain,"i",[]'));
  assert.equal((await project.build({ rules: { 'duplicate-row': 'warning' } })).ok, true);
  assert.match(project.output('index.html'), /<p id="main">/);
});

test('the remaining rows are still read and checked', async () => {
  const project = site({
    ...build('"a.html"\n"b.html","tree","elems","",""'),
    ...tree('main,["a","b","c"]'),
    elems: 'a,"p"\nb,"p",[x()]\nc,"a",[nv("href","gone")]\nmain,"p",[]',
  });
  assert.deepEqual(places(await project.build()), [
    'syntax-error build.cull.txt:2:1',
    'syntax-error elems:1:1',
    'syntax-error elems:2:8',
    'broken-link elems:3:19',
  ]);
});

test('children that double are refused', async () => {
  const rows = Array.from({ length: 40 }, (_, n) => `p_${n},["p_${n + 1}","p_${n + 1}"]`).join('\n');
  const { diagnostics } = await site(tree(`main,["p_0"]\n${rows}`)).build();
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    ['limit-exceeded'],
  );
});
