import type { Code } from 'mdast';
import { normalizeLineBreaks } from '../../../diagnostics/source-text.js';

/** How the lines of a block of code are shown. It is plain JSON. */
export interface CodeLines {
  /** The number of the first line, if lines are numbered. */
  readonly first?: number;
  /** For each line its mark, such as `marked` or `added`, or nothing. */
  readonly marks: readonly string[];
}

declare module 'mdast' {
  interface Code {
    lines?: CodeLines;
    /** The tab shows its title. */
    isInTab?: boolean;
  }
}

/** Wraps each line of code, in which no element spans lines. A number is an attribute, so that it is never copied. */
export function withLines(html: string, lines: CodeLines | undefined): string {
  if (!lines) return html;
  let index = 0;
  return html.replace(/[^\n]*\n/g, (line) => {
    const number = lines.first === undefined ? '' : ` data-line="${lines.first + index}"`;
    const mark = lines.marks[index++];
    return `<span class="pk-line${mark ? ` pk-${mark}` : ''}"${number}>${line}</span>`;
  });
}

/** The text of a code block, with a line feed after each line. */
export function codeOf({ value, position }: Code): string {
  if (value !== '') return `${normalizeLineBreaks(value)}\n`;
  // The tree gives the same value for a fence without lines and for one with a single empty line.
  return position && position.end.line - position.start.line > 1 ? '\n' : '';
}

/** Other tools put options after the name, as in `rust,ignore` and `js{1,3}`, or write it as a class: `{.python}`. */
export function languageOf({ lang, meta }: Code): string | undefined {
  // MkDocs allows a space after the brace, and options without a language.
  if (lang === '{' && meta) return /^\.([\w#+-]+)/.exec(meta)?.[1];
  if (lang && /^(?:(?:title|linenums|hl_lines)=|\{[\d,-]+\}$)/.test(lang)) return undefined;
  return lang ? (/^[{.]*([\p{L}\p{N}_#+-][\p{L}\p{N}_#+.-]*)/u.exec(lang)?.[1] ?? lang) : undefined;
}
