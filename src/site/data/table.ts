// Reads CSV and TSV as spreadsheets and people write them.
import Papa from 'papaparse';
import { type Diagnostic, diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText, withUnixLineEndings } from '../../diagnostics/source-text.js';
import { plural, quote } from '../../diagnostics/suggest.js';
import { extensionOf } from '../../system/files/paths.js';
import type { Field } from './fields.js';

/** A row that is not blank. It is several lines if a quoted cell holds line breaks. */
interface Row {
  readonly start: number;
  readonly end: number;
  readonly cells: readonly string[];
  readonly hasOpenQuote: boolean;
}

interface Table {
  readonly delimiter: string;
  /** The rows above the names of the columns. */
  readonly titles: readonly Row[];
  /** The names of the columns, and then the data. */
  readonly rows: readonly Row[];
}

const MAX_TITLE_ROWS = 5;
const NUMBER = /^[-+]?\d[\d.,]*$/;

const countFilled = ({ cells }: Row): number => cells.filter(Boolean).length;

/** The parser takes a quote after a space for text. Cells are trimmed, so such spaces can move inside the quotes. */
function withSpacesInsideQuotes(text: string, delimiter: string): string {
  const mark = `\\u{${delimiter.codePointAt(0)?.toString(16)}}`;
  const spaces = `((?:(?!${mark})[ \\t\\u00a0])*)`;
  const cell = new RegExp(`(?<=^|\\n|${mark})${spaces}"([^"]*(?:""[^"]*)*)"${spaces}(?=${mark}|\\n|$)`, 'gu');
  return text.replace(cell, '"$1$2$3"');
}

function rowsOf(text: string, from: number, delimiter: string): Row[] {
  const rows: Row[] = [];
  let end = from;
  Papa.parse<string[]>(withSpacesInsideQuotes(text.slice(from), delimiter), {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }) {
      const cells = data.map((cell) => cell.trim());
      const row = { start: end, end: (end = from + meta.cursor), cells, hasOpenQuote: errors.length > 0 };
      if (row.hasOpenQuote || countFilled(row) > 0) rows.push(row);
    },
  });
  return rows;
}

/** The delimiter that the first line holds most often. */
function delimiterOf(text: string, fallback: string): string {
  const line = (/^.*\S.*/m.exec(text)?.[0] ?? '').replace(/"[^"]*"/g, '');
  const count = (delimiter: string): number => line.split(delimiter).length;
  return ['\t', ',', ';', '|'].reduce((best, other) => (count(other) > count(best) ? other : best), fallback);
}

