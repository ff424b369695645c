// Some faults show only across all pages: a name that one page lacks may be optional, but one that every page lacks is
// misspelt. So a page raises a suspicion about a name in a file, any page may clear it, and the ones left are reported.
// Both halves are cached with their page, so a warm build reaches the same verdict as a cold one.
import type { Diagnostic } from '../../diagnostics/diagnostic.js';

/** What one page raised and cleared, as plain JSON. */
export interface SuspicionRecord {
  readonly raised: readonly [file: string, name: string, finding: Diagnostic][];
  /** Grouped by file, since a sound page clears many names and raises none. */
  readonly cleared: readonly [file: string, names: readonly string[]][];
}

export class Suspicions {
  readonly #raised: SuspicionRecord['raised'][number][] = [];
  readonly #cleared = new Map<string, Set<string>>();

  suspect(file: string, name: string, finding: Diagnostic): void {
    this.#raised.push([file, name, finding]);
  }

  clearSuspicion(file: string, name: string): void {
    const names = this.#cleared.get(file) ?? new Set();
    this.#cleared.set(file, names.add(name));
  }

  add(record: SuspicionRecord | undefined): void {
    for (const [file, name, finding] of record?.raised ?? []) this.suspect(file, name, finding);
    for (const [file, names] of record?.cleared ?? []) for (const name of names) this.clearSuspicion(file, name);
  }

  /** Undefined when there is nothing to keep. */
  toRecord(): SuspicionRecord | undefined {
    if (this.#raised.length === 0 && this.#cleared.size === 0) return undefined;
    return { raised: this.#raised, cleared: Array.from(this.#cleared, ([file, names]) => [file, [...names]]) };
  }
}

/** For each record, the findings that it raised and that none of the records cleared. */
export function standingSuspicions(records: readonly (SuspicionRecord | undefined)[]): Diagnostic[][] {
  const open = new Map<string, Set<string>>();
  for (const record of records) {
    for (const [file, name] of record?.raised ?? []) open.set(file, (open.get(file) ?? new Set<string>()).add(name));
  }
  for (const record of records) {
    for (const [file, names] of record?.cleared ?? []) {
      const suspected = open.get(file);
      if (suspected) for (const name of names) suspected.delete(name);
    }
  }
  return records.map((record) =>
    (record?.raised ?? []).filter(([file, name]) => open.get(file)?.has(name)).map(([, , finding]) => finding),
  );
}
