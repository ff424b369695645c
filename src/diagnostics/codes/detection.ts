import { type CodeTable, fatal } from './definition.js';

export const DETECTION_CODES = {
  'unknown-format': fatal('The source folder matches no format, or more than one.'),
} satisfies CodeTable;
