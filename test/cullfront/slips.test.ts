// Mistakes that leave a project valid but change its site. Each must be reported on the line that needs the edit.
import { test } from 'node:test';
import { testErrorTable } from '../support/error-table.js';
import { Project } from '../support/project.js';

const TREE = '!,[]\n~,["nav_main","main"]\n';
const ELEMENTS = 'nav_main,"nav",[]\n';

const site = (files) =>
  new Project({
    'build.cull.txt': '"index.html","tree","elems","htmx",""',
    tree: TREE,
    elems: `${ELEMENTS}main,"div",[]`,
    htmx: '',
    'templates/intro.txt': 'Hello',
    ...files,
  });
const main = (rest) => ({ elems: `${ELEMENTS}main,${rest}` });

// prettier-ignore
testErrorTable(site, [
  ['a misspelt child that is a valid auto-deduced ID', { tree: `${TREE}main,["nav_mian"]` }, 'warning misspelt-name tree:3:8', /mean "nav_main"/],
  ['a misspelt parent', { tree: `${TREE}mian,["hr_a"]` }, 'warning misspelt-name tree:3:1', /mean "main"/],
  ['a misspelt tag', main('"sectoin",[]'), 'warning misspelt-name elems:2:7', /mean "section"/],
  ['a misspelt short tag', main('"dvi",[]'), 'warning misspelt-name elems:2:7', /mean "div"/],
  ['a misspelt attribute', main('"a",[nv("herf","index.html")]'), 'warning misspelt-name elems:2:15', /mean "href"/],
  ['a template without its @', main('"div",[v("intro.txt")]'), 'warning misspelt-name elems:2:16', /v\("@intro\.txt"\)/],
  ['a space in a marker', main('"div",[v("!=! nav_main")]'), 'warning misspelt-name elems:2:20', /mean !=!nav_main/],
  ['half a marker', main('"div",[v("<p>!=nav_main")]'), 'warning misspelt-name elems:2:21', /mean !=!nav_main/],
  ['an attribute on bare content', main('"t",[v("a"),nv("class","b")]'), 'warning ignored-item elems:2:30', /only its first/],
  ['a URL without a method', { htmx: 'main,"click","","index.html","","",[]' }, 'warning ignored-item htmx:1:15', /no method/],
  ['a swap style in the wrong case', { htmx: 'main,"","get","index.html","","outerHtml swap:1s",[]' }, 'warning misspelt-name htmx:1:32', /mean "outerHTML"/],
  ['a misspelt trigger', { htmx: 'main,"clik once","get","index.html","","",[]' }, 'warning misspelt-name htmx:1:7', /mean "click"/],
  ['an event with its on', { htmx: 'main,"onclick","get","index.html","","",[]' }, 'warning misspelt-name htmx:1:7', /mean "click"/],
  ['a swap style for a target', { ...main('"script",[]'), htmx: 'main,"","get","index.html","innerHTML","",[]' }, 'warning misplaced-value htmx:1:29', /comes first/],
  ['two classes', main('"p",[nv("class","a"),nv("class","b")]'), 'warning misplaced-value elems:2:27', /Join/],
  ['n for v', main('"p",[n("Hello")]'), 'warning misplaced-value elems:2:11', /v\("Hello"\)/],
  ['n for nv', main('"a",[n("href")]'), 'warning misplaced-value elems:2:11', /needs a value/],
  ['a value before its name', main('"a",[nv("index.html","href")]'), 'warning misplaced-value elems:2:11', /comes first/],
  ['a page without .html', { 'build.cull.txt': '"index.html","tree","elems","",""\n"about","tree","elems","",""' }, 'warning misspelt-name build.cull.txt:2:2', /"about\.html"/],
  ['a misnamed settings file', { 'cullfront.setting.txt': 'autoid(0)' }, 'warning misspelt-name cullfront.setting.txt', /cullfront\.settings\.txt/],
]);

test('what only looks like one of these slips is not reported', async () => {
  await site({
    tree: `${TREE}main,["icon","code","li_a","li_b","p_item1","p_item2"]\nspare,["hr_a"]`,
    elems: [
      `${ELEMENTS}main,"my-main",[nv("ref","a"),nv(":class","b"),nv("data-name","c"),nv("srcset","")]`,
      'icon,"line",[v("a != main, b!=main")]',
      'code,"script",[v("if (a !=! main) b = !!=main")]',
      'li_a,"li",[]\np_item1,"p",[]',
    ].join('\n'),
    htmx: 'main,"itemSaved from:body","get","index.html","","morph",[]',
  }).buildClean({ check: false });
});
