// What passes between a build and the process that runs a Fil project. Paths count from the project's folder.
import type { Diagnostic, Location } from '../../diagnostics/diagnostic.js';

export interface Setup {
  readonly entry: string;
  /** The repository around the project. Files outside it are not noted as sources. */
  readonly workspace: string;
  /** The names of the variables that the user passed on. Their values stay out of messages and the cache. */
  readonly variables: readonly string[];
  /** An absolute path for the temporary `cachePath`, which the build removes. */
  readonly scratch: string;
  /** `cached` and `uncached` build once. `live` calls the watchers, and builds whenever it is asked to. */
  readonly mode: 'cached' | 'uncached' | 'live';
  readonly saved?: Buffer;
}

/** `edited`: files that have changed since the last build. What was made from them is made again. */
export type Request =
  { readonly kind: 'build'; readonly setup: Setup; readonly edited: readonly string[] } | { readonly kind: 'close' };

export interface Route {
  readonly url: string;
  readonly handler: string;
  /** Where the function that renders it stands. */
  readonly origin: Location;
  /** Where the function that lists its URL stands. */
  readonly listedAt: Location;
  /** The texts in its `data`, among which may be the id of the item that it shows. */
  readonly hints: readonly string[];
}

export interface Outcome {
  readonly result: { readonly body: string | Uint8Array } | { readonly fault: Diagnostic };
  /** The handler did not run for this build. */
  readonly reused: boolean;
}

/** One item, listing or page: the files that it read and the indexes of the nodes that it used. */
export interface SourceNode {
  readonly id: string | null;
  readonly files: readonly string[];
  readonly uses: Uint32Array;
}

/** Which files each page was made from, as a graph. It lets a finding be placed in those files. */
export interface Provenance {
  readonly nodes: readonly SourceNode[];
  /** For each route, the index of its node. */
  readonly pages: readonly number[];
  /** The project's own modules, and the files that they read while loading. */
  readonly code: readonly string[];
}

export interface Done {
  readonly kind: 'done';
  /** Errors that belong to no single page. With any of them, the list of pages is incomplete. */
  readonly faults: readonly Diagnostic[];
  readonly warnings?: readonly Diagnostic[];
  readonly provenance?: Provenance;
  /** Absent when there is nothing new to keep. */
  readonly saved?: Buffer;
  /** The process is of no further use. */
  readonly isLast?: boolean;
}

/** A build is answered by `routes`, a `page` for each of them in order, and `done`, which alone is sure to come. */
export type Reply =
  | { readonly kind: 'routes'; readonly routes: readonly Route[] }
  | { readonly kind: 'page'; readonly outcome: Outcome }
  | Done
  | { readonly kind: 'changed' };
