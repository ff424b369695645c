import assert from 'node:assert/strict';
import { test } from 'node:test';
import { places, Project } from '../support/project.js';

const README = { 'README.md': '# Plums\n' };

/** The smallest sound project of each older format. */
const PROJECTS = {
  awcm: {
    'config.json': '{"theme": "oak", "ftp_password": "made-up"}',
    'content/index.html': '<title>Plums</title><p>Ripe.</p>',
    'themes/oak/templates/common.thtml': '{{ article }}',
    'themes/oak/templates/navigation.thtml': '{{ article }}',
  },
  cullfront: {
    'build.cull.txt': '// The pages\r\n"index.html","tree.txt","elements.txt","",""\r\n',
    'tree.txt': '!,[]\n~,["text"]\n',
    'elements.txt': 'text,"p",[v("Ripe.")]\n',
  },
  fil: {
    'index.js': `module.exports = { outPath: 'dist', routeHandlers: { home: { handles: () => ['/'], handle: () => ({ body: '' }) } } };`,
  },
  fillpouch: {
    'site.proj': 'g("title", "Plums"),\nroot("www")',
    'www/index.sd': '[[v("title")]] [[i("text/home.md")]]',
    'text/home.md': 'Ripe.',
  },
  heckweasel: {
    'src/.meta': '{"title": "Plums"}',
    'src/index.md': 'Ripe.',
    'src/templates/default.jinja': '<title>{{ metadata.title }}</title>{{ content }}',
  },
  pipp: {
    'index.pip': '<pipp><title>Plums</title><body>Ripe.</body></pipp>',
    'pipp.xsl': '<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"/>',
  },
};

/** The files with the start of their paths changed, or without those whose new start is `null`. */
function renamed(files, changes) {
  return Object.fromEntries(
    Object.entries(files).flatMap(([path, text]) => {
      const [from = '', to = ''] = Object.entries(changes).find(([start]) => path.startsWith(start)) ?? [];
      return to === null ? [] : [[to + path.slice(from.length), text]];
    }),
  );
}

async function assertRefused(files, format, file, message) {
  const project = new Project({ ...README, ...files });
  const result = await project.build();
  assert.deepEqual(places(result), [`incomplete-project ${file}`]);
  for (const part of [message, new RegExp(`format ${format}`), /--format markdown/]) {
    assert.match(result.diagnostics[0].message, part);
  }
  assert.doesNotMatch(JSON.stringify(result), /made-up/);
  assert.equal(result.exitCode, 1);
  assert.deepEqual(project.output(), {});
}

