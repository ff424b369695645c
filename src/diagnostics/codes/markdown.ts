import { type CodeTable, fatal, notice, warning } from './definition.js';

export const MARKDOWN_CODES = {
  'ignored-value': warning('A key in front matter or `.meta` has a value that cannot be used, so it has no effect.'),
  'unquoted-value': warning(
    'A value in front matter holds `: ` without quotes. YAML forbids that; it is read as text.',
  ),
  'invalid-clone': fatal('`clone` names no list of rows, or gives a row no usable path.'),
  'unpublished-link': notice('A link leads to a draft, or to a file of a repository whose address is not known.'),
} satisfies CodeTable;
