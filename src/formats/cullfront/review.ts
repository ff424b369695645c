// Reports the rows that no output uses, which only all the outputs together can show.
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { misspeltFrom } from '../../diagnostics/misspelling.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import type { DerivingContext } from '../../engine/contract/context.js';
import { BODY, HEAD, type KeyedRow } from './rows.js';
import { type BuildPlan, tablesOf, type Usage } from './build-plan.js';
import { placeOfRow, type Table } from './tables.js';

/** Counts by row and not by table, since two tables that include one file share its rows. */
class RowUsage {
  readonly #tables = new Map<Table<KeyedRow>, { certain: boolean }>();
  readonly #used = new Set<KeyedRow | undefined>();

  /** `ids` is undefined when the output is incomplete, and might have used any row. */
  count(table: Table<KeyedRow>, ids: readonly string[] | undefined): void {
    this.#tables.set(table, { certain: ids !== undefined && (this.#tables.get(table)?.certain ?? true) });
    for (const id of ids ?? []) this.#used.add(table.rows.get(id));
  }

  hasRow(id: string): boolean {
    return [...this.#tables.keys()].some(({ rows }) => rows.has(id));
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
  const trees = new RowUsage();
  for (const [index, job] of plan.jobs.entries()) {
    const usage = usages[index]?.isComplete ? usages[index] : undefined;
    const tables = tablesOf(job, context);
    elements.count(tables.elements, usage?.elements);
    trees.count(tables.tree, usage?.reached);
    for (const table of tables.additions) additions.count(table, usage?.ids);
  }

  for (const row of elements.unused()) {
    const message = `No output uses the element ${quote(row.id.text)}. Add it to a tree, or remove the row.`;
    context.report(diagnostic('unused-row', message, placeOfRow(row), { subject: row.id.text }));
  }
  // A tree row that nothing reaches is legal, unless its ID is a slip for one whose children it was meant to give.
  const reached = new Set(usages.flatMap((usage) => usage?.reached ?? []));
  const unreached = trees.unused().filter(({ id }) => !reached.has(id.text) && !elements.hasRow(id.text));
  const childless = unreached.length > 0 ? [...reached].filter((id) => !trees.hasRow(id)) : [];
  for (const row of unreached) {
    const id = row.id.text;
    const meant = misspeltFrom(id, childless);
    if (meant === undefined) continue;
    const message = `No output has ${quote(id)}, so these children are left out. Did you mean ${quote(meant)}?`;
    context.report(diagnostic('misspelt-name', message, placeOfRow(row), { subject: id }));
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
