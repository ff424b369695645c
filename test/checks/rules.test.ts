import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { Project } from '../support/project.js';

// Model-labelled from the HTML standard, CSS Syntax and the htmx documentation. browser.test.ts asks Chromium itself.

const SCRIPT = '<script src="https://example.org/app.js"></script>';
const SITE = {
  'a.html': '<p id="x">',
  'dir/index.html': '<p id="y">',
  'old.html': '<meta http-equiv="refresh" content="0; url=a.html">',
  'i.png': '',
  'doc.pdf': '',
  's.svg': '<svg><g id="g"/><g id="g"/></svg>',
};

/** Each row is the home page, the codes that it must raise, and further files or options. */
function rules(group, rows) {
  describe(group, () => {
    for (const [html, expected = '', { options, ...files } = {}] of rows) {
      test(`${expected || 'passes'}: ${html.replace(SCRIPT, '<script>')}`, async () => {
        const { diagnostics } = await new Project({ ...SITE, 'index.html': html, ...files }).check(options);
        assert.equal(diagnostics.map(({ code }) => code).join(' '), expected, JSON.stringify(diagnostics));
      });
    }
  });
}

// prettier-ignore
rules('ids', [
  ['<p id=a><p ID="a">', 'duplicate-id'],
  ['<p id="a&amp;"><svg><g id="a&#38;"/></svg>', 'duplicate-id'],
  ['<p id=""><p id>', 'empty-id empty-id'],
  ['<p id="a b">', 'malformed-id'],
  ['<p id="1.é:#"><p id="A"><p id="a"><a name="a"><p id="b" id="a">'],
  ['<p id="a"><template><p id="a"></template><template><p id="a"></template>'],
  ['<template><p id="a"><p id="a"></template>', 'duplicate-id'],
  ['<template><p id="row {{ n }}"></template>'],
  [`<p id="r{{ n }}"><p id="r{{n}}"><p id="r{{n}}" aria-labelledby="a {{ b }}"><label for="<%= c %>">${SCRIPT}`],
  ['<p id="r{{ n }}">', 'malformed-id'],
  ['<img id="a"><noscript><img id="a"></noscript>'],
  ['<p id="a"><textarea><p id="a"></textarea><xmp><p id="a"></xmp><iframe><p id="a"></iframe><title><p id="a"></title>'],
]);

