import { type Facts, factsTypeOf } from '../../languages/html/facts.js';
import { scan } from '../../languages/html/scan.js';
import { CODES } from '../../diagnostics/codes/index.js';
import { caught, rethrowUnlessDiagnostic, fail } from '../../diagnostics/diagnostic.js';
import type { MappedText } from '../../diagnostics/mapped-text.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { decodeText, detectEncoding, type Encoding, encodeText } from '../../system/text/encoding.js';
import type { JobRecord, OutputRecord } from '../cache/records.js';
import { findDefinitions } from './definitions.js';
import { collectParts, isPage, withHeadMarkup } from './step-parts.js';
import type { Job, Output } from '../contract/format.js';
import { RecordingContext } from '../dependencies/recording-context.js';
import type { DependencyResolver } from '../dependencies/dependency-resolver.js';
import type { Outcome, Task } from '../workers/messages.js';

function contentOf({ content, encoding = 'utf-8' }: Output): { bytes: Buffer; encoding: Encoding; text?: string } {
  if (!(content instanceof Uint8Array)) {
    return { bytes: encodeText(content.text, encoding), encoding, text: content.text };
  }
  return { bytes: Buffer.from(content.buffer, content.byteOffset, content.length), encoding: detectEncoding(content) };
}

/** V8 keeps a whole string alive for any slice of it, so a few URLs would pin each page's text. A copy holds none. */
function withoutSlices(facts: Facts, pageBytes: number): Facts {
  const isWorthIt = (facts.links.length + facts.ids.length) * 100 < pageBytes;
  return isWorthIt ? (JSON.parse(JSON.stringify(facts)) as Facts) : facts;
}

function recordOutput(output: Output, context: RecordingContext, resolver: DependencyResolver): OutputRecord {
  const { path, partial, auxiliary } = output;
  const { bytes, encoding, text } = contentOf(output);
  if ((text ?? bytes).length > context.limits.outputBytes) {
    fail(
      'limit-exceeded',
      `${path} is larger than ${context.limits.outputBytes} bytes. Split it, or raise limits.outputBytes.`,
    );
  }
  const hash = resolver.project.services.cache.addBlob(bytes);
  const type = factsTypeOf(path);
  if (!type) return { path, hash, auxiliary };

  const facts = withoutSlices(scan(text ?? decodeText(bytes, encoding), type, context.limits.references), bytes.length);
  // Part of a page with a fatal fault is missing, and any id may have been in that part.
  if ([...context.recording.diagnostics].some(({ code }) => CODES.get(code)?.fatal)) facts.computedIds = [''];
  const definitions = findDefinitions(facts.ids, context.recording.sources, output.definitions);
  const page = { path, info: output.info, isCopy: false, html: () => text ?? decodeText(bytes, encoding) };
  const parts = isPage(output) ? collectParts(resolver.project.services, page, context) : undefined;
  const stored = encoding === 'utf-8' ? undefined : encoding;
  return { path, hash, encoding: stored, partial, auxiliary, facts, definitions, parts };
}

function unlessEmpty<Item>(items: Iterable<Item>): Item[] | undefined {
  const list = [...items];
  return list.length > 0 ? list : undefined;
}

export async function renderJob({ data, hash, reason }: Task, resolver: DependencyResolver): Promise<Outcome> {
  const context = new RecordingContext(resolver);
  let made: Pick<JobRecord, 'outputs' | 'copies' | 'summary' | 'failure'>;
  try {
    const { outputs, copies, summary, failure } = await resolver.project.format.render(data, context);
    const finished = outputs.map((output) => withHeadMarkup(output, resolver.project.services.steps, context));
    made = { outputs: finished.map((output) => recordOutput(output, context, resolver)), copies, summary, failure };
  } catch (thrown) {
    made = { outputs: [], failure: caught(thrown) };
    // A fault of the machine is not this page's, and every other page would meet it too.
    if (made.failure?.code === 'system-error') throw thrown;
  }
  const { reads, diagnostics, suspicions, values, cacheable } = context.recording;
  const record = {
    hash,
    reason,
    ...made,
    reads: [...reads],
    diagnostics: unlessEmpty(diagnostics),
    suspicions: suspicions.toRecord(),
    values: unlessEmpty(values),
  };
  return { record, cacheable };
}

/** An output with the origins of its parts, and the texts that went into it. */
export interface Trace {
  readonly output: MappedText | undefined;
  readonly sources: readonly SourceText[];
}

/** Renders a job again, this time keeping origins. Only a page with a finding ever pays for that. */
export async function traceJob(job: Job, resolver: DependencyResolver, path: string): Promise<Trace> {
  const context = new RecordingContext(resolver, true);
  let content;
  try {
    const { outputs } = await resolver.project.format.render(job.data, context);
    const output = outputs.find((made) => made.path === path);
    content = output && withHeadMarkup(output, resolver.project.services.steps, context).content;
  } catch (thrown) {
    // A source changed during the build. The finding still stands, with a coarser place.
    rethrowUnlessDiagnostic(thrown);
  }
  return { output: content instanceof Uint8Array ? undefined : content, sources: [...context.recording.sources] };
}
