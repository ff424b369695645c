// marked knows neither footnotes nor formulas. So the reader finds those, and marked gets a text in which they are
// already HTML or escaped. Both converters then agree on what is a footnote, and what belongs to it.
import type { Nodes } from 'mdast';
import { applyEdits, type Edit } from '../../../diagnostics/edits.js';
import { unmapped } from '../../../diagnostics/mapped-text.js';
import { escapeHtml } from '../../html/text.js';
import type { Footnote, FootnoteStyle } from '../html/footnotes.js';
import { HtmlWriter } from '../html/writer.js';
import { findFormulas, withDelimiters } from '../tree/formulas.js';
import { endOf, markup, startOf } from '../tree/nodes.js';
import { parseWithVerbatim, type Verbatim } from '../tree/verbatim.js';

/** These stand for a definition that was cut out, and for a line break in a formula. No text holds their code point. */
const CUT = '<!--\uFDD1-->';
const LINE_FEED = '\uFDD1';

const idOf = ({ definition }: Footnote): string => encodeURIComponent(definition.label ?? definition.identifier);
const suffixOf = (use: number): string => (use > 1 ? `-${use}` : '');

/** The ids go by label, as they always have on the pages that marked converts. */
const LABELLED_FOOTNOTES: FootnoteStyle = {
  reference: (note, use) =>
    `<sup><a id="footnote-ref-${idOf(note)}${suffixOf(use)}" href="#footnote-${idOf(note)}" ` +
    `data-footnote-ref aria-describedby="footnote-label">${note.number}</a></sup>`,
  backLink: (note, use) =>
    ` <a href="#footnote-ref-${idOf(note)}${suffixOf(use)}" data-footnote-backref ` +
    `aria-label="Back to reference ${escapeHtml(note.definition.label ?? '')}">↩${use > 1 ? `<sup>${use}</sup>` : ''}</a>`,
  itemStart: (note) => `<li id="footnote-${idOf(note)}">\n`,
  sectionStart:
    '<section class="footnotes" data-footnotes>\n<h2 id="footnote-label" class="sr-only">Footnotes</h2>\n<ol>\n',
  sectionEnd: '</ol>\n</section>\n',
};

/** Converts with `convert`, but for footnotes and formulas, which are read as on GitHub. */
export function withGitHubRules(markdown: string, convert: (markdown: string) => string): string {
  if (!/\[\^|\$[^]*\$/.test(markdown)) return convert(markdown);
  const edits: Edit[] = [];
  const root = parseWithVerbatim(markdown, (tree) =>
    findFormulas(markdown, tree).map((formula): Verbatim => {
      const { start, end } = formula;
      const tex = withDelimiters(formula);
      edits.push({ from: start, to: end, text: tex.replace(/[!-/:-@[-`{-~]/g, '\\$&').replaceAll('\n', LINE_FEED) });
      return { start, end, node: markup(escapeHtml(tex)) };
    }),
  );
  const writer = new HtmlWriter(markdown, root, [], LABELLED_FOOTNOTES);
  const visit = (node: Nodes): void => {
    const replace = (text: string): unknown => edits.push({ from: startOf(node), to: endOf(node), text });
    if (node.type === 'footnoteDefinition') replace(CUT);
    else if (node.type === 'footnoteReference') replace(writer.footnotes.refer(node));
    else if ('children' in node) node.children.forEach(visit);
  };
  visit(root);
  writer.writeFootnotes();
  const html = convert(applyEdits(unmapped(markdown), edits, false).text);
  return html.replace(new RegExp(` *${CUT}\n*`, 'g'), '').replaceAll(LINE_FEED, '\n') + writer.html;
}
