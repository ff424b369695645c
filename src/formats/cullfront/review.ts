import { diagnostic } from '../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import type { DerivingContext } from '../../engine/contract/context.js';
import { BODY, HEAD, type KeyedRow } from './rows.js';
import { type BuildPlan, tablesOf, type Usage } from './build-plan.js';
import { placeOfRow, type Table } from './tables.js';

/** Finds the rows that no output used. Tables share the rows of the files that they have in common. */
class RowUsage {
  readonly #tables = new Map<Table<KeyedRow>, { certain: boolean }>();
  readonly #used = new Set<KeyedRow | undefined>();

  /** `ids` is undefined when the output is incomplete, and might have used any row. */
  count(table: Table<KeyedRow>, ids: readonly string[] | undefined): void {
    this.#tables.set(table, { certain: ids !== undefined && (this.#tables.get(table)?.certain ?? true) });
    for (const id of ids ?? []) this.#used.add(table.rows.get(id));
  }

  unused(): KeyedRow[] {
    const rows = new Set<KeyedRow>();
    for (const [table, { certain }] of this.#tables) {
      for (const row of table.rows.values()) (certain ? rows : this.#used).add(row);
    }
    return [...rows].filter((row) => !this.#used.has(row));
  }
}

export function review(
  usages: readonly (Usage | undefined)[],
  plan: BuildPlan,
  context: DerivingContext<BuildPlan>,
): void {
  if (!plan.isComplete) return;
  const elements = new RowUsage();
  const additions = new RowUsage();
  for (const [index, job] of plan.jobs.entries()) {
    const usage = usages[index]?.isComplete ? usages[index] : undefined;
    const tables = tablesOf(job, context);
    elements.count(tables.elements, usage?.elements);
    for (const table of tables.additions) additions.count(table, usage?.ids);
  }

  for (const row of elements.unused()) {
    const message = `No output uses the element ${quote(row.id.text)}. Add it to a tree, or remove the row.`;
    context.report(diagnostic('unused-row', message, placeOfRow(row), { subject: row.id.text }));
  }
  const ids = new Set(usages.flatMap((usage) => usage?.ids ?? []));
  for (const row of additions.unused()) {
    const id = row.id.text;
    const way =
      id === HEAD || id === BODY
        ? ' <head> and <body> have no id: put the attributes in their element row.'
        : didYouMean(id, ids);
    const message = `No output that uses this file has an element with the id ${quote(id)}.${way || ' Add one, or remove the row.'}`;
    context.report(diagnostic('unmatched-row', message, placeOfRow(row), { subject: id }));
  }
}
