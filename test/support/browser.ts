import { chromium } from 'playwright-core';
import { findProgram, needs } from './tools.js';

const executablePath = process.env.CHROME_BIN ?? findProgram('chromium', 'chromium-browser', 'google-chrome');

export const needsBrowser = () => needs('chromium', executablePath ?? null);

/** A page in a real browser, for the length of the test `t`. `problems` collects failed requests and script errors. */
export async function openPage(t, options = {}) {
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  t.after(() => browser.close());
  const page = await browser.newPage(options);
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
