/** Texts of about `size` characters that make a careless parser slow or deep. */
export function hostileTexts(size) {
  const run = (unit) => unit.repeat(size / unit.length);
  const half = (unit) => unit.repeat(size / 2 / unit.length);
  // prettier-ignore
  const units = [
    '[', ']', '![', '[[', '[^', '[a](', '[a]("', '[a](<', '[a][', '*', '_', '*a', '**a ', '***a ', ' _a', ' __a', '*a* ', '`', '`a``', '\\', '<', '<a ', '<a',
    '<a b="', '<a@', '<!--', '</a', '\n<?', '<http://', '&', '&a', '>', '> ', '* ', '1. ', '#', '-', '|', ' ', '\t', '\n', '{', ' {', '1', '# a\n', '```a\n',
    '[a]: b\n', '[^a]: b\n', '[^\n', '*[\n', '[a\n', 'a\n: b\n', '!!! a\n', '<div>', '<div markdown="1">', '<p markdown>a', '* a\n\n', '    a\n\n', 'a  \n', '<b>',
  ];
  return [
    ...units.flatMap((unit) => [run(unit), `a${run(unit)}a`]),
    ...[
      '[a]: ',
      '[a]: b',
      '!!! a',
      '```',
      '# a {',
      '*a*{',
      '<a',
      '<a b',
      '<a b=',
      '[a](',
      '[a](<b>',
      '[a](b "',
      '*[a]:',
      '[[a',
      '<',
      'a|b\n-|-\n',
    ].flatMap((start) => [' ', '(', '"', '@', 'a=', '\\', '/', '\n', '`|``'].map((unit) => `${start}${run(unit)}?`)),
    `${half('[')}a${half(']')}`,
    `${half('[')}a${half('](b)')}`,
    `${half('*')}a${half('*')}`,
    `${half('*_')}a${half('_*')}`,
    `**a ${run('*b* ')}`,
    `<div>${half('<b>')}${half('</i>')}`,
    `[[a${run(' ')}b]]`,
    `<${run('@')}>`,
    `*[${half('a')}]: b\n\n${half('a')}`,
    `${'a|'.repeat(size / 8)}\n${'-|'.repeat(size / 8)}\n${half('a\n')}`,
    `[a]: ${half('b')}\n\n${half('[a] ')}`,
    `*[a]: ${half('b')}\n\n${half('a ')}`,
    `[^a]: b\n\n${run('[^a]')}`,
    Array.from({ length: size / 20 }, (_, index) => `*[A${index}]: b\n\nA${index}\n\n`).join(''),
    Array.from({ length: Math.sqrt(size / 2) }, (_, depth) => `${'    '.repeat(depth)}* a\n\n`).join(''),
  ];
}
