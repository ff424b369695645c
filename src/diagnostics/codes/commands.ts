import { type CodeTable, fatal, notice, warning } from './definition.js';

export const COMMAND_CODES = {
  'unknown-page': fatal('`why` was given a name that is no page, file or source of the last build.'),
  'no-build-record': fatal('`why` found no build of this version of Pagekiln in the cache.'),
  'project-setting-ignored': warning(
    "A joined project's own `pagekiln.jsonc` has a setting that only the site's can give.",
  ),
  'project-setting-overridden': notice(
    "A joined project's own output folder, address or the like gives way to the site's.",
  ),
  'format-failed': fatal(
    'A format that was registered through the library gave up, threw, or returned the wrong thing.',
  ),
} satisfies CodeTable;
