import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { print } from '../pipp/support.js';
import { Project, readTree } from '../support/project.js';
import { awcm, cullfront, fil, fillpouch, heckweasel, markdown, pipp } from './small-sites.js';

const SECRET = 'hunter2';
/** Sound as a fragment, a template, a row's content, an XML document and a stylesheet. */
const CONTENT = `<p xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${SECRET}</p>`;

/** For each way to read a file: the folder that names count from, and a site that reads the name. */
const READS = {
  'FillPouch: an insertion': ['', (name) => fillpouch(`[[i("${name}")]]`)],
  'FillPouch: a main file': ['', (name) => fillpouch('', { 'site.proj': `root("."), file("${name}")` })],
  'Cull Front: a template': ['', (name) => cullfront('~,["a"]', `a,"p",[v("@${name}")]`)],
  'Cull Front: a linked asset': ['', (name) => cullfront('~,["a"]', `a,"a",[nv("href","${name}")]`)],
  'Heckweasel: get_raw': ['src', (name) => heckweasel(`{{ get_raw("${name}") }}`)],
  'Heckweasel: an include': ['src/templates', (name) => heckweasel(`{% include "${name}" %}`)],
  'Heckweasel: a page template': [
    'src/templates',
    (name) => heckweasel('', { 'src/index.thtml.meta': { template: name } }),
  ],
  'AWCM: an include': ['themes', (name) => awcm(`{% include "${name}" %}`)],
  'Pipp: document()': ['', (name) => pipp(print(`document('${name}')`))],
  'Pipp: a copy': ['', (name) => pipp(print(`pipp:file('${name}')`))],
  'Pipp: a listing': ['', (name) => pipp(print(`pipp:code('${name}', '', 'text', 0)`))],
  'Pipp: a view': ['', (name) => pipp(print(`pipp:map-view('${name}')`))],
  'Markdown: an include': ['_layouts', (name) => markdown(`{% include "${name}" %}`)],
  'Markdown: a layout': ['_layouts', (name) => markdown('', { 'index.md': `---\nlayout: ${name}\n---\n` })],
  'Markdown: an image': ['', (name) => ({ 'index.md': `![a](${name})` })],
};

async function buildReading(folder, site, route) {
  const project = new Project({ '.git/token.html': CONTENT, '../token.html': CONTENT });
  const here = project.path(folder);
  fs.mkdirSync(here, { recursive: true });
  const link = (target, name) => fs.symlinkSync(project.path(target), path.join(here, name)) ?? name;
  const from = (target) => path.relative(here, project.path(target));
  const name = {
    'a file of the project': () => project.write({ [path.join(folder, 'token.html')]: CONTENT }) && 'token.html',
    '..': () => from('../token.html'),
    '.. with backslashes': () => from('../token.html').replaceAll('/', '\\\\'),
    'an absolute path': () => project.path('../token.html'),
    'a link': () => link('../token.html', 'token.html'),
    'a linked folder': () => `${link('..', 'up')}/token.html`,
    '.git': () => from('.git/token.html'),
    '.GIT': () => from('.GIT/token.html'),
    'a link into .git': () => link('.git/token.html', 'token.html'),
  }[route]();
  const result = await project.write(site(name)).build({ check: false });
  const seen = JSON.stringify([result, project.output(), readTree(project.path('.pagekiln'))]);
  return { ...result, leaks: seen.includes(SECRET) };
}

const ESCAPES = [
  '..',
  '.. with backslashes',
  'an absolute path',
  'a link',
  'a linked folder',
  '.git',
  '.GIT',
  'a link into .git',
];

for (const [name, [folder, site]] of Object.entries(READS)) {
  test(`${name} reads inside the project, and nowhere else`, async () => {
    const inside = await buildReading(folder, site, 'a file of the project');
    assert.ok(inside.leaks, JSON.stringify(inside.diagnostics));
    for (const route of ESCAPES) {
      const { leaks, exitCode, diagnostics } = await buildReading(folder, site, route);
      assert.ok(!leaks && exitCode < 3, `${route}: ${JSON.stringify(diagnostics)}`);
    }
  });
}

// Heckweasel names its outputs after its sources, and so cannot choose a path.
const WRITES = {
  'FillPouch: a clone': (name) =>
    fillpouch('', {
      'site.proj': `root("www"), file("www/index.sd"), clone(0, "${path.isAbsolute(name) ? '' : 'www/'}${name}", [])`,
    }),
  'Cull Front: an output': (name) =>
    cullfront('~,[]', '', { 'build.cull.txt': `"${name}","tree.txt","elements.txt","none.txt","none.txt"` }),
  'AWCM: a tag': (name) =>
    awcm('', { 'content/index.html': `<title>A</title><meta name="tags" content="/../${name}"><body>A` }),
  'Pipp: a child': (name) => pipp(print(`pipp:child('${name.replace('.html', '.pip')}')`)),
  'Fil: a URL': (name) => fil('"A"', `/${name}`),
  'Markdown: a permalink': (name) => markdown('', { 'a.md': `---\npermalink: ${name}\n---\n` }),
  'Markdown: an alias': (name) => markdown('', { 'a.md': `---\naliases: ["${name}"]\n---\n` }),
  'a mount': (name) => fillpouch('', { 'pagekiln.jsonc': { sources: [{ path: '.', mount: name }] } }),
};

for (const [name, site] of Object.entries(WRITES)) {
  test(`${name} writes into the output folder, and nowhere else`, async () => {
    for (const route of ['../../out.html', 'absolute', '.git/out.html', 'link/out.html']) {
      const project = new Project({ '../elsewhere/theirs': '', '_site/theirs': '' });
      fs.symlinkSync(project.path('../elsewhere'), project.path('_site/link'));
      project.write(site(route === 'absolute' ? project.path('../out.html') : route));
      const outside = () =>
        Object.entries(readTree(project.path('..'))).filter(
          ([file]) => !/^project\/(?:_site\/(?!\.git|link\/)|\.pagekiln)/.test(file),
        );
      const before = outside();
      const { exitCode, diagnostics } = await project.build();
      assert.ok(exitCode < 3, JSON.stringify(diagnostics));
      assert.deepEqual(outside(), before, route);
    }
  });
}
