// The functions that templates call, such as `get_file_list`.
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { copied, type MappedText } from '../../diagnostics/mapped-text.js';
import { withUnixLineEndings } from '../../diagnostics/source-text.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import {
  bindArguments,
  type Call,
  defineFunction,
  Dict,
  expectInteger,
  expectText,
  isTruthy,
  JinjaFunction,
  spend,
  templateError,
  type Value,
} from '../../languages/jinja/index.js';
import { baseName } from '../../system/files/paths.js';
import type { FileValues } from './file-values.js';
import { getCss, markUp } from './highlighting.js';
import { fromRoot, inRoot } from './layout.js';
import { ENTRY_FIELDS, intendedPattern, type ListQuery } from './listing.js';
import { isoDate, isoTime } from './times.js';

const LIST_PARAMETERS = [
  ['file_glob', '*'],
  ['sort_order', 'ctime'],
  ['reverse', false],
  ['limit', 0],
] as const;

/** What a look at the disk counts against `limits.templateSteps`, so that a loop cannot do it without end. */
const LOOKUP_STEPS = 32;
const LISTING_STEPS = 1000;

/** The original's code and its manual name some parameters differently. Each of these stands for the other name. */
const OTHER_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    path_glob: 'file_glob',
    glob: 'file_glob',
    file_name: 'file',
    time_t: 'timestamp',
    t: 'timestamp',
    input_text: 'input',
    text: 'input',
    file_type: 'filetype',
  }),
);

function withOtherNames(defined: JinjaFunction): JinjaFunction {
  return new JinjaFunction(defined.name, (call) => {
    if (call.keywords.size === 0) return defined.call(call);
    const keywords = new Map([...call.keywords].map(([name, value]) => [OTHER_NAMES.get(name) ?? name, value]));
    return defined.call({ ...call, keywords });
  });
}

function queryOf({ layout }: FileValues, glob: Value, order: Value, reverse: Value, limit: Value): ListQuery {
  const name = expectText(order);
  const field =
    ENTRY_FIELDS.find((known) => known === name) ??
    templateError(
      `Files cannot be sorted by ${quote(name)}.${didYouMean(name, ENTRY_FIELDS)} Valid: ${ENTRY_FIELDS.join(', ')}.`,
    );
  const most = limit === null ? 0 : Math.max(0, expectInteger(limit));
  return [fromRoot(layout, inRoot(layout, expectText(glob))), field, isTruthy(reverse), most];
}

export function rawText({ context, layout }: FileValues, path: string): MappedText {
  const source = context.read(path, { base: layout.root });
  return copied(context.memo(`unix text ${source.path}`, () => withUnixLineEndings(source)));
}

/** A path from the root, or anything with a `file_path`: an item of `get_file_list`, or a file's metadata. */
function pathFrom(value: Value): string {
  return expectText((value instanceof Dict && value.get('file_path')) || value);
}

/** An empty list may be right, as for a blog with no posts yet. It is not if a slightly different pattern finds files. */
function warnIfMisspelt({ context, layout }: FileValues, [pattern]: ListQuery, { caller }: Call): void {
  const meant = context.derive(intendedPattern, pattern);
  if (meant === undefined) return;
  const message = `No file matches ${quote(pattern)}, so the list is empty. Patterns count from ${quote(`${layout.root || '.'}/`)} and match the names of sources. Did you mean ${quote(meant)}?`;
  caller.warn(diagnostic('empty-list', message, undefined, { subject: pattern }));
}

/** What the functions need from the render of a page. */
export interface FileRenderer {
  /** The finished output, page template included. */
  outputOf(path: string): MappedText;
  /** What goes into the page template. */
  contentOf(path: string): MappedText;
}

export function templateFunctions(files: FileValues, renderer: FileRenderer): Record<string, Value> {
  const ofFile = (name: string, body: (path: string) => Value): JinjaFunction =>
    defineFunction(name, ['file'], (written) => {
      spend(LOOKUP_STEPS);
      return body(inRoot(files.layout, pathFrom(written)));
    });
  const metadataOf = (path: string): Dict =>
    files.metadata(path, () => (files.context.find(path).kind === 'file' ? renderer.contentOf(path) : undefined));
  const functions = [
    new JinjaFunction('get_file_list', (call) => {
      spend(LISTING_STEPS);
      const query = queryOf(files, ...bindArguments(call, LIST_PARAMETERS));
      const list = files.list(query);
      if (list.length === 0) warnIfMisspelt(files, query, call);
      return list;
    }),
    ofFile('get_file_name', (path) => baseName(files.handling(path).page)),
    ofFile('get_file_content', (path) => files.traced(renderer.outputOf(files.existing(path)))),
    ofFile('get_raw', (path) => files.traced(rawText(files, path))),
    ofFile('get_file_metadata', (path) => metadataOf(files.existing(path))),
    defineFunction('get_time_iso8601', ['timestamp'], isoTime),
    defineFunction('get_date_iso8601', ['timestamp'], isoDate),
    getCss,
    markUp,
  ];
  return Object.fromEntries(functions.map((defined) => [defined.name, withOtherNames(defined)]));
}
