import type { Derivation } from '../../engine/contract/context.js';
import { type MapEntry, findExport, type Pass } from './model.js';

// A page asks its ancestors for one name at a time, so it is not rendered again when another export changes.

type Lookup<Value> = Derivation<Pass, [id: string, name: string], Value>;

/** From the entry up to the top page. */
export function selfAndAncestors(entry: MapEntry | undefined): MapEntry[] {
  const line = [];
  for (let current = entry; current; current = current.parent) line.push(current);
  return line;
}

function valuesUpwards({ entries }: Pass, id: string, name: string): string[] {
  return selfAndAncestors(entries.get(id)).flatMap(({ summary }) => findExport(summary?.exports, name)?.[1] ?? []);
}

function exporters({ entries }: Pass, id: string, name: string): string[] {
  return selfAndAncestors(entries.get(id)).flatMap(({ src, summary }) =>
    findExport(summary?.exports, name) ? [src] : [],
  );
}

export const inheritedValue: Lookup<string | null> = {
  name: 'inherited-value',
  compute: (pass, _context, id, name) => valuesUpwards(pass, id, name)[0] ?? null,
  describe: (_id, name) => `the "${name}" that it imports`,
  sources: (pass, _context, id, name) => exporters(pass, id, name).slice(0, 1),
};

/** From the top page down. */
export const inheritedValues: Lookup<string[]> = {
  name: 'inherited-values',
  compute: (pass, _context, id, name) => valuesUpwards(pass, id, name).reverse(),
  describe: (_id, name) => `the "${name}" of the pages above it`,
  sources: (pass, _context, id, name) => exporters(pass, id, name),
};

/** Where the inherited value is written, for tracing. */
export const exportPlace: Lookup<{ src: string; offset: number } | null> = {
  name: 'export-place',
  compute({ entries }, _context, id, name) {
    const holder = selfAndAncestors(entries.get(id)).find(({ summary }) => findExport(summary?.exports, name));
    const offset = findExport(holder?.summary?.exports, name)?.[2];
    return holder && offset !== undefined ? { src: holder.src, offset } : null;
  },
};

/** The pages that a failed import searched, and the names that they do export. */
export const ancestry: Derivation<Pass, [id: string], { pages: string[]; names: string[] }> = {
  name: 'ancestry',
  compute({ entries }, _context, id) {
    const line = selfAndAncestors(entries.get(id));
    const names = line.flatMap(({ summary }) => summary?.exports.map(([name]) => name) ?? []);
    return { pages: line.map(({ src }) => src), names };
  },
};
