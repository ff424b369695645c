import { MENU, page as pip, print, stylesheet, view } from '../pipp/support.js';

// For each format, the parts of a small site. Each part is a function of a `Writer`, and differs from call to call.
//   page(name, w)  the files of one page; the first holds its text
//   lists(names)   the files that name the pages, where the format has such files
//   shared         files that pages have in common
//   optional       files that come and go, most of which shadow a shared file while they are there
//   settings       the format's own settings, each with the values to try
//   faults         texts that break a source file
//   linkTargets    folders that a symbolic link among the sources may lead to
//   showsGenerated a shared file, and how to make it show _meta/gauge.html, which a component writes

export const PAGE_NAMES = ['ebb', 'flood', 'Neap', 'deep/surge', 'deep/marée haute'];
const WORDS = ['sand', 'kelp', 'écume', 'high water', 'shoal'];
const IDS = ['north', 'south', 'west'];

/** Random words and markup. Its links and ids are sometimes broken, so that there are findings to compare. */
export class Writer {
  constructor(random) {
    Object.assign(this, random);
  }
  word = () => this.pick(WORDS);
  maybe = (text) => this.pick([text, '']);
  url = () => `/${encodeURI(this.pick(PAGE_NAMES))}.html${this.maybe(`#${this.pick(IDS)}`)}`;
  html = () =>
    `${this.maybe('\n')}<p id="${this.pick(IDS)}">${this.word()}</p>\n${this.maybe(`<a href="${this.url()}">on</a>`)}`;
  markdown = () => `${this.maybe('\n')}# ${this.pick(IDS)}\n\n${this.word()} ${this.maybe(`[on](${this.url()})`)}\n`;
  css = () => `p { background: url(/${this.pick(['a', 'b'])}.png) } /* ${this.word()} */\n`;
}

const fillpouch = {
  page: (name, w) => ({ [`text/${name}.md`]: w.markdown() + w.maybe('[[v("title"),i("parts/note.sd")]]') }),
  lists: (names) => ({
    'site.proj': `root("www"),\ng("title", "Home"), g("body", "parts/note.sd"),\nfile("www/index.sd")${names
      .map(
        (name) =>
          `,\nclone(0, "www/${name}.sd", [g("title", "${name}"), g("tags", "t${name.length % 2}"), g("body", "text/${name}.md")])`,
      )
      .join('')}\n`,
  }),
  shared: {
    'www/index.sd': (w) =>
      `[[i("parts/head.sd"),i("!body")]]${w.pick(['[[pages("")]]', '[[tagged("t1", "")]]', '[[tagcloud("deep")]]', '[[v("date")]]'])}`,
    'parts/HEAD.sd': (w) => `<link rel="stylesheet" href="/site.css"><h1>[[v("title")]]</h1>${w.html()}`,
    'parts/note.sd': (w) => `<i>${w.word()}</i>`,
    'www/site.css': (w) => w.css(),
  },
  optional: {
    'parts/head.sd': (w) => w.html(),
    'www/a.png': (w) => w.word(),
    'www/loose.md': (w) => w.markdown(),
  },
  settings: { fillpouch: [{}, { delimiters: ['{{', '}}'] }] },
  linkTargets: ['store'],
  showsGenerated: ['www/index.sd', (text) => `${text}[[i("_meta/gauge.html")]]`],
  faults: ['[[i("gone.sd")]]', '[[v("titel")]]', '[[i("', '[[i("www/index.sd")]]', 'clone(9'],
};

const cullfront = {
  page: (name, w) => ({
    [`pages/${name}.txt`]: `@common.txt\ntext,"p",[nv("id","${w.pick(IDS)}"),v("${w.word()}")]\non,"a",[nv("href","${w.url()}")]\n`,
  }),
  lists: (names) => ({
    'build.cull.txt': names
      .map((name) => `"${name}.html","tree.txt","pages/${name}.txt","htmx.txt","alpine.txt"\n`)
      .join(''),
  }),
  shared: {
    'tree.txt': (w) => `!,["style"]\n~,["banner","text","on","hr_a"]\nslot,["${w.pick(['br', 'hr'])}_b"]\n`,
    'common.txt': (w) =>
      `${w.maybe('\n')}style,"link",[nv("rel","stylesheet"),nv("href","/site.css")]\nbanner,"t",[v("@banner.html")]\n`,
    'htmx.txt': (w) => w.maybe(`on,"click","get","/ebb.html","#${w.pick(IDS)}","innerHTML",[]\n`),
    'alpine.txt': (w) => w.maybe(`on,[nv("x-data","${w.word()}")]\n`),
    'banner.html': (w) => `${w.html()}\n!=!slot\n`,
    'site.css': (w) => w.css(),
  },
  optional: {
    'templates/banner.html': (w) => `<h1>${w.word()}</h1>\n!=!slot\n`,
    'cullfront.settings.txt': (w) => `autoid(${w.below(2)})\n`,
    'a.png': (w) => w.word(),
    'static/note.txt': (w) => w.word(),
  },
  settings: { cullfront: [{}, { programFolder: 'pages' }] },
  linkTargets: ['store'],
  showsGenerated: ['common.txt', (text) => `${text}hr_a,"t",[v("@_meta/gauge.html")]\n`],
  faults: ['\n@gone.txt\n', '\nx,["', '\ntext,["text"]\n', '“'],
};

