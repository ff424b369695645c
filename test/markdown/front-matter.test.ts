import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseDate } from '../../src/site/data/dates.js';
import { places, Project } from '../support/project.js';
import { article, built, menu, urls } from './support.js';

const asPages = (texts) => Object.fromEntries(texts.map((text, n) => [`p${n}.md`, text]));
const pagesIn = (site) => Object.keys(site).filter((path) => /^p\d/.test(path));

/** Builds one page for each row, and compares the findings as `code line`. */
async function findingsOf(rows) {
  const project = new Project({ 'README.md': '', ...asPages(rows.map(([text]) => text)) });
  const { diagnostics } = await project.build();
  for (const [n, [text, expected, says = /./]] of rows.entries()) {
    const own = diagnostics.filter(({ file }) => file === `p${n}.md`);
    assert.deepEqual(own.map(({ code, line }) => `${code} ${line}`).join(), expected, text);
    if (expected) assert.match(own[0].message, says, text);
  }
  return project;
}

test('a draft is left out however its front matter is written', async () => {
  const site = await built({
    'README.md': '',
    ...asPages([
      '---\nlast reviewed: May\ndraft: true\n---\nText',
      '---\n2026: plans\ndraft: true\n---\nText',
      '---\n"og:title": Plans\ndraft: yes\n---\nText',
      '---\n标题: 计划\ndraft: "true"\n---\nText',
      '---\n\nAuthor: Ann\nDraft: True\n\n---\nText',
      '---\n# A comment\n\nDRAFT: 1\n...\nText',
      '---\n{ title: Plans, draft: true }\n---\nText',
      '---\n  title: Indented\n  draft: true\n---\nText',
      '\n\n---\ndraft: true\n---\nText',
      ' ---\ndraft: true\n--- \nText',
      '<!-- A licence -->\n---\ndraft: true\n---\nText',
      '\ufeff---\r\ndraft: true\r\n---',
      '---\rdraft: true\r---\rText',
      '---\npublished: false\n---\nText',
      '---\npublish: false\n---\nText',
      '+++\ntitle = "Plans"\ndraft = true\n+++\nText',
      '+++\nDraft = true\ndraft = false\n+++\nText',
      '---toml\nDraft = true\n---\nText',
      '{\n  "title": "A } in text",\n  "draft": true\n}\nText',
      '---json\n{ "published": false }\n---\nText',
    ]),
    'p90.html': '\n---\ndraft: true\n---\n<p>Text',
    'p91.mdx': '---\ndraft: true\n---\nText',
    'p92/.meta': { draft: false },
    'p92/a.md.meta': { Draft: true },
    'p92/a.md': 'Text',
  });
  assert.deepEqual(pagesIn(site), []);
});

test('a block that is meant as front matter and cannot be read is an error on its line', async () => {
  const project = await findingsOf([
    ['---\nTitle: "Plans\nDraft: true\n---\nText', 'syntax-error 4', /YAML/],
    ['---\nlast reviewed: May\n\tdraft: true\n---\nText', 'syntax-error 3'],
    ['---\n\ntitle: "a" b\n\n---\nText', 'syntax-error 3'],
    ['---\ndraft:true\n---\nText', 'syntax-error 2', /a colon and a space/],
    ['---\ntitle: Plans\ndraft:true\n---\nText', 'syntax-error 3'],
    ['---\ndraft: true\ntitle: A\ndraft: false\n---', 'syntax-error 4', /twice/],
    ['---\nlast reviewed: "May" 3\nOwner: Ann\n---\nText', 'syntax-error 2'],
    ['---\n\nTitle: "a" b\n---\nText', 'syntax-error 3'],
    ['---\ndraft = true\n---\nText', 'syntax-error 2'],
    ['---\n- draft: true\n- title: Plans\n---\nText', 'syntax-error 2'],
    ['+++\ntitle = "Plans"\ndraft: true\n+++\nText', 'syntax-error 3', /TOML/],
    ['+++\ntitle = “Plans”\n+++\nText', 'syntax-error 2', /typographic/],
    ['{\n  "title": "Plans"\n  "draft": true\n}\nText', 'syntax-error 3', /comma/],
    ["{ title: 'Plans', draft: true }\nText", 'syntax-error 1'],
    ['---\ntitle: Plans\n\n# Plans', 'syntax-error 1', /never closed/],
    ['---\ntitle: Plans\n--\nText', 'syntax-error 1', /never closed/],
    ['+++\ndraft = true\n---\nText', 'syntax-error 1', /only \+\+\+/],
    ['----\ndraft: true\n----\nText', 'syntax-error 1', /only ---/],
    ['—\ndraft: true\n—\nText', 'syntax-error 1'],
    ['title: Plans\ntags: [a]\n---\nText', 'syntax-error 1'],
    ['draft: true\n\nText', 'syntax-error 1'],
    ['# Plans\n\n---\ndraft: true\n---\nText', 'syntax-error 3', /not at the top/],
    ['---\ntitle: Plans\n---\n---\ndraft: true\n---\nText', 'syntax-error 4', /one block/],
    ['---\ntitle: Plans\n---\ndraft: true\n---\nText', 'syntax-error 4'],
  ]);
  assert.deepEqual(project.output(), {});
});

