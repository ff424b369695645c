import { type CodeTable, error, fatal, warning } from './definition.js';

export const CULLFRONT_CODES = {
  'invalid-row': fatal('A row has an empty name, or an invalid tag, attribute name, method or setting.'),
  'missing-root-row': fatal('The tree file of a page lacks the `!` or the `~` row.'),
  'unknown-element': fatal('A child, a fragment or a magic marker names an ID that does not resolve.'),
  'duplicate-row': error('One ID has two rows at the same depth of inclusion. As a warning, the first wins.'),
  'unmatched-row': error('An HTMX or Alpine row matches no element of any output.'),
  'unused-row': warning('No output uses an element row.'),
  'missing-element-row': warning('An ID has no element row, so it became a `<div>` or only its children.'),
  'ignored-item': warning('Content, children or an attribute cannot stand where they are, and were left out.'),
  'misspelt-name': warning('An ID, tag, attribute, htmx value, marker or file name is one slip from what was meant.'),
  'misplaced-value': warning('An item or field of a row lacks its value, repeats one, or has two in the wrong order.'),
  'repeated-inclusion': warning('An `@` line includes a file that includes it in turn; the repeat is skipped.'),
  'unknown-setting': warning('`cullfront.settings.txt` holds a setting that does not exist.'),
} satisfies CodeTable;
