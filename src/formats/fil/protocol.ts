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
  /** The texts in its `data`, among which may be the id of the item that it shows. */
  readonly hints: readonly string[];
}

export interface Outcome {
  readonly result: { readonly body: string | Uint8Array } | { readonly fault: Diagnostic };
  /** The handler did not run for this build. */
  readonly reused: boolean;
}

/** One item, listing or page: the files that it read and the indexes of the steps that it used. */
export interface Step {
  readonly id: string | null;
  readonly files: readonly string[];
  readonly uses: Uint32Array;
}

export interface Provenance {
  readonly steps: readonly Step[];
  /** For each route, the index of its step. */
  readonly pages: readonly number[];
  /** The project's own modules, and the files that they read while loading. */
  readonly code: readonly string[];
}

/** A build is answered by `routes`, a `page` for each of them in order, and `done`, which alone is sure to come. */
export type Reply =
  | { readonly kind: 'routes'; readonly routes: readonly Route[] }
  | { readonly kind: 'page'; readonly outcome: Outcome }
  | {
      readonly kind: 'done';
      /** Those of no one page. With any of them, the list of pages is not whole. */
      readonly faults: readonly Diagnostic[];
      readonly provenance?: Provenance;
      /** Absent when there is nothing new to keep. */
      readonly saved?: Buffer;
      /** The process is of no further use. */
      readonly isLast?: boolean;
    }
  | { readonly kind: 'changed' };
