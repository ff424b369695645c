// Mistakes that leave a project valid but change its site. Each must be reported on the line that needs the edit.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { testErrorTable } from '../support/error-table.js';
import { fillpouch } from '../support/fillpouch.js';
import { places } from '../support/project.js';

const PAGE = '[[v("title"),i("!body")]]';
const INSTRUCTIONS = 'g("title","Home"), g("body","home.html"), file("www/index.sd"),';
const CLONE = 'clone(0,"www/docs/a.sd",[g("tags","plums")]),';

const site = ({ more = '', ...files }) =>
  fillpouch({ 'www/index.sd': PAGE, 'home.html': '', ...files }, `${INSTRUCTIONS}\n${more}`);
const page = (line, more = '') => ({ 'www/index.sd': `${PAGE}\n${line}`, more });
const POUCH = 'warning malformed-pouch www/index.sd:2:1';
const LIST = 'warning empty-list www/index.sd:2:3';

// prettier-ignore
testErrorTable(site, [
  ['a bare variable', page('[[title]]'), POUCH, /mean \[\[v\("title"\)\]\]/],
  ['a bare variable, misspelt and spaced', page('[[ titel ]]'), POUCH, /mean \[\[v\("title"\)\]\]/],
  ['a bare built-in variable', page('[[year]]'), POUCH, /v\("year"\)/],
  ['a quoted variable', page('[["title"]]'), POUCH, /v\("title"\)/],
  ['a bare indirect path', page('[[!body]]'), POUCH, /i\("!body"\)/],
  ['a bare file', page('[[home.html]]'), POUCH, /i\("home\.html"\)/],
  ['no parentheses', page('[[v "title"]]'), POUCH, /v\("title"\)/],
  ['no opening parenthesis', page('[[i"home.html")]]'), POUCH, /i\("home\.html"\)/],
  ['one opening bracket', page('[v("title")]]'), POUCH, /v\("title"\)/],
  ['braces for brackets', page('{{ i("home.html") }}'), POUCH, /i\("home\.html"\)/],
  ['a variable with a dollar sign', page('[[$title]]'), POUCH, /v\("title"\)/],
  ['a variable in braces that the page does not read', page('{{ author }}', 'g("author","A")'), POUCH, /v\("author"\)/],
  ['v for i', { 'www/index.sd': '\n[[v("body")]]' }, 'warning malformed-pouch www/index.sd:2:3', /i\("!body"\)/],
  ["a clone's list closed too early", { more: 'clone(0,"www/a.sd",[]),\ng("title","A")' }, 'warning replaced-global site.proj:4:1', /every page/],
  ['two extensions in one string', { more: 'directFiles([".txt, .js"])' }, 'warning ignored-instruction site.proj:3:15', /one extension/],
  ['a bare variable in a fragment', { 'home.html': '\n<h1>[[title]]</h1>' }, 'warning malformed-pouch home.html:2:5', /v\("title"\)/],
  ['a pouch in a value', page('[[v("a")]]', String.raw`g("a","[[v(\"title\")]]")`), 'warning malformed-pouch site.proj:3:8', /not scanned again/],
  ['a pouch in a copied file', { 'www/about.html': '\n[[v("title")]]' }, 'warning copied-template www/about.html:2:3', /\.sd/],
  ["a clone's misspelt variable", { more: 'clone(0,"www/a.sd",[\ng("bdoy","a.html")])' }, 'warning unread-variable site.proj:4:11', /mean "body"/],
  ["a clone's variable under another name", { more: 'clone(0,"www/a.sd",[\ng("content","a.html")])' }, 'warning unread-variable site.proj:4:14', /"content"/],
  ["a clone's variable set twice", { more: 'clone(0,"www/a.sd",[g("title","A"),\ng("title","a.html")])' }, 'warning unread-variable site.proj:3:32', /again/],
  ['a misspelt variable of an insertion', page('[[in("home.html",[g("Title","A")])]]'), 'warning unread-variable www/index.sd:2:30', /mean "title"/],
  ['a misspelt override of a built-in variable', page('[[v("year")]]', 'g("yaer","1999")'), 'warning unread-variable site.proj:3:11', /mean "year"/],
  ['a misspelt folder of a list', page('[[pages("dcos")]]', CLONE), LIST, /mean "docs"/],
  ['a folder of a list that starts with the root', page('[[tagcloud("www/docs")]]', CLONE), LIST, /mean "docs"/],
  ['a misspelt tag', page('[[tagged("Plums","")]]', CLONE), LIST, /mean "plums"/],
  ['a list of unlisted pages', { ...page('[[pages("docs")]]'), 'www/docs/a.sd': '' }, LIST, /file\("…"\)/],
]);

test('what only looks like one of these slips is not reported', async () => {
  const text = [
    '<script>new Map([[title]]); a[v("title")]</script> <code>[[title]]</code> <!-- [[title]] -->',
    '[[Low Water]] [[wiki]] [ [title]] [ [v("title")]] &#91;[title]] [i](index.html) [[pages("news")]]',
    '{{title}} {{ message }} From [[v("body")]]',
    '[[in("home.html",[g("title","[[title]]")]),i("a.md"),i("a.js")]]',
  ].join('\n');
  const more = 'g("spare","x"), clone(0,"www/a.sd",[g("tags","x"),g("note","only b reads it")]), g("note","")';
  const files = { 'a.md': '`[[title]]`\n\n```\n[[title]]\n```', 'a.js': 'f([[title]])', 'www/b.sd': '[[v("note")]]' };
  await site({ ...page(text, more), ...files }).buildClean();
});

test('a warm build finds a variable that the last page to read it has stopped reading', async () => {
  const project = site({ 'www/b.sd': '[[v("note")]]', more: 'g("note",""), clone(0,"www/a.sd",[g("note","a")])' });
  await project.buildClean();
  const result = await project.write({ 'www/b.sd': '' }).buildWarmAsCold();
  assert.deepEqual([places(result), result.pages.rendered], [['unread-variable site.proj:3:45'], 1]);
});
