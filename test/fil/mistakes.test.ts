import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { placeOf, Project } from '../support/project.js';
import { assertFault, onePage } from './support.js';

// A sound project, into which each row plants one mistake of the sort that authors make.
const SOUND = {
  'index.js': `const fs = require('fs')
const layout = require('./layout')
const posts = async (project) => (await project.metaOf({id: null, type: 'post'})).children
module.exports = {
  outPath: 'dist', cachePath: 'cache', contentVersion: () => '1',
  contentTypes: {post: {
    children: () => fs.readdirSync('posts').map((id) => ({id, type: 'post'})),
    content: ({id}) => JSON.parse(fs.readFileSync('posts/' + id, 'utf8')),
    useContentCache: () => true,
  }},
  routeHandlers: {
    home: {
      handles: () => ['/', '/about/'],
      async handle({project}) {
        const items = await posts(project)
        return {body: await layout('Home', \`<ul>
          \${items.map(({id}) => \`<li>\${id}</li>\`).join('')}
        </ul>\`)}
      },
    },
    article: {
      handles: async ({project}) => (await posts(project)).map((item) => ({url: \`/\${item.id}/\`, data: item})),
      async handle({data, project}) {
        const post = await project.valueOf(data)
        return {body: await layout(post.title, \`
          <h1>\${post.title}</h1>
          <p>By \${post.author.name}, in \${Math.ceil(post.words / 200)} minutes</p>
          <time>\${new Date(post.date).toDateString()}</time>
          <p>\${post.text}</p><code>\${post.none}</code>\` + footer(post))}
      },
      useHandleCache: () => true,
    },
  },
}
function footer(post) {
  return '<small>Filed under ' + post.topic + '.</small>'
}`,
  'layout.js': `module.exports = async (title, html) => \`<!doctype html>
<title>\${title}</title>
<main>\${await html}</main>\``,
  'posts/tea.json': {
    title: 'Tea',
    author: { name: 'A' },
    words: 90,
    date: '2026-03-14',
    topic: 'drink',
    text: 'Hot.',
  },
  'posts/c.json': {
    title: 'Invalid',
    author: { name: 'B' },
    words: 90,
    date: '2026-03-15',
    topic: 'code',
    text: 'It is NaN, or undefined.',
  },
  'static/logo.svg': '<svg/>',
};

// The mistake, its text in index.js before and after, the code, the text on the finding's line, its message and its file.
const MISTAKES = [
  ['a misspelt property', '<h1>${post.title}', '<h1>${post.titel}', 'fil-printed-value', 'titel', /shows "undefined"/],
  [
    'a misspelt property between strings',
    'post.topic',
    'post.topics',
    'fil-printed-value',
    'topics',
    /shows "undefined"/,
  ],
  [
    'a function that returns nothing',
    "  return '<small>",
    "  '<small>",
    'fil-printed-value',
    'footer(post))}',
    /returns nothing/,
  ],
  [
    'an object in place of its property',
    'post.author.name',
    'post.author',
    'fil-printed-value',
    'post.author',
    /\[object Object\]/,
  ],
  ['a forgotten await', '${post.text}', '${project.valueOf(data)}', 'fil-printed-value', '${project.', /Add "await"/],
  ['arithmetic on a missing number', 'post.words', 'post.length', 'fil-printed-value', 'post.length', /shows "NaN"/],
  ['a missing date', 'post.date', 'post.day', 'fil-printed-value', 'post.day', /Invalid Date/],
  ['a list that is not joined', ".join('')", '', 'fil-printed-value', 'items.map', /\.join/],
  [
    'a misspelt children function',
    'children: ()',
    'childern: ()',
    'fil-unknown-key',
    'childern',
    /Did you mean "children"/,
  ],
  ['a page without an extension', "'/about/'", "'/about'", 'fil-suspect-url', '/about', /download/],
  ['a URL with a query', "'/about/'", "'/about.html?page=2'", 'fil-suspect-url', '/about', /cut a URL/],
  ['a whole URL', "'/about/'", "'https://example.org/about/'", 'fil-suspect-url', '/about', /only its path/],
  [
    'a misspelt property in a URL',
    '/${item.id}/',
    '/${item.id}/${item.slug}/',
    'fil-suspect-url',
    'item.slug',
    /holds "undefined"/,
  ],
  [
    'a file that no handler serves',
    '<ul>',
    '<img src="/logo.svg"><ul>',
    'broken-link',
    'logo.svg',
    /"static\/logo.svg" exists.* list "\/logo.svg" in a handler/,
  ],
  [
    'a condition that prints itself',
    '${post.text}',
    '${post.words > 99 && "Long"}',
    'fil-printed-value',
    'Long',
    /shows "false"/,
  ],
  ['a match that failed', '${post.text}', '${post.text.match(/z/)}', 'fil-printed-value', 'match', /shows "null"/],
  [
    'a method that is not called',
    'toDateString()',
    'toDateString',
    'fil-printed-value',
    'toDateString',
    /Call the function/,
  ],
  [
    'a function that is not called',
    '+ footer(post))',
    '+ footer)',
    'fil-printed-value',
    '+ footer',
    /Call the function/,
  ],
  [
    'a placeholder in plain quotes',
    "' + post.topic + '",
    '${post.topic}',
    'fil-printed-value',
    'post.topic',
    /backticks/,
  ],
  ['a placeholder without its dollar', '${post.text}', '{post.text}', 'fil-printed-value', 'post.text', /backticks/],
];