const HECKWEASEL_PRINTS = [
  'get_file_metadata(f.file_path).title',
  'get_raw(f.file_path)|length',
  'get_file_name(f.file_path)',
  'f.size',
  'get_time_iso8601(f.mtime)',
  'get_date_iso8601(f.ctime)',
];

const heckweasel = {
  page: (name, w) => ({
    [`src/${name}.md`]: w.markdown() + w.maybe('{{ metadata.motto }}'),
    [`src/${name}.md.meta`]: `{"title": "${w.word()}"${w.maybe(', "template": "note.jinja"')}}`,
  }),
  shared: {
    'src/.meta': (w) =>
      `{"title": "Tides", "motto": "${w.word()}"${w.maybe(', "wildcard_metadata": [["f*", {"motto": "f"}]]')}}`,
    'src/list.thtml': (w) =>
      `{% for f in get_file_list("*.md", sort_order="${w.pick(['file_name', 'ctime', 'size'])}") %}{{ ${w.pick(HECKWEASEL_PRINTS)} }}{% endfor %}` +
      w.maybe('{{ get_file_content("home.md") }}'),
    'src/templates/default.jinja2': (w) =>
      `{% include "head.jinja" %}{% include "extra.jinja" ignore missing %}{% block main %}{{ content }}{% endblock %}${w.pick(['', '{{ metadata.motto }}', '{{ metadata["build-time"] }}'])}`,
    'src/templates/head.jinja': (w) => `<h1>{{ metadata.title }}</h1>${w.html()}`,
    'src/templates/note.jinja': (w) =>
      `{% extends "default.jinja2" %}{% block main %}${w.word()}{{ super() }}{% endblock %}`,
    'src/site.css': (w) => w.css(),
    'src/home.md': (w) => w.markdown(),
  },
  optional: {
    'src/templates/default.jinja': (w) => `${w.word()}{{ content }}`,
    'src/templates/extra.jinja': (w) => w.html(),
    'src/deep/.meta': (w) => `{"motto": "${w.word()}"}`,
    'src/a.png': (w) => w.word(),
  },
  settings: { heckweasel: [{}, { rootName: 'site' }, { templates: 'src/deep' }] },
  linkTargets: ['store'],
  faults: ['{% if %}', '{{ 1 / 0 }}', '{% include "gone" %}', '{{ get_file_content("list.thtml") }}', '{'],
};

const awcm = {
  page: (name, w) => ({
    [`content/${name}.html`]:
      `<title>${w.word()}</title><meta name="tags" content="${w.word()}"><meta name="date" content="202${w.below(4)}-01-02">` +
      `${w.maybe('<meta name="template" content="wide">')}${w.maybe('<meta name="category" content="sea">')}\n<body>${w.html()}</body>\n`,
  }),
  shared: {
    'config.json': (w) => `{"theme": "oak"${w.maybe(', "default_template": "wide"')}}`,
    'themes/oak/templates/common.thtml': (w) =>
      `<link rel="stylesheet" href="{{ theme_path }}site.css">{% include "top.thtml" %}{{ article }}${w.maybe('{{ tags_html }}')}`,
    'themes/oak/templates/top.thtml': (w) => `<h1>{{ title }}</h1>${w.html()}`,
    'themes/oak/templates/wide.thtml': (w) => `${w.word()}{% include "oak/templates/common.thtml" %}`,
    'themes/oak/templates/navigation.thtml': (w) => `${w.word()}{{ article }}`,
    'themes/oak/static/site.css': (w) => w.css(),
  },
  optional: {
    'themes/top.thtml': (w) => `<h2>${w.word()}</h2>`,
    'content/a.png': (w) => w.word(),
    'components/020_note.sh': (w) =>
      `#!/bin/sh\necho '<title>${w.word()}</title><body>Note</body>' > ../_meta/note.html\n`,
  },
  settings: { awcm: [{}, { builtInComponents: false }] },
  linkTargets: ['store'],
  faults: ['{% if %}', '{% include "gone" %}', '<meta name="template" content="gone">', '{'],
};

const PIPP_PRINTS = [
  "pipp:import('title')",
  "pipp:import-join('title', '/')",
  "pipp:file-time('%Y-%m-%d')",
  "document('/data.xml')",
];
const pipBody = (w) => w.html() + w.maybe('<pipp-file src="/*.css"/>');

