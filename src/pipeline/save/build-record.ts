import { rethrowUnlessDiagnostic, type Location } from '../../diagnostics/diagnostic.js';
import type { Cache } from '../../engine/cache/cache.js';
import type { JobRecord } from '../../engine/cache/records.js';
import type { Derivation } from '../../engine/contract/context.js';
import type { Format } from '../../engine/contract/format.js';
import type { Project } from '../../engine/project.js';
import { filesRead, parseReadKey } from '../../engine/dependencies/reads.js';
import { RecordingContext } from '../../engine/dependencies/recording-context.js';
import type { DependencyResolver } from '../../engine/dependencies/dependency-resolver.js';
import type { Settings } from '../../settings/settings.js';
import type { OutputFile } from '../output/output-file.js';
import { isFatal } from '../verdict/levels.js';

// What `why` needs beyond the job records. It is one cached value, which builds that change nothing leave alone. The
// files behind a derived value are listed once, however many pages use the value.

const KEY = 'build-record';
/** An edit to every file may change a value that every page uses. */
const MAX_EDITED_FILES = 10;

export interface OutputEntry {
  readonly path: string;
  readonly origin: Location;
  /** The name of its job in the cache. */
  readonly job?: string;
  /** For a job that the cache does not keep. */
  readonly record?: Pick<JobRecord, 'reads' | 'reason'>;
  /** The hash of a file that was copied. */
  readonly copied?: string;
  readonly failed?: true;
  /** If a derived value made it rebuild: the files behind that value that had been edited. */
  readonly editedFiles?: readonly string[];
}

/** Sources count from the project's folder. */
export interface ProjectRecord {
  readonly folder: string;
  readonly mount: string;
  readonly format: string;
  readonly entries: OutputEntry[];
  readonly files: [file: string, hash: string][];
  /** From the key of a derived value to places in `files`. */
  readonly derived: [key: string, files: number[]][];
}

export interface BuildRecord {
  readonly basePath: string;
  /** The build published nothing. */
  readonly failed: boolean;
  readonly projects: ProjectRecord[];
}

export function readBuildRecord(cache: Cache): BuildRecord | undefined {
  const stored = cache.value(KEY);
  return stored && (JSON.parse(stored.toString()) as BuildRecord);
}

export function derivationNamed(name: string, format: Format): Derivation<unknown, unknown[], unknown> | undefined {
  return format.derivations?.find((listed) => listed.name === name);
}

function sourcesOf(key: string, resolver: DependencyResolver): readonly string[] {
  const { qualifier, subject } = parseReadKey(key);
  const derivation = derivationNamed(qualifier, resolver.project.format);
  if (!derivation?.describe) return [];
  const args = JSON.parse(subject) as unknown[];
  try {
    return (
      derivation.sources?.(resolver.shared, new RecordingContext(resolver), ...args) ??
      filesRead([...resolver.derived(derivation, args, key).recording.reads]).map(([file]) => file)
    );
  } catch (thrown) {
    // The page has reported it.
    rethrowUnlessDiagnostic(thrown);
    return [];
  }
}

class ProjectRecorder {
  readonly #entries: OutputEntry[] = [];
  readonly #files: ProjectRecord['files'] = [];
  readonly #places = new Map<string, number>();
  readonly #derived = new Map<string, number[]>();
  readonly #editedFiles = new Map<string, string[]>();
  readonly #earlierEntries: ReadonlyMap<string, OutputEntry>;
  readonly #earlierDerived: ReadonlyMap<string, number[]>;
  #earlierHashes: ReadonlyMap<string, string> | undefined;

  constructor(
    readonly project: Project,
    readonly earlier: ProjectRecord | undefined,
  ) {
    this.#earlierEntries = new Map(earlier?.entries.map((entry) => [entry.path, entry]));
    this.#earlierDerived = new Map(earlier?.derived);
  }

