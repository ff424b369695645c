import type { Code } from 'mdast';
import { LINE_BREAK } from '../../../diagnostics/source-text.js';

/** The text of a code block, with a line feed after each line. */
export function codeOf({ value, position }: Code): string {
  if (value !== '') return `${value.includes('\r') ? value.replace(LINE_BREAK, '\n') : value}\n`;
  // The tree gives the same value for a fence without lines and for one with a single empty line.
  return position && position.end.line - position.start.line > 1 ? '\n' : '';
}

/** Other tools put options after the name, as in `rust,ignore` and `js{1,3}`, or write it as a class: `{.python}`. */
export function languageOf({ lang }: Code): string | undefined {
  return lang ? (/^[{.]*([\p{L}\p{N}_#+-][\p{L}\p{N}_#+.-]*)/u.exec(lang)?.[1] ?? lang) : undefined;
}
