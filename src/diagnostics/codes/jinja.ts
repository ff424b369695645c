import { type CodeTable, fatal, notice, warning } from './definition.js';

/** Codes of templates and of their data. Jinja also raises `syntax-error`, `include-cycle` and `limit-exceeded`. */
export const JINJA_CODES = {
  'missing-template': fatal('A template that a page or another template names does not exist.'),
  'unknown-filter': fatal('A template uses a filter that does not exist.'),
  'unknown-test': fatal('A template uses a test (`is ...`) that does not exist.'),
  'undefined-value': fatal('A template calls, indexes or calculates with a name that is not defined.'),
  'template-error': fatal('A template does something that its values do not allow, such as adding text to a number.'),
  'undefined-printed': warning(
    'A template prints a name that is not defined. It is an error if no page defines it and it looks misspelt.',
  ),
  'undefined-name': warning(
    'A template tests or loops over a name that no page defines. The level depends on how surely it is a slip.',
  ),
  'never-shown': warning('A block, some text or a whole file among the templates is shown on no page.'),
  'placeholder-printed': warning(
    'A template prints `None`, or a label such as `<function pages>`, in place of content.',
  ),
  'number-as-text': warning('A template compares, sorts or converts a number that is text, and gets a wrong result.'),
  'unfilled-tag': notice('A page shows a tag such as `{{ page.title }}`, because it lacks `jinja: true`.'),
  'short-row': notice('A row of a table has fewer cells than the others, so its cells may be in the wrong columns.'),
  'skipped-data': warning('A data file, or a row, column or key in one, is not read.'),
  'doubtful-clone': warning('A row of a clone gets a path that is probably not meant, or there are no rows.'),
} satisfies CodeTable;
