import { escapeHtml } from '../../html/text.js';
import { codeOf } from '../html/code.js';
import type { Syntax } from '../syntax.js';
import { findFormulas, type Formula, withDelimiters } from '../tree/formulas.js';
import { type Markup, markup } from '../tree/nodes.js';

/** The class names are pandoc's, which scripts that typeset formulas in the browser know. */
function formulaMarkup(formula: Pick<Formula, 'tex' | 'isDisplay'>): Markup {
  const kind = formula.isDisplay ? 'display' : 'inline';
  return markup(`<span class="math ${kind}">${escapeHtml(withDelimiters(formula))}</span>`);
}

/** Keeps formulas, and `math` fences, from being read as Markdown. The page shows their TeX. */
export const mathematics: Syntax = {
  name: 'mathematics',
  findVerbatim: (text, tree) => findFormulas(text, tree).map((found) => ({ ...found, node: formulaMarkup(found) })),
  rewrite(node) {
    if (node.type !== 'code' || node.lang !== 'math') return undefined;
    return [markup('<p>'), formulaMarkup({ tex: `\n${codeOf(node)}`, isDisplay: true }), markup('</p>\n')];
  },
};