// prettier-ignore
rules('links', [
  ['<a href="a"><a href="dir"><a href="dir/"><a href="./dir/../a.html"><a href="dir\\index.html"><a href="dir//index.html"><a href="../a.html">'],
  ['<a href=""><a href="?q"><a href="mailto:a@b"><a href="tel:1"><a href="javascript:x"><a href="//example.org/no"><a href="data:,x"><a>'],
  ['<a href="A.html">', 'broken-link'],
  ['<a href="dir">', 'broken-link', { 'dir/index.html': null, 'dir/other.html': '' }],
  ['<a href="%61.html"><a href="é f.html"><a href="%C3%A9%20f"><a href="100%.html">', '', { 'é f.html': '', '100%.html': '' }],
  ['<area href="no"><iframe src="no"></iframe><embed src="no"><object data="no"></object>', 'broken-link broken-link broken-link broken-link'],
  ['<video src="no" poster="no"><source src="no"><track src="no"></video>', 'broken-link broken-link broken-link broken-link'],
  ['<script src="no"></script><link rel="stylesheet" href="no"><input type="image" src="no">', 'broken-link broken-link broken-link'],
  ['<link rel="preload" imagesrcset="i.png 1x, no 2x"><source srcset="i.png, no">', 'broken-link broken-link'],
  ['<link rel="preconnect" href="/no"><link rev="made" href="a@b.example"><input src="no"><div href="no" src="no" data-src="no"><q cite="no">'],
  ['<meta http-equiv="Refresh" content="5;URL=no">', 'broken-link'],
  ['<meta http-equiv="refresh" content="5"><meta name="x" content="0; url=no">'],
  ['<svg><image href="no"/><use href="no#g"/><a href="no"/></svg>', 'broken-link broken-link broken-link'],
  ['<svg/><img src="no"><svg><title><img src="no"></title><foreignObject><link rel="icon" href="i.png#x"></foreignObject></svg>', 'broken-link broken-link'],
  ['<svg><g><p><link rel="icon" href="i.png"><script>"<a href=no>"</script><image src="no">', 'broken-link'],
  ['<svg><style><![CDATA[ @import "no"; ]]></style><style/><feImage href="s.svg#no"/></svg><p>url(no)', 'broken-link'],
  ['<p style="background: url(no)"><style>@import "no"; @import url(no);</style>', 'broken-link broken-link broken-link'],
  ['<link rel="stylesheet" href="dir/s.css">', '', { 'dir/s.css': '@namespace url(no); /* url(no) */ a { b: url(../i.png?v#x) url(#f) url(data:,x) url("../\\69.png") "url(no)"; --c: url(i.png) }' }],
  ['<base href="dir/"><link rel="stylesheet" href="s.css">', 'broken-link', { 'dir/s.css': 'a { b: url(i.png) }' }],
  ['<a href="../i.png"><base href="dir/"><base href="/">'],
  ['<base href="https://example.org/"><a href="no">'],
  ['<form action="/search"><button formaction="no.php"></form><form method="post" action="no.html">'],
  ['<form action="no.html">', 'broken-link'],
  ['<form method="POST"><button formaction="no.html"></form><form><button formmethod="post" formaction="no.html">'],
  ['<form method="post"><button formmethod="get" formaction="no.html"></form><form><input formaction="no.html">', 'broken-link broken-link'],
  ['<iframe srcdoc="a" src="no"></iframe><div srcset="no"><svg><foreignObject><p href="no" fill="url(#no)"></p></foreignObject></svg>'],
  ['<svg><foreignObject><img src="no"></foreignObject><use href="#no"/></svg>', 'broken-link broken-anchor'],
  ['<a href="{{ url }}">', 'broken-link'],
  [`${SCRIPT}<a href="{{ url }}">`],
]);

const at = (baseUrl) => ({ options: { baseUrl } });
// prettier-ignore
rules("the site's own address", [
  ['<a href="https://me.example/r/a#x"><a href="https://me.example/r"><a href="https://me.example/other/"><a href="https://me.example:8/r/no">', '', at('https://me.example/r/')],
  ['<a href="https://me.example/r/no"><a href="http://ME.example/r/no"><a href="//me.example/r/a#no">', 'broken-link broken-link broken-anchor', at('https://me.example/r/')],
  ['<a href="https://me.github.io/project/page.html">', '', at('https://me.github.io')],
  ['<a href="https://me.github.io/dir/no"><a href="https://me.github.io/no.html">', 'broken-link broken-link', at('https://me.github.io')],
]);

