import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { needsBrowser, openPage } from '../support/browser.js';
import { Project, REPOSITORY } from '../support/project.js';
import { servePages } from '../support/server.js';

// No expected values here: Chromium and htmx say what works, and the checks must agree.

const HEAD = '<!doctype html><meta charset="utf-8">';

/** Writes one page for each case, asks the browser about each, and compares with the pages that have a finding. */
async function compare(t, pages, works, files = {}) {
  const project = new Project({
    ...files,
    ...Object.fromEntries(pages.map((html, index) => [`${index}.html`, HEAD + html])),
  });
  const flagged = new Set((await project.check()).diagnostics.map(({ file }) => file));
  const address = await servePages(t, project.root);
  const { page } = await openPage(t);
  const verdicts = { browser: {}, pagekiln: {} };
  for (const [index, html] of pages.entries()) {
    await page.goto(`${address}${index}.html`);
    verdicts.browser[html] = await page.evaluate(works);
    verdicts.pagekiln[html] = !flagged.has(`${index}.html`);
  }
  assert.deepEqual(verdicts.pagekiln, verdicts.browser);
  assert.equal(new Set(Object.values(verdicts.browser)).size, 2, 'the cases hold both outcomes');
}

test('a fragment passes exactly when Chromium finds its target', needsBrowser(), async (t) => {
  const ids = ['é', 'e\u0301', '%C3%A9', 'a%20b', 'a+b', 'a#b', '%', '%41', 'A', 'a?b', '日本', 'a`b', '&lt;'];
  const fragments = [...ids, '%c3%a9', 'a b', 'a%2Bb', 'a%23b', '%25', '%2541', 'a%60b', 'A\t'];
  const everyId = (except) =>
    ids
      .filter((id) => id !== except)
      .map((id) => `<p id="${id}">`)
      .join('');
  const pages = fragments.flatMap((fragment) =>
    [undefined, fragment].map((except) => `<a href="#${fragment}">go</a>${everyId(except)}`),
  );
  const hiding = [
    'template',
    'textarea',
    'script type="text/plain"',
    'noframes',
    'iframe',
    'title',
    'svg',
    'details',
    'object',
    'video',
  ];
  pages.push(...hiding.map((tag) => `<a href="#x">go</a><${tag}><b id="x"></b></${tag.split(' ')[0]}>`));
  await compare(t, pages, () => {
    document.querySelector('a').click();
    return document.querySelector(':target') !== null;
  });
});

test('an htmx target passes exactly when htmx finds it', needsBrowser(), async (t) => {
  const selectors = [
    ...[
      '#out',
      '#no',
      'out',
      '.box',
      '.no',
      '#out.box',
      '#out.no',
      'div#out',
      'p#out',
      '#out > b',
      '#out > i',
      '#no, #out',
      'body',
      '<#out/>',
    ],
    ...[
      '#1st',
      '#\\31 st',
      "[id='1st']",
      '#v1.2',
      '#a.b',
      '#a\\.b',
      '#fn:x',
      '#fn\\:x',
      '#',
      '#out >> b',
      '#out:not(.no)',
      'global #out',
    ],
    ...[
      'closest td',
      'closest tbody',
      'closest #out',
      'closest button',
      'closest table > tbody',
      'closest',
      'find em',
      'find b',
      'find button',
    ],
    ...['next', 'previous', 'next u', 'next b', 'previous b', 'previous u', 'next #last', 'nextElementSibling', 'this'],
  ];
  const around = (cell) =>
    `<script src="htmx.js"></script><div id="out" class="box"><b></b></div><i id="1st"></i><i id="v1.2"></i><i id="a.b"></i><i id="fn:x"></i>` +
    `<table><tr><td>${cell}</table><u id="last"></u>`;
  const button = (attribute) => `<button hx-get="part.html" ${attribute}><em>go</em></button><s></s>`;
  const pages = [
    ...selectors.map((selector) => around(button(`hx-target="${selector}"`))),
    ...['find em', 'find s', 'next', 'closest button'].map((selector) =>
      around(`<div hx-target="${selector}">${button('')}</div>`),
    ),
    around(`<div hx-target="find s" hx-disinherit="*">${button('')}</div>`),
  ];
  const files = { 'htmx.js': fs.readFileSync(`${REPOSITORY}/node_modules/htmx.org/dist/htmx.min.js`), 'part.html': '' };
  const sendsRequest = () => {
    let sent = false;
    document.addEventListener('htmx:beforeRequest', () => (sent = true));
    document.querySelector('button').click();
    return sent;
  };
  await compare(t, pages, sendsRequest, files);
});
