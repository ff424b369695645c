// Mistakes that authors make in layouts, data and clones. A `^` marks the line on which each has to be reported.
const layout = (text, more = {}) => ({ '_layouts/page.html': text, ...more });
const withContent = (text, more = {}) => layout(`{{ content }}\n${text}`, more);
const page = (text, more = {}) => ({ 'a.md': `---\njinja: true\n---\n${text}`, ...more });
const GLAZES = { '_data/glazes.csv': 'name,cone\nAsh,6\nIron,9\n' };
const rows = (text) => page(`{% for row in data.glazes %}\n${text}\n{% endfor %}`, GLAZES);
const clone = (path, data = GLAZES, keys = '', text = 'Text.') => ({
  'a.md': `---\nclone:\n  data: glazes\n  path: '${path}'\n${keys}\n---\n${text}`,
  ...data,
});
const csv = (text) => ({ '_data/glazes.csv': text });
const listed = (data) => page('{% for row in data.glazes %}{{ row.name }} {% endfor %}', data);
const NAMED = 'glazes/{{ row.name|slugify }}';

export const SITE = {
  'README.md': '# Home\n\nWelcome.',
  'posts/one.md': '---\nauthor: Potter\ntags: [clay]\n---\n# One\n\nText.',
};

export const heckweasel = (template, text = 'Text.') => ({
  'src/.meta': '{"title": "Site"}',
  'src/templates/default.jinja': template,
  'src/index.md': text,
  'src/other.md': 'More.',
});

export const awcm = (template) => ({
  'config.json': '{"theme": "t"}',
  'themes/t/templates/common.thtml': template,
  'themes/t/templates/navigation.thtml': '{% extends "t/templates/common.thtml" %}',
  'content/index.html': '<title>Home</title><body><p>Text.</p></body>',
});