// prettier-ignore
rules('fragments', [
  ['<a href="#TOP"><a href="a#"><a href="#:~:text=a"><a href="doc.pdf#page=2"><img src="s.svg#svgView(a)"><a href="old.html#x">'],
  ['<a href="a.html#y"><iframe src="dir/#x"></iframe>', 'broken-anchor broken-anchor'],
  ['<base href="a.html"><a href="#x"><svg><g id="g"/><use href="#g"/></svg>'],
  ['<base href="a.html"><a href="#here" id="here">', 'broken-anchor'],
  ['<input name="n"><a href="#n">', 'broken-anchor'],
  ['<a href="old.html#no">', 'broken-anchor', { 'old.html': '<noscript><meta http-equiv="refresh" content="0; url=a.html"></noscript>' }],
  ['<a href="old.html#no">', 'broken-anchor', { 'old.html': '<meta http-equiv="refresh" content="600; url=old.html">' }],
  ...['htmx-demo/app.js', 'my-htmx.js', 'htmx.org@1.9.12/dist/ext/sse.js'].map((file) => [`<script src="//example.org/${file}"></script><a href="#/route">`]),
  ...['htmx.org@2.0.4', 'htmx.org@2/dist/htmx.min.js', 'htmx-2.0.4.js?v=1'].map((file) => [`<script src="//example.org/${file}"></script><a href="#/route">`, 'broken-anchor']),
  ['<svg><use href="#no"/><path fill="url(#no)"/><use href="s.svg#g"/></svg>', 'broken-anchor broken-anchor'],
  ['<template><p id="t"></template><a href="#t">', 'broken-anchor'],
  [`${SCRIPT}<template><p id="t"></template><a href="#t"><a href="#/route"><a href="#!/route"><a href="#tab=2">`],
  [`${SCRIPT}<a href="#no">`, 'broken-anchor'],
  ['<a href="#no" onclick="return false"><a href="#no" @click.prevent="go"><a href="#no" hx-get="a.html">'],
  [`<p x-data :id="'tab-' + n"><a href="#tab-1"><a href="#other">`, 'broken-anchor'],
  ['<a href="#map-1"><label for="map-2"><a href="#other">', 'broken-anchor', { options: { scriptIds: ['#map-*'] } }],
]);

// prettier-ignore
rules('id references', [
  ['<input form="f" list="l" id="i"><form id="f"></form><datalist id="l"></datalist><output for="i f"><label for="c"><my-field id="c">'],
  ['<input form="no" list="no"><output for="no"><td headers="no"><button popovertarget="no" commandfor="no">', Array(6).fill('broken-id-reference').join(' ')],
  ...['activedescendant', 'controls', 'describedby', 'details', 'errormessage', 'flowto', 'labelledby', 'owns'].map((name) => [`<p aria-${name}="no">`, 'broken-id-reference']),
  ['<div id="d"></div><label for="d"></label><input list="d" form="d"><button popovertarget="d">', Array(4).fill('broken-id-reference').join(' ')],
  ['<div id="d" popover></div><button popovertarget="d"><th id="h"><td headers=" h ">'],
  ['<img usemap="#m"><img usemap="#n"><map name="m"></map><map id="n"></map>'],
  ['<img usemap="#p" id="p"><img usemap="m"><map name="m"></map>', 'broken-id-reference broken-id-reference'],
  ['<input type="hidden" id="h"><label for="h">', 'broken-id-reference'],
  ['<a name="n"></a><p aria-labelledby="n">', 'broken-id-reference'],
  ['<label for=""><p aria-describedby="" for="no" list="no" form="no"><script for="window"></script>'],
  [`${SCRIPT}<button aria-controls="later" aria-expanded="false">`],
  ['<input id="i"><template><label for="i"><label for="own"><input id="own"></template>'],
  ['<p id="i"><template shadowrootmode="open"><input id="i"><label for="i"></label></template>'],
]);

