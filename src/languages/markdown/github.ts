import { Marked, type MarkedExtension, Renderer, type Token } from 'marked';
import markedFootnote from 'marked-footnote';
import type * as Highlight from '../highlight/index.js';
import { escapeHtml } from '../html/text.js';
import { loadEmojiFor, replaceEmoji } from './emoji.js';
import { parseWith } from './marked.js';
import { shortcuts } from './shortcuts.js';

const FENCED_LANGUAGE = /(?:```|~~~)[ \t]*[^\s`~]/;

let highlighter: typeof Highlight | undefined;

const github: MarkedExtension = {
  renderer: {
    code({ text, lang = '' }) {
      // Other tools put options after the name: `rust,ignore`, `js{1,3}`, `py title="a.py"`.
      const name = /^[{.]*([\w#+-][\w#+.-]*)/.exec(lang)?.[1];
      const language = name === undefined ? undefined : highlighter?.languageByName(name);
      const code = language && highlighter ? highlighter.highlight(text, language) : `${escapeHtml(text)}\n`;
      const label = name === undefined ? '' : ` class="language-${name}"`;
      return `<pre class="highlight" tabindex="0"><code${label}>${code}</code></pre>\n`;
    },
    checkbox: ({ checked }) =>
      `<input type="checkbox" disabled ${checked ? 'checked aria-label="Done"' : 'aria-label="Not done"'}> `,
    text(token) {
      if (!token.text.includes(':') || ('tokens' in token && token.tokens) || ('escaped' in token && token.escaped)) {
        return false;
      }
      const html = Renderer.prototype.text.call(this, token) as string;
      return replaceEmoji(html, (emoji, name) => `<span data-emoji="${name}">${emoji}</span>`);
    },
  },
};

interface Reference {
  readonly id: string;
  readonly index: number;
}

interface Note {
  readonly content: Token[];
  readonly refs: readonly Reference[];
}

const referenceId = ({ id, index }: Reference): string => `fnref:${id}${index > 0 ? `:${index + 1}` : ''}`;

/** Ids with a colon, which no heading's id has, and by number, so that no label can clash with another. */
const footnoteMarkup: MarkedExtension = {
  extensions: [
    {
      name: 'footnoteRef',
      renderer(token) {
        const reference = token as typeof token & Reference;
        const { id } = reference;
        return `<sup><a id="${referenceId(reference)}" href="#fn:${id}" role="doc-noteref">${id}</a></sup>`;
      },
    },
    {
      name: 'footnotes',
      renderer(token) {
        const items = (token.items as Note[]).map(({ content, refs }, index) => {
          const back = refs.map(
            (ref) => ` <a href="#${referenceId(ref)}" role="doc-backlink" aria-label="Back to the text">↩\uFE0E</a>`,
          );
          const html = this.parser.parse(content).replace(/(?:<\/p>)?\n?$/, (end) => back.join('') + end);
          return `<li id="fn:${index + 1}">${html}</li>\n`;
        });
        if (items.length === 0) return '';
        return `<section class="footnotes" role="doc-endnotes" aria-label="Footnotes"><ol>\n${items.join('')}</ol></section>\n`;
      },
    },
  ],
};

const plain = new Marked(shortcuts, github);

/** Imports what `convertAsGitHub` needs for this text and has not got yet. Undefined when there is nothing to wait for. */
export function loadExtrasFor(markdown: string): Promise<unknown> | undefined {
  const emoji = loadEmojiFor(markdown);
  if (highlighter || !FENCED_LANGUAGE.test(markdown)) return emoji;
  return Promise.all([emoji, import('../highlight/index.js').then((module) => (highlighter = module))]);
}

/** GFM with footnotes, emoji and highlighted code. Headings get no ids, since those depend on the whole page. */
export function convertAsGitHub(markdown: string, seconds: number): string {
  return parseWith(
    markdown.includes('[^') ? new Marked(shortcuts, github, markedFootnote(), footnoteMarkup) : plain,
    markdown,
    seconds,
  );
}
