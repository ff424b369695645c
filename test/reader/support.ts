import { loadSyntax, readMarkdown } from '../../src/languages/markdown/read.js';
import { SYNTAX } from '../../src/languages/markdown/syntax/index.js';
import { fillpouch } from '../support/fillpouch.js';
import { Project } from '../support/project.js';

export async function read(text, syntax = SYNTAX) {
  await loadSyntax(text, syntax);
  return readMarkdown(text, syntax);
}

const numbered = (texts, name, content = (text) => text) =>
  Object.fromEntries(texts.map((text, index) => [name(index), content(text)]));

async function pagesOf(project, count) {
  // Some of the texts hold slips on purpose.
  const rules = {
    'missing-index': 'off',
    'unused-footnote': 'off',
    'undefined-reference': 'off',
    'invalid-formula': 'off',
  };
  await project.buildClean({ check: false, rules });
  return Array.from({ length: count }, (_, index) => project.output(`${index}.html`));
}

/** Every way in which a build converts Markdown without pandoc. Each takes texts and gives their HTML. */
export const PATHS = {
  'a page': (texts) =>
    pagesOf(new Project({ '_layouts/page.html': '{{ content }}', ...numbered(texts, (n) => `${n}.md`) }), texts.length),
  'the markdown filter': (texts) =>
    pagesOf(
      new Project({
        '_layouts/page.html': '{{ page.text|markdown }}',
        ...numbered(
          texts,
          (n) => `${n}.md`,
          (text) => `---\ntext: ${JSON.stringify(text)}\n---\n`,
        ),
      }),
      texts.length,
    ),
  'marked, in an older format': (texts) => pagesOf(fillpouch(numbered(texts, (n) => `www/${n}.md`)), texts.length),
};