/** The table below rows that each fill one cell, if what follows them looks like names and data. */
function belowTitles(rows: readonly Row[], delimiter: string, text: string): Table | undefined {
  const index = rows.findIndex((row) => countFilled(row) > 1);
  const [header, ...data] = rows.slice(index);
  if (index < 1 || index > MAX_TITLE_ROWS || !header || rows.some((row) => row.hasOpenQuote)) return undefined;
  const titles = rows.slice(0, index);
  const names = header.cells.filter(Boolean);
  // A single word could be the name of the only column, so then all else has to fit.
  const isPhrase = titles.some(({ cells }) => /[\s:#]/.test(cells.join('')));
  const isPadded = titles.every(({ cells }) => cells.length > 1);
  const isProse = !isPadded && delimiter !== '\t' && text.slice(header.start, header.end).includes(`${delimiter} `);
  const fits = data.length > 0 && data.every(({ cells }) => cells.length === header.cells.length);
  const areNames = new Set(names).size === names.length && (isPhrase || !names.some((name) => NUMBER.test(name)));
  const isTable = isPadded || (isProse ? isPhrase && fits && delimiter === ',' : fits || (isPhrase && data.length > 0));
  return areNames && isTable ? { delimiter, titles, rows: rows.slice(index) } : undefined;
}

function tableOf({ path, text }: SourceText): Table {
  // Excel may name the delimiter on a line of its own.
  const [hint = '', named] = /^"?sep=(.)"?\n/i.exec(text) ?? [];
  const delimiter = named ?? delimiterOf(text, extensionOf(path) === 'tsv' ? '\t' : ',');
  const rows = rowsOf(text, hint.length, delimiter);
  const plain = { delimiter, titles: [], rows };
  const [first, second] = rows;
  if (!first || !second || (countFilled(first) > 1 && second.cells.length > 1)) return plain;
  // A title says nothing about the delimiter, even if it holds a comma.
  for (const candidate of new Set(named === undefined ? ['\t', ';', delimiter, ','] : [named])) {
    const table = belowTitles(candidate === delimiter ? rows : rowsOf(text, hint.length, candidate), candidate, text);
    if (table) return table;
  }
  return plain;
}

function fieldOfRow({ start, end, cells }: Row, columns: readonly string[], source: SourceText): Field {
  const written = source.text.slice(start, end);
  const fields = new Map<string, Field>();
  let at = 0;
  for (const [index, name] of columns.entries()) {
    const value = cells[index] ?? '';
    const spelling = written.includes(value, at) ? value : value.replaceAll('"', '""');
    const found = Math.max(at, written.indexOf(spelling, at));
    if (name) fields.set(name, { source, offset: start + found, value });
    at = found + spelling.length;
  }
  return { source, offset: start, value: fields };
}

/** A CSV or TSV file as a list of rows, keyed by the names of its columns. Every cell is text. */
export function parseTable(file: SourceText, report: (finding: Diagnostic) => void): Field {
  const source = withUnixLineEndings(file);
  const { delimiter, titles, rows } = tableOf(source);
  const refuse = (row: Row, message: string): never => fail('syntax-error', message, locationAt(source, row.start));
  const note = (row: Row, message: string, severity: 'warning' | 'notice'): void =>
    report({ ...diagnostic('skipped-data', message, locationAt(source, row.start)), severity });

  const unclosed = rows.find((row) => row.hasOpenQuote);
  if (unclosed) {
    refuse(unclosed, 'A quote in this row is not closed where its cell ends. Write "" for a quote in a cell.');
  }
  const [header, ...data] = rows;
  if (!header) return { source, offset: 0, value: [] };
  // An accent may be saved as a character of its own, but a template has it joined to its letter.
  const columns = header.cells.map((name) => name.normalize());
  const repeated = columns.find((name, index) => name && columns.indexOf(name) !== index);
  if (repeated) refuse(header, `Two columns are named ${quote(repeated)}. Rename one.`);
  const tooLong = data.find(({ cells }) => cells.slice(columns.length).some(Boolean));
  if (tooLong) {
    refuse(
      tooLong,
      `This row has ${plural(tooLong.cells.length, 'cell')}, but the line of names has ${plural(columns.length, 'column')}. ` +
        `Put quotes round a cell that holds ${quote(delimiter)}, and nothing above the line of names.`,
    );
  }

  if (titles[0]) {
    const { line } = locationAt(source, header.start);
    note(
      titles[0],
      `This is read as a title and left out. The names of the columns are taken from line ${line}.`,
      'notice',
    );
  }
  // A first column without a name numbers the rows, as pandas and R write them.
  const unnamed = columns.findIndex((name, index) => index > 0 && !name && data.some(({ cells }) => cells[index]));
  if (unnamed >= 0) {
    const message = `Column ${unnamed + 1} has no name, so no template can read its cells. Name it, or remove this line if it is a title.`;
    note(header, message, countFilled(header) === 1 ? 'warning' : 'notice');
  }
  // Some people leave out empty cells at the end of a row. Where most rows are whole, a short one may have lost a cell.
  const short = data.filter(({ cells }) => cells.length < columns.findLastIndex(Boolean) + 1);
  for (const row of short.length <= data.length / 2 ? short : []) {
    const counts = `${plural(row.cells.length, 'cell')} for ${plural(columns.length, 'column')}`;
    const message = `This row has ${counts}, so its last ones are empty. Write ${quote(delimiter)} for each cell that is left out.`;
    report(diagnostic('short-row', message, locationAt(source, row.start)));
  }
  const isHeader = ({ cells }: Row): boolean =>
    columns.length > 1 && columns.every((name, index) => name === cells[index]);
  for (const row of data.filter(isHeader)) {
    note(row, 'This row repeats the names of the columns, and is left out.', 'notice');
  }
  return {
    source,
    offset: 0,
    value: data.filter((row) => !isHeader(row)).map((row) => fieldOfRow(row, columns, source)),
  };
}
