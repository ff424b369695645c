import { addTo } from '../../system/multimap.js';
import type { Provenance, Step } from './protocol.js';
import type { Page } from './session.js';

/** A page may use every item, and every page may have a finding. This keeps the search from growing with both. */
const MAX_STEPS = 200;
const MAX_NEAREST = 20;
const BINARY =
  /\.(?:avif|bin|bmp|eot|gif|gz|ico|jpe?g|mov|mp[34]|og[gv]|otf|pdf|png|tiff?|ttf|wasm|wav|web[mp]|woff2?|zip)$/i;

interface Index {
  /** The steps that read files, by their id and by its slug. */
  readonly named: ReadonlyMap<string, readonly Step[]>;
  readonly readers: readonly Step[];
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
    const readers = provenance.steps.filter(({ files }) => files.some((file) => !BINARY.test(file) && !code.has(file)));
    const named = new Map<string, Step[]>();
    for (const step of readers) {
      for (const name of step.id === null ? [] : new Set([step.id, slugOf(step.id)])) addTo(named, name, step);
    }
    indexes.set(provenance, (index = { named, readers, code }));
  }
  return index;
}

/** The steps that `first` used, the nearest first. */
function usedBy(first: Step, steps: readonly Step[], most = MAX_STEPS): Step[] {
  const reached = new Set([first]);
  for (const { uses } of reached) {
    for (const index of uses) {
      if (reached.size >= most) return [...reached];
      reached.add(steps[index] ?? first);
    }
  }
  return [...reached];
}

/** The files in which a value on a page may stand, the likeliest first. */
export function likelySources(page: Page, provenance: Provenance): string[] {
  const { named, readers, code } = indexOf(provenance);
  const filesOf = (steps: readonly Step[]): string[] =>
    steps.flatMap(({ files }) => files.slice(0, MAX_STEPS)).filter((file) => !code.has(file));
  const own = provenance.steps[provenance.pages[page.index] ?? -1];
  const used = own ? usedBy(own, provenance.steps) : [];
  const namesakes = [...page.hints, slugOf(page.url)].flatMap((name) => named.get(name)?.slice(0, MAX_STEPS) ?? []);
  const files = [
    ...filesOf([...used.slice(0, 1), ...namesakes]),
    page.origin.file,
    ...filesOf(used),
    ...code,
    // The project may have kept the text of a file that it read for another page.
    ...filesOf(readers.slice(0, MAX_STEPS)),
  ];
  return [...new Set(files)].filter((file) => !BINARY.test(file));
}

/** The files that the page is known to come from, the nearest first. A page may use every item, so only the first few. */
export function nearestSources(page: Page, provenance: Provenance): string[] {
  const { named, code } = indexOf(provenance);
  const own = provenance.steps[provenance.pages[page.index] ?? -1];
  const used = own ? usedBy(own, provenance.steps, MAX_NEAREST) : [];
  const namesakes = page.hints.flatMap((name) => named.get(name)?.slice(0, MAX_NEAREST) ?? []);
  const files = [...used.slice(0, 1), ...namesakes, ...used].flatMap((step) => step.files.slice(0, MAX_NEAREST));
  return [...new Set([page.origin.file, ...files.filter((file) => !code.has(file))])].slice(0, MAX_NEAREST);
}
