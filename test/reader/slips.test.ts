import assert from 'node:assert/strict';
import { test } from 'node:test';
import { placeOf, places, Project } from '../support/project.js';

// Each row is a text, the code that it gets, and where.
const SLIPS = [
  ['<!-- check this\n\n## Hidden', 'unclosed-block', '<!--'],
  ['```sh\nfire\n\n## Next\n\nText', 'unclosed-block', '```sh'],
  ['```sh\nfire\n\nThen:\n\n```js\ncool()\n```\n', 'unclosed-block', '```sh'],
  ['One[^a] and two[^cnoe].\n\n[^a]: A[^cone]\n[^cone]: B', 'undefined-reference', '[^cnoe]'],
  ['One.[^1]', 'undefined-reference', '[^1]'],
  ['- *See* [this][fireing].\n\n[firing]: index.md', 'undefined-reference', '[this]'],
  ['[Fireing][]\n\n[firing]: index.md', 'undefined-reference', '[Fireing]'],
  ['See [notes](my notes.md#top).', 'malformed-link', '[notes]'],
  ['See [notes] (notes.md).', 'malformed-link', '[notes]'],
  ['See (notes)[notes.md].', 'malformed-link', '(notes)'],
  ['> [!WARNNIG]\n> Hot.', 'unknown-alert', '[!'],
  ['<<<<<<< HEAD\na\n=======\nb\n>>>>>>> main', 'merge-conflict', '<<<'],
];

const SOUND = [
  'grid[row][col], [sig-node][flaky], [^a-z] and [^abc], \\[^1], `[^1]`, $[a](b c.md)$ and [x](y z)',
  '```sh\n# A comment\n\n# Another\nfire',
  '````md\n\n```js\na\n````\n\n```\n<<<<<<< HEAD\n>>>>>>> main\n```',
  '> [!INFO]\n> Of another tool.\n\n> [!note]\n> Fine.',
  '<!-- a\n\nb -->\n\n\\[notes](my notes.md) and <!-- in prose',
];

test('a slip in Markdown is a warning on its line, cold and warm, and sound text gets none', async () => {
  const withFrontMatter = (text) => `---\ntitle: T\n---\nOpening.\n\n${text}`;
  const project = new Project({
    'index.md': '',
    'unused.md': 'Text.\n\n[^1]: Lost.',
    ...Object.fromEntries(SLIPS.map(([text], index) => [`${index + 10}.md`, withFrontMatter(text)])),
    ...Object.fromEntries(SOUND.map((text, index) => [`sound-${index}.md`, withFrontMatter(text)])),
  });
  const expected = [
    ...SLIPS.map(([, code, needle], index) => `${code} ${placeOf(project, `${index + 10}.md`, needle)}`),
    'unused-footnote unused.md:3:1',
  ];
  for (const result of [await project.build(), await project.build()]) {
    assert.deepEqual([result.ok, places(result)], [true, expected]);
  }
});
