// The converter of the older formats and of custom ones, where pandoc is not installed or not wanted.
import { decodeHTML } from 'entities/decode';
import GithubSlugger from 'github-slugger';
import { Marked, type MarkedExtension } from 'marked';
import { DiagnosticError, fail } from '../../../diagnostics/diagnostic.js';
import { withGitHubRules } from './github-rules.js';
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

const marked = new Marked(shortcuts, headingIds);

/** GitHub-flavoured Markdown, with footnotes and heading ids. `seconds` is the value of limits.markdownSeconds. */
export function convertWithMarked(markdown: string, seconds: number): string {
  slugger.reset();
  try {
    return withGitHubRules(markdown, (text) =>
      guarded(text, seconds, (options) => marked.parse(text, { ...options, async: false })),
    );
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) throw thrown;
    const cause = thrown instanceof RangeError ? 'it nests too deeply' : String(thrown).split('\n')[0];
    return fail('markdown-failed', `marked could not convert this file: ${cause ?? ''}. Simplify it, or use pandoc.`);
  }
}
