import type { Settings } from '../../settings/settings.js';
import type { ProjectFilesOptions } from '../../system/files/project-tree.js';
import type { JobRecord } from '../cache/records.js';
import type { Placement } from '../project.js';

/** A job whose cached result does not hold. */
export interface Task extends Pick<JobRecord, 'hash' | 'reason'> {
  readonly data: unknown;
}

export interface Outcome {
  readonly record: JobRecord;
  readonly cacheable: boolean;
}

/** Named contents, end to end in one buffer: moving thousands of buffers between threads would cost more. */
export interface PackedBuffers {
  readonly contents: readonly [name: string, size: number][];
  readonly bytes: ArrayBufferLike;
}

export function pack(
  contents: ReadonlyMap<string, Buffer>,
  Storage: new (size: number) => ArrayBufferLike,
): PackedBuffers {
  const sizes = [...contents].map(([name, { length }]): [string, number] => [name, length]);
  const bytes = new Storage(sizes.reduce((total, [, size]) => total + size, 0));
  const view = new Uint8Array(bytes);
  let offset = 0;
  for (const content of contents.values()) {
    view.set(content, offset);
    offset += content.length;
  }
  return { contents: sizes, bytes };
}

export function* unpack({ contents, bytes }: PackedBuffers): Generator<[name: string, content: Buffer]> {
  let offset = 0;
  for (const [name, size] of contents) {
    yield [name, Buffer.from(bytes, offset, size)];
    offset += size;
  }
}

/** All that a thread needs to render a project's jobs. */
export interface WorkerData {
  readonly settings: Settings;
  readonly now: number;
  readonly placement: Placement;
  readonly files: ProjectFilesOptions;
  /** Absent when the thread is to plan for itself. */
  readonly shared?: unknown;
  /** A list of `Task`, as JSON. */
  readonly tasks: string;
  /** The index of the first task that no thread has taken. Each takes its own, so none waits for the main one. */
  readonly next: Int32Array;
  /** The cached values that these jobs used last time, by hash, and the hash for each key. */
  readonly blobs: PackedBuffers;
  readonly values: readonly [key: string, hash: string][];
}

export interface ResultBatch {
  /** A list of `[index, Outcome]` as JSON, which crosses faster than the objects would. `null` hands a task back. */
  readonly outcomes: string;
  readonly blobs: PackedBuffers;
  readonly values: readonly [key: string, hash: string][];
  readonly converted: number;
}
