import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { needsBrowser, openPage } from '../support/browser.js';
import { Project } from '../support/project.js';
import { servePages } from '../support/server.js';

const DESKTOP = { width: 1280, height: 800 };
const PHONE = { width: 360, height: 700 };
const filler = (count) => Array.from({ length: count }, (_, n) => `filler${n}`).join(' ');

const HANDBOOK = {
  'index.md':
    '# Handbook\n\nA glaze, a glaze and one more glaze. The max of the size.\n\n<input aria-label="Own field">',
  'guide/glaze.md': '# Glaze\n\nA coat of glass.',
  'guide/firing.md': `# Firing\n\nHeat.\n\n## Glaze faults\n\nCrazing.\n\n## Loading\n\n${filler(3000)}\n\n## Cooling down\n\nWait for the thermocouple.`,
  'names.md': '# Names\n\nCall `Get-Date`, set `max_size` or `retryLimit`, and write C++.',
  'accents.md': '# Crème brûlée\n\nStraße in Łódź. Ελληνικός καφές.',
  'chinese.md': '# 窑炉\n\n请先安装一个插件再烧制陶器。',
  'japanese.md': '# 釉薬\n\n東京でガラスの器を焼きます。',
  'a #1 100%.md': '---\ntitle: "<img src=x onerror=alert(1)> markup"\n---\n`<script>alert(2)</script>` markup',
  'v1/setup.md': '# Setup',
  'v2/setup.md': '# Setup',
  'french.md': '---\nlanguage: fr\n---\n# Four\n\nLa glaçure, ou glaze.',
  ...Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`many/${n}.md`, `# Tile ${n}\n\nMosaic.`])),
};

async function visit(t, files, path = '', options = {}) {
  const project = new Project(files);
  await project.buildClean({ baseUrl: '/repo/' });
  const address = await servePages(t, project.path('_site'), '/repo/');
  const { page, problems } = await openPage(t, { viewport: DESKTOP, ...options });
  const requests = [];
  page.on('request', (request) => requests.push(request.url().replace(address, '')));
  await page.goto(address + path);

  /** The addresses that a query finds, in order. */
  const find = async (query) => {
    await page.keyboard.press('Control+k');
    await page.getByRole('combobox').fill('');
    await page.waitForSelector('dialog [role=status]:empty', { state: 'attached' });
    await page.getByRole('combobox').fill(query);
    await page.waitForSelector('dialog [role=status]:not(:empty)');
    const links = await page.getByRole('option').evaluateAll((all) => all.map(({ href }) => href));
    return links.map((link) => link.replace(address, ''));
  };
  return { project, address, page, problems, requests, find };
}

test('queries find their pages and sections, with the words marked', needsBrowser(), async (t) => {
  const { page, problems, find, address } = await visit(t, HANDBOOK, 'guide/glaze.html');
  const cooling = ['guide/firing.html#cooling-down'];
  for (const [query, expected, mark] of [
    ['glaze', ['guide/glaze.html', 'guide/firing.html#glaze-faults', ''], 'Glaze'],
    ['thermoc', cooling, 'thermocouple'],
    ['thermocouples', cooling, 'thermocouple'],
    ['wait THERMOCOUPLE', cooling, 'Wait'],
    ...['thermocuople', 'thermcouple', 'thermoccouple', 'fhermocouple', 'htermocouple', 'hermocouple', 'tjermoc'].map(
      (typo) => [typo, cooling, 'thermocouple'],
    ),
    ['filler2999', ['guide/firing.html#loading'], 'filler2999'],
    ['Get-Date', ['names.html'], 'Get-Date'],
    ['max_size', ['names.html', ''], 'max_size'],
    ['maxsize', ['names.html'], 'max_size'],
    ['limit', ['names.html'], 'Limit'],
    ['creme brulee', ['accents.html'], 'Crème'],
    ['cre\u0300me', ['accents.html'], 'Crème'],
    ['strasse lodz', ['accents.html'], 'Straße'],
    ['ΚΑΦΕΣ', ['accents.html'], 'καφές'],
    ['陶器', ['chinese.html'], '陶器'],
    ['烧', ['chinese.html'], '烧'],
    ['安装插件', ['chinese.html'], '安装'],
    ['ｶﾞﾗｽ', ['japanese.html'], 'ガラス'],
    ['京東', []],
    ['thermocouple mosaic', []],
    ['constructor', []],
    ['previous', []],
  ]) {
    assert.deepEqual(await find(query), expected, query);
    if (mark) assert.equal(await page.locator('dialog mark').first().textContent(), mark, query);
  }
  assert.equal((await find('c++'))[0], 'names.html');

  assert.deepEqual(await find('markup'), ['a%20%231%20100%25.html']);
  assert.match(await page.getByRole('option').textContent(), /<img src=x onerror=alert\(1\)>.*<script>alert\(2\)/);
  assert.equal(await page.locator('dialog :is(img, script)').count(), 0);

  await page.goto(`${address}v2/`);
  assert.deepEqual(await find('setup'), ['v2/setup.html', 'v1/setup.html']);
  await page.goto(`${address}french.html`);
  assert.deepEqual(await find('glaze'), ['french.html']);
  assert.deepEqual(problems, []);
});

