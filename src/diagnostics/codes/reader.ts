import { type CodeTable, notice, warning } from './definition.js';

/** Any text is valid Markdown, so these are guesses at what the author meant, and none is an error. */
export const READER_CODES = {
  'unclosed-block': warning('A comment, a code fence or a container is never closed, and takes in the text after it.'),
  'undefined-reference': warning('A footnote or a reference link names a label that is not defined.'),
  'malformed-link': warning('Text that was meant as a link is shown as it was typed.'),
  'unknown-alert': warning('The kind of an alert or a container is misspelt, so the page shows no box.'),
  'invalid-formula': warning('A formula does not parse, so the page shows its TeX.'),
  'merge-conflict': warning("A page holds git's conflict markers."),
  'unused-footnote': notice('Nothing refers to a footnote, so it is left out of the page.'),
} satisfies CodeTable;