const GET = '<button hx-get="p/part.html"';
const part = (html) => ({ 'p/part.html': html });
// prettier-ignore
rules('htmx', [
  ['<a hx-get="/api/items"><a hx-get="items.php?a.html"><a hx-post="no.html"><a hx-delete="/x/1"><a hx-get="">'],
  ['<a hx-get="no.html"><a data-hx-get="no.html">', 'broken-link broken-link'],
  ['<a hx-get="/api" hx-target="#no" data-hx-indicator="#no" hx-include="#no" hx-disabled-elt="#no">', Array(4).fill('broken-htmx-selector').join(' ')],
  ['<a id="i" hx-get="/api" hx-include="#i, #no">', 'broken-htmx-selector'],
  ['<a hx-get="/api" hx-target=".from-the-server" hx-select="#in-the-answer" hx-include="inherit, this" hx-indicator="unset">'],
  [`${SCRIPT}${GET} hx-target=".added-later">`, '', part('')],
  [`${GET} hx-select="#no">`, 'broken-htmx-selector', part('<p id="x">')],
  [`<p id="x">${GET} hx-select-oob="#x:afterbegin">`, 'broken-htmx-selector', part('')],
  [`<p id="x">${GET}>`, '', part('<p id="x" hx-swap-oob="true"><i hx-swap-oob="beforeend:#x"></i>')],
  [`${GET}>`, 'broken-htmx-selector', part('<p id="x" hx-swap-oob="true">')],
  [`${SCRIPT}<template><p id="x"></template><p :id="'row-' + n">${GET}>`, '', part('<p id="x" hx-swap-oob="true"><p id="row-1" hx-swap-oob="true">')],
  [`<p id="x">${GET} hx-select-oob="#x,#y:afterbegin">`, 'broken-htmx-selector', part('<p id="x"><p id="y">')],
  [`${GET} hx-trigger="load">${GET} hx-select-oob="#x">`, '', part('<p id="x">')],
  [`<p id="x"><p id="y">${GET} hx-select-oob="#x,#y:afterbegin">`, '', part('<p id="x"><p id="y">')],
  [`${SCRIPT}<ul id="list"><template x-for="a in b"><li hx-get="/api" hx-target="closest #list"></template></ul>`],
  [`<ul id="out"><input id="i">${GET}></ul><a href="#new" aria-owns="new">`, '', part('<a id="new" href="#out" hx-get="a.html" hx-target="closest ul" hx-include="#out .c"><label for="i" class="c"><img src="i.png">')],
  [`${GET}>`, 'broken-link', { ...part('<img src="p/own.png"><img src="own.png">'), 'p/own.png': '' }],
  [`<p id="out">${GET}>`, '', { ...part('<a hx-get="p/deeper.html">'), 'p/deeper.html': '<a hx-get="p/part.html" hx-target="#out">' }],
  [`<p id="out">${GET}>`, '', part('<!doctype html><a hx-get="/api" hx-target="#out">')],
  [`<p id="out">${GET}><a href="p/part.html">`, 'broken-htmx-selector', part('<!doctype html><a hx-get="/api" hx-target="#out">')],
]);

test('a partial is judged with each page that loads it, and the finding names the page at fault', async () => {
  const load = '<a hx-get="part.html">';
  const files = {
    'index.html': `${load}<p id="out">`,
    'other.html': load,
    'part.html': '<a hx-get="/x" hx-target="#out">',
  };
  const { diagnostics } = await new Project(files).check();
  assert.deepEqual(
    diagnostics.map(({ file, pages }) => [file, pages]),
    [['part.html', ['other.html']]],
  );
});

test('the nearest id or path is suggested, spelled from the page', async () => {
  for (const [html, suggestion] of [
    ['<a href="../guide/instal.html">', '"../guide/install.html"'],
    ['<a href="../Guide/install.html">', '"../guide/install.html"? Letter case'],
    ['<a href="www.example.de/a">', '"https://www.example.de/a"'],
    ['<a href="example.org">', '"https://example.org"'],
    ['<a href="me@example.org">', '"mailto:me@example.org"'],
    ['<a href="install.html">', '"../guide/install.html"'],
    ['<a href="/guide/install.md">', '"/guide/install.html"'],
    ['<a href="/guide/install/">', '"/guide/install.html"'],
    ['<a href="/guide/install#setpu">', '"setup"'],
    ['<p id="out"><a hx-get="/x" hx-target="out">', '"#out"'],
    ['<p id="a.b"><a hx-get="/x" hx-target="#a.b">', `"[id='a.b']"`],
  ]) {
    const { diagnostics } = await new Project({ 'guide/install.html': '<p id="setup">', 'blog/a.html': html }).check();
    assert.ok(diagnostics[0].message.includes(`Did you mean ${suggestion}`), diagnostics[0].message);
  }
  const { diagnostics } = await new Project({ 'posts/a.html': '<a href="z.html">' }).check();
  assert.doesNotMatch(diagnostics[0].message, /Did you mean/);
});