  add(file: OutputFile): void {
    const { path, origin, made } = file;
    if (!made) {
      // The source's hash, since a site step may have added to the copy.
      this.#entries.push({ path, origin, copied: file.inputs()[0]?.[1] });
      return;
    }
    const { id, record, reused } = made.result;
    const { reads, reason } = record;
    const before = reused ? this.#earlierEntries.get(path) : undefined;
    for (const [key] of reads) {
      if (before) this.#carryOver(key);
      else if (key.startsWith('derive|')) this.#filesBehind(key, made.resolver);
    }
    this.#entries.push({
      path,
      origin,
      ...(this.project.services.cache.job(id) === record ? { job: id } : { record: { reads, reason } }),
      failed: record.failure || record.diagnostics?.some(isFatal) ? true : undefined,
      editedFiles: reused ? before?.editedFiles : this.#editedBehind(reason, made.resolver),
    });
  }

  finish(): ProjectRecord {
    const { folder, mount, formatName: format } = this.project.placement;
    const derived = [...this.#derived].filter(([, files]) => files.length > 0);
    return { folder, mount, format, entries: this.#entries, files: this.#files, derived };
  }

  /** A reused page was made from what it was made from before, so no format is asked and no file is hashed again. */
  #carryOver(key: string): void {
    const places = this.#earlierDerived.get(key);
    if (!places || this.#derived.has(key)) return;
    const files = places.flatMap((place) => this.earlier?.files.slice(place, place + 1) ?? []);
    this.#derived.set(
      key,
      files.map(([file, hash]) => this.#place(file, hash)),
    );
  }

  #filesBehind(key: string, resolver: DependencyResolver): number[] {
    let places = this.#derived.get(key);
    if (!places) {
      places = [...new Set(sourcesOf(key, resolver))].map((file) => this.#place(file));
      this.#derived.set(key, places);
    }
    return places;
  }

  #place(file: string, hash?: string): number {
    let place = this.#places.get(file);
    if (place === undefined) {
      place = this.#files.push([file, hash ?? hashIfAny(this.project, file)]) - 1;
      this.#places.set(file, place);
    }
    return place;
  }

  #editedBehind(reason: string, resolver: DependencyResolver): string[] | undefined {
    if (!reason.startsWith('derive|') || !this.earlier) return undefined;
    let editedFiles = this.#editedFiles.get(reason);
    if (!editedFiles) {
      const before = (this.#earlierHashes ??= new Map(this.earlier.files));
      editedFiles = this.#filesBehind(reason, resolver)
        .flatMap((place) => this.#files.slice(place, place + 1))
        .flatMap(([file, hash]) => (before.get(file) === hash ? [] : [file]))
        .slice(0, MAX_EDITED_FILES);
      this.#editedFiles.set(reason, editedFiles);
    }
    return editedFiles;
  }
}

/** Empty for a file that is gone or cannot be read. */
export function hashIfAny({ files }: Pick<Project, 'files'>, file: string): string {
  try {
    const found = files.find(file, file.startsWith('../') ? files.workspace : '');
    return found.kind === 'file' ? files.hash(found.path) : '';
  } catch (thrown) {
    rethrowUnlessDiagnostic(thrown);
    return '';
  }
}

/** For when several builds have passed since the build record was recorded, so that nothing of it may be carried over. */
export function clearBuildRecord(cache: Cache): void {
  cache.setValue(KEY, Buffer.from(JSON.stringify({ basePath: '', failed: true, projects: [] } satisfies BuildRecord)));
}

/** Call it after all else that a build stores. A build that never came to its pages leaves the earlier build record. */
export function storeBuildRecord(
  files: ReadonlyMap<string, OutputFile>,
  { baseUrl }: Settings,
  cache: Cache,
  failed: boolean,
): void {
  const stored = cache.value(KEY);
  // Its first fields tell whether it is of the same kind of build, without the cost of parsing it.
  const start = `{"basePath":${JSON.stringify(baseUrl.path)},"failed":false`;
  const isCurrent = !cache.changed && !failed && stored?.toString('utf8', 0, start.length) === start;
  if (isCurrent || files.size === 0) return;

  const earlier = readBuildRecord(cache);
  const recorders = new Map<Project, ProjectRecorder>();
  // Rendered pages go first, so that what they share with reused ones is recorded as it now is.
  const isReused = ({ made }: OutputFile): number => Number(made?.result.reused ?? true);
  for (const file of [...files.values()].sort((left, right) => isReused(left) - isReused(right))) {
    const { project } = file;
    if (!project) continue;
    let recorder = recorders.get(project);
    if (!recorder) {
      const { folder, mount, formatName } = project.placement;
      const before = earlier?.projects.find(
        (other) => other.folder === folder && other.mount === mount && other.format === formatName,
      );
      recorders.set(project, (recorder = new ProjectRecorder(project, before)));
    }
    recorder.add(file);
  }
  const projects = [...recorders.values()].map((recorder) => recorder.finish());
  cache.setValue(KEY, Buffer.from(JSON.stringify({ basePath: baseUrl.path, failed, projects } satisfies BuildRecord)));
}
