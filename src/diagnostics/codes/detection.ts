import { type CodeTable, fatal, notice } from './definition.js';

export const DETECTION_CODES = {
  'unknown-format': fatal('The source folder matches no format, or more than one.'),
  'incomplete-project': fatal('A project misses its format by a name or a folder, and would be published unbuilt.'),
  'nested-project': notice('A subfolder of a Markdown site holds a project of another format, which is not built.'),
  'other-generator': notice('The folder belongs to a generator whose settings and templates Pagekiln does not read.'),
} satisfies CodeTable;
