// The Markdown reader writes a few English words of its own, such as the title of an alert. Its result is cached by
// content and knows no language, so they are replaced afterwards. Code cannot match, since its `<` is escaped.
import { applyEdits, type Edit } from '../../../diagnostics/edits.js';
import type { MappedText } from '../../../diagnostics/mapped-text.js';
import { escapeHtml } from '../../../languages/html/text.js';
import { ENGLISH, type Words } from './english.js';

/** For each word, a pattern for the markup before it. */
const PLACES: readonly [names: (keyof Words)[], before: string][] = [
  [
    ['note', 'tip', 'important', 'warning', 'caution', 'info', 'danger'],
    '<(?:p|summary) class="alert-title">(?:<span>)?',
  ],
  [['details'], '<summary><span>'],
  [['footnotes'], '<section class="footnotes" role="doc-endnotes" aria-label="'],
  [['footnote_back'], '<a href="#fnref:[\\d:]+" role="doc-backlink" aria-label="'],
  [['done', 'not_done'], '<input type="checkbox" disabled (?:checked )?aria-label="'],
];

export function withLabelsIn(words: Words, html: MappedText, tracing: boolean): MappedText {
  const edits: Edit[] = [];
  for (const [names, before] of PLACES) {
    for (const name of names.filter((each) => words[each] !== ENGLISH[each])) {
      for (const match of html.text.matchAll(new RegExp(`${before}${ENGLISH[name]}(?="|</)`, 'g'))) {
        const to = match.index + match[0].length;
        edits.push({ from: to - ENGLISH[name].length, to, text: escapeHtml(words[name]) });
      }
    }
  }
  return edits.length > 0 ? applyEdits(html, edits, tracing) : html;
}
