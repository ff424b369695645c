import type { Code } from 'mdast';
import { escapeHtml } from '../../html/text.js';
import { codeOf, languageOf } from '../html/code.js';
import type { Syntax } from '../syntax.js';
import { type FenceOptions, fenceOptions, markedLines } from '../tree/fence-options.js';
import { markup } from '../tree/nodes.js';

/** In Markdown or plain text, such a comment is an example of the syntax. */
function hasMarkingComments(node: Code): boolean {
  return (
    /\[!code |highlight-(?:next-line|start)/.test(node.value) &&
    !/^(?:mdx?|markdown|te?xt)$/i.test(languageOf(node) ?? 'text')
  );
}

function withLineOptions(node: Code, { first, ranges }: FenceOptions): Code {
  const hasComments = hasMarkingComments(node);
  if (first === undefined && ranges.length === 0 && !hasComments) return node;
  const written = codeOf(node).split('\n').slice(0, -1);
  const lines = hasComments ? markedLines(written) : written.map((text) => ({ text, mark: '' }));
  const marks = lines.map(
    ({ mark }, index) => mark || (ranges.some(([from, to]) => from <= index + 1 && index < to) ? 'marked' : ''),
  );
  if (first === undefined && !marks.some(Boolean)) return node;
  return { ...node, value: lines.map(({ text }) => text).join('\n'), lines: { first, marks } };
}

/** Titles, marked lines and line numbers for fenced code. A fence that asks for none is left alone. */
export const codeOptions: Syntax = {
  name: 'code-options',
  rewrite(node) {
    if (node.type !== 'code' || !node.lang) return undefined;
    const options = fenceOptions(node);
    const code = withLineOptions(node, options);
    if (options.title === undefined || node.isInTab) return code === node ? undefined : [code];
    const caption = `<figcaption>${escapeHtml(options.title)}</figcaption>`;
    return [markup(`<figure class="pk-titled-code">\n${caption}\n`), code, markup('</figure>\n')];
  },
};