test('a document that merely opens with a rule, a brace or an example stays text', async () => {
  const rows = [
    // The first is from the CommonMark specification's section on setext headings.
    ['---\nFoo\n---\nBar\n---\nBaz', /<hr>\s*<h2 id="foo">Foo<\/h2>\s*<h2 id="bar">Bar<\/h2>\s*<p>Baz/],
    ['---\n- one\n- two\n---', /<li>one/],
    ['---\n\n## Minutes\n\nDate: 3 May\n\nWe met.\n\n---', /We met/],
    ['---\n**Note**: mind the step\n\n---', /<strong>Note/],
    ['---\n<p style="color: red">Hot</p>\n\n---', /Hot/],
    ['---\nhttps://example.org\n\n---', /example.org/],
    ['---\n\nUse it so:\n\n```yaml\ndraft: true\n```\n\n---', /Use it so/],
    ['    ---\n    draft: true\n    ---', /<pre/],
    ['# Keys\n\n```yaml\n---\ndraft: true\n---\n```', /<pre/],
    ['Title: A proposal\nAuthor: Ann\n\nText', /A proposal/],
    ['+++\nThree pluses\n+++', /Three pluses/],
    ['{"a": 1} is an object.', /is an object/],
    ['{{ name }}: text', /name/],
  ];
  const site = await built({ 'README.md': '', ...asPages(rows.map(([text]) => text)) });
  for (const [n, [text, shows]] of rows.entries()) assert.match(article(site[`p${n}.html`]), shows, text);
});

test('TOML, JSON and keys in another spelling steer a page as YAML does', async () => {
  const site = await built({
    'README.md': '',
    'a.md':
      '+++\ntitle = 1.10\nweight = 3\ndate = 2026-03-14T09:30:00+01:00\ntags = ["Cones, large"]\n[extra]\nn = 9007199254740993\n+++\nA',
    'b.md': '{ "title": "From JSON", "order": 2 }\n\nB',
    'c.md': '---\nTitle: Long\nnavTitle: Short\nOrder: 1\njinja: true\n---\n{{ page.Title }}',
    'd.md': '---\nnav: no\npublished: 2026-03-14\n---\nD',
  });
  assert.deepEqual(menu(site['d.html']), ['Short', 'From JSON', '1.10', 'Tags']);
  assert.match(site['a.html'], /datetime="2026-03-14T09:30:00\+01:00"/);
  assert.match(article(site['b.html']), /<\/h1>\s*<p>B<\/p>/);
  assert.match(article(site['c.html']), /<p>Long</);
});

test('a slip that may be meant to make a draft does, with a warning', async () => {
  const project = await findingsOf([
    ['---\ndraft: ture\n---', 'ignored-value 2', /left out as a draft/],
    ['---\ndraft: [true]\n---', 'ignored-value 2'],
    ['---\npublished: flase\n---', 'ignored-value 2'],
    ['---\ntitle: A\ndarft: true\n---', 'misspelt-key 3', /Write "draft"/],
    ['---\ndrafts: true\n---', 'misspelt-key 2'],
    ['---\nisDraft: true\n---', 'misspelt-key 2'],
    ['---\npublished: “false”\n---', 'ignored-value 2'],
    ['---\ndescription: >\n  Text\n  draft: true\n---', 'misspelt-key 4'],
    ['---\npubished: false\n---', 'misspelt-key 2'],
    ['+++\n[extra]\nkiln = 2\ndraft = true\n+++', 'misspelt-key 4', /top level/],
  ]);
  assert.deepEqual(pagesIn(project.output()), []);
});

