import { type CodeTable, fatal, notice, warning } from './definition.js';

export const MARKDOWN_CODES = {
  'ignored-value': warning('A key in front matter or `.meta` has a value that cannot be used, so it has no effect.'),
  'unquoted-value': warning(
    'A value in front matter needs quotes: it holds `: `, which YAML forbids, or a sign such as ` #`, at which YAML cuts it.',
  ),
  'doubtful-value': notice(
    'Front matter or a file name may not mean what its author thinks, such as an empty `draft`.',
  ),
  'misspelt-key': warning('A key in front matter or `.meta` is one slip away from a known key, and nothing reads it.'),
  'withheld-file': notice('A file is left out because it looks private, or because only a draft uses it.'),
  'unmatched-pattern': notice('A pattern of `site.exclude` matches nothing, and is close to a name that is published.'),
  'broken-navigation': warning('An entry of a written navigation leads to no page, file or heading of the site.'),
  'invalid-clone': fatal('`clone` names no list of rows, or gives a row no usable path.'),
  'unpublished-link': notice('A link leads to a draft, or to a file of a repository whose address is not known.'),
} satisfies CodeTable;
