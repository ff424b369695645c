import { type CodeTable, error, fatal, warning } from './definition.js';

export const FILLPOUCH_CODES = {
  'invalid-project': fatal(
    'The project file lacks an instruction, repeats one, or names a path or index that cannot be.',
  ),
  'unknown-pouch': fatal('A pouch holds an instruction that does not exist.'),
  'undefined-path-variable': fatal(
    'The variable in `i("!name")`, `in("!name", …)` or `tagged("!name", …)` has no value.',
  ),
  'undefined-variable': error('The variable in `v("name")` has no value. As a warning it yields nothing.'),
  'ignored-instruction': warning('A project instruction is unknown, repeated or out of range, and was ignored.'),
  'malformed-pouch': warning('Text such as `[[title]]` was probably meant as a pouch, and is published as it stands.'),
  'unread-variable': warning('A clone or an `in` pouch sets a variable that no page reads.'),
  'replaced-global': warning('A global variable is set again after a clone, and changes every page.'),
  'shadowed-file': warning('A page takes the place of a file, which is not published.'),
  'published-fragment': warning('An inserted file lies under the root, so it is also published.'),
} satisfies CodeTable;
