import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import { REPOSITORY } from '../support/project.js';
import { findPython, needs } from '../support/tools.js';
import { COMMON, fragmentOf, site } from './support.js';

const python = findPython('bs4', 'lxml');

const SAMPLES = [
  '<title>t</title>\nbare <b>text</b><div>y</div>z',
  '<b>x</b> y',
  '<body>text <i>first</i><p>then',
  '<head><noscript><link></noscript></head>\n<!--c--><script>1</script><p>x',
  '<body><p>a</p></body>\n<p>after the end</p>',
  '<ul><li><p>a<li>b</ul></p></span>',
  '<table><tr><td><p>a<td><b>b<tr><th>c</table>',
  '<dl><dt>a<dd>b<dt>c</dl><select><option>1<option>2</select>',
  '<p><b>a<p>b</b>c',
  '<span><div>a</span>b</div>c',
  '<div/><p>a<br>b<hr>c',
  '<P CLASS=" a  b" ID=x hidden title=\'"\' title=second>&copy; &#233; é 😀 1 &lt; 2 & 3',
  '<body><pre>\n\n </pre>  \n  <textarea>&lt;b&gt;</textarea><style>a>b{}</style>',
  '<svg viewBox="0 0 1 1"><linearGradient id="g"/><path d="M0"/></svg>',
  '<h1>a<p>b</h1><a href="?a=1&b=2">c<a>d',
];

function runPython(script, input) {
  const env = { PYTHONPATH: path.join(REPOSITORY, 'src/assets/python'), PYTHONDONTWRITEBYTECODE: '1', PYTHONUTF8: '1' };
  return JSON.parse(
    execFileSync(python, ['-c', script], {
      input: JSON.stringify(input),
      env: { ...process.env, ...env },
      encoding: 'utf8',
    }),
  );
}

test('both page readers give the trees of libxml2', needs('Python with bs4 and lxml', python ?? null), async () => {
  const answers = runPython(
    `import bs4, json, sys
from awcm import awcm
print(json.dumps([[bs4.BeautifulSoup(s, "lxml").body.decode_contents(), awcm.HtmlFileReader("").parse_html(s)["content"]] for s in json.load(sys.stdin)]))`,
    SAMPLES,
  );
  const project = site({
    [COMMON]: '{{ article }}',
    ...Object.fromEntries(SAMPLES.map((text, n) => [`content/${n}.html`, text])),
  });
  assert.ok((await project.build({ check: false })).ok);
  for (const [n, [expected, fromPackage]] of answers.entries()) {
    assert.deepEqual(fragmentOf(project.output(`${n}.html`)), fragmentOf(expected), SAMPLES[n]);
    assert.deepEqual(fragmentOf(fromPackage), fragmentOf(expected), SAMPLES[n]);
  }
});

test('the Python package does what its table says', needs('Python with bs4 and lxml', python ?? null), () => {
  const project = site({
    'config.json': '\uFEFF{"theme": "oak", "ftp_password": "x"}',
    'content/a/b.html':
      '<title> A &amp; B</title><meta name="category" content="x,y"><meta name="categories" content="z"><meta name="Tags" content="no"><meta name="theme" content="elm">',
    '_meta/000_tags.json': '{"snow": ["a", "b"]}',
  });
  const answers = runPython(
    `import json, os, sys
from awcm import awcm
os.chdir(json.load(sys.stdin))
unread = awcm.CONFIG["theme"]
awcm.read_site_config()
awcm.mkdir_p("made"); awcm.mkdir_p("made")
page = awcm.HtmlFileReader("content/a/b.html").read()
try: awcm.main()
except NotImplementedError as error: refusal = str(error)
print(json.dumps([
  unread, awcm.CONFIG["theme"], "ftp_password" in awcm.CONFIG, os.path.isdir("made"),
  awcm.get_all_filenames("content"), awcm.get_all_filenames("none"),
  page["title"], page["content"], page["meta"]["categories"], "tags" in page["meta"], page["meta"]["_raw_metas"][2]["name"],
  awcm.get_theme_name(page), awcm.get_template_name(page),
  [awcm.fix_incomplete_html(s) for s in ["plain", " <div><em>&eacute;&lt;", '<p>a<a href="x']],
  repr(awcm.html_encode("é<&")), awcm.get_back_path("./a//b/c.html"),
  awcm.get_tag_list_as_html("../"), awcm.get_category_list_as_html(), "../_meta" in refusal]))`,
    project.root,
  );
  assert.deepEqual(answers, [
    ...['_not_set_', 'oak', false, true, ['index.html', 'a/b.html'], []],
    ...[' A & B', '[[YOUR CONTENT SHOULD GO HERE]]', 'x,y, z', false, 'Tags', 'elm', 'common.thtml'],
    ['<p>plain</p>', '<div><em>é&lt;</em></div>', '<p>a</p>'],
    ...["b'&#233;<&'", '../../'],
    ...['<ul class="awcm-tag"><li><a href="../000_nav_tag_snow.html">snow</a>&nbsp;(2)</li> </ul>', '', true],
  ]);
});
