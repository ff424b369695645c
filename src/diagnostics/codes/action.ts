import { type CodeTable, fatal } from './definition.js';

export const ACTION_CODES = {
  'upload-failed': fatal('The Action could not upload the Pages artifact.'),
} satisfies CodeTable;
