import { rethrowUnlessDiagnostic, DiagnosticError } from '../../diagnostics/diagnostic.js';
import { unmapped } from '../../diagnostics/mapped-text.js';
import type { Derivation, RenderContext } from '../../engine/contract/context.js';
import type { Format, Rendered } from '../../engine/contract/format.js';
import { hashOf } from '../../system/text/hash.js';
import { FilPlanner } from './live-planner.js';
import { type Made, plan } from './plan.js';
import type { Page } from './session.js';
import { likelySources, nearestSources } from './sources.js';

function pageAt({ pages }: Made, file: string): Page {
  const page = pages.get(file);
  if (!page) throw new Error(`The plan has no page ${file}.`);
  return page;
}

const BODY: Derivation<Made, [file: string], string | Uint8Array> = {
  name: 'body',
  compute(made, _context, file) {
    const { result } = pageAt(made, file);
    if ('fault' in result) throw new DiagnosticError(result.fault);
    return result.body;
  },
  fingerprint: hashOf,
  describe: () => "what the project's code returned",
  sources: (made, _context, file) => nearestSources(pageAt(made, file), made.provenance),
};

const SOURCES: Derivation<Made, [file: string], string[]> = {
  name: 'sources',
  compute: (made, _context, file) => likelySources(pageAt(made, file), made.provenance),
};

/** The engine seeks a finding in the files that a page has read. */
function readSources(file: string, context: RenderContext<Made>): void {
  for (const source of context.derive(SOURCES, file)) {
    try {
      context.read(source, { within: context.workspace });
    } catch (thrown) {
      // The project may read what the engine does not, such as a huge file. The other sources still serve.
      rethrowUnlessDiagnostic(thrown);
    }
  }
}

/** The project has run by now, so this runs none of its code, and only a page with a finding pays for its sources. */
function render(file: string, context: RenderContext<Made>): Rendered {
  if (context.textOptions.tracing) readSources(file, context);
  const body = context.derive(BODY, file);
  return { outputs: [{ path: file, content: typeof body === 'string' ? unmapped(body) : body }] };
}

export const format: Format<string, Made> = {
  plan,
  render,
  derivations: [BODY, SOURCES],
  live: (requestBuild) => new FilPlanner(requestBuild),
};
