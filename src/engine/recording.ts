import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { SourceText } from '../diagnostics/source-text.js';

/** What one piece of work asked for and reported. */
export class Recording {
  readonly reads = new Map<string, string>();
  readonly diagnostics = new Set<Diagnostic>();
  /** The texts that it saw, through derivations too. A finding without an exact origin is sought in these. */
  readonly sources = new Set<SourceText>();
  /** The keys of the cached values that it used. */
  readonly values = new Set<string>();
  cacheable = true;

  /** Takes over what a derivation saw, but not its reads: the page depends on the result alone. */
  witness(other: Recording): void {
    for (const diagnostic of other.diagnostics) this.diagnostics.add(diagnostic);
    for (const source of other.sources) this.sources.add(source);
  }

  inherit(other: Recording): void {
    this.witness(other);
    for (const [key, answer] of other.reads) this.reads.set(key, answer);
    this.cacheable &&= other.cacheable;
  }
}
