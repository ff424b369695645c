import assert from 'node:assert/strict';
import { test } from 'node:test';
import { places, Project } from '../support/project.js';
import { built } from './support.js';

const showing = (text) => ({ 'index.html': `---\njinja: true\nlayout: none\n---\n${text}` });
const MUG = [{ name: 'Mug, large', price: '4' }];

/** The text of a table, its rows, and the line of the notice if there is one. */
const TABLES = [
  ['name, price\n "Mug, large" , "4" ', MUG],
  ['Price list,\nname,price\n"Mug, large",4\n', MUG, 1],
  ['\nPrices\n\nname,price\n"Mug, large",4\n', MUG, 2],
  ['Prices, March 2026\n# exported\nname;price\nMug, large;4\n', MUG, 1],
  ['Prices\nname\tprice\nMug, large\t "4"\n', MUG, 1],
  [',name,price\n0,"Mug, large",4\n', MUG],
  ['name,price,\n"Mug, large",4,check\n', MUG, 1],
  ['name,price\n"Mug, large",4\nname,price\n', MUG, 3],
  ['name,size\n"a, ""b"" ,\n "" c", 5" wide\n', [{ name: 'a, "b" ,\n " c', size: '5" wide' }]],
  ['command\ncd a; make\nls | wc; exit\n', [{ command: 'cd a; make' }, { command: 'ls | wc; exit' }]],
  ['name,price\nMug\n', [{ name: 'Mug', price: '' }]],
];

test('tables are read as people save them', async () => {
  const files = TABLES.map(([text], index) => [`_data/t${String(index).padStart(2, '0')}.csv`, text]);
  const project = new Project({ ...Object.fromEntries(files), ...showing('{{ data.values()|list|tojson }}') });
  const result = await project.build({ strict: true });
  assert.deepEqual(
    places(result),
    TABLES.flatMap(([, , line], index) => (line ? [`skipped-data ${files[index][0]}:${line}:1`] : [])),
  );
  assert.deepEqual(
    JSON.parse(project.output('index.html')),
    TABLES.map(([, rows]) => rows),
  );
});

test('backups, workbooks and notes beside a file do not hide it', async () => {
  const others = ['a.bak', 'a.csv.bak', 'a.csv~', 'a.CSV.orig', '~$a.xlsx', 'a.backup', 'a.TXT', 'a.ods', 'b.xlsx'];
  const site = await built({
    ...Object.fromEntries(others.map((name) => [`_data/${name}`, 'old'])),
    '_data/a.yaml': 'new',
    'components/010_export.sh': '#!/bin/sh\necho 7 > ../_meta/b.json',
    ...showing('{{ data|tojson }}'),
  });
  assert.deepEqual(JSON.parse(site['index.html']), { a: 'new', b: 7 });
});

test('a key named like a method of dicts is the key, until it is called', async () => {
  const site = await built({
    '_data/items.yaml': '- {pop: 1200, items: [a, b], values: 3}\n- {values: 4}',
    ...showing(
      '{% for row in data.items %}{% if row.pop %}{{ row.pop }} {{ row.items|join }} {% endif %}' +
        '{{ row.values + row.keys|default(1) }} {{ row.items()|length }};{% endfor %} {{ data.items|selectattr("pop")|list|length }}',
    ),
  });
  assert.equal(site['index.html'].trim(), '1200 ab 4 3;5 1; 1');
});

test('a clone fills nested keys, and its path may have optional parts', async () => {
  const site = await built({
    'README.md': '',
    '_data/rows.csv': 'name,suffix,hidden\na,,\nb,-2,\nc,,yes\n',
    'x.html': [
      '---\nclone: {data: rows, path: "{{ row.name }}{{ row.suffix }}/"}',
      'layout: none\ndraft: "{{ row.hidden }}"\ncard: {title: "{{ row.name|upper }}"}\n---\n{{ page.card.title }}',
    ].join('\n'),
  });
  assert.deepEqual(
    ['a', 'b-2', 'c'].map((name) => site[`${name}/index.html`]?.trim()),
    ['A', 'B', undefined],
  );
});

test("a row that is shorter than the others gets a notice, and a template's lines count from the top of its file", async () => {
  const project = new Project({
    '_data/a.csv': 'name,cone,surface\nRed,6,glossy\nOatmeal,matt\n',
    'index.md': '{\n"jinja": true\n}\n{{ data.a|length }}',
    'b.md': '\n---\njinja: true\n---\n{{ 1 + }}',
  });
  assert.deepEqual(places(await project.build()), ['syntax-error b.md:5:8', 'short-row _data/a.csv:3:1']);
});

test('a forgotten dash between two rows of YAML is reported', async () => {
  const project = new Project({
    '_data/a.yml': '- name: Red\n  name: Blue\n',
    'index.md': '---\njinja: true\n---\n{{ data.a|length }}',
  });
  assert.deepEqual(places(await project.build()), ['ignored-value _data/a.yml:2:9']);
});
