import type * as Highlight from '../../highlight/index.js';
import { escapeHtml } from '../../html/text.js';
import { type CodeLines, codeOf, languageOf, withLines } from '../html/code.js';
import type { Syntax } from '../syntax.js';
import { markup } from '../tree/nodes.js';

let highlighter: typeof Highlight | undefined;

function coloured(code: string, name: string): string {
  const language = highlighter?.languageByName(name);
  const start = code.search(/[^\n]/);
  if (!highlighter || !language || start < 0) return escapeHtml(code);
  // The highlighter drops empty lines at either end, as Pygments does. In Markdown they are part of the code.
  let end = code.length;
  while (code[end - 1] === '\n') end--;
  return code.slice(0, start) + highlighter.highlight(code, language) + code.slice(end + 1);
}

/** Colours fenced code by its language, with Pygments' class names. A keyboard can scroll every code block. */
export const highlighting: Syntax = {
  name: 'highlighting',
  rewrite(node) {
    if (node.type !== 'code') return undefined;
    const [text, language] = [codeOf(node), languageOf(node)];
    const label = language === undefined ? '' : ` class="language-${escapeHtml(language)}"`;
    return [
      markup(`<pre class="highlight" tabindex="0"><code${label}>`),
      language === undefined
        ? markup(withLines(escapeHtml(text), node.lines))
        : { type: 'deferred', text, argument: JSON.stringify({ language, lines: node.lines }) },
      markup('</code></pre>\n'),
    ];
  },
  deferred: {
    load: () => (highlighter ? undefined : import('../../highlight/index.js').then((module) => (highlighter = module))),
    complete(code, argument) {
      const { language, lines } = JSON.parse(argument) as { language: string; lines?: CodeLines };
      return withLines(coloured(code, language), lines);
    },
  },
};
