import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { needsBrowser, openPage } from '../support/browser.js';
import { fillpouch, withComponent } from '../support/fillpouch.js';
import { preview, startCli } from '../support/preview.js';
import { until } from '../support/waiting.js';

const layout = (head = '') => `<!doctype html><html><head>${head}</head><body>[[i("text.md")]]</body></html>`;
const site = (head = '') => fillpouch({ 'www/index.sd': layout(head), 'text.md': '# One' }, 'directFiles([".md"])');
const sees = (page, text) => page.getByRole('heading', { name: text }).waitFor();

describe('in a browser', needsBrowser(), () => {
  test('an edit shows, a broken template shows the overlay, and mending it shows the page', async (t) => {
    const project = site();
    const { page, problems } = await openPage(t);
    await page.goto(await startCli(t, project).url());
    await sees(page, 'One');
    project.write({ 'text.md': '# Two' });
    await sees(page, 'Two');

    project.write({ 'www/index.sd': '<img src=data:, onerror="window.ran=1">\n[[i("txet.md")]]' });
    const overlay = page.getByRole('alert');
    assert.match(await overlay.innerText(), /www\/index\.sd:2:\d+: error \[missing-file\]/);
    assert.match(await overlay.locator('pre').innerText(), /1 \| <img src=data:, onerror.*\n.*2 \| \[\[i\("txet/);
    assert.equal(await page.evaluate('window.ran'), undefined);
    await page.keyboard.press('Escape');
    await overlay.waitFor({ state: 'detached' });
    await page.getByRole('heading', { name: 'Two' }).click();
    await page.getByRole('button', { name: '1 error' }).click();
    await overlay.waitFor();

    project.write({ 'www/index.sd': layout() });
    await page.locator('pagekiln-overlay').waitFor({ state: 'detached' });
    await sees(page, 'Two');
    assert.deepEqual(problems, []);
  });

  test('findings leave the new text in view, and stay dismissed over a reload', async (t) => {
    const project = site();
    const { server } = await preview(t, project);
    const { page } = await openPage(t);
    await page.goto(server.url);
    project.write({ 'text.md': '# Two\n[x](gone.html)' });
    await page.getByRole('alert').getByText('broken-link').waitFor();
    await page.getByRole('heading', { name: 'Two' }).click();
    await page.getByRole('button', { name: 'Dismiss' }).click();
    project.write({ 'text.md': '# Three\n[x](gone.html)' });
    await sees(page, 'Three');
    await page.getByRole('button', { name: '1 error' }).waitFor();

    project.write({ 'text.md': '# Four\n[y](lost.html)', 'pagekiln.jsonc': { rules: { 'broken-link': 'warning' } } });
    await page.getByRole('button', { name: '1 warning' }).waitFor();
    assert.equal(await page.getByRole('alert').count(), 0);
  });

  test('a failed first build has a page of its own; ten tabs recover, and reload after a restart', async (t) => {
    const project = site().write({ 'text.md': null });
    const { server } = await preview(t, project);
    const { page } = await openPage(t);
    await page.goto(server.url);
    await page.getByRole('alert').getByText('missing-file').waitFor();
    const tabs = [page];
    while (tabs.length < 10) {
      const [tab] = await Promise.all([page.waitForEvent('popup'), page.evaluate(() => void open('/'))]);
      tabs.push(tab);
    }
    project.write({ 'text.md': '# One' });
    for (const tab of tabs) await sees(tab, 'One');
    await server.close();
    project.write({ 'text.md': '# Two' });
    await preview(t, project, { port: Number(new URL(server.url).port) });
    for (const tab of tabs) await sees(tab, 'Two');
  });

  test("a save that the loop guard passes over shows on a reload by hand, and the tab's own reloads build nothing", async (t) => {
    const project = withComponent('echo "<h1>$(cat ../data/deep/n.txt)</h1>$$" > ../_meta/n.sd; echo copied', {
      'www/index.sd': '<!doctype html>[[i("_meta/n.sd")]]',
    });
    // Every build changes the page and a log, and the last that the guard allows has a save that it cannot tell apart.
    let runs = 0;
    const onLog = (line) => {
      if (line !== 'copied') return;
      project.write({ 'run.log': `run ${++runs}` });
      if (runs <= 4) project.write({ 'data/deep/n.txt': `Save ${runs}` });
    };
    const { server, builds, blames, rests } = await preview(t, project, {}, { onLog });
    const { page } = await openPage(t);
    await until(() => blames().length > 0);
    assert.match(blames()[0], /reload the page/);
    await page.goto(server.url);
    await sees(page, 'Save 3');
    await page.reload();
    await sees(page, 'Save 4');
    // The panel shows that the tab has reloaded itself and has heard from the server since.
    project.write({ 'www/index.sd': '<!doctype html><a href="gone.html">x</a>[[i("_meta/n.sd")]]' });
    await page.getByRole('alert').waitFor();
    await rests();
    assert.equal(builds.length, 6);
  });

  test('a UTF-16 page with the strictest policy reloads and shows the overlay', async (t) => {
    const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; require-trusted-types-for 'script'">`;
    const html = (text) => Buffer.from(`\uFEFF<!doctype html><head>${policy}</head><h1>${text}</h1>`, 'utf16le');
    const project = fillpouch({ 'www/index.html': html('Één') });
    const { server } = await preview(t, project);
    const { page } = await openPage(t);
    await page.goto(server.url);
    await sees(page, 'Één');
    project.write({ 'www/index.html': html('Twee <a href="gone.html">x</a>') });
    await sees(page, 'Twee');
    assert.equal(await page.getByRole('alert').evaluate((panel) => getComputedStyle(panel).display), 'flex');
  });
});