for (const [format, changes, file, message] of [
  ['awcm', { 'themes/': 'theme/' }, 'config.json', /no themes\/\. Rename theme\//],
  ['awcm', { 'themes/oak/': '' }, 'config.json', /no themes\/.* not in templates\//],
  ['awcm', { 'themes/': null }, 'config.json', /no themes\//],
  ['awcm', { 'content/': 'pages/' }, 'config.json', /no content\/\. If pages\//],
  ['awcm', { 'content/': 'contents/', 'themes/': 'theme/' }, 'config.json', /no content\/.*no themes\//],
  ['awcm', { 'config.json': 'config.json.txt' }, 'config.json.txt', /no config\.json/],
  ['awcm', { 'config.json': 'cofnig.json' }, 'cofnig.json', /no config\.json/],
  ['awcm', { 'config.json': null }, 'themes/oak/templates/common.thtml', /git does not ignore/],
  ['cullfront', { 'build.cull.txt': 'build.cull' }, 'build.cull', /no build\.cull\.txt/],
  ['cullfront', { 'build.cull.txt': 'pages.txt' }, 'pages.txt', /Rename pages\.txt/],
  ['cullfront', { 'build.cull.txt': null }, 'tree.txt', /no build\.cull\.txt/],
  ['fil', { 'index.js': 'site.cjs' }, 'site.cjs', /pagekiln build site\.cjs/],
  ['fillpouch', { 'site.proj': 'site.prj' }, 'site.prj', /ends in \.proj/],
  ['fillpouch', { 'site.proj': 'site.proj.txt' }, 'site.proj.txt', /ends in \.proj/],
  ['fillpouch', { 'site.proj': 'setup/site.proj' }, 'setup/site.proj', /pagekiln build setup\/site\.proj/],
  ['fillpouch', { 'site.proj': null }, 'www/index.sd', /root\("www"\)/],
  ['heckweasel', { 'src/templates/': 'src/template/' }, 'src/template/default.jinja', /no src\/templates\/default/],
  ['heckweasel', { 'src/templates/': 'src/layouts/' }, 'src/layouts/default.jinja', /no src\/templates\/default/],
  ['heckweasel', { 'src/templates/': 'src/' }, 'src/default.jinja', /no src\/templates\/default/],
  [
    'heckweasel',
    { 'src/.meta': 'src/meta', 'src/templates/default.jinja': 'src/templates/default.html' },
    'src/templates/default.html',
    /Rename/,
  ],
  ['heckweasel', { 'src/': 'site/' }, 'site/templates/default.jinja', /pagekiln build site/],
  ['pipp', { 'pipp.xsl': 'pip.xsl' }, 'pip.xsl', /no pipp\.xsl/],
  ['pipp', { 'pipp.xsl': 'style.xslt' }, 'style.xslt', /no pipp\.xsl/],
  ['pipp', { 'pipp.xsl': 'styles/pipp.xsl' }, 'styles/pipp.xsl', /no pipp\.xsl/],
  ['pipp', { 'pipp.xsl': null }, 'index.pip', /no pipp\.xsl\. Add it/],
  ['pipp', { 'index.pip': 'index.pipp' }, 'index.pipp', /no index\.pip/],
  ['pipp', { 'index.pip': 'home.pip' }, 'home.pip', /no index\.pip/],
]) {
  test(`${format} with ${JSON.stringify(changes)} is refused`, () =>
    assertRefused(renamed(PROJECTS[format], changes), format, file, message));
}

test('a misspelt key that decides the format is refused', async () => {
  const script = PROJECTS.fil['index.js'].replace('routeHandlers', 'routeHandler');
  await assertRefused({ 'index.js': script }, 'fil', 'index.js', /no key routeHandlers/);
  const files = { 'src/.meta': { templates: 'frame' }, 'src/index.md': '', 'src/frames/default.jinja': '' };
  await assertRefused(files, 'heckweasel', 'src/.meta', /no template "default\.jinja" in "src\/frame"/);
});

for (const [format, files] of Object.entries(PROJECTS)) {
  test(`${format} one folder down is refused, unless it is a sample or part of a Markdown site`, async () => {
    const below = (folder) => ({ ...README, ...renamed(files, { '': folder }) });
    const refused = await new Project(below('web/')).build();
    assert.match(places(refused).join(), /^incomplete-project web\/[^,]+$/);
    assert.match(refused.diagnostics[0].message, /"pagekiln build web".*--format markdown/);

    for (const [more, expected] of [
      [below('examples/plums/'), []],
      [{ ...below('web/'), 'guide.md': '# Guide' }, []],
      [{ ...below('web/'), 'docs/guide.md': '# Guide' }, ['nested-project']],
    ]) {
      const result = await new Project(more).build({ check: false });
      assert.deepEqual(result.formats, ['markdown']);
      assert.deepEqual(
        result.diagnostics.map(({ code }) => code).filter((code) => /project/.test(code)),
        expected,
      );
    }
  });
}

test('format or a site section keeps a project Markdown', async () => {
  const pipp = { ...README, ...renamed(PROJECTS.pipp, { 'pipp.xsl': 'pip.xsl' }), 'hugo.toml': '' };
  const heckweasel = {
    'index.md': '# Plums',
    '.meta': { templates: 'frames' },
    'frames/default.jinja': '{{ content }}',
  };
  assert.deepEqual((await new Project(heckweasel).buildClean()).formats, ['heckweasel']);
  for (const files of [pipp, heckweasel]) {
    for (const [settings, options] of [[{ site: {} }], [{ format: 'markdown' }], [{}, { format: 'markdown' }]]) {
      const result = await new Project({ ...files, 'pagekiln.jsonc': settings }).buildClean(options);
      assert.deepEqual(result.formats, ['markdown']);
    }
  }
});

test('in a joined site, a near miss is placed in its project', async () => {
  const project = new Project({
    'pagekiln.jsonc': { sources: [{ path: 'shop' }] },
    ...renamed(renamed(PROJECTS.awcm, { 'themes/': 'theme/' }), { '': 'shop/' }),
  });
  assert.deepEqual(places(await project.build()), ['incomplete-project shop/config.json']);
});

for (const [name, files] of Object.entries({
  "MSBuild's project files": {
    'build.proj': '<Project><Exec Command="root(&quot;a&quot;)"/></Project>',
    'eng/dirs.proj': '<Project/>',
  },
  'a map projection': { 'map.proj': '+proj=utm +zone=33' },
  "an application's settings": {
    'config.json': { theme: 'dark' },
    'content/intro.md': '# Intro',
    'theme/dark.css': '',
  },
  'a theme for AWCM': renamed(PROJECTS.awcm, { config: null, 'content/': null }),
  'a stylesheet for Pipp': { 'pipp.xsl': PROJECTS.pipp['pipp.xsl'], 'requirements.pip': 'lxml\n' },
  'a page of Pipp beside a manual': { 'index.pip': PROJECTS.pipp['index.pip'], 'guide.md': '# Guide' },
  'a Python package with templates': {
    'src/templates/default.jinja': '{{ content }}',
    'kiln/templates/default.jinja': '{{ metadata.name }} {{ content }}',
  },
  'Markdown with .meta files and issue templates': {
    '.meta': { author: 'A' },
    'a.md': '# A',
    'template/mail.j2': '{{ content }}',
  },
  'a web server': {
    'index.js': "const routeHandlers = require('./routes');\napp.use(routeHandlers);\nmodule.exports = app;",
  },
  'a table of quoted values': { 'build.txt': '"a","b","c","d","e"\n', 'project-notes.txt': 'root("nowhere")' },
  "another program's conf.py and config.toml": { 'conf.py': 'DEBUG = True\n', 'config.toml': 'port = 1\n' },
})) {
  test(`a repository with ${name} is Markdown`, async () => {
    assert.deepEqual((await new Project({ ...README, ...files }).buildClean()).formats, ['markdown']);
  });
}

for (const [generator, files] of [
  ['Hugo', { 'hugo.toml': '' }],
  ['Hugo', { 'config.json': { baseURL: '/', theme: 'oak' }, 'content/a.md': '# A', 'themes/oak/theme.toml': '' }],
  ['Zola', { 'config.toml': 'base_url = "https://example.org"\n' }],
  ['Hexo', { 'package.json': { dependencies: { hexo: '7' } } }],
  ['Sphinx', { 'docs/conf.py': 'html_theme = "furo"\n' }],
  ['Eleventy', { '.eleventy.js': '' }],
  ['Docusaurus', { 'docusaurus.config.ts': '' }],
]) {
  const [file] = Object.keys(files);
  test(`${file} earns a notice about ${generator}, and a strict build passes`, async () => {
    const result = await new Project({ ...README, ...files }).build({ strict: true });
    assert.deepEqual(places(result), [`other-generator ${file}`]);
    assert.match(result.diagnostics[0].message, new RegExp(`${generator}.*--format markdown`));
    assert.equal(result.exitCode, 0);
  });
}

test('a folder without pages is told whose it is', async () => {
  const result = await new Project({ 'conf.py': 'import sphinx\n', 'index.rst': '' }).build();
  assert.deepEqual(places(result).sort(), ['other-generator conf.py', 'unknown-format']);
});
