// Times a generated Pipp site with a menu on every page, here and in lxml: node bench/pipp.js [PAGES] [RUNS] [MENU]
// Each run is a new process, and the programs take turns. Run `npm run bundle` first.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { CLI, median, REPOSITORY } from './measure.js';

const [pages, runs] = [Number(process.argv[2] ?? 500), Number(process.argv[3] ?? 7)];
const menus = process.argv[4] ? [process.argv[4]] : ['folded', 'full'];
const CHILDREN = 8;
const fixture = path.join(REPOSITORY, 'fixtures/pipp/menu-site');
const scratch = fs.mkdtempSync(path.join(tmpdir(), 'pagekiln-pipp-'));
const [site, theirs, savedMap] = ['site', 'lxml', 'map.xml'].map((name) => path.join(scratch, name));

const nameOf = (number) => (number === 0 ? '/index' : `/pages/${number}`);
const remove = (...files) => files.forEach((file) => fs.rmSync(file, { recursive: true, force: true }));

function writePage(number, { title = `Page ${number}`, ending = '' } = {}) {
  const children = Array.from({ length: CHILDREN }, (_, index) => number * CHILDREN + index + 1)
    .filter((child) => child < pages)
    .map((child) => `<pipp-child src="${nameOf(child)}.pip"/>`);
  const paragraphs = Array.from({ length: 20 }, (_, index) => {
    const link = `${nameOf((number * 7 + index) % pages)}.html`;
    return `<p class="text">Mix <em>flour</em> &amp; water, then <a href="${link}">rest</a> it.</p>\n`;
  });
  const page = `<pipp><title>${title}</title><body>${children.join('')}${paragraphs.join('')}${ending}</body></pipp>`;
  fs.writeFileSync(path.join(site, `${nameOf(number)}.pip`), page);
}

/** Seconds of wall time, and of CPU time on all threads. */
function timed(...command) {
  const options = { encoding: 'utf8', env: { ...process.env, TIMEFORMAT: '%R %U %S', LC_ALL: 'C' } };
  const { status, stdout, stderr } = spawnSync('bash', ['-c', 'time "$@"', 'bash', ...command], options);
  assert.equal(status, 0, stdout + stderr);
  const [wall, user, system] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return { wall, cpu: user + system, stdout };
}

const pagekiln = () => timed(process.execPath, CLI, 'build', site, '--json');

function lxml() {
  remove(theirs);
  const standard = path.join(REPOSITORY, 'src/assets/pipp-standard.xsl');
  return timed('/usr/bin/python3', path.join(import.meta.dirname, 'pipp-lxml.py'), site, theirs, standard, savedMap);
}

function afterEdit(edit, expected) {
  writePage(pages - 1, edit);
  const run = pagekiln();
  assert.equal(JSON.parse(run.stdout).pages.rendered, expected);
  return run;
}

function assertSamePages() {
  for (let number = 0; number < pages; number++) {
    const read = (folder) => fs.readFileSync(path.join(folder, `${nameOf(number)}.html`), 'utf8');
    assert.equal(read(path.join(site, '_site')), read(theirs));
  }
}

function measureOnce() {
  writePage(pages - 1);
  remove(savedMap, ...['_site', '.pagekiln', '.pagekiln-_site'].map((name) => path.join(site, name)));
  const times = { 'Pagekiln, cold': pagekiln(), 'lxml, both passes': lxml(), 'lxml, last pass only': lxml() };
  assertSamePages();
  return {
    ...times,
    'Pagekiln, no edit': afterEdit({}, 0),
    'Pagekiln, body edit': afterEdit({ ending: 'Bake.' }, 1),
    'Pagekiln, title edit': afterEdit({ title: 'Baking' }, pages),
  };
}

try {
  fs.mkdirSync(path.join(site, 'pages'), { recursive: true });
  fs.copyFileSync(path.join(fixture, 'pipp.xsl'), path.join(site, 'pipp.xsl'));
  for (let number = 0; number < pages; number++) writePage(number);
  for (const menu of menus) {
    fs.copyFileSync(path.join(fixture, `${menu}-menu.xsl`), path.join(site, 'menu.xsl'));
    const samples = Array.from({ length: runs }, measureOnce);
    const seconds = (name, clock) => median(samples.map((sample) => sample[name][clock]));
    console.log(`\n${pages} pages, ${menu} menu, median of ${runs}`);
    for (const name of Object.keys(samples[0])) {
      const columns = ['wall', 'cpu'].map((clock) => {
        const ratio = seconds('Pagekiln, cold', clock) / seconds(name, clock);
        return `${clock} ${seconds(name, clock).toFixed(2)} s${name.startsWith('lxml') ? ` (cold is ${ratio.toFixed(2)}x)` : ''}`;
      });
      console.log(`  ${name.padEnd(22)}${columns.map((column) => column.padEnd(32)).join('')}`.trimEnd());
    }
  }
} finally {
  if (process.env.KEEP_SITE) console.log(site);
  else remove(scratch);
}
