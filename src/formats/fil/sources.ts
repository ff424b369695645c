import { addTo } from '../../system/multimap.js';
import type { Provenance, SourceNode } from './protocol.js';
import type { FilPage } from './session.js';

/** A page may use every item, and every page may have a finding. This keeps the search from growing with both. */
const MAX_NODES = 200;
const MAX_NEAREST = 20;
const BINARY =
  /\.(?:avif|bin|bmp|eot|gif|gz|ico|jpe?g|mov|mp[34]|og[gv]|otf|pdf|png|tiff?|ttf|wasm|wav|web[mp]|woff2?|zip)$/i;

interface Index {
  /** The nodes that read files, by their id and by its slug. */
  readonly named: ReadonlyMap<string, readonly SourceNode[]>;
  readonly readers: readonly SourceNode[];
  readonly code: ReadonlySet<string>;
}

const indexes = new WeakMap<Provenance, Index>();

/** `soup`, for `/r/soup/`, `posts/soup.md` and `posts/soup/index.md` alike. */
function slugOf(name: string): string {
  const stem = name.replace(/\.\w+$/, '').replace(/\/(?:index)?$/, '');
  return stem.slice(stem.lastIndexOf('/') + 1);
}

function indexOf(provenance: Provenance): Index {
  let index = indexes.get(provenance);
  if (!index) {
    const code = new Set(provenance.code);
    const readers = provenance.nodes.filter(({ files }) => files.some((file) => !BINARY.test(file) && !code.has(file)));
    const named = new Map<string, SourceNode[]>();
    for (const node of readers) {
      for (const name of node.id === null ? [] : new Set([node.id, slugOf(node.id)])) addTo(named, name, node);
    }
    indexes.set(provenance, (index = { named, readers, code }));
  }
  return index;
}

/** The nodes that `first` used, the nearest first. */
function usedBy(first: SourceNode, nodes: readonly SourceNode[], most = MAX_NODES): SourceNode[] {
  const reached = new Set([first]);
  for (const { uses } of reached) {
    for (const index of uses) {
      if (reached.size >= most) return [...reached];
      reached.add(nodes[index] ?? first);
    }
  }
  return [...reached];
}

/** The files in which a value on a page may stand, the likeliest first. */
export function likelySources(page: FilPage, provenance: Provenance): string[] {
  const { named, readers, code } = indexOf(provenance);
  const filesOf = (nodes: readonly SourceNode[]): string[] =>
    nodes.flatMap(({ files }) => files.slice(0, MAX_NODES)).filter((file) => !code.has(file));
  const own = provenance.nodes[provenance.pages[page.index] ?? -1];
  const used = own ? usedBy(own, provenance.nodes) : [];
  const sameName = [...page.hints, slugOf(page.url)].flatMap((name) => named.get(name)?.slice(0, MAX_NODES) ?? []);
  const files = [
    ...filesOf([...used.slice(0, 1), ...sameName]),
    page.origin.file,
    ...filesOf(used),
    ...code,
    // The project may have kept the text of a file that it read for another page.
    ...filesOf(readers.slice(0, MAX_NODES)),
  ];
  return [...new Set(files)].filter((file) => !BINARY.test(file));
}

/**
 * The files that the page is known to come from, the nearest first. A page may use every item, so only the first few.
 */
export function nearestSources(page: FilPage, provenance: Provenance): string[] {
  const { named, code } = indexOf(provenance);
  const own = provenance.nodes[provenance.pages[page.index] ?? -1];
  const used = own ? usedBy(own, provenance.nodes, MAX_NEAREST) : [];
  const sameName = page.hints.flatMap((name) => named.get(name)?.slice(0, MAX_NEAREST) ?? []);
  const files = [...used.slice(0, 1), ...sameName, ...used].flatMap((node) => node.files.slice(0, MAX_NEAREST));
  return [...new Set([page.origin.file, ...files.filter((file) => !code.has(file))])].slice(0, MAX_NEAREST);
}
