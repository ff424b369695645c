// usage: npm run bench -- [--runs N] [PART...]      Parts: hugo markdown pandoc scale small serve formats action
// Some parts need hugo or pandoc on the PATH, or install Eleventy or Node 24. docs/performance.md has the method.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { compareActions } from './action.js';
import { FORMATS } from './corpus.js';
import { CLI, ENVIRONMENT, formatSeconds, inTurn, printTable, scratch, timed } from './measure.js';
import { Site } from './site.js';

const PAGES = 4000;
const PANDOC_PAGES = 1000;
const PANDOC_SAMPLE = 100;
const { values, positionals } = parseArgs({
  options: { runs: { type: 'string', default: '7' } },
  allowPositionals: true,
});
const runs = Number(values.runs);
const fewRuns = Math.min(runs, 3);

const targets = [];
const figures = (results, name) =>
  [
    formatSeconds(results.seconds(name)),
    ...(results.megabytes(name) ? [`${Math.round(results.megabytes(name))} MB`] : []),
  ].join(', ');

function addRow(title, results, other, target, isMet) {
  const ratio = results.ratio(title, other);
  const shown = other.includes('pandoc') ? `${(1 / ratio).toFixed(1)} x faster` : `${ratio.toFixed(2)} x`;
  targets.push([
    title,
    figures(results, title),
    `${other}: ${figures(results, other)}`,
    shown,
    target && `${target}: ${isMet(ratio) ? 'met' : 'MISSED'}`,
  ]);
}

function generator(kind, command, output) {
  const site = new Site(kind, PAGES);
  return () => {
    site.discard(output);
    const sample = timed(command, site.root);
    assert.equal(fs.readdirSync(path.join(site.root, output)).length, PAGES);
    return sample;
  };
}

const hugo = () => generator('hugo', ['hugo', '--quiet'], 'public');

function eleventy() {
  execFileSync('npm', ['install', '--silent', '--prefix', path.join(scratch, 'tools'), '@11ty/eleventy@3']);
  return generator('eleventy', [path.join(scratch, 'tools/node_modules/.bin/eleventy'), '--quiet'], '_site');
}

/** Starts the preview server. Returns what times one edit, from the write until the page is served with it. */
async function previewOf(site) {
  const child = spawn(process.execPath, [CLI, 'serve', '--port', '0', '--markdown', 'marked'], {
    cwd: site.root,
    env: ENVIRONMENT,
  });
  const address = await new Promise((resolve) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => /http:\/\/\S+\//.exec(text)?.forEach(resolve));
    }
  });
  const page = async () => (await fetch(`${address}p1.html`)).text();
  const edit = async () => {
    await sleep(300);
    const started = performance.now();
    for (const word = site.edit(); !(await page()).includes(word);) await sleep(2);
    return { seconds: (performance.now() - started) / 1000 };
  };
  return { edit, stop: () => child.kill() && once(child, 'exit') };
}

const PARTS = {
  async hugo() {
    const site = new Site('fillpouch', PAGES);
    const [cold, warm] = ['FillPouch, cold, 4,000 pages', 'FillPouch, restored cache'];
    const results = await inTurn(runs, {
      [cold]: () => site.cold(),
      Hugo: hugo(),
      [warm]: () => site.warm(),
      Eleventy: eleventy(),
    });
    addRow(cold, results, 'Hugo', 'at most 1.0', (ratio) => ratio <= 1);
    addRow(cold, results, 'Eleventy', '');
    addRow(warm, results, 'Hugo', 'at most 0.4', (ratio) => ratio <= 0.4);
  },

  async markdown() {
    const site = new Site('markdown', PAGES);
    const [cold, warm] = ['Markdown format, cold, 4,000 pages', 'Markdown format, restored cache'];
    const results = await inTurn(runs, { [cold]: () => site.cold(), Hugo: hugo(), [warm]: () => site.warm() });
    for (const title of [cold, warm]) addRow(title, results, 'Hugo', '');
  },

  async pandoc() {
    const site = new Site('fillpouch', PANDOC_PAGES);
    const loop = [
      'sh',
      '-c',
      'for file; do pandoc "$file" >/dev/null; done',
      'sh',
      ...site.sources.slice(0, PANDOC_SAMPLE),
    ];
    const [title, other] = ['Cold, 1,000 pages, pandoc', 'One pandoc per file'];
    const scaled = () => ({ seconds: (timed(loop).seconds * PANDOC_PAGES) / PANDOC_SAMPLE });
    addRow(
      title,
      await inTurn(runs, { [title]: () => site.cold('pandoc'), [other]: scaled }),
      other,
      'at least 20',
      (ratio) => ratio <= 1 / 20,
    );
  },

  async scale() {
    const [usual, large] = [new Site('fillpouch', PAGES), new Site('fillpouch', 10 * PAGES)];
    const [title, other] = ['Cold, 40,000 pages', '4,000 pages'];
    const results = await inTurn(fewRuns, { [title]: () => large.cold(), [other]: () => usual.cold() });
    addRow(title, results, other, 'at most 12, under 1 GB', (ratio) => ratio <= 12 && results.megabytes(title) < 1024);
  },

  async small() {
    const site = new Site('fillpouch', 10);
    const [title, other] = ['Cold, 10 pages', 'node -e 0'];
    const results = await inTurn(runs * 5, {
      [title]: () => site.cold(),
      [other]: () => timed([process.execPath, '-e', '0']),
    });
    addRow(title, results, other, 'at most 2', (ratio) => ratio <= 2);
  },

  async serve() {
    const { edit, stop } = await previewOf(new Site('fillpouch', PAGES));
    const title = 'serve, one edit among 4,000';
    try {
      addRow(
        title,
        await inTurn(runs, { [title]: edit, Hugo: hugo() }),
        'Hugo',
        'at most 0.1',
        (ratio) => ratio <= 0.1,
      );
    } finally {
      await stop();
    }
  },

  async formats() {
    const rows = [];
    for (const format of FORMATS) {
      const [small, large] = [new Site(format, PAGES / 10), new Site(format, PAGES)];
      const results = await inTurn(fewRuns, {
        small: () => small.cold(),
        large: () => large.cold(),
        warm: () => large.warm(),
      });
      rows.push([
        format,
        formatSeconds(results.seconds('small')),
        figures(results, 'large'),
        `${results.ratio('large', 'small').toFixed(1)} x`,
        formatSeconds(results.seconds('warm')),
      ]);
    }
    printTable(['Format', 'Cold, 400', 'Cold, 4,000', 'Growth', 'Restored cache, 4,000'], rows);
  },

  action: () => compareActions(fewRuns),
};

console.log(
  `${os.availableParallelism()} cores (${os.cpus()[0].model}), Node ${process.version}, load ${os.loadavg()[0].toFixed(1)}\n`,
);
for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  assert.ok(part in PARTS, `The parts are: ${Object.keys(PARTS).join(' ')}`);
  await PARTS[part]();
}
if (targets.length > 0) printTable(['Case', 'Pagekiln', 'Against', 'Ratio', 'Target'], targets);
