import { decodeHTML } from 'entities/decode';
import GithubSlugger from 'github-slugger';
import { Marked, type MarkedExtension } from 'marked';
import markedFootnote from 'marked-footnote';
import { DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import { guarded } from './guards.js';
import { shortcuts } from './shortcuts.js';

const slugger = new GithubSlugger();

/** GitHub's heading ids, or the one that a closing `{#id}` gives, as in pandoc. */
const headingIds: MarkedExtension = {
  renderer: {
    heading({ tokens, depth }) {
      const written = this.parser.parseInline(tokens);
      const explicit = /\{#([\p{L}\p{N}_:.-]+)\}$/u.exec(written);
      const html = explicit ? written.slice(0, explicit.index).trimEnd() : written;
      const id = explicit?.[1] ?? slugger.slug(/[<&]/.test(html) ? decodeHTML(html.replace(/<[^>]*>/g, '')) : html);
      return `<h${depth}${id && ` id="${id}"`}>${html}</h${depth}>\n`;
    },
  },
};

const plain = new Marked(shortcuts, headingIds);

/** GitHub-flavoured Markdown, with footnotes and heading ids. */
export function convertWithMarked(markdown: string, seconds: number): string {
  slugger.reset();
  // The footnote extension keeps state and slows every paragraph, so only a text that may need it gets one.
  return parseWith(
    markdown.includes('[^') ? new Marked(shortcuts, headingIds, markedFootnote()) : plain,
    markdown,
    seconds,
  );
}

/** `seconds` is the value of limits.markdownSeconds. */
export function parseWith(marked: Marked, markdown: string, seconds: number): string {
  try {
    return guarded(markdown, seconds, (options) => marked.parse(markdown, { ...options, async: false }));
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) throw thrown;
    const cause = thrown instanceof RangeError ? 'it nests too deeply' : String(thrown).split('\n')[0];
    return fail('markdown-failed', `marked could not convert this file: ${cause ?? ''}. Simplify it, or use pandoc.`);
  }
}
