import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible, PHONE } from '../support/axe.js';
import { needsBrowser, openPage } from '../support/browser.js';
import { Project } from '../support/project.js';
import { servePages } from '../support/server.js';

const TEXT = `# Kiln

::: code-group
~~~sh [npm]
npm install kiln
~~~
~~~sh [pnpm]
pnpm add kiln
~~~
~~~sh
yarn add kiln
~~~
:::

:::: tabs
::: tab Gas
Light the burner.
:::
::: tab Wood
## Stoking
:::
::::

~~~js:line-numbers {1} [fire.js]
const cone = fire(6, 'slowly'); // A comment that is too long for the screen of a phone.
cool(1); // [!code --]
cool(2); // [!code ++]
~~~

> [!warning]- Hot
> Wear gloves.

::: details
More.
:::
`;

async function open(t, options) {
  const project = new Project({ 'index.md': TEXT });
  await project.buildClean({ baseUrl: '/repo/' });
  const address = await servePages(t, project.path('_site'), '/repo/');
  const { page, problems } = await openPage(t, options);
  await page.goto(address);
  const shown = async () => (await page.locator('.pk-tab:visible').allInnerTexts()).map((text) => text.trim());
  return { page, problems, address, shown };
}

test('tabs work by keyboard and by link, print whole, and pass axe-core', needsBrowser(), async (t) => {
  const { page, problems, address, shown } = await open(t);
  assert.deepEqual(await shown(), ['npm install kiln', 'Light the burner.']);
  await page.getByRole('tab', { name: 'npm', exact: true }).focus();
  for (const [key, tool] of [
    ['ArrowRight', 'pnpm'],
    ['End', 'yarn'],
    ['ArrowRight', 'npm'],
    ['ArrowLeft', 'yarn'],
    ['Home', 'npm'],
  ]) {
    await page.keyboard.press(key);
    assert.equal((await shown())[0].split(' ')[0], tool);
  }
  await page.keyboard.press('Tab');
  assert.equal(await page.locator('pre:focus').textContent(), 'npm install kiln\n');
  await page.goto(`${address}#stoking`);
  await page.locator('#stoking').waitFor();

  await assertAccessible(page);
  await page.emulateMedia({ media: 'print' });
  assert.equal(await page.locator('.pk-tab-title:visible').count(), 5);
  assert.deepEqual(problems, []);
});

test('without JavaScript every tab shows under its title, and a call-out unfolds', needsBrowser(), async (t) => {
  const { page } = await open(t, { javaScriptEnabled: false });
  assert.deepEqual(await page.locator('.pk-tab-title:visible').allInnerTexts(), ['npm', 'pnpm', 'sh', 'Gas', 'Wood']);
  assert.equal(await page.getByText('Wear gloves.').isVisible(), false);
  await page.locator('summary', { hasText: 'Hot' }).press('Enter');
  assert.equal(await page.getByText('Wear gloves.').isVisible(), true);
});

test('on a phone the copy button shows, and copies no numbers and no removed line', needsBrowser(), async (t) => {
  const permissions = ['clipboard-read', 'clipboard-write'];
  const { page, problems } = await open(t, { viewport: PHONE, hasTouch: true, isMobile: true, permissions });
  const button = page.locator('figure').getByRole('button', { name: 'Copy the code' });
  assert.equal(await button.evaluate((element) => getComputedStyle(element).opacity), '1');
  await button.tap();
  await page.locator('[aria-live]', { hasText: 'Copied' }).waitFor({ state: 'attached' });
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /^const cone .*phone\.\ncool\(2\);$/);
  assert.deepEqual(problems, []);
});
