// The forms are those of GitHub's page "Writing mathematical expressions".
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decodeHTML } from 'entities/decode';
import { escapeHtml } from '../../src/languages/html/text.js';
import { PATHS, read } from './support.js';

const formulas = (html) =>
  [...html.matchAll(/<span class="math (\w+)">([^<]*)/g)].map(([, kind, tex]) => `${kind} ${decodeHTML(tex)}`);

// Each row is a text, and then its formulas.
const FORMULAS = [
  ['Apply $f[n](x)$ twice, to $a*b*c$.', 'inline $f[n](x)$', 'inline $a*b*c$'],
  [
    '$\\{a\\}_{1} \\\\ \\$ <b> &amp; :tada: \\hat{b}_{2}$',
    'inline $\\{a\\}_{1} \\\\ \\$ <b> &amp; :tada: \\hat{b}_{2}$',
  ],
  ['The $`\\sqrt{$4}`$ form, and a$`x`$b.', 'inline $\\sqrt{$4}$', 'inline $x$'],
  ['$$ \\hat{a}_{1} + \\hat{b}_{2} $$', 'display $$ \\hat{a}_{1} + \\hat{b}_{2} $$'],
  ['Text\n$$\na\n=\n- b\n+ [c](d)\n$$\nmore', 'display $$\na\n=\n- b\n+ [c](d)\n$$'],
  ['$$\na_1*\n\n*b_2\n$$', 'display $$\na_1*\n\n*b_2\n$$'],
  [
    '$$\\begin{cases}\n1 & \\text{if $x$} \\\\\n\\end{cases}$$',
    'display $$\\begin{cases}\n1 & \\text{if $x$} \\\\\n\\end{cases}$$',
  ],
  ['> - $$\r\n>   a*b*c\r\n>   $$', 'display $$\na*b*c\n$$'],
  ['| a |\n| - |\n| $\\|x_1\\|_2$ |', 'inline $|x_1|_2$'],
  [
    '# 𠮷 $x_1$\n\n**$a*b$** [$y$](z.md)[^1]\n\n[^1]: ($n$)',
    'inline $x_1$',
    'inline $a*b$',
    'inline $y$',
    'inline $n$',
  ],
  ['From $5, or $x$.', 'inline $x$'],
];

const NO_FORMULAS = [
  '$5 and *then* $10, $5-$10, US$5 or 6$',
  '$HOME/$USER, ${A}/${B} and $(A)/$(B)',
  '\\$a *b* c$ and $ a *b* $',
  '`$a$` and $a `b` c$',
  '[$5](a.md) and [b$](c.md), https://example.org/$a$b$ and [a]($b$)',
  '$a\n\nb$',
  'Oh $@#$, it cost $5\nuser:~$',
  '$$\nnever closed\n\n# Heading',
  '<div>\n$a$\n</div>\n\n```\n$$\na\n$$\n```',
];

test('formulas keep their TeX', async () => {
  for (const [text, ...expected] of FORMULAS) assert.deepEqual(formulas((await read(text)).html), expected, text);
  assert.deepEqual(formulas((await read('> [!NOTE]\n> ```math\n> a<b\n> ```')).html), ['display $$\na<b\n$$']);
});

test('prices, variables and code are read as if there were no mathematics', async () => {
  const mathematics = (await import('../../src/languages/markdown/syntax/mathematics.js')).mathematics;
  for (const text of NO_FORMULAS) {
    assert.equal((await read(text, [mathematics])).html, (await read(text, [])).html, text);
  }
});

for (const [name, convert] of Object.entries(PATHS)) {
  test(`the TeX reaches the reader of ${name}`, async () => {
    const pages = await convert(FORMULAS.map(([text]) => text));
    for (const [index, [, ...expected]] of FORMULAS.entries()) {
      const shown = decodeHTML(pages[index].replace(/<[^>]*>/g, ''));
      for (const formula of expected) {
        const typed = formula.replace(/^\w+ /, '');
        // The annotation of a typeset formula holds its TeX without the delimiters.
        const annotation = `>${escapeHtml(typed.replace(/^\$\$?\s*|\s*\$\$?$/g, ''))}</annotation>`;
        assert.ok(shown.includes(typed) || pages[index].includes(annotation), `${formula} in ${shown}`);
      }
    }
  });
}
