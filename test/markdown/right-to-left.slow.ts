import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible, DESKTOP, PHONE } from '../support/axe.js';
import { needsBrowser, openPage } from '../support/browser.js';
import { Project } from '../support/project.js';
import { servePages } from '../support/server.js';

const FIRING = `# الحرق

افتح الباب ببطء، ثم شغّل \`fire --cone=6;\` وانتظر.[^1]

## الخطوات

> [!WARNING]
> الفرن ساخن.

- [x] الطين
- [ ] الطلاء

> اقتباس

\`\`\`sh
fire --cone=6 --ramp=slow --hold=20 --then=cool --log=/var/log/kiln/firing.log --notify=studio;
\`\`\`

## الجدول

| المخروط | الحرارة |
| --- | --- |
| 6 | 1222 |

[^1]: ساعة على الأقل.
`;

async function studio(t, options) {
  const project = new Project({
    'pagekiln.jsonc': '{ "site": { "repository": "https://example.org/kiln" } }',
    'logo.svg':
      '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="peru"/></svg>',
    'README.md': '# The kiln',
    'guide/firing.md': '# Firing',
    'ar/README.md': '# الفرن',
    'ar/guide/firing.md': FIRING,
    'ar/guide/glazes.md': '# الطلاء',
  });
  await project.commit().buildClean({ baseUrl: '/repo/' });
  const address = await servePages(t, project.path('_site'), '/repo/');
  return { address, ...(await openPage(t, options)) };
}

test('an Arabic page is mirrored but for its code, and axe-core finds no violation', needsBrowser(), async (t) => {
  const { page, problems, address } = await studio(t, { viewport: DESKTOP });
  page.on('request', (request) => request.url().startsWith(address) || problems.push(request.url()));
  await page.goto(`${address}ar/guide/firing.html`);
  const box = (selector) => page.locator(selector).first().boundingBox();
  const style = (selector, name) => page.$eval(selector, (element, key) => getComputedStyle(element)[key], name);
  const [toc, main, menu] = [await box('.pk-toc'), await box('.pk-main'), await box('.pk-menu')];
  assert.ok(toc.x + toc.width <= main.x && main.x + main.width <= menu.x);
  assert.deepEqual(await Promise.all(['article p', 'p code', 'pre'].map((selector) => style(selector, 'direction'))), [
    'rtl',
    'ltr',
    'ltr',
  ]);
  assert.equal(await style('blockquote:not(.alert)', 'borderRightWidth'), '3px');
  assert.equal(await page.textContent('.alert-title'), 'تحذير');
  // Every label is in Arabic, those that scripts add too.
  const labels = await page.$$eval('[aria-label]', (all) => all.map((element) => element.ariaLabel));
  assert.deepEqual(
    labels.filter((label) => /[a-z]/i.test(label)),
    [],
  );

  await page.click('.pk-open-languages');
  await assertAccessible(page);
  await page.keyboard.press('Escape');
  await page.click('.pk-open-menu');
  const drawer = await box('.pk-menu');
  assert.equal(Math.round(drawer.x + drawer.width), PHONE.width);
  await page.emulateMedia({ media: 'print' });
  assert.deepEqual([await page.isVisible('.pk-edit'), await page.isVisible('.pk-provenance time')], [false, true]);
  assert.deepEqual(problems, []);
});

test('without JavaScript, the switch leads to the translation, or else to its home', needsBrowser(), async (t) => {
  const { page, problems, address } = await studio(t, { viewport: PHONE, javaScriptEnabled: false });
  const choose = async (from, name, to) => {
    await page.goto(address + from);
    await page.click('.pk-open-languages');
    await page.getByRole('link', { name }).click();
    await page.waitForURL(address + to);
  };
  await choose('ar/guide/glazes.html', 'English', 'index.html');
  await choose('guide/firing.html', 'العربية', 'ar/guide/firing.html');
  assert.deepEqual(await page.$$eval('link[hreflang]', (all) => all.map(({ hreflang, href }) => [hreflang, href])), [
    ['ar', `${address}ar/guide/firing.html`],
    ['en', `${address}guide/firing.html`],
  ]);
  assert.deepEqual(problems, []);
});
