// Mistakes that leave a project valid but change its site. Each must be reported on the line that needs the edit.
import { test } from 'node:test';
import { testErrorTable } from '../support/error-table.js';
import { COMMON, NAVIGATION, page, site, withHomePage } from './support.js';

const A = 'content/a.html';
const withLine = (line) => ({ [A]: `<title>A</title>\n${line}\n<p>a</p>` });
const inBody = (line) => ({ [A]: `<title>A</title><body><p>a</p>\n${line}\n` });
const POST = {
  [A]: page('A', '<p>a', { template: 'post' }),
  'themes/oak/templates/post.thtml': '<h1>{{ title }}</h1>',
};

// prettier-ignore
testErrorTable(site, [
  ['tag for tags', withLine('<meta name="tag" content="x">'), `warning ignored-meta ${A}:2:13`, /mean "tags"/],
  ['a meta name in capitals', withLine('<meta name="Template" content="x">'), `warning ignored-meta ${A}:2:13`, /mean "template"/],
  ['a misspelt category', withLine('<meta name="catagory" content="x">'), `warning ignored-meta ${A}:2:13`, /mean "category"/],
  ['value for content', withLine('<meta name="tags" value="x">'), `warning ignored-meta ${A}:2:13`, /content=/],
  ['property for name', withLine('<meta property="tags" content="x">'), `warning ignored-meta ${A}:2:17`, /name="tags"/],
  ['typographic quotes', withLine('<meta name=“tags” content=“x”>'), `warning ignored-meta ${A}:2:12`, /straight quotes/],
  ['semicolons between tags', withLine('<meta name="tags" content="x; y">'), `warning ignored-meta ${A}:2:13`, /commas/],
  ['a misspelt tag', withLine('<meta name="tags" content="snow, snwo">'), `notice similar-tag ${A}:2:28`, /mean "snow"/],
  ['front matter', { [A]: '---\ndraft: true\n---\n<title>A</title>' }, `warning ignored-meta ${A}:1:1`, /front matter/],
  ['an empty title on a listed page', { [A]: page('', '<p>a', { tags: 'x' }) }, `warning missing-title ${A}:1:1`, /empty/],
  ['an extension in capitals', { 'content/a.HTML': page('A', '<p>a') }, 'notice copied-page content/a.HTML', /\.html/],
  ['a script that is never closed', inBody('<script>f()<script><p>lost'), `warning text-dropped ${A}:2:1`, /end tag/],
  ['a quote that is never closed', inBody('<p class="x>lost</p>'), `warning text-dropped ${A}:2:1`, /closing quote/],
  ['a quote that the next tag closes', inBody('<p class="x>lost</p><p class="y">b'), `warning text-dropped ${A}:2:11`, /closing quote/],
  ['a draft', withLine('<meta name="status" content="draft">'), `warning ignored-meta ${A}:2:13`, /no drafts/],
  ['a style in the head', withLine('<style>p { color: red }</style>'), `notice head-dropped ${A}:2:1`, /into the body/],
  ['text after the body', inBody('</body><p>lost</p>'), `warning text-dropped ${A}:2:11`, /after the end/],
  ['a comment that is never closed', inBody('<!-- old -> <p>lost'), `warning text-dropped ${A}:2:1`, /-->/],
  ["a theme's variable in a page", inBody('<p>{{ tags_html }}</p>'), `warning jinja-in-content ${A}:2:4`, /tags_html/],
  ['a misspelt config key', { 'config.json': '{"theme": "oak",\n"default-template": "a"}' }, 'warning ignored-config-key config.json:2:1', /default_template/],
  ['a default template without the article', { [COMMON]: '<h1>{{ title }}</h1>' }, `warning content-dropped ${COMMON}:1:1`, /article/],
  ['navigation.thtml without the article', { [A]: page('A', '<p>a', { tags: 'x' }), [NAVIGATION]: '<hr>' }, `warning content-dropped ${NAVIGATION}:1:1`, /article/],
  ['another template without the article', POST, 'notice content-unused themes/oak/templates/post.thtml:1:1', /article/],
  ['a home page with nothing to list', { ...withHomePage, [A]: page('A', '<p>a') }, `warning empty-list ${A}`, /index\.html lists nothing/],
  ['a linked sitemap with nothing to list', { [COMMON]: '{{ article }}<a href="000_nav_all_files.html">All</a>' }, 'warning empty-list content/index.html', /all_files\.html lists nothing/],
]);

test('what only looks like one of these slips is not reported', async () => {
  const names = ['theme-color', 'author', 'keywords', 'date', 'status'];
  const head = names.map((name) => `<meta name="${name}" content="x">`).join('');
  const body = '<code>{{ back_path }}</code><p>{{ message }}</p><!-- a -->';
  await site({ [A]: `<title>A</title>${head}<body>${body}</body>\n</html>\n<!-- end -->` }).buildClean();
});
