import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible, DESKTOP, PHONE } from '../support/axe.js';
import { needsBrowser, openPage } from '../support/browser.js';
import { Project } from '../support/project.js';
import { servePages } from '../support/server.js';

async function handbook(t, options) {
  const project = Project.from('fixtures/markdown/handbook');
  await project.buildClean({ baseUrl: '/repo/' });
  return { project, address: await servePages(t, project.path('_site'), '/repo/'), ...(await openPage(t, options)) };
}

test('axe-core finds no violation, nothing overflows and no request leaves the site', needsBrowser(), async (t) => {
  const { page, problems, address } = await handbook(t);
  page.on('request', (request) => request.url().startsWith(address) || problems.push(request.url()));
  for (const path of ['guide/firing.html', 'guide/safety.html', 'journal/', 'tags/', '404.html']) {
    await page.goto(address + path);
    await assertAccessible(page);
  }
  assert.deepEqual(problems, []);
});

test('on a phone without JavaScript, the keyboard reaches the menu and the text', needsBrowser(), async (t) => {
  const { page, address } = await handbook(t, { viewport: PHONE, javaScriptEnabled: false });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.goto(`${address}schedules.html`);
  await page.waitForURL(`${address}guide/firing.html`);
  assert.equal(await page.isVisible('.pk-menu'), false);
  await press('Tab', 'Tab', 'Enter', 'Tab', 'Tab', 'Enter');
  await page.waitForURL(`${address}guide/safety.html`);
  await press('Tab', 'Enter', 'Tab');
  assert.equal(await page.locator('main :focus').textContent(), 'Home');
});

test('the chosen scheme lasts, print is light and bare, and the 404 page works at depth', needsBrowser(), async (t) => {
  const { page, problems, address, project } = await handbook(t, { viewport: DESKTOP });
  const isDark = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)) < 128);
  await page.goto(address);
  assert.equal(await isDark(), false);
  await page.click('.pk-scheme');
  await page.route('**/a/b/c', (route) =>
    route.fulfill({ contentType: 'text/html', body: project.output('404.html') }),
  );
  await page.goto(`${address}a/b/c`);
  assert.equal(await isDark(), true);
  await page.click('article a');
  await page.waitForURL(`${address}index.html`);
  await page.emulateMedia({ media: 'print' });
  assert.deepEqual(
    [await isDark(), await page.isVisible('.pk-menu'), await page.isVisible('.pk-header')],
    [false, false, false],
  );
  assert.deepEqual(problems, []);
});
