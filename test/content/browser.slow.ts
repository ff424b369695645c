import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { needsBrowser, openPage } from '../support/browser.js';
import { places, Project } from '../support/project.js';
import { servePages } from '../support/server.js';

const PHONE = { width: 360, height: 740 };
const DESKTOP = { width: 1440, height: 900 };
const LONG_SUM = Array.from({ length: 30 }, (_, index) => `x_{${index}}`).join(' + ');
const FILES = {
  'README.md': '# Home\n\nNothing but words.\n',
  'guide/kiln.md': `# Kiln

Heat is $\\frac{a}{b}$, or $${LONG_SUM}$.

$$\\left( \\frac{\\frac{a}{b}}{\\frac{c}{d}} \\right) = ${LONG_SUM}$$

$$\\begin{align} u &= v \\end{align}$$

$$p \\\\ q$$

\`\`\`mermaid
flowchart LR
  Clay -->|dry| Bisque --> Glaze --> Fire --> Cool --> Unload --> Sell
\`\`\`

\`\`\`mermaid
flowchart LR
  Not --> a --> [diagram
\`\`\`
`,
};

/** Built by the bundle, which has to carry the packages' files. */
async function visit(t, options) {
  const project = new Project(FILES);
  const { status, stderr } = await project.cli(['build', '--strict', '--base-url', '/repo/']);
  assert.equal(status, 0, stderr);
  return { address: await servePages(t, project.path('_site'), '/repo/'), ...(await openPage(t, options)) };
}

test('formulas and diagrams show in light, dark and phone layouts, from the site alone', needsBrowser(), async (t) => {
  const { page, problems, address } = await visit(t, { viewport: DESKTOP });
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(address);
  assert.doesNotMatch(requests.join(), /math|diagrams/);

  await page.addInitScript(fs.readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  await page.goto(`${address}guide/kiln.html`);
  await page.evaluate(() => document.fonts.ready);
  const box = (selector) => page.locator(selector).first().boundingBox();
  assert.ok((await box('mfrac > :first-child')).y < (await box('mfrac > :last-child')).y - 5);
  // Only a font with a table for mathematics lets a bracket grow.
  assert.ok((await box('.display mo')).height > 35);

  const drawnIn = (scheme) =>
    page.waitForFunction((isDark) => {
      const node = document.querySelector('.pk-drawing .node rect');
      return node && Number(/\d+/.exec(getComputedStyle(node).fill)) < 128 === isDark;
    }, scheme === 'dark');
  for (const [size, colorScheme] of [
    [DESKTOP, 'light'],
    [DESKTOP, 'dark'],
    [PHONE, 'dark'],
  ]) {
    await page.setViewportSize(size);
    await page.emulateMedia({ colorScheme });
    await drawnIn(colorScheme);
    const { violations } = await page.evaluate(() => window.axe.run());
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${colorScheme} ${id}: ${nodes[0].html}`),
      [],
    );
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  }
  const scrolls = (all) => all.map((one) => one.scrollWidth > one.clientWidth);
  assert.deepEqual(await page.locator('.math[tabindex], .pk-drawing').evaluateAll(scrolls), [
    true,
    true,
    false,
    false,
    true,
  ]);
  assert.ok((await box('.display mo')).x >= 0);
  assert.ok((await box('.tml-eqn')).x < PHONE.width);
  assert.ok((await box('mi:text-is("p")')).y < (await box('mi:text-is("q")')).y - 10);

  await page.setViewportSize(DESKTOP);
  await page.click('.pk-scheme');
  await drawnIn('light');
  assert.equal(await page.locator('.pk-drawing').count(), 1);
  assert.match(await page.locator('.pk-diagram pre:visible').innerText(), /Not --> a/);
  assert.deepEqual([...problems, ...requests.filter((url) => !url.startsWith(address))], []);
});

test('without JavaScript, a diagram shows its source', needsBrowser(), async (t) => {
  const { page, address } = await visit(t, { javaScriptEnabled: false });
  await page.goto(`${address}guide/kiln.html`);
  assert.match(await page.locator('.pk-diagram pre:visible').first().innerText(), /Clay -->\|dry\| Bisque/);
});

test("a diagram's script excuses no broken anchor", async () => {
  const project = new Project({ 'README.md': '[a](#gone)\n\n```mermaid\npie\n```\n' });
  const result = await project.build();
  assert.deepEqual([result.ok, places(result)], [false, ['broken-anchor README.md:1:5']]);
});
