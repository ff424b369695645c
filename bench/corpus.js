// The same pages (2.6 KB of Markdown each, every link valid) as a project of each format and of two other generators.
// usage: node bench/corpus.js KIND DIR PAGES
import fs from 'node:fs';
import path from 'node:path';
import { marked } from 'marked';

const WORDS =
  'build page cache site theme link anchor template static output source folder index clone value order quick plain render write'.split(
    ' ',
  );

function markdownPages(count) {
  let seed = 1;
  const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
  const words = (n) => Array.from({ length: n }, () => WORDS[below(WORDS.length)]).join(' ');
  const section = (k) =>
    `## Part ${k}\n\n${words(40)} *${words(3)}* [${words(2)}](p${below(count)}.html#part-${below(4)}) ${words(40)}.\n\n- ${words(6)}\n- \`${words(1)}\` ${words(5)}\n\n`;
  return Array.from({ length: count }, (_, n) => `# Page ${n}\n\n${[0, 1, 2, 3].map(section).join('')}`);
}

const convert = (text) => marked.parse(text).replace(/<h2>Part (\d)/g, '<h2 id="part-$1">Part $1');
const layout = (body) =>
  `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Bench</title></head><body>${body}</body></html>\n`;
const each = (pages, name, content = (text) => text) =>
  Object.fromEntries(pages.map((text, n) => [name.replace('*', `p${n}`), content(text, n)]));
const lines = (pages, line) => pages.map((_, n) => line(`p${n}`)).join('\n');

/** For each kind, the files of its project, the pages first. Formats without Markdown get its HTML. */
const PROJECTS = {
  fillpouch: (pages) => ({
    ...each(pages, 'bench/text/*.md'),
    'bench.proj': `root("bench/www"),\ndirectFiles([".md"]),\ng("body","bench/text/p0.md"),\nfile("bench/www/index.sd")\n${lines(pages, (name) => `,clone(0,"bench/www/${name}.sd",[g("body","bench/text/${name}.md")])`)}`,
    'bench/www/index.sd': layout('[[i("!body")]]'),
  }),
  markdown: (pages) => ({ ...each(pages, '*.md'), 'index.md': '# Bench\n' }),
  cullfront: (pages) => ({
    ...each(pages, 'templates/*.html', convert),
    'build.cull.txt': `"index.html","trees/p0.txt","elements.txt","",""\n${lines(pages, (name) => `"${name}.html","trees/${name}.txt","elements.txt","",""`)}`,
    ...each(pages, 'trees/*.txt', (_, n) => `!,["title"]\n~,["p${n}"]\n`),
    'elements.txt': `title,"title",[v("Bench")]\n${lines(pages, (name) => `${name},"main",[v("@${name}.html")]`)}`,
  }),
  heckweasel: (pages) => ({
    ...each(pages, '*.md', (text) => text.replace(/^## Part (\d)/gm, '$& {: #part-$1 }')),
    ...each(pages, '*.md.meta', (_, n) => `{ "title": "Page ${n}" }`),
    'index.thtml': `{% for page in get_file_list("*.md", sort_order="file_name") %}<a href="{{ get_file_name(page.file_path) }}">{{ get_file_metadata(page.file_path).title }}</a>{% endfor %}`,
    'templates/default.jinja': layout('{{ content }}'),
  }),
  awcm: (pages) => ({
    ...each(
      pages,
      'content/*.html',
      (text, n) => `<title>Page ${n}</title><meta name="tags" content="t${n % 20}">\n${convert(text)}`,
    ),
    'content/index.html': '<title>Bench</title><p>Bench</p>',
    'config.json': '{ "theme": "bare" }',
    'themes/bare/templates/common.thtml': layout('{{ article }}{{ tags_html }}'),
    'themes/bare/templates/navigation.thtml': layout('{{ article }}'),
  }),
  pipp: (pages) => ({
    ...each(pages, '*.pip', (text, n) => `<pipp><title>Page ${n}</title><body>${convert(text)}</body></pipp>`),
    'index.pip': `<pipp><title>Bench</title><body>${lines(pages, (name) => `<pipp-child src="${name}.pip"/>`)}</body></pipp>`,
    'pipp.xsl': `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:import href="pipp-core.xsl"/>
<xsl:template match="/pipp/body"><html><head><title>Bench</title></head><body><xsl:apply-templates/></body></html></xsl:template></xsl:stylesheet>`,
  }),
  fil: (pages) => ({
    ...each(pages, 'text/*.html', convert),
    'index.js': `const fs = require('node:fs');
module.exports = { outPath: 'dist', routeHandlers: { page: {
  handles: () => [{ url: '/', data: 'p0.html' }, ...fs.readdirSync('text').map((name) => ({ url: name, data: name }))],
  handle: ({ data }) => ({ body: ${JSON.stringify(layout('*'))}.replace('*', () => fs.readFileSync('text/' + data, 'utf8')) }),
} } };`,
  }),
  hugo: (pages) => ({
    ...each(pages, 'content/*.md'),
    'layouts/_default/single.html': layout('{{ .Content }}'),
    'config.toml': 'uglyURLs = true\ndisableKinds = ["home", "section", "taxonomy", "term", "RSS", "sitemap"]\n',
  }),
  eleventy: (pages) => ({
    ...each(pages, '*.md'),
    '_includes/page.njk': layout('{{ content | safe }}'),
    '_data/layout.json': '"page.njk"\n',
  }),
};

export const FORMATS = Object.keys(PROJECTS).filter((kind) => !['hugo', 'eleventy'].includes(kind));

/** Returns the source files of the pages, in order. */
export function writeCorpus(kind, folder, count) {
  const files = Object.entries(PROJECTS[kind](markdownPages(count))).map(([name, text]) => [
    path.join(folder, name),
    text,
  ]);
  for (const parent of new Set(files.map(([file]) => path.dirname(file)))) fs.mkdirSync(parent, { recursive: true });
  for (const [file, text] of files) fs.writeFileSync(file, text);
  return files.slice(0, count).map(([file]) => file);
}

if (process.argv[1] === import.meta.filename) writeCorpus(process.argv[2], process.argv[3], Number(process.argv[4]));
