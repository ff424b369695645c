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
  /** Shared work is kept whole and not copied, since it may have seen thousands of files. */
  readonly #seen = new Set<SourceText | Recording>();

  /** The texts that it saw, through derivations too. A finding without an exact origin is sought in these. */
  get sources(): Set<SourceText> {
    return new Set([...this.#seen].flatMap((seen) => (seen instanceof Recording ? [...seen.sources] : [seen])));
  }

  see(source: SourceText): void {
    this.#seen.add(source);
  }

  /** Takes over what a derivation saw, but not its reads: the page depends on the result alone. */
  witness(other: Recording): void {
    for (const diagnostic of other.diagnostics) this.diagnostics.add(diagnostic);
    if (other.#seen.size > 0) this.#seen.add(other);
  }

  inherit(other: Recording): void {
    this.witness(other);
    for (const [key, answer] of other.reads) this.reads.set(key, answer);
    this.suspicions.add(other.suspicions.toRecord());
    this.cacheable &&= other.cacheable;
  }
}
