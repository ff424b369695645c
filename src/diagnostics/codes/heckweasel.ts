import { type CodeTable, fatal, warning } from './definition.js';

export const HECKWEASEL_CODES = {
  'invalid-metadata': fatal('A `.meta` file is not an object, or a key that steers the build has the wrong shape.'),
  'unmatched-metadata': warning('A `.meta` file, or a pattern in one, matches no file, so its keys are lost.'),
  'unknown-file-type': warning('The `type` in a `.meta` file names no file type, so the file is copied.'),
  'unsupported-file-type': warning('A BBCode file cannot be converted, so it is copied.'),
  'unknown-language': warning('Code is to be highlighted in a language that is not known, so it stays plain.'),
  'unknown-style': fatal('A template names a highlighting style that does not exist.'),
} satisfies CodeTable;
