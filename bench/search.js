// usage: node bench/search.js SITE [--pagefind SITE] [--seed N] [--verbose]
// Measures search on a built site, in Chromium: how often a page is among the first three results for its own title or
// for one of its headings, and what a first query transfers. `--pagefind` names a copy of the site that Pagefind has
// indexed, to be asked the same. docs/search.md has the figures.
/* global document */
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { decodeHTML } from 'entities/decode';
import { chromium } from 'playwright-core';

const QUERIES_OF_EACH_KIND = 25;
/** A heading that more pages share, such as "Examples", does not say which page is wanted. */
const MAX_PAGES_WITH_HEADING = 5;
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { pagefind: { type: 'string' }, seed: { type: 'string', default: '1' }, verbose: { type: 'boolean' } },
});
const [site] = positionals;

/** Pages drawn at random, half of them to be sought by their title and half by a heading. */
function drawQueries() {
  let state = Number(options.seed);
  const pick = (list) => list[(state = (state * 48271) % 2147483647) % list.length];
  const textOf = (html) => decodeHTML(html.replace(/<[^>]*>/g, '')).trim();
  const sharing = new Map();
  const pages = fs
    .readdirSync(site, { recursive: true })
    .filter((file) => file.endsWith('.html') && !/(?:^|\/)(?:index|404)(?:\.\d+)?\.html$/.test(file))
    .sort()
    .map((file) => {
      const html = fs.readFileSync(path.join(site, file), 'utf8');
      const headings = [
        ...new Set([...html.matchAll(/<h[23]\b[^>]*>(.*?)<\/h[23]>/g)].map(([, text]) => textOf(text))),
      ];
      for (const heading of headings) sharing.set(heading, (sharing.get(heading) ?? 0) + 1);
      return { file, title: textOf(/<h1\b[^>]*>(.*?)<\/h1>/.exec(html)?.[1] ?? ''), headings };
    });
  const queries = [];
  while (queries.length < 2 * QUERIES_OF_EACH_KIND) {
    const { file, title, headings } = pick(pages);
    const kind = queries.length < QUERIES_OF_EACH_KIND ? 'title' : 'heading';
    const text = kind === 'title' ? title : pick(headings.filter((own) => sharing.get(own) <= MAX_PAGES_WITH_HEADING));
    if (text && !queries.some((other) => other.file === file)) queries.push({ kind, text, file });
  }
  return queries;
}

/** Serves a folder on loopback without compression, and counts the bytes, also as gzip would make them. */
async function serve(folder) {
  const sent = { bytes: 0, gzipped: 0 };
  const server = http.createServer((request, response) => {
    const file = path.join(folder, decodeURIComponent(new URL(request.url, 'http://host').pathname));
    if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return response.writeHead(404).end();
    const body = fs.readFileSync(file);
    if (file.includes('pagekiln-search/') || file.includes('pagefind/')) {
      sent.bytes += body.length;
      sent.gzipped += Math.min(body.length, gzipSync(body).length);
    }
    response.writeHead(200, { 'content-type': TYPES[path.extname(file)] ?? 'application/octet-stream' }).end(body);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { origin: `http://127.0.0.1:${server.address().port}`, sent };
}

async function askPagekiln(page, text) {
  await page.keyboard.press('/');
  await page.keyboard.insertText(text);
  await page.waitForSelector('dialog [role=status]:not(:empty)');
  return page.evaluate(() => [...document.querySelectorAll('[role=option]')].map(({ pathname }) => pathname));
}

/** Pagefind's own dialog describes five results at first. Its code and styles are not counted. */
function askPagefind(page, text) {
  return page.evaluate(async (query) => {
    const { results } = await (await import('/pagefind/pagefind.js')).search(query);
    return Promise.all(results.slice(0, 5).map(async (result) => (await result.data()).url));
  }, text);
}

async function measure(name, folder, ask, queries, browser) {
  const { origin, sent } = await serve(folder);
  const page = await browser.newPage();
  const rows = [];
  for (const query of queries) {
    // The server allows no caching, so each query is a first one.
    Object.assign(sent, { bytes: 0, gzipped: 0 });
    await page.goto(`${origin}/404.html`);
    const found = (await ask(page, query.text)).slice(0, 3).map((url) => decodeURIComponent(url).slice(1));
    // A manual may have a folder for each version, with the same page in each.
    const withoutVersion = (file) => file.replace(/^[\d.]+\//, '').toLowerCase();
    const inAnyVersion = found.some((file) => withoutVersion(file) === withoutVersion(query.file));
    rows.push({ ...query, ...sent, exactly: found.includes(query.file), inAnyVersion });
    if (options.verbose && !inAnyVersion) console.log(name, 'missed', query, found);
  }
  const count = (key) =>
    ['title', 'heading']
      .map((kind) => `${rows.filter((row) => row.kind === kind && row[key]).length} ${kind}s`)
      .join(' + ');
  const sizes = (key) => {
    const sorted = rows.map((row) => Math.round(row[key] / 1000)).sort((left, right) => left - right);
    return `median ${sorted[sorted.length >> 1]} kB, most ${sorted.at(-1)} kB`;
  };
  console.log(`${name}: the page ${count('exactly')}; in any version ${count('inAnyVersion')}`);
  console.log(`  first query: ${sizes('bytes')}; with gzip ${sizes('gzipped')}`);
}

const queries = drawQueries();
const browser = await chromium.launch({ executablePath: process.env.CHROME_BIN ?? '/usr/bin/chromium' });
await measure('Pagekiln', site, askPagekiln, queries, browser);
if (options.pagefind) await measure('Pagefind', options.pagefind, askPagefind, queries, browser);
await browser.close();
