export { build, type BuildHooks } from './build/build.js';
export { check } from './build/check-folder.js';
export type { HistoryNote, Observer, Phase, Result, SiteChanges } from './build/result.js';
export type { Code, Diagnostic, Location, Severity } from './diagnostics/diagnostic.js';
export type * from './formats/fil/types.js';
export type { PreviewServer, ServeHooks, ServeOptions } from './serve/serve.js';
export type { Options, Settings } from './settings/settings.js';
export { VERSION as version } from './system/version.js';

/** Serves the site and builds it again on each change. It is loaded late, so that a build does not pay for a server. */
export const serve: typeof import('./serve/serve.js').serve = async (options, hooks) =>
  (await import('./serve/serve.js')).serve(options, hooks);
