export { build, type BuildHooks } from './build/build.js';
export { check } from './build/check-folder.js';
export type { HistoryNote, Observer, Phase, Result, SiteChanges } from './build/result.js';
export type { Code, Diagnostic, Location, Severity } from './diagnostics/diagnostic.js';
export type * from './formats/fil/types.js';
export type { Options, Settings } from './settings/settings.js';
export { VERSION as version } from './system/version.js';
