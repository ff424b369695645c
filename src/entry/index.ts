// All that is exported here is a promise. Its types name no package and none of Node's, since a user may have neither.
import { build as buildSite } from '../pipeline/build.js';
import { check as checkFolder } from '../pipeline/check-folder.js';
import type { Observer, Result } from '../pipeline/result.js';
import type { PreviewServer, ServeHooks, ServeOptions } from '../preview/serve.js';
import type { Options } from '../settings/settings.js';

/** What a caller can watch while a build runs. */
export type Listeners = Pick<Observer, 'onProgress' | 'onLog'>;

/** Builds a site. It prints nothing and never rejects: every fault is a diagnostic in the result. */
export const build: (options?: Options, listeners?: Listeners) => Promise<Result> = buildSite;

/** The site checks alone, on the folder `options.source`, which any generator may have written. */
export const check: (options?: Options, listeners?: Listeners) => Promise<Result> = checkFolder;

/**
 * Serves the site from memory and builds it again on each change. Resolves after the first build, also if the site has
 * errors. Rejects if an option is wrong or the port cannot be used, with an error whose `diagnostic` says why.
 */
export async function serve(options: ServeOptions = {}, hooks: ServeHooks = {}): Promise<PreviewServer> {
  // Loaded late, so that a build does not pay for a server.
  return (await import('../preview/serve.js')).serve(options, {
    onProgress: (phase, done, total) => hooks.onProgress?.(phase, done, total),
    onLog: (line, component) => hooks.onLog?.(line, component),
    onBuild: (result) => hooks.onBuild?.(result),
  });
}

export { locationAt, type SourceText } from '../diagnostics/source-text.js';
export { escapeHtml } from '../languages/html/text.js';
export { registerFormat } from '../library/register.js';
export { VERSION as version } from '../system/version.js';

export type { Options, PreviewServer, Result, ServeHooks, ServeOptions };
export type { Diagnostic, Location, Severity } from '../diagnostics/diagnostic.js';
export type * from '../formats/fil/types.js';
export type {
  CustomFormat,
  FormatContext,
  FormatPage,
  FormatPageContext,
  FormatPlan,
  MarkdownPage,
  MarkdownSyntax,
} from '../library/types.js';
