import { formatLocation, type Location } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Cache } from '../../engine/cache/cache.js';
import type { JobRecord } from '../../engine/cache/records.js';
import type { Format } from '../../engine/contract/format.js';
import { filesRead, parseReadKey, type Read, readKey } from '../../engine/dependencies/reads.js';
import { joinPath } from '../../system/files/paths.js';
import type { ProjectFiles } from '../../system/files/project-files.js';
import { inFolder } from '../run.js';
import { derivationNamed, hashIfAny, type OutputEntry, type ProjectRecord } from '../save/build-record.js';

/** Something other than a whole file that went into a page. */
export interface UsedValue {
  description: string;
  /** The files that it comes from. */
  files: string[];
}

export interface Reason {
  kind: 'new' | 'plan' | 'file' | 'value';
  message: string;
  /** The edited files that are known to have caused it. */
  files: string[];
}

/** One file of the site. Sources count from the source folder of the build. */
export interface Explanation {
  /** From the top of the site. */
  path: string;
  kind: 'rendered' | 'copied' | 'failed';
  format: string;
  origin: Location;
  /** The files that it read whole. */
  files: string[];
  values: UsedValue[];
  /** Why it was last rendered. Absent for a copy. */
  reason?: Reason;
  /** Those of all these files that have been edited since it was made. */
  editedSince: string[];
}

type Hashed = [file: string, hash: string];

/** Reads one project's part of the build record. */
export class ProjectExplainer {
  readonly #derived: ReadonlyMap<string, number[]>;

  constructor(
    readonly buildRecord: ProjectRecord,
    readonly cache: Cache,
    readonly files: ProjectFiles | undefined,
    /** Absent for a format that this process has not registered. */
    readonly format: Format | undefined,
  ) {
    this.#derived = new Map(buildRecord.derived);
  }

  fromSource(file: string): string {
    return joinPath(this.buildRecord.folder, file);
  }

  /** Every file that the project is known to use. */
  sources(): string[] {
    const { entries, files } = this.buildRecord;
    const read = entries.flatMap((entry) => [entry.origin.file, ...this.#filesRead(entry).map(([file]) => file)]);
    return [...new Set([...read, ...files.map(([file]) => file)])].map((file) => this.fromSource(file));
  }

  /** The entries that a source went into. Those that read it whole are `direct`. */
  usersOf(source: string): { entry: OutputEntry; direct: boolean }[] {
    const isSource = (file: string): boolean => this.fromSource(file) === source;
    const place = this.buildRecord.files.findIndex(([file]) => isSource(file));
    const keys = new Set(this.buildRecord.derived.flatMap(([key, places]) => (places.includes(place) ? [key] : [])));
    return this.buildRecord.entries.flatMap((entry) => {
      const direct = this.#filesRead(entry).some(([file]) => isSource(file));
      return direct || isSource(entry.origin.file) || this.#reads(entry).some(([key]) => keys.has(key))
        ? [{ entry, direct }]
        : [];
    });
  }

  explain(entry: OutputEntry): Explanation {
    const reads = this.#reads(entry);
    const whole = this.#filesRead(entry);
    const values = new Map<string, Set<string>>();
    const seen = new Map(whole);
    for (const read of reads) {
      const description = this.#isShown(read) ? this.#describe(read[0]) : undefined;
      if (description === undefined) continue;
      const files = values.get(description) ?? new Set();
      values.set(description, files);
      for (const [file, hash] of this.#filesBehind(read[0])) {
        files.add(this.fromSource(file));
        if (!seen.has(file)) seen.set(file, hash);
      }
    }
    const { files } = this;
    const reason = this.#record(entry)?.reason;
    return {
      path: entry.path,
      kind: entry.failed ? 'failed' : entry.copied === undefined ? 'rendered' : 'copied',
      format: this.buildRecord.format,
      origin: inFolder(entry.origin, this.buildRecord.folder),
      files: [...new Set(whole.map(([file]) => this.fromSource(file)))],
      values: [...values].map(([description, from]) => ({ description, files: [...from] })),
      reason: reason === undefined ? undefined : this.#reason(reason, entry),
      editedSince: [...seen].flatMap(([file, hash]) =>
        files && hashIfAny({ files }, file) === hash ? [] : [this.fromSource(file)],
      ),
    };
  }

  #record({ job, record }: OutputEntry): Pick<JobRecord, 'reads' | 'reason'> | undefined {
    return job === undefined ? record : this.cache.job(job);
  }

  #reads(entry: OutputEntry): readonly Read[] {
    return this.#record(entry)?.reads ?? [];
  }

  #filesRead(entry: OutputEntry): Hashed[] {
    return entry.copied === undefined ? filesRead(this.#reads(entry)) : [[entry.origin.file, entry.copied]];
  }

  #filesBehind(key: string): Hashed[] {
    return (this.#derived.get(key) ?? []).flatMap((place) => this.buildRecord.files.slice(place, place + 1));
  }

  /** Looking a file up is mostly a step on the way to reading it, and every page is asked whether it has search. */
  #isShown([key]: Read): boolean {
    return !/^(?:file|find|stat)\|/.test(key) && key !== readKey('setting', 'search');
  }

  /** What a read asked for, as a noun. Undefined for a derivation that gives no description. */
  #describe(key: string): string | undefined {
    const { kind, subject, qualifier } = parseReadKey(key);
    switch (kind) {
      case 'file':
        return this.fromSource(subject);
      case 'find':
        return `what stands at ${this.fromSource(subject)}`;
      case 'list':
        return `the list of files in ${this.fromSource(subject) || '.'}/`;
      case 'dates':
        return `the dates of ${this.fromSource(subject)}`;
      case 'stat':
        return `the size and mode of ${this.fromSource(subject)}`;
      case 'clock':
        return 'the time of the build';
      case 'setting':
        return `the setting ${quote(subject)}`;
      case 'converter':
        return 'the choice of Markdown converter';
      case 'response':
        return `the response to the request in ${this.fromSource(subject)}`;
      case 'derive': {
        if (!this.format) return `the ${qualifier} ${subject.slice(1, -1)}`;
        return derivationNamed(qualifier, this.format)?.describe?.(...(JSON.parse(subject) as unknown[]));
      }
    }
  }

  #reason(key: string, { origin, editedFiles = [] }: OutputEntry): Reason {
    if (key === 'new') return { kind: 'new', message: 'it was new to the cache', files: [] };
    if (key === 'job') {
      const place = formatLocation(inFolder(origin, this.buildRecord.folder));
      return { kind: 'plan', message: `what the project says about it (${place}) changed, or a limit did`, files: [] };
    }
    const { kind, qualifier, subject } = parseReadKey(key);
    if (kind === 'find') {
      const file = this.fromSource(subject);
      return { kind: 'file', message: `${file} was added, removed or renamed`, files: [file] };
    }
    const description = this.#describe(key) ?? `the ${qualifier}`;
    if (kind === 'file') return { kind, message: `${description} changed`, files: [description] };
    const files = editedFiles.map((file) => this.fromSource(file));
    const edits = files.length > 0 ? `, after an edit to ${files.join(', ')}` : '';
    return { kind: 'value', message: `${description} changed${edits}`, files };
  }
}
