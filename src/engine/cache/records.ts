import type { Facts } from '../../languages/html/facts.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Encoding } from '../../system/text/encoding.js';
import type { Copy } from '../contract/format.js';
import type { Read } from '../dependencies/reads.js';
import type { SuspicionRecord } from '../dependencies/suspicions.js';

/** A place that may define an id. It is kept so that a later build can say where a lost id used to be. */
export type Definition = [id: string, file: string, line: number];

export interface Scanned {
  readonly facts?: Facts;
  readonly definitions?: readonly Definition[];
}

export interface OutputRecord extends Scanned {
  readonly path: string;
  /** Names the content among the cache's blobs. */
  readonly hash: string;
  readonly encoding?: Encoding;
  readonly partial?: boolean;
  readonly auxiliary?: boolean;
  /** What each site step took from the page, by the step's name. */
  readonly parts?: Readonly<Record<string, unknown>>;
}

/** All that rendering a job gave. It is valid while the job has the same hash and every read the same answer. */
export interface JobRecord {
  readonly hash: string;
  readonly reads: readonly Read[];
  readonly outputs: readonly OutputRecord[];
  readonly copies?: readonly Copy[];
  readonly diagnostics?: readonly Diagnostic[];
  readonly suspicions?: SuspicionRecord;
  /** What stopped the job, which then has no outputs. */
  readonly failure?: Diagnostic;
  readonly summary?: unknown;
  /** The keys of the cached values that it used, which live as long as it does. */
  readonly values?: readonly string[];
  /** Why it was last rendered: `new`, `job`, or the key of the read that changed. */
  readonly reason: string;
}

/** An entry with the number of builds that have passed it over. */
export type Aged<Entry> = [entry: Entry, age: number];

export interface CacheContents {
  readonly jobs: Map<string, Aged<JobRecord>>;
  /** From a key to the hash of a blob. */
  readonly values: Map<string, Aged<string>>;
  readonly blobs: Map<string, Buffer>;
}
