import { type CodeTable, fatal, warning } from './definition.js';

/** Codes of the Jinja language. It also raises `syntax-error`, `include-cycle` and `limit-exceeded`. */
export const JINJA_CODES = {
  'missing-template': fatal('A template that a page or another template names does not exist.'),
  'unknown-filter': fatal('A template uses a filter that does not exist.'),
  'unknown-test': fatal('A template uses a test (`is ...`) that does not exist.'),
  'undefined-value': fatal('A template calls, indexes or calculates with a name that is not defined.'),
  'template-error': fatal('A template does something that its values do not allow, such as adding text to a number.'),
  'undefined-printed': warning('A template prints a name that is not defined, which leaves a gap in the page.'),
} satisfies CodeTable;
