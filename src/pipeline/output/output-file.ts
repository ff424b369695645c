import { factsTypeOf } from '../../languages/html/facts.js';
import { scan } from '../../languages/html/scan.js';
import type { CheckedFile } from '../../checks/site.js';
import type { Location } from '../../diagnostics/diagnostic.js';
import { copied } from '../../diagnostics/mapped-text.js';
import type { Cache } from '../../engine/cache/cache.js';
import type { Definition, OutputRecord, Scanned } from '../../engine/cache/records.js';
import type { Derivation } from '../../engine/contract/context.js';
import { findDefinitions } from '../../engine/jobs/definitions.js';
import type { Project } from '../../engine/project.js';
import { RecordingContext } from '../../engine/dependencies/recording-context.js';
import { filesRead, parseReadKey } from '../../engine/dependencies/reads.js';
import { type Trace, traceJob } from '../../engine/jobs/render-job.js';
import type { DependencyResolver } from '../../engine/dependencies/dependency-resolver.js';
import type { JobResult } from '../../engine/jobs/run-jobs.js';
import { decodeText, type Encoding, losslessEncoding } from '../../system/text/encoding.js';
import type { ProjectFiles } from '../../system/files/project-files.js';

/** Bytes in memory, or a file to copy. */
export interface Content {
  readonly hash: string;
  readonly body: Buffer | { readonly file: string };
}

/** A file that can be checked, with a way back to its sources. Locations count from the folder of its project. */
export interface TraceableFile extends CheckedFile {
  readonly origin: Location;
  /** The project's folder, from the source folder of the build. */
  readonly folder: string;
  trace(): Promise<Trace>;
  /** The source files that it was made from, each with its hash. */
  inputs(): [file: string, hash: string][];
}

/** A file of the site: a page, a copy, or the place of one that failed. */
export interface OutputFile extends TraceableFile {
  /** Compiled by a job, and counted among the pages. */
  readonly isPage: boolean;
  readonly mount: string;
  /** Absent for a page that failed: links to it pass, and nothing is published. */
  readonly content?: Content;
  readonly encoding?: Encoding;
  readonly definitions?: readonly Definition[];
  readonly project?: Project;
  /** The job that made it, or failed to. */
  readonly made?: { readonly result: JobResult; readonly resolver: DependencyResolver };
}

export function renderedFile(output: OutputRecord, result: JobResult, resolver: DependencyResolver): OutputFile {
  const { job, record } = result;
  const { placement, services } = resolver.project;
  const body = services.cache.blob(output.hash);
  const { hash, facts, partial, definitions, encoding = 'utf-8' } = output;
  return {
    path: placement.mount + output.path,
    origin: job.origin,
    folder: placement.folder,
    mount: placement.mount,
    isPage: !output.auxiliary,
    content: { hash, body },
    facts,
    partial,
    definitions,
    encoding,
    text: () => decodeText(body, encoding),
    trace: () => traceJob(job, resolver, output.path),
    inputs: () => filesRead(record.reads),
    project: resolver.project,
    made: { result, resolver },
  };
}

/** Holds a place in the site for something whose content is not known. */
export function placeholderFile(path: string, origin: Location, folder = ''): OutputFile {
  const trace = (): Promise<Trace> => Promise.resolve({ output: undefined, sources: [] });
  return { path, origin, folder, mount: '', isPage: false, text: () => '', trace, inputs: () => [] };
}

/** The scans in the cache, once parsed. A preview thus parses each only once, and can tell by identity that it is unchanged. */
const parsedScans = new WeakMap<Buffer, Scanned>();

/** A source file as a file of the site. HTML, CSS and SVG are scanned, unless the cache has seen the same bytes. */
export function verbatimFile(path: string, source: string, files: ProjectFiles, cache?: Cache): OutputFile {
  const type = factsTypeOf(path);
  const { bytes, hash } = type ? files.hashedBytes(source) : { bytes: undefined, hash: files.hash(source) };
  const encoding = bytes && losslessEncoding(bytes);
  const text = (): string => (bytes ? decodeText(bytes, encoding) : '');
  let scanned: Scanned = {};
  if (type) {
    const key = `facts ${type} ${hash} ${source}`;
    const stored = cache?.value(key);
    if (stored) {
      scanned = parsedScans.get(stored) ?? (JSON.parse(stored.toString()) as Scanned);
      parsedScans.set(stored, scanned);
    } else {
      const whole = { path: source, text: text() };
      const facts = scan(whole.text, type);
      scanned = { facts, definitions: cache && findDefinitions(facts.ids, [whole]) };
      cache?.setValue(key, Buffer.from(JSON.stringify(scanned)));
    }
  }
  return {
    ...placeholderFile(path, { file: source }),
    ...scanned,
    content: { hash, body: bytes ?? { file: files.absolute(source) } },
    encoding,
    text,
    trace: () => Promise.resolve({ output: copied({ path: source, text: text() }), sources: [] }),
    inputs: () => [[source, hash]],
  };
}

export function copiedFile(path: string, source: string, project: Project): OutputFile {
  const { files, placement, services } = project;
  const { folder, mount } = placement;
  return { ...verbatimFile(mount + path, source, files, services.cache), folder, mount, project };
}

/**
 * The absolute paths of the files behind a page that the project's own code made, as far as its format can tell. That
 * code reads them by itself, so they are not among the page's `inputs`.
 */
export function filesReadByCode({ made }: OutputFile): string[] {
  if (!made?.resolver.project.format.live || made.result.record.failure) return [];
  const { resolver, result } = made;
  const { format, files } = resolver.project;
  return result.record.reads.flatMap(([key]) => {
    const { kind, qualifier, subject } = parseReadKey(key);
    const derivation: Derivation<unknown, unknown[], unknown> | undefined = format.derivations?.find(
      ({ name }) => name === qualifier,
    );
    if (kind !== 'derive' || !derivation?.sources) return [];
    const sources = derivation.sources(
      resolver.shared,
      new RecordingContext(resolver),
      ...(JSON.parse(subject) as unknown[]),
    );
    return sources.map((source) => files.absolute(source));
  });
}
