import { type CodeTable, fatal, notice, warning } from './definition.js';

export const HECKWEASEL_CODES = {
  'invalid-metadata': fatal('A `.meta` file is not an object, or a key that steers the build has the wrong shape.'),
  'unmatched-metadata': warning('A `.meta` file, or a pattern in one, matches no file, so its keys are lost.'),
  'ignored-metadata': warning('A key is misspelt, repeated, computed or in a place where nothing reads it.'),
  'copied-template': warning('A file holds Jinja or pouches, but its name has it copied as it is.'),
  'malformed-tag': warning('A Jinja tag lacks one of its opening braces, and is published as text.'),
  'empty-list': warning('A list of files or pages is empty, probably by a slip in its pattern, folder or tags.'),
  'content-dropped': warning("The default template never prints the page's own text."),
  'content-unused': notice("A template that a page asks for by name never prints the page's own text."),
  'copied-page': notice('A file looks like a page, but its extension has it copied as it is.'),
  'unknown-file-type': warning('The `type` in a `.meta` file names no file type, so the file is copied.'),
  'unsupported-file-type': warning('A BBCode file cannot be converted, so it is copied.'),
  'unknown-language': warning('Code is to be highlighted in a language that is not known, so it stays plain.'),
  'unknown-style': fatal('A template names a highlighting style that does not exist.'),
} satisfies CodeTable;
