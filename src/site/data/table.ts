import Papa from 'papaparse';
import { fail } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText, withUnixLineEndings } from '../../diagnostics/source-text.js';
import { plural, quote } from '../../diagnostics/suggest.js';
import type { Field } from './fields.js';

/** A CSV or TSV file as a list of rows, keyed by its first line. Every cell is text. */
export function parseTable(file: SourceText): Field {
  const source = withUnixLineEndings(file);
  // Excel may name the separator on a line of its own.
  const [hint = '', named] = /^sep=(.)\n/.exec(source.text) ?? [];
  const text = source.text.slice(hint.length);
  const heading = (/^.*\S.*/m.exec(text)?.[0] ?? '').replace(/"[^"]*"/g, '');
  const delimiter =
    named ??
    ['\t', ',', ';', '|'].reduce(
      (best, other) => (heading.split(other).length > heading.split(best).length ? other : best),
      ',',
    );

  const rows: Field[] = [];
  let columns: string[] | undefined;
  let end = hint.length;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data: cells, errors, meta }) {
      const offset = end;
      end = hint.length + meta.cursor;
      const refuse = (message: string): never => fail('syntax-error', message, locationAt(source, offset));
      if (errors.length > 0) {
        refuse('A quote in this row is not closed where its cell ends. Write "" for a quote in a cell.');
      }
      if (cells.every((cell) => cell.trim() === '')) return;
      if (!columns) {
        columns = cells.map((name) => name.trim());
        const repeated = columns.find((name, index) => name && columns?.indexOf(name) !== index);
        if (repeated) refuse(`Two columns are named ${quote(repeated)}. Rename one.`);
        return;
      }
      if (cells.slice(columns.length).some((cell) => cell.trim())) {
        refuse(
          `This row has ${plural(cells.length, 'cell')}, but the first line names ${plural(columns.length, 'column')}. ` +
            `Put quotes round a cell that holds ${quote(delimiter)}, and nothing above the line of names.`,
        );
      }
      const line = source.text.slice(offset, end);
      const entries = columns.map((name, index): [string, Field] => {
        const value = cells[index]?.trim() ?? '';
        return [name, { source, offset: offset + Math.max(0, line.indexOf(value)), value }];
      });
      rows.push({ source, offset, value: new Map(entries.filter(([name]) => name)) });
    },
  });
  return { source, offset: 0, value: rows };
}
