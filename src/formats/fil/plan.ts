import { type Diagnostic, diagnostic, DiagnosticError } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { fileProblem } from '../../engine/sources/file-problem.js';
import type { Job, Plan, PlanContext } from '../../engine/contract/format.js';
import { PROJECT_FILE } from './detect.js';
import { reportEncodings } from './encoding.js';
import type { Provenance } from './protocol.js';
import { type FilPage, Session, type SessionOptions, type ProjectOutput } from './session.js';
import { outputPath, urlWarning } from './urls.js';

/** The name under which the host's values are kept in the cache. */
export const SAVED = 'values';

export interface PlannedPages {
  /** By output path. */
  readonly pages: ReadonlyMap<string, FilPage>;
  readonly provenance: Provenance;
}

function pathProblem(page: FilPage, file: string, first: FilPage | undefined): Diagnostic | undefined {
  const name = ({ url, handler }: FilPage): string => `${quote(url)} of ${quote(handler)}`;
  if (/^\.\.(?:\/|$)/.test(file)) {
    const message = `The URL ${name(page)} leaves the output folder. Remove its "..".`;
    return diagnostic('invalid-output-path', message, page.origin);
  }
  if (!first) return undefined;
  const message = `The URLs ${name(first)} and ${name(page)} both produce ${quote(file)}. Change or remove one.`;
  return diagnostic('output-conflict', message, page.origin, { related: [first.origin] });
}

/** A job for each page that the project has made. The data of a job is its output path. */
export function planSite(site: ProjectOutput, context: Context): Plan<string, PlannedPages> {
  reportEncodings(site, context);
  for (const warning of site.warnings) context.report(warning);
  const [fault, ...others] = site.faults;
  if (fault) {
    for (const other of others) context.report(other);
    for (const { result } of site.pages) if ('fault' in result) context.report(result.fault);
    // Without a plan the site is not checked, so links to the pages that were never listed are not reported too.
    throw new DiagnosticError(fault);
  }
  const pages = new Map<string, FilPage>();
  const jobs: Job<string>[] = [];
  for (const page of site.pages) {
    const file = outputPath(page.url);
    const problem = pathProblem(page, file, pages.get(file));
    if (problem) context.report(problem);
    else {
      const warning = urlWarning(page);
      if (warning) context.report(warning);
      pages.set(file, page);
      jobs.push({ page: file, data: file, origin: page.origin, reused: page.reused });
    }
  }
  return { jobs, shared: { pages, provenance: site.provenance } };
}

/** What every way of running the project needs. */
export function sessionOptions(context: PlanContext<string, PlannedPages>): Omit<SessionOptions, 'mode'> {
  const found = context.find(context.projectFile ?? PROJECT_FILE);
  if (found.kind !== 'file') throw new DiagnosticError(fileProblem(found, context, { at: { file: found.path } }));
  return {
    startCode: (options) => context.startCode(options),
    entry: found.path,
    workspace: context.workspace,
    variables: context.setting('env'),
    seconds: context.limits.filSeconds,
  };
}

/** Runs the project from start to end. */
export async function plan(context: PlanContext<string, PlannedPages>): Promise<Plan<string, PlannedPages>> {
  const session = new Session({
    ...sessionOptions(context),
    mode: context.setting('cache') ? 'cached' : 'uncached',
    saved: context.kept(SAVED),
  });
  try {
    const site = await session.site();
    if (site.saved) context.keep(SAVED, site.saved);
    return planSite(site, context);
  } finally {
    await session.close();
  }
}