test('a value that is lost or cut is reported, and a sound one is not', async () => {
  const project = await findingsOf([
    ['---\ntitle: Kiln #2 is fixed\n---', 'unquoted-value 2', /"#2 is fixed"/],
    ['---\ntitle: #1 glaze\n---', 'unquoted-value 2'],
    ['---\ntags:\n  - clay\n  - #firing\n---', 'unquoted-value 4'],
    ['---\ndescription: The # sign\n---', 'doubtful-value 2'],
    ['---\ntitle: !important in CSS\n---', 'unquoted-value 2', /"!important"/],
    ['---\ntitle: Null\n---', 'unquoted-value 2'],
    ['---\ntitle: A\n\n# Heading\n\n---\nText', 'doubtful-value 4', /heading/],
    ['---\ndraft:\n---', 'doubtful-value 2', /is published/],
    ['---\ntoc: flase\n---', 'ignored-value 2'],
    ['---\nredirect_from: /old, /older\n---', 'ignored-value 2', /a list/],
    ['---\ntitle: &name Kilns\ndescription: *name\npublished: Forbes\n---', ''],
    ['---\ntitle: *New*\n---', 'unquoted-value 2', /alias/],
    ['---\ntags: [a]\nTags: [b]\n---', 'ignored-value 3', /twice/],
    ['---\ntitel: Plans\n---', 'misspelt-key 2', /"title"/],
    ['---\nredirect_form: /old\n---', 'misspelt-key 2'],
    ['---\ndate: 03/04/2026\n---', 'ignored-value 2', /2026-03-04 or 2026-04-03/],
    ['+++\ntitle = "A"\ndate = 2026-02-30\n+++', 'ignored-value 3'],
    ['---\ntitle: "Kiln #2" # a comment\ntags: [C#]\norder: 1 #first\n---', ''],
    ['---\ntitle: Kilns   # shown in the tab\n---', ''],
    ['---\ncraft: true\ndrift: true\ndata: 1\ntabs: []\npublished: Nature\n---', ''],
    ['---\ndrafts: true\ndraft: false\n---', ''],
    ['---\ntitel: Öfen\njinja: true\n---\n{{ page.titel }}', ''],
  ]);
  assert.equal(pagesIn(project.output()).length, 22);
});

test('a date is read if it can mean only one day', () => {
  const days =
    '2026/03/14|2026.3.14|20260314|March 14, 2026|Mar. 14th 2026|14 March 2026|14-Mar-2026|14.03.2026|3/14/2026';
  for (const text of [...days.split('|'), 'Saturday, March 14, 2026', '2026年3月14日']) {
    assert.equal(parseDate(text), '2026-03-14T00:00:00Z', text);
  }
  for (const text of ['Sat, 14 Mar 2026 09:30:00 +0100', 'March 14, 2026 12:05 am GMT', '2026/03/14 9:30 PM UTC']) {
    assert.equal(Date.parse(parseDate(text)), Date.parse(text), text);
  }
  assert.equal(parseDate('03/03/2026'), '2026-03-03T00:00:00Z');
  for (const text of [
    '03/04/2026',
    '14/03/26',
    'February 30, 2026',
    'March 2026',
    'Marsh 1, 2026',
    '2026-03-14 25:00',
  ]) {
    assert.equal(parseDate(text), undefined, text);
  }
});

test('an item of a list is one tag, and a lone text may name several', async () => {
  const site = await built({
    'a.md': '---\ntags: ["Cones, large", glaze]\ncategory: "Food, drink"\n---',
    'b.md': '---\ntags: "clay, glaze"\n---',
  });
  assert.deepEqual(urls(site['tags/index.html']), ['clay.html', 'cones-large.html', 'glaze.html']);
  assert.deepEqual(urls(site['categories/index.html']), ['food-drink.html']);
});

test('a .meta file that matches no file is reported, unless git ignores it', async () => {
  const project = new Project({
    'plans.md': '',
    'plans.meta': { draft: true },
    '.gitignore': 'old.meta',
    'old.meta': { draft: true },
  });
  assert.deepEqual(places(await project.build()), ['unmatched-metadata plans.meta:2:3']);
});

test('a value that starts with a percent sign is read as text, with a warning', async () => {
  const project = new Project({ 'index.md': '---\naliases:\n  - %\ntitle: % of it\n---\n' });
  assert.deepEqual(places(await project.build()), ['unquoted-value index.md:3:5', 'unquoted-value index.md:4:8']);
  assert.match(project.output('index.html'), /<title>% of it</);
});
