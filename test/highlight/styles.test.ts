import assert from 'node:assert/strict';
import { test } from 'node:test';
import { styleCss, styleNames } from '../../src/languages/highlight/index.js';
import { needs } from '../support/tools.js';
import { askPygments, python } from './pygments.js';

test(
  'every style sheet agrees with Pygments, with and without a prefix',
  needs('python3-pygments', python ?? ''),
  () => {
    const requests = styleNames().flatMap((name) => [
      [name, ''],
      [name, 'div.source'],
    ]);
    const [sheets, standard] = askPygments(
      '[[HtmlFormatter(style=name).get_style_defs(prefix) for name, prefix in data], list(STANDARD_TYPES.values())]',
      requests,
    );
    // A few styles also colour token types of their own invention, which no listing here contains.
    const isStandard = (rule) => standard.includes(/\.([\w-]+) \{.*\*\/$/.exec(rule)?.[1] ?? '');
    requests.forEach(([name, prefix], index) => {
      assert.deepEqual(styleCss(name, prefix).split('\n'), sheets[index].split('\n').filter(isStandard), name);
    });
  },
);

test('the default style, the list of names and unknown styles', () => {
  assert.equal(styleCss(), styleCss('default', ''));
  for (const name of ['default', 'monokai', 'github-dark', 'solarized-light']) assert.ok(styleNames().includes(name));
  for (const name of ['nonesuch', 'constructor', 'Monokai']) assert.equal(styleCss(name), undefined);
});
