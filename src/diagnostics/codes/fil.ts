import { type CodeDefinition, type CodeTable, fatal, warning } from './definition.js';

const thrown = (summary: string): CodeDefinition => ({ ...fatal(summary), hasStack: true });

export const FIL_CODES = {
  'fil-load-failed': thrown('The project file, or a module that it loads, has a syntax error or throws.'),
  'fil-missing-dependency': thrown('The project loads a package that is not installed, or not completely.'),
  'fil-invalid-project': fatal('The definition lacks a key or a function, or uses one name twice.'),
  'fil-unknown-type': thrown('`metaOf` or `valueOf` names a type that does not exist, or that has no `content`.'),
  'fil-invalid-result': fatal('A function of the project returned the wrong kind of value, such as no `body`.'),
  'fil-callback-failed': thrown('A function of the project threw, or returned a promise that never settles.'),
  'fil-cycle': thrown('An item depends on itself.'),
  'fil-locked': fatal('The process named in `running.pid` in the `cachePath` is still running.'),
  'fil-crashed': thrown("The project's process ended early: an uncaught error, `process.exit` or a signal."),
  'fil-timeout': fatal('The project ran past `limits.filSeconds`.'),
  'fil-not-utf-8': warning('A module of the project is not in UTF-8, the only encoding that Node reads.'),
  'fil-unknown-key': warning(
    'A function of the definition has nearly the name of an optional one, and is never called.',
  ),
  'fil-printed-value': warning('A page shows `undefined`, `NaN`, `[object Promise]` or the like, or an unjoined list.'),
  'fil-suspect-url': warning('A URL gives a file that browsers cannot reach or show, or holds `undefined`.'),
} satisfies CodeTable;
