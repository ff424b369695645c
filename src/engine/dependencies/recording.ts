import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { Suspicions } from './suspicions.js';

/** What one piece of work asked for and reported. */
export class Recording {
  readonly reads = new Map<string, string>();
  readonly diagnostics = new Set<Diagnostic>();
  readonly suspicions = new Suspicions();
  /** The keys of the cached values that it used. */
  readonly values = new Set<string>();
  cacheable = true;
  /** The recording of shared work is referred to and not copied, since it may have seen thousands of files. */
  readonly #seen = new Set<SourceText | Recording>();

  /** The texts that it saw, through derivations too. A finding without an exact origin is sought in these. */
  get sources(): Set<SourceText> {
    return new Set([...this.#seen].flatMap((seen) => (seen instanceof Recording ? [...seen.sources] : [seen])));
  }

  see(source: SourceText): void {
    this.#seen.add(source);
  }

  /** For a derivation: takes over its diagnostics and texts, but not its reads. The page depends on the result alone. */
  inheritWithoutReads(other: Recording): void {
    for (const diagnostic of other.diagnostics) this.diagnostics.add(diagnostic);
    if (other.#seen.size > 0) this.#seen.add(other);
  }

  /** For a memo: the page depends on all that the memo read. */
  inherit(other: Recording): void {
    this.inheritWithoutReads(other);
    for (const [key, answer] of other.reads) this.reads.set(key, answer);
    this.suspicions.add(other.suspicions.toRecord());
    this.cacheable &&= other.cacheable;
  }
}
