import { copied, type MappedText } from '../../diagnostics/mapped-text.js';
import { withUnixLineEndings } from '../../diagnostics/source-text.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import {
  defineFunction,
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
import { ENTRY_FIELDS, type ListQuery } from './listing.js';
import { isoDate, isoTime } from './times.js';

/** What looking at the disk costs a template, so that a loop cannot do it without end. */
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

/** The functions of one page. `contentOf` gives a file's finished output. */
export function templateFunctions(files: FileValues, contentOf: (path: string) => MappedText): Record<string, Value> {
  const ofFile = (name: string, body: (path: string) => Value): JinjaFunction =>
    defineFunction(name, ['file'], (written) => {
      spend(LOOKUP_STEPS);
      return body(inRoot(files.layout, expectText(written)));
    });
  const functions = [
    defineFunction(
      'get_file_list',
      [
        ['file_glob', '*'],
        ['sort_order', 'ctime'],
        ['reverse', false],
        ['limit', 0],
      ],
      (glob, order, reverse, limit) => {
        spend(LISTING_STEPS);
        return files.list(queryOf(files, glob, order, reverse, limit));
      },
    ),
    ofFile('get_file_name', (path) => baseName(files.handling(path).page)),
    ofFile('get_file_content', (path) => files.traced(contentOf(files.existing(path)))),
    ofFile('get_raw', (path) => files.traced(rawText(files, path))),
    ofFile('get_file_metadata', (path) => files.metadata(files.existing(path))),
    defineFunction('get_time_iso8601', ['timestamp'], isoTime),
    defineFunction('get_date_iso8601', ['timestamp'], isoDate),
    getCss,
    markUp,
  ];
  return Object.fromEntries(functions.map((defined) => [defined.name, withOtherNames(defined)]));
}
