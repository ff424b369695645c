// This folder finds likely mistakes that Jinja itself lets pass, and never changes what a template prints.
//
// Jinja lets a template read a name that does not exist, so that keys can be optional, and a misspelt name therefore
// passes in silence. One render cannot tell the two apart. It records which names it found and which it missed, and
// the host reports a missed name only if no page found it.
import { type Diagnostic, diagnostic, formatLocation, type Severity } from '../../../diagnostics/diagnostic.js';
import { quote } from '../../../diagnostics/suggest.js';
import { addTo } from '../../../system/multimap.js';
import { locate, type Position, withTrail } from '../runtime/position.js';
import { Undefined, type Value } from '../values/core.js';
import { findResemblance, type Resemblance } from './spelling.js';

/** The host's side: it reports a suspicion about a name in a file unless some render clears that name. */
export interface SuspicionSink {
  suspect(file: string, name: string, finding: Diagnostic): void;
  clearSuspicion(file: string, name: string): void;
}

/** What an undefined value does to the page. `filtered` is printed through a filter that hides the gap, like `join`. */
export type Effect = 'printed' | 'filtered' | 'looped' | 'tested';

/** One place where a template reads a variable, an attribute or a key. */
export interface Lookup {
  readonly position: Position;
  readonly name: string;
  /** The name with its owner, such as `page.title`. All lookups of it in one template share a verdict. */
  readonly path: string;
  readonly effect: Effect;
  /** The names that the same expression falls back on. In `page.color or page.colour`, both spellings are meant. */
  readonly fallbacks: readonly string[];
}

interface Miss {
  readonly lookup: Lookup;
  readonly callers: readonly Position[];
  readonly values: Undefined[];
  /** Where the warning stands, once one of the values has been printed. */
  printedAt?: readonly Position[];
}

/** A loop may miss a key in any number of rows. So many are enough to show which keys the rows do have. */
const MAX_VALUES = 1000;

function severityOf(effect: Effect, { kind }: Resemblance): Severity {
  if (effect === 'printed' || effect === 'filtered') return 'error';
  // A condition or a loop is also how a template provides for a key that no page has yet.
  if (effect === 'looped') return kind === 'similar' ? 'notice' : 'error';
  return kind === 'typo' ? 'warning' : 'notice';
}

function resemblanceOf({ lookup, values }: Miss): Resemblance | undefined {
  const candidates = new Set(values.flatMap((value) => [...(value.absence?.names() ?? [])]));
  // A name that exists, but not for this owner or at this point, is spelt rightly.
  if (candidates.has(lookup.name)) return undefined;
  for (const name of lookup.fallbacks) candidates.delete(name);
  return findResemblance(lookup.name, candidates);
}

function findingOf(miss: Miss): Diagnostic | undefined {
  const { lookup, printedAt } = miss;
  const effect = printedAt ? 'printed' : lookup.effect;
  const trail = printedAt ?? [lookup.position, ...miss.callers];
  const isElsewhere = trail[0] !== lookup.position && trail[0]?.source.path !== lookup.position.source.path;
  const written = quote(lookup.path) + (isElsewhere ? ` (${formatLocation(locate(lookup.position))})` : '');
  const cause = `${written} is undefined on every page that uses this template`;
  const details = { subject: lookup.name, related: isElsewhere ? [locate(lookup.position)] : [] };

  const resemblance = resemblanceOf(miss);
  if (resemblance) {
    // A printed name keeps the code of its warning. The two then merge, and settings that name the code cover both.
    const code = effect === 'printed' || effect === 'filtered' ? 'undefined-printed' : 'undefined-name';
    const found = diagnostic(code, `${cause}. Did you mean ${quote(resemblance.name)}?`, undefined, details);
    return withTrail({ ...found, severity: severityOf(effect, resemblance) }, trail);
  }
  const owner = miss.values[0]?.absence?.owner;
  if (effect === 'printed' || effect === 'tested' || owner === undefined || owner === 'open') return undefined;
  const message = `${cause}, so ${effect === 'looped' ? 'this loop is empty' : 'nothing is shown'}. Correct the name, or add |default([]).`;
  const found = diagnostic('undefined-name', message, undefined, details);
  // A variable may be one that another template is free to set.
  return withTrail({ ...found, severity: owner === 'fixed' ? 'warning' : 'notice' }, trail);
}

/** The names that one render has read. */
export class NameReview {
  readonly #found = new Set<Lookup>();
  readonly #misses = new Map<Lookup, Miss>();
  readonly #missOf = new WeakMap<Undefined, Miss>();

  constructor(
    readonly sink: SuspicionSink,
    /** The render's stack of positions, outermost first. */
    private readonly callers: readonly Position[],
  ) {}

  record(lookup: Lookup, value: Value): void {
    if (!(value instanceof Undefined)) return void this.#found.add(lookup);
    // An undefined value that was stored, and is now read again, belongs to the lookup that made it.
    if (!value.absence || this.#missOf.has(value)) return;
    let miss = this.#misses.get(lookup);
    if (!miss) this.#misses.set(lookup, (miss = { lookup, callers: this.callers.toReversed(), values: [] }));
    if (miss.values.length < MAX_VALUES) miss.values.push(value);
    this.#missOf.set(value, miss);
  }

  /**
   * Records that an undefined value is printed, and returns the trail for the warning. That starts where the name is
   * written, unless this is in another file: baselines and `ignore` know the warning by the file that prints.
   */
  recordPrinting(value: Undefined, trail: readonly Position[]): readonly Position[] {
    const miss = this.#missOf.get(value);
    if (!miss) return trail;
    const { position } = miss.lookup;
    const shown = position.source.path === trail[0]?.source.path ? [position, ...miss.callers] : trail;
    miss.printedAt ??= shown;
    return shown;
  }

  /** Hands the evidence to the host. Only now are candidates listed, and only for names that were never found. */
  finish(): void {
    for (const { position, path } of this.#found) this.sink.clearSuspicion(position.source.path, path);
    const foundPaths = new Map<string, Lookup[]>();
    if (this.#misses.size > 0) for (const lookup of this.#found) addTo(foundPaths, lookup.path, lookup);
    for (const [lookup, miss] of this.#misses) {
      const file = lookup.position.source.path;
      const isFound = foundPaths.get(lookup.path)?.some(({ position }) => position.source.path === file);
      const finding = isFound ? undefined : findingOf(miss);
      if (finding) this.sink.suspect(file, lookup.path, finding);
    }
  }
}