describe("authors' mistakes", { concurrency: 2 }, () => {
  for (const [name, from, to, code, needle, message] of MISTAKES) {
    test(name, async () => {
      const project = new Project(SOUND).edit('index.js', from, to);
      const { diagnostics } = await project.build();
      assert.deepEqual(
        diagnostics.map((found) => `${found.code} ${found.file}:${found.line}`),
        [`${code} ${placeOf(project, 'index.js', needle).replace(/:\d+$/, '')}`],
        diagnostics.length === 0 ? 'no finding' : undefined,
      );
      assert.match(diagnostics[0].message, message);
    });
  }

  test('a title that is one of those words is no mistake', () =>
    new Project(SOUND).edit('posts/c.json', 'Invalid', 'undefined').buildClean());

  test('a contentVersion that overlooks a file leaves no page stale', async () => {
    const project = new Project(SOUND);
    await project.buildClean();
    const { pages } = await project.edit('posts/tea.json', 'Hot.', 'Iced.').buildWarmAsCold();
    assert.match(project.output('tea.json/index.html'), /Iced/);
    assert.equal(pages.reused, 1);
  });
});

describe('a package that cannot be loaded is named', { concurrency: 2 }, () => {
  const NOT_BUILT = /package "@orchard\/quince" is installed, but its native part .* "npm rebuild @orchard\/quince"/;
  for (const [name, main, message, more] of [
    ['its add-on was not built', "require('./build/Release/addon.node')", NOT_BUILT],
    ['its add-on is for another system', "require('./addon.node')", NOT_BUILT, { 'addon.node': 'not a library' }],
    ['its loader finds no add-on', "throw new Error('No native build was found for platform=linux')", NOT_BUILT],
    ['it lacks a file', "require('./lib/peel')", /package "@orchard\/quince" is installed, but lacks ".\/lib\/peel"/],
    ['it lacks its main file', null, /package "@orchard\/quince" is installed, but lacks/],
    ['it lacks another package', "require('pips')", /package "@orchard\/quince" needs "pips"/],
  ]) {
    test(name, () => {
      const files = Object.entries({ 'package.json': { main: 'main.js' }, 'main.js': main, ...more });
      const installed = Object.fromEntries(files.map(([file, text]) => [`node_modules/@orchard/quince/${file}`, text]));
      const project = onePage("() => ({body: ''})", '', installed, { before: "require('@orchard/quince')" });
      return assertFault(project, 'fil-missing-dependency', 'quince', message);
    });
  }
});
