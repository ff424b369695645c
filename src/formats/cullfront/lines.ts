import { caught, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { typographicQuoteHint } from '../../diagnostics/suggest.js';
import { type StringValue, TermReader, type Value } from '../../languages/terms.js';
import { pathFrom } from './files.js';

/** An `@` line. */
export interface Inclusion {
  readonly name: string;
  readonly offset: number;
}

/** How the rows of one kind of file are made from their fields. */
export interface RowKind<Row> {
  readonly name: string;
  /** An example row, for messages. */
  readonly shape: string;
  /** The number of fields after the first. */
  readonly fields: number;
  /** Whether the first field may drop its quotes. */
  readonly bareFirst: boolean;
  make(first: StringValue, fields: readonly Value[], reader: TermReader, report: (fault: Diagnostic) => void): Row;
}

export interface ParsedFile<Row> {
  readonly rows: Row[];
  readonly inclusions: Inclusion[];
  /** The IDs of rows that could not be read, so that their uses are not reported as well. */
  readonly broken: string[];
}

/** The next line that does not continue a list. Reading resumes there after a faulty row. */
const ROW_START = /\n(?![\s\])]|(?:nv|n|v)\s*\()/g;

function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

function readFirst(reader: TermReader, bare: boolean): StringValue {
  if (reader.peek() === '"') return reader.value() as StringValue;
  const { offset, source } = reader;
  const line = source.text.slice(offset, endOfLine(source.text, offset));
  if (!bare || line.startsWith("'") || typographicQuoteHint(line[0])) reader.unexpected('a value in double quotes');
  const text = (line.split(',')[0] ?? '').trimEnd();
  reader.offset += text.length;
  return { type: 'string', text, raw: text, offset };
}

function readFields(reader: TermReader, kind: RowKind<unknown>, start: number): Value[] {
  const fields: Value[] = [];
  const isAtEnd = (): boolean => reader.peek() === '' || reader.peek() === '\n';
  while (reader.accept(',') && !isAtEnd()) fields.push(reader.value());
  if (!isAtEnd()) reader.unexpected('a comma or the end of the line');
  if (fields.length !== kind.fields) {
    reader.fail(`This row has ${fields.length + 1} fields and needs ${kind.fields + 1}.`, start);
  }
  return fields;
}

/** Reads a file of rows. A faulty row is reported, and reading goes on with the next. */
export function parseRows<Row>(
  source: SourceText,
  kind: RowKind<Row>,
  report: (fault: Diagnostic) => void,
): ParsedFile<Row> {
  const { text } = source;
  const parsed: ParsedFile<Row> = { rows: [], inclusions: [], broken: [] };
  const reader = new TermReader(source, 0, true);
  reader.shape = ` A row of ${kind.name} file looks like: ${kind.shape}`;
  for (let next; (next = reader.peek()) !== '';) {
    const start = reader.offset;
    if (next === '\n') reader.offset++;
    else if (next === '@') {
      reader.offset = endOfLine(text, start);
      const written = text
        .slice(start + 1, reader.offset)
        .replace(/\s\/\/.*/, '')
        .trim();
      parsed.inclusions.push({ name: pathFrom(written.replace(/^"(.*)"$/, '$1')), offset: start });
    } else {
      let first;
      try {
        first = readFirst(reader, kind.bareFirst);
        parsed.rows.push(kind.make(first, readFields(reader, kind, start), reader, report));
      } catch (thrown) {
        report(caught(thrown));
        parsed.broken.push(first?.text ?? '');
        ROW_START.lastIndex = start;
        reader.offset = ROW_START.exec(text)?.index ?? text.length;
      }
    }
  }
  return parsed;
}
