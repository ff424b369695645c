import { type CodeTable, fatal } from './definition.js';

export const ACTION_CODES = {
  'unknown-base-url': fatal("The Action could not learn the site's address, and would not guess it for a deployment."),
  'upload-failed': fatal('The Action could not upload the Pages artifact.'),
} satisfies CodeTable;
