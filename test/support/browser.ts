import { after } from 'node:test';
import { chromium } from 'playwright-core';
import { findProgram, needs } from './tools.js';

const executablePath = process.env.CHROME_BIN ?? findProgram('chromium', 'chromium-browser', 'google-chrome');

export const needsBrowser = () => needs('chromium', executablePath ?? null);

// Starting Chromium is costly, so the tests of a file share one. Each page still has its own storage and cache.
let launched;
after(async () => (await launched)?.close());

/** A page in a real browser, for the length of the test `t`. `problems` collects failed requests and script errors. */
export async function openPage(t, options = {}) {
  const browser = await (launched ??= chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] }));
  const page = await browser.newPage(options);
  t.after(() => page.context().close());
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('requestfailed', (request) => problems.push(`failed ${request.url()}`));
  page.on('response', (response) => {
    if (response.status() >= 400 && !response.url().endsWith('/favicon.ico')) {
      problems.push(`${response.status()} ${response.url()}`);
    }
  });
  return { page, problems };
}