test('the keyboard does everything, and nothing is fetched before search is opened', needsBrowser(), async (t) => {
  const { page, problems, requests, address } = await visit(t, HANDBOOK);
  const ofSearch = () => requests.filter((url) => url.includes('search'));
  const isOpen = () => page.getByRole('dialog').isVisible();
  await page.getByLabel('Own field').pressSequentially('a/b');
  assert.equal(await page.getByLabel('Own field').inputValue(), 'a/b');
  assert.deepEqual(ofSearch(), ['pagekiln-search/start.js']);

  // Keys that are typed while the dialog's code is on its way are kept.
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route('**/dialog.js', (route) => held.then(() => route.continue()));
  const button = page.getByRole('button', { name: 'Search' });
  await button.focus();
  await page.keyboard.type('/mosaic');
  release();
  await page.getByText('Results: 20').waitFor();

  const active = () =>
    page.evaluate(
      () => document.getElementById(document.activeElement.getAttribute('aria-activedescendant')).ariaPosInSet,
    );
  for (let position = 1; position < 20; position++) {
    assert.equal(await active(), String(position));
    await page.getByRole('option').nth(position).waitFor();
    await page.keyboard.press('ArrowDown');
  }
  await page.keyboard.press('ArrowUp');
  assert.equal(await active(), '19');
  await page.keyboard.press('Escape');
  assert.equal(await isOpen(), false);
  assert.ok(await button.evaluate((element) => element === document.activeElement));

  // Enter waits for the results of what was typed.
  await page.keyboard.type('/cooling\n');
  await page.waitForURL(`${address}guide/firing.html#cooling-down`);
  await page.keyboard.press('/');
  await page.getByRole('combobox').pressSequentially('crazing\n');
  await page.waitForURL(`${address}guide/firing.html#glaze-faults`);
  assert.equal(await isOpen(), false);
  assert.deepEqual([...problems, ...requests.filter((url) => url.includes('//'))], []);
});

test('axe-core finds no violation in the dialog, in light, dark and on a phone', needsBrowser(), async (t) => {
  const { page, find } = await visit(t, HANDBOOK);
  await page.evaluate(fs.readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  for (const [size, colorScheme, query] of [
    [DESKTOP, 'light', 'glaze'],
    [DESKTOP, 'light', 'nothing'],
    [DESKTOP, 'dark', 'mosaic'],
    [PHONE, 'light', 'mosaic'],
  ]) {
    await page.setViewportSize(size);
    await page.emulateMedia({ colorScheme });
    await find(query);
    const { violations } = await page.evaluate(() => window.axe.run());
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${colorScheme} ${query} ${id}: ${nodes[0].html}`),
      [],
    );
    const { x, width } = await page.getByRole('dialog').boundingBox();
    assert.ok(x >= 0 && x + width <= size.width);
  }
});

test('without JavaScript there is no button', needsBrowser(), async (t) => {
  const { page } = await visit(t, { 'index.md': '# Home' }, '', { javaScriptEnabled: false });
  assert.ok(await page.getByRole('heading', { name: 'Home' }).isVisible());
  assert.equal(await page.getByRole('button', { name: 'Search' }).count(), 0);
});

test("a layout's own words are used; search survives a failure and a new publication", needsBrowser(), async (t) => {
  const words = 'data-label="Suche" data-results="{count} Treffer" data-empty="Nichts" data-failed="Fehler"';
  const layout = `<!doctype html><html lang="de"><title>T</title><p data-pk-search ${words}></p><main>{{ content }}</main>`;
  const { project, page, find } = await visit(t, { '_layouts/page.html': layout, 'index.md': '# Ofen\n\nTon' });
  const status = () => page.getByRole('status').textContent();
  await page.route('**/dialog.js', (route) => route.abort());
  await page.locator('[data-pk-search]').getByRole('button', { name: 'Suche' }).click();
  await page.getByText('Fehler').waitFor();
  await page.keyboard.press('Escape');
  assert.deepEqual([await find('glasur'), await status()], [[], 'Nichts']);

  await project.write({ 'index.md': '# Ofen\n\nTon und Lehm', 'neu.md': '# Ton' }).buildClean({ baseUrl: '/repo/' });
  assert.deepEqual([await find('ton'), await status()], [['neu.html', ''], '2 Treffer']);
});

test('a joined site of other formats is searched as one', needsBrowser(), async (t) => {
  const { page, problems, address, find } = await visit(t, {
    'pagekiln.jsonc': { search: true, sources: [{ path: 'home' }, { path: 'old', mount: 'archive/2001' }] },
    'home/index.md': '# Home\n\nPorcelain.',
    'old/site.proj': 'root("www"),\nfile("www/index.sd")',
    'old/www/index.sd': '<html><head><title>Old</title></head><body><a name="p"></a><h2>Porcelain</h2></body></html>',
    'old/www/copied.html': '<!doctype html><base href="/archive/"><title>Copied</title><p>Some porcelain, and more.',
  });
  for (const path of ['', 'archive/2001/', 'archive/2001/copied.html']) {
    await page.goto(address + path);
    assert.ok(await page.getByRole('button', { name: 'Search' }).isVisible());
    assert.deepEqual((await find('porcelain')).sort(), ['', 'archive/2001/#p', 'archive/2001/copied.html']);
  }
  assert.deepEqual(problems, []);
});
