// A table is the rows of one file and of all the files that its `@` lines include.
import { caught, diagnostic, formatLocation, type Location } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { hashOf } from '../../system/text/hash.js';
import { parentPath } from '../../system/files/paths.js';
import { findIn, type FoundFile, readText } from './files.js';
import { type ParsedFile, parseRows, type RowKind } from './lines.js';
import type { KeyedRow } from './rows.js';

interface IncludedFile<Row> extends ParsedFile<Row> {
  readonly source: SourceText;
  readonly hash: string;
  readonly depth: number;
  /** The `@` line that brought it in first. */
  readonly via?: { readonly at: Location; readonly file: IncludedFile<Row> };
}

/** The rows of a file and of all that it includes, one for each ID. */
export interface Table<Row> {
  readonly rows: ReadonlyMap<string, Row>;
  /** Whether a row for this ID may be among those that could not be read. */
  mayLack(id: string): boolean;
  /** Changes whenever any of its files does. */
  readonly fingerprint: string;
}

function chainOf(file: IncludedFile<unknown>): Location[] {
  const chain = [];
  for (let link = file.via; link; link = link.file.via) chain.push(link.at);
  return chain;
}

function reaches(from: string, to: string, edges: ReadonlyMap<string, readonly string[]>): boolean {
  const seen = new Set([from]);
  for (const file of seen) for (const next of edges.get(file) ?? []) seen.add(next);
  return seen.has(to);
}

/** A file and all that it includes, breadth first, so that each is met at its least depth. */
export function readIncluded<Row>(
  top: FoundFile,
  kind: RowKind<Row>,
  workingFolder: string,
  context: Context,
): { files: IncludedFile<Row>[]; isComplete: boolean } {
  const open = (found: FoundFile, via?: IncludedFile<Row>['via']): IncludedFile<Row> => {
    const parsed = context.memo(`${kind.name} rows ${found.within} ${found.path}`, (inner) => {
      const source = readText(found, inner);
      return { source, hash: hashOf(source.text), ...parseRows(source, kind, (fault) => inner.report(fault)) };
    });
    return { ...parsed, depth: via ? via.file.depth + 1 : 0, via };
  };
  const files = new Map([[top.path, open(top)]]);
  const edges = new Map<string, string[]>();
  const repeats: { from: IncludedFile<Row>; to: string; at: Location }[] = [];
  let isComplete = true;

  for (const [path, file] of files) {
    edges.set(path, []);
    for (const { name, offset } of file.inclusions) {
      const at = locationAt(file.source, offset);
      try {
        const found = findIn([workingFolder, parentPath(path)], name, context, { at });
        edges.get(path)?.push(found.path);
        if (files.has(found.path)) repeats.push({ from: file, to: found.path, at });
        else files.set(found.path, open(found, { at, file }));
      } catch (thrown) {
        context.report({ ...caught(thrown, at), ...(file.via && { chain: chainOf(file) }) });
        isComplete = false;
      }
    }
  }
  for (const { from, to, at } of repeats.filter((repeat) => reaches(repeat.to, repeat.from.source.path, edges))) {
    const message = `Including ${quote(to)} here makes a cycle, so this line is skipped. Remove it.`;
    context.report(diagnostic('repeated-inclusion', message, at, { chain: chainOf(from), subject: to }));
  }
  return { files: [...files.values()], isComplete };
}

export function placeOfRow({ source, id }: KeyedRow): Location {
  return locationAt(source, id.offset);
}

export function readTable<Row extends KeyedRow>(
  top: FoundFile,
  kind: RowKind<Row>,
  workingFolder: string,
  context: Context,
): Table<Row> {
  const { files, isComplete } = readIncluded(top, kind, workingFolder, context);
  const rows = new Map<string, Row>();
  let level = { depth: 0, rows: new Map<string, Row>() };
  for (const file of files) {
    if (file.depth !== level.depth) level = { depth: file.depth, rows: new Map() };
    for (const row of file.rows) {
      const id = row.id.text;
      const rival = level.rows.get(id);
      if (rival) {
        const first = placeOfRow(rival);
        const message = `The ID ${quote(id)} already has a row at ${formatLocation(first)}. Rename or remove one.`;
        context.report(
          diagnostic('duplicate-row', message, placeOfRow(row), {
            related: [first],
            chain: chainOf(file),
            subject: id,
          }),
        );
      } else if (!rows.has(id)) {
        rows.set(id, row);
        level.rows.set(id, row);
      }
    }
  }
  const broken = new Set(files.flatMap((file) => file.broken));
  return {
    rows,
    mayLack: (id) => !isComplete || broken.has(id) || broken.has(''),
    fingerprint: files.map(({ source, hash, depth }) => `${depth} ${hash} ${source.path}`).join('\n'),
  };
}
