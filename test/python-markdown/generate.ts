import { rounds, seeded } from '../support/random.js';

const WORDS = ['tide', 'low water', 'HAT', 'é', 'a_b', '1.', '&', '<', '"q"', "it's", '(x)', '\\*', '&copy;', '|'];
// prettier-ignore
const SPANS = [
  '*%*', '**%**', '_%_', '__%__', '***%***', '`%`', '[%](/u)', '[%](/u "t")', '![%](i.png)', '[%][r]', '%[^n]', '<b>%</b>',
  '[[Wiki Page]] %', '<https://a.example> %', '*%*{: .c }', '%  \n%', '% %',
];
// prettier-ignore
const LINES = [
  '%', '%', '# %', '## % {: #i }', '%\n---', '* %', '* %', '1. %', '> %', '> * %', '%\n:   %', '!!! note', '!!! tip "T"', '***',
  '%|%\n-|:-\n%|%', '```js\n%\n```', '[r]: /r "R"', '[^n]: %', '*[HAT]: Tide', '<div>%</div>', '<div markdown="1">\n%\n</div>',
  '<!-- c -->', '%\n{: .p }',
];
// prettier-ignore
const FRAGMENTS = [
  ...'*_`[]()<>!\\#|-:{}"\'&=^ a\n', '\n', '\n\n', '    ', '* ', '1. ', '> ', '```', '**', '__', '](', '[^a]', '[a]: ', '!!! a', ':   ', '*[a]: ',
  '<div>', '</div>', '<div markdown="1">', '<p markdown>', '<!--', '-->', '<b>', '<hr>', '{: .a }', '\u0002', '\t', '😀',
];

/** Documents of well-formed constructs, at any indent and with or without blank lines between them. */
export function documents(count, seed) {
  const { below, pick } = seeded(seed);
  const inline = (depth) => (depth && below(2) ? pick(SPANS).replaceAll('%', () => inline(depth - 1)) : pick(WORDS));
  const line = () =>
    pick(['', '', '', '', '    ', '    ', '        ', '  ']) +
    pick(LINES).replaceAll('%', () => `${inline(2)} ${inline(1)}`) +
    pick(['\n', '\n\n']);
  return Array.from({ length: rounds(count) }, () => Array.from({ length: 1 + below(6) }, line).join(''));
}

/** Scraps of syntax in no order. */
export function noise(count, seed, longest = 40) {
  const { below, pick } = seeded(seed);
  const fragment = () => pick(FRAGMENTS);
  return Array.from({ length: rounds(count) }, () => Array.from({ length: 1 + below(longest) }, fragment).join(''));
}