/** Each is added to `SITE`. */
export const IN_MARKDOWN = [
  ['a variable', layout('\n^{{ contnet }}'), 'error undefined-printed', /"content"/],
  ['an attribute', withContent('^{{ page.titel }}'), 'error undefined-printed', /"title"/],
  ['a key in brackets', withContent('^{{ page.meta["auhtor"] }}'), 'error undefined-printed', /"author"/],
  ['a key that only one page has', withContent('^{{ page.autor }}'), 'error undefined-printed', /"author"/],
  ['letter case', withContent('^{{ site.Title }}'), 'error undefined-printed', /"title"/],
  [
    'under a condition',
    withContent('{% if page.tags %}\n^{{ page.sumary }}{% endif %}'),
    'error undefined-printed',
    /"summary"/,
  ],
  [
    'in an include',
    withContent('{% include "x.html" %}', { '_layouts/x.html': '\n^{{ page.titel }}' }),
    'error undefined-printed',
    /"title"/,
  ],
  [
    'in a parent',
    { '_layouts/base.html': '{% block content %}{% endblock %}\n^{{ site.titel }}' },
    'error undefined-printed',
    /"title"/,
  ],
  [
    'in a macro',
    withContent('{% macro m(text) %}\n^{{ txet }}{% endmacro %}\n{{ m(1) }}'),
    'error undefined-printed',
    /"text"/,
  ],
  [
    'passed to a macro',
    withContent('{% macro m(t) %}{{ t }}{% endmacro %}\n^{{ m(page.titel) }}'),
    'error undefined-printed',
    /"title"/,
  ],
  ['by way of set', withContent('^{% set t = page.titel %}\n{{ t }}'), 'error undefined-printed', /"title"/],
  ['behind upper', withContent('^{{ page.titel|upper }}'), 'error undefined-printed', /"title"/],
  ['behind markdown', withContent('^{{ page.descripton|markdown }}'), 'error undefined-printed', /"description"/],
  ['in map', withContent('^{{ pages()|map(attribute="titel")|join }}'), 'error undefined-printed', /"title"/],
  ['a column', rows('^{{ row.nmae }}'), 'error undefined-printed', /"name"/],
  ['a loop attribute', rows('^{{ loop.indx }}'), 'error undefined-printed', /"index"/],
  ['a loop over a variable', withContent('^{% for x in pgaes %}{% endfor %}'), 'error undefined-name', /"pages"/],
  [
    'a loop over sorted data',
    page('^{% for x in data.glaze|sort %}{% endfor %}', GLAZES),
    'error undefined-name',
    /"glazes"/,
  ],
  [
    'a loop over absent data',
    page('^{% for x in data.prices %}{% endfor %}', GLAZES),
    'warning undefined-name',
    /empty/,
  ],
  ["a loop in Jekyll's words", page('^{% for x in site.posts %}{% endfor %}'), 'warning undefined-name', /empty/],
  ['a loop over an unknown variable', page('^{% for x in posts %}{% endfor %}'), 'notice undefined-name', /empty/],
  ['a condition', withContent('^{% if page.tilte %}x{% endif %}'), 'warning undefined-name', /"title"/],
  ['a comparison', rows('^{% if row.cnoe == "6" %}x{% endif %}'), 'warning undefined-name', /"cone"/],
  ['before default', withContent('^{{ page.auhtor|default("Anon") }}'), 'warning undefined-name', /"author"/],
  ['before or', withContent('^{{ page.tilte or site.title }}'), 'warning undefined-name', /"title"/],
  ['in get', withContent('^{{ page.meta.get("auhtor", "") }}'), 'warning undefined-name', /"author"/],
  ['in selectattr', page('^{% for p in pages()|selectattr("dtae") %}{% endfor %}'), 'warning undefined-name', /"date"/],
  ['a folder of pages', page('^{% for p in pages("psots") %}{% endfor %}'), 'warning undefined-name', /"posts"/],
  [
    'a block',
    layout('{% extends "base.html" %}\n^{% block contnet %}x{% endblock %}'),
    'error never-shown',
    /"content"/,
  ],
  [
    "another theme's block",
    layout('{% extends "base.html" %}\n^{% block main %}x{% endblock %}'),
    'warning never-shown',
    /content, footer/,
  ],
  [
    'a block in the parent',
    { '_layouts/base.html': '\n^{% block contnet %}{% endblock %}' },
    'error never-shown',
    /"content"/,
  ],
  [
    'text outside a block',
    layout('{% extends "base.html" %}\n<!-- a -->\n^<p>Hello</p>'),
    'warning never-shown',
    /outside/,
  ],
  ['no content', layout('^<h1>{{ page.title }}</h1>'), 'warning content-dropped', /content/],
  ['a misnamed override', { '_layouts/fotter.html': '^x' }, 'warning never-shown', /footer.html/],
  ['an override with another ending', { '_layouts/base.jinja': '^x' }, 'warning never-shown', /base.html/],
  ['a missing date', withContent('^{{ page.date }}'), 'warning placeholder-printed', /None/],
  ['a page for its title', withContent('^{{ site.home }}'), 'warning placeholder-printed', /a page/],
  ['a list of tags', withContent('^{{ page.tags }}'), 'warning placeholder-printed', /Loop/],
  ['a method without brackets', withContent('^{{ page.title.upper }}'), 'warning placeholder-printed', /brackets/],
  ['a generator', withContent('^{{ pages()|map(attribute="title") }}'), 'warning placeholder-printed', /join/],
  [
    'a cell compared with a number',
    rows('^{% if row.cone == 6 %}x{% endif %}'),
    'warning number-as-text',
    /never equals/,
  ],
  [
    'a cell selected by a number',
    page('^{{ data.glazes|selectattr("cone", "eq", 6)|list|length }}', GLAZES),
    'warning number-as-text',
    /never equals/,
  ],
  [
    'a decimal comma',
    page('^{{ data.glazes[0].cone|float }}', csv('name;cone\nAsh;6,5')),
    'warning number-as-text',
    /counts as 0/,
  ],
  [
    'cells sorted as numbers',
    page('^{% for row in data.glazes|sort(attribute="cone") %}{% endfor %}', csv('cone\n9\n10')),
    'warning number-as-text',
    /10 is sorted before 9/,
  ],
  ['no jinja: true', { 'a.md': '`{{ page.path }}`\n\n^{{ page.title }}' }, 'notice unfilled-tag', /jinja: true/],
  ['two files with one name', listed({ ...GLAZES, '_data/glazes.json': '^[]' }), 'warning skipped-data', /glazes.csv/],
  [
    'a repeated key',
    listed({ '_data/glazes.json': '[{"name": "a",\n^"name": "b"}]' }),
    'warning skipped-data',
    /twice/,
  ],
  ['columns without names', listed(csv('^name,,\nAsh,6,6\n')), 'warning skipped-data', /Column 2/],
  ['only a workbook', listed({ '_data/glazes.xlsx': '^PK' }), 'error syntax-error', /CSV/],
  [
    'a link in a cell',
    page('{% for r in data.glazes %}[x]({{ r.url }}){% endfor %}', csv("url\nREADME.md\n^it's (gone).html")),
    'error broken-link',
    /gone/,
  ],
  ['an empty name', clone(NAMED, csv('name,cone\nAsh,6\n^,9')), 'error invalid-clone', /"glazes\/"/],
  [
    'an empty name before a slash',
    clone('{{ row.name }}/notes', csv('name,cone\nAsh,6\n^,9')),
    'error invalid-clone',
    /no page/,
  ],
  ['a name without letters', clone(NAMED, csv('name\nAsh\n^???')), 'error invalid-clone', /no page/],
  ['a null name', clone(NAMED, { '_data/glazes.yaml': '- name: Ash\n^- name:\n' }), 'error invalid-clone', /no page/],
  [
    'a row without the key',
    clone(NAMED, { '_data/glazes.yaml': '- name: Ash\n^- cone: 9\n' }),
    'error invalid-clone',
    /no page/,
  ],
  [
    'half a name',
    clone('{{ row.name }}-{{ row.cone }}', csv('name,cone\nAsh,6\n^,9')),
    'warning doubtful-clone',
    /"-9"/,
  ],
  ['a row named Index', clone(NAMED, csv('name\nAsh\n^Index')), 'warning doubtful-clone', /index of that folder/],
  ["a column in a clone's path", clone('glazes/^{{ row.nmae|slugify }}'), 'error invalid-clone', /"name"/],
  [
    "a column in a clone's title",
    clone(NAMED, GLAZES, 'title: >\n  Glaze\n^  {{ row.nmae }}'),
    'error undefined-printed',
    /"name"/,
  ],
  ["a column in a clone's text", clone(NAMED, GLAZES, '', '^{{ row.cnoe }}'), 'error undefined-printed', /"cone"/],
  ['a tag without quotes', clone(NAMED, GLAZES, '^colour: {{ row.name }}'), 'error invalid-clone', /quotes/],
  ['a key that clone lacks', clone(NAMED, GLAZES, '^  where: cone'), 'warning ignored-value', /"where"/],
];

export const IN_OTHER_FORMATS = [
  ['Heckweasel: a variable', heckweasel('\n^{{ contnet }}'), 'error undefined-printed', /"content"/],
  ['Heckweasel: a key', heckweasel('{{ content }}\n^{{ metadata.tilte }}'), 'error undefined-printed', /"title"/],
  [
    'Heckweasel: in a page',
    heckweasel('{{ content }}', '\n^{{ metadata.tilte }}'),
    'error undefined-printed',
    /"title"/,
  ],
  ['AWCM: a variable', awcm('{{ title }}\n^{{ artcle }}'), 'error undefined-printed', /"article"/],
  [
    'AWCM: a condition',
    awcm('{{ article }}\n^{% if tags_htlm %}x{% endif %}'),
    'warning undefined-name',
    /"tags_html"/,
  ],
];

/** The files without their mark, and the file and line that it stood on. */
export function unmarked(marked) {
  const [file, text] = Object.entries(marked).find(([, content]) => content.includes('^'));
  const line = text.slice(0, text.indexOf('^')).split('\n').length;
  return { files: { ...marked, [file]: text.replace('^', '') }, file, line };
}
