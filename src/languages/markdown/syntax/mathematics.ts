import { escapeHtml } from '../../html/text.js';
import { codeOf } from '../html/code.js';
import type { Syntax } from '../syntax.js';
import { findFormulas, type Formula, withDelimiters } from '../tree/formulas.js';
import { type Markup, markup, startOf, walk } from '../tree/nodes.js';
import { parseMarkdown } from '../tree/parse.js';

/** The class names are pandoc's, so that languages/tex/ can typeset the formulas of both. */
function formulaMarkup(formula: Pick<Formula, 'tex' | 'isDisplay'>): Markup {
  const kind = formula.isDisplay ? 'display' : 'inline';
  return markup(`<span class="math ${kind}">${escapeHtml(withDelimiters(formula))}</span>`);
}

/** The formulas and `math` fences of a text, with their offsets. It parses the text, so it is for reporting a fault. */
export function formulasInSource(text: string): Pick<Formula, 'tex' | 'start'>[] {
  const tree = parseMarkdown(text);
  const found: Pick<Formula, 'tex' | 'start'>[] = findFormulas(text, tree);
  walk(tree, (node) => {
    if (node.type === 'code' && node.lang === 'math') found.push({ tex: node.value, start: startOf(node) });
  });
  return found.sort((left, right) => left.start - right.start);
}

/** Keeps formulas, and `math` fences, from being read as Markdown. They stay TeX until the page is finished. */
export const mathematics: Syntax = {
  name: 'mathematics',
  findVerbatim: (text, tree) => findFormulas(text, tree).map((found) => ({ ...found, node: formulaMarkup(found) })),
  rewrite(node) {
    if (node.type !== 'code' || node.lang !== 'math') return undefined;
    return [markup('<p>'), formulaMarkup({ tex: `\n${codeOf(node)}`, isDisplay: true }), markup('</p>\n')];
  },
};
