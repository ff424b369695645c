import { type CodeTable, error, notice } from './definition.js';

export const CHECK_CODES = {
  'duplicate-id': error('Two elements of one page have the same id.'),
  'empty-id': error('An `id` attribute is empty.'),
  'malformed-id': error('An id holds white space.'),
  'broken-link': error('An internal link or asset leads to no file of the site.'),
  'broken-anchor': error('The `#fragment` of a link names no element of its target.'),
  'broken-id-reference': error(
    '`for`, `form`, `list`, `aria-*` or the like names no id, or the wrong kind of element.',
  ),
  'broken-htmx-selector': error('The selector in `hx-target`, `hx-select` or the like is invalid or matches nothing.'),
  'stale-baseline': notice('The baseline lists findings that no longer occur.'),
} satisfies CodeTable;
