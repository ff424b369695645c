import type { Budget } from '../budget.js';
import { endOf, strip, stripEnd } from '../text.js';
import { type Element, element } from '../tree.js';
import type { BlockRule } from './rule.js';

const CELL_SYNTAX = /\\[\\|]|\\?`+|\|/g;

function endsWithBorder(row: string): boolean {
  if (!row.endsWith('|')) return false;
  const before = row.slice(0, -1);
  return (before.length - stripEnd(before, '\\').length) % 2 === 0;
}

function hasBorder(row: string): boolean {
  return row.startsWith('|') || endsWithBorder(row);
}

/** Splits at the bars that are neither escaped nor inside a code span. */
function splitCells(line: string, bordered: boolean, budget: Budget): string[] {
  let row = bordered && line.startsWith('|') ? line.slice(1) : line;
  if (bordered && endsWithBorder(row)) row = stripEnd(row.slice(0, -1), '\\');
  const marks = Array.from(row.matchAll(CELL_SYNTAX));
  const cells: string[] = [];
  let start = 0;
  let codeEnd = -1;
  marks.forEach((mark, index) => {
    if (index <= codeEnd) return;
    if (mark[0] === '|') {
      cells.push(row.slice(start, mark.index));
      start = endOf(mark);
    } else if (mark[0].endsWith('`')) {
      const fence = mark[0].replace('\\`', '');
      let closing = index + 1;
      while (closing < marks.length && marks[closing]?.[0].replace('\\`', '`') !== fence) closing++;
      budget.spend(10 * (closing - index));
      if (closing < marks.length) codeEnd = closing;
    }
  });
  return [...cells, row.slice(start)].map((cell) => strip(cell, ' '));
}

function alignmentStyle(dashes: string): string | undefined {
  const left = dashes.startsWith(':');
  if (dashes.endsWith(':')) return `text-align: ${left ? 'center' : 'right'};`;
  return left ? 'text-align: left;' : undefined;
}

export const table: BlockRule = ({ text, document: { budget } }) => {
  if (!/^[^\n]*\n[|:\- ]*(?:\n|$)/.test(text)) return undefined;
  const [header = '', divider = '', ...rows] = text.split('\n').map((row) => strip(row, ' '));
  const bordered = hasBorder(header);
  const columns = splitCells(header, bordered, budget).length;
  if (columns === 1 && !(bordered && hasBorder(divider) && rows.every(hasBorder))) return undefined;
  const styles = splitCells(divider, bordered, budget).map(alignmentStyle);
  if (styles.length !== columns) return undefined;

  // Short rows are filled up, so a small text can ask for a great many cells.
  budget.spend(100 * columns * rows.length);
  const row = (line: string, tag: string): Element => {
    const cells = splitCells(line, bordered, budget);
    return element(
      'tr',
      styles.map((style, column) => element(tag, cells[column], { style })),
    );
  };
  const emptyCells = styles.map(() => element('td'));
  const body = rows.length ? rows.map((line) => row(line, 'td')) : [element('tr', emptyCells)];
  return { block: element('table', [element('thead', [row(header, 'th')]), element('tbody', body)]) };
};
