// Fil projects: JavaScript programs that list their URLs and render each one. The project runs in a process of its own
// (host/), which plan.ts starts through session.ts. All pages are made while planning, so `render` only hands a body to
// the engine. In a preview, live-planner.ts keeps the process running between builds.
import { DiagnosticError, type Location, rethrowUnlessDiagnostic } from '../../diagnostics/diagnostic.js';
import { unmapped } from '../../diagnostics/mapped-text.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import type { Derivation, RenderContext } from '../../engine/contract/context.js';
import type { Format, Rendered } from '../../engine/contract/format.js';
import { hashOf } from '../../system/text/hash.js';
import { FilPlanner } from './live-planner.js';
import { type PlannedPages, plan } from './plan.js';
import { findSuspects, judgeSuspects } from './printed-values.js';
import type { FilPage } from './session.js';
import { likelySources, nearestSources } from './sources.js';
import { findUnpublished } from './urls.js';

function pageAt({ pages }: PlannedPages, file: string): FilPage {
  const page = pages.get(file);
  if (!page) throw new Error(`The plan has no page ${file}.`);
  return page;
}

const BODY: Derivation<PlannedPages, [file: string], string | Uint8Array> = {
  name: 'body',
  compute(planned, _context, file) {
    const { result } = pageAt(planned, file);
    if ('fault' in result) throw new DiagnosticError(result.fault);
    return result.body;
  },
  fingerprint: hashOf,
  describe: () => "what the project's code returned",
  sources: (planned, _context, file) => nearestSources(pageAt(planned, file), planned.provenance),
};

interface PageSources {
  /** The likeliest first. */
  readonly files: readonly string[];
  readonly code: readonly string[];
  readonly handler: Location;
}

const SOURCES: Derivation<PlannedPages, [file: string], PageSources> = {
  name: 'sources',
  compute(planned, _context, file) {
    const page = pageAt(planned, file);
    return { files: likelySources(page, planned.provenance), code: planned.provenance.code, handler: page.origin };
  },
};

function readEach(files: readonly string[], read: (file: string) => SourceText): SourceText[] {
  return files.flatMap((file) => {
    try {
      return read(file);
    } catch (thrown) {
      // The project may read what the engine does not, such as a huge file. The other sources still serve.
      rethrowUnlessDiagnostic(thrown);
      return [];
    }
  });
}

/** The engine seeks a finding in the files that a page has read. */
function readSources(file: string, context: RenderContext<PlannedPages>): void {
  readEach(context.derive(SOURCES, file).files, (source) => context.read(source, { within: context.workspace }));
}

function reportPrintedValues(file: string, html: string, context: RenderContext<PlannedPages>): void {
  const suspects = findSuspects(html);
  if (suspects.length === 0) return;
  const { files, code, handler } = context.derive(SOURCES, file);
  const texts = readEach(files, (path) =>
    context.memo(`text ${path}`, (inner) => ({
      path,
      text: inner.readBytes(path, { within: inner.workspace }).toString(),
    })),
  );
  const isCode = ({ path }: SourceText): boolean => code.includes(path) && /\.[cm]?[jt]sx?$/.test(path);
  const sources = { code: texts.filter(isCode), content: texts.filter((text) => !isCode(text)) };
  for (const finding of judgeSuspects(suspects, sources, handler)) context.report(finding);
}

/** The project has run by now, so this runs none of its code, and only a page with a finding pays for its sources. */
function render(file: string, context: RenderContext<PlannedPages>): Rendered {
  if (context.textOptions.tracing) readSources(file, context);
  const body = context.derive(BODY, file);
  if (typeof body === 'string' && /\.(?:html?|xml)$/i.test(file)) reportPrintedValues(file, body, context);
  return { outputs: [{ path: file, content: typeof body === 'string' ? unmapped(body) : body }] };
}

export const format: Format<string, PlannedPages> = {
  plan,
  render,
  derivations: [BODY, SOURCES],
  findUnpublished,
  live: (requestBuild) => new FilPlanner(requestBuild),
};