const pipp = {
  page: (name, w) => ({ [`${name}.pip`]: pip(pipBody(w), w.maybe(`<title>${w.word()}</title>`)) }),
  lists: (names) => ({
    'index.pip': pip(names.map((name) => `<pipp-child src="${name}.pip"/>\n`).join(''), '<title>Home</title>'),
  }),
  shared: {
    'pipp.xsl': (w) =>
      stylesheet(
        `<xsl:import href="pipp-core.xsl"/><xsl:output method="html"/>\n<xsl:template match="/pipp/body">` +
          `<main>${w.maybe(MENU)}${print(w.pick(PIPP_PRINTS))}${w.html()}<xsl:apply-templates/></main></xsl:template>`,
      ),
    'menu.xsl': (w) =>
      view(
        `<xsl:for-each select="//page"><a href="{exports/link}">${print(w.pick(['exports/title', '@src']))}</a></xsl:for-each>`,
      ),
    'data.xml': (w) => `<data>${w.word()}</data>`,
    'site.css': (w) => w.css(),
  },
  optional: {
    'pipp-core.xsl': (w) =>
      stylesheet(`<xsl:template match="pipp-child">${w.word()}${print('pipp:child(@src)')}</xsl:template>`),
    'print.css': (w) => w.css(),
  },
  settings: {},
  linkTargets: ['store', '../elsewhere'],
  showsGenerated: ['pipp.xsl', (text) => text.replace('</main>', `${print("document('/_meta/gauge.html')")}</main>`)],
  faults: ['<', '&gone;', '<pipp-child src="gone.pip"/>', '<pipp-child src="/index.pip"/>', print('1 +')],
};

const fil = {
  page: (name, w) => ({ [`pages/${name}.txt`]: w.html() }),
  shared: {
    'index.js': (w) => `const fs = require('fs')
const layout = require('./layout')
const names = () => fs.readdirSync('pages', { recursive: true }).filter((name) => name.endsWith('.txt')).sort()
const text = (name) => fs.readFileSync('pages/' + name, 'utf8')
module.exports = {
  outPath: 'dist', cachePath: 'cache',
  contentVersion: () => JSON.stringify(names().map((name) => [name, text(name)])),
  routeHandlers: { page: {
    handles: () => names().map((name) => '/' + name.replace('.txt', '.html')),
    handle: ({ url }) => ({ body: layout(text(url.replace('.html', '.txt'))) + '${w.word()}' }),
    useHandlesCache: () => true, useHandleCache: () => true,
  } },
}
`,
    'layout/index.js': (w) => `module.exports = (body) => \`${w.html()}\` + body\n`,
  },
  optional: { 'layout.js': (w) => `module.exports = (body) => body + '${w.word()}'\n` },
  settings: {},
  linkTargets: ['store', '../elsewhere'],
  showsGenerated: ['index.js', (text) => text.replace("name, 'utf8')", "$& + fs.readFileSync('_meta/gauge.html')")],
  faults: ['(', '\nthrow new Error("no")\n', "\nrequire('./gone')\n"],
};

const LAYOUT_PRINTS = [
  '{{ data.tide.height }}',
  '{% for p in pages("deep") %}{{ p.title }}{% endfor %}',
  '{{ site.title }}',
];

const markdown = {
  page: (name, w) => ({
    [`${name}.md`]:
      `---\ntitle: ${w.word()}\ntags: [${w.word()}]\n${w.maybe(`date: 202${w.below(4)}-01-02\n`)}${w.maybe('layout: wide\n')}` +
      `${w.pick(['', '', '', 'draft: true\n', `order: ${w.below(3)}\n`])}---\n${w.markdown()}` +
      w.maybe(`[source](/${encodeURI(w.pick(PAGE_NAMES))}.md) ![picture](/a.png)\n`),
  }),
  shared: {
    'README.md': (w) => w.markdown(),
    '_layouts/wide.html': (w) => `<!doctype html>${w.html()}{{ content }}${w.pick(LAYOUT_PRINTS)}`,
    '_data/tide.yml': (w) => `height: ${w.below(9)}\n`,
    'site.css': (w) => w.css(),
  },
  optional: {
    'index.md': (w) => w.markdown(),
    'deep/index.md': (w) => w.markdown(),
    '_layouts/footer.html': (w) => `<footer>${w.word()}</footer>`,
    '_layouts/page.html': (w) => `${w.word()}{{ content }}`,
    'deep/.meta': (w) => `{"description": "${w.word()}"}`,
    '.gitignore': (w) => `${w.pick(['ebb.md', 'deep/'])}\n`,
    'a.png': (w) => w.word(),
  },
  settings: {
    site: [{}, { title: 'Tides' }, { drafts: true }, { stylesheets: ['/site.css'] }, { exclude: ['flood.md'] }],
  },
  linkTargets: ['_store', '../elsewhere'],
  showsGenerated: ['_layouts/wide.html', (text) => `${text}{{ data.gauge }}`],
  faults: ['---\ntitle: [\n---\n', '---\nlayout: gone\n---\n', '{% if %}', '{% include "gone" %}'],
};

export const KITS = { fillpouch, cullfront, heckweasel, awcm, pipp, fil, markdown };

/** The files of a whole site with these pages. */
export function filesOf(kit, names, writer) {
  return Object.assign(
    Object.fromEntries(Object.entries(kit.shared).map(([file, write]) => [file, write(writer)])),
    ...names.map((name) => kit.page(name, writer)),
    kit.lists?.(names),
  );
}
