import { rethrowUnlessDiagnostic } from '../../diagnostics/diagnostic.js';
import type { RenderContext } from '../../engine/contract/context.js';
import { listedFacts, fact, type Fact, type Ranges } from './facts.js';
import { listing, type ListQuery } from './listing.js';
import type { SourceTree } from './source-tree.js';

/** Up to this many reads of one fact are recorded one by one. */
const FEW = 8;
/** A page that reads this share of a listing, such as all posts but itself, shares its record with those that read all. */
const NEARLY_ALL = 0.95;

/** Takes the listed paths out of `read`, and says where in the listing they stand. */
function takeRanges(listed: readonly string[], read: Set<string>): Ranges {
  const ranges: Ranges = [];
  const before = read.size;
  listed.forEach((path, index) => {
    if (!read.delete(path)) return;
    const last = ranges.at(-1);
    if (last?.[1] === index) last[1]++;
    else ranges.push([index, index + 1]);
  });
  return ranges.length > 1 && before - read.size >= NEARLY_ALL * listed.length ? [[0, listed.length]] : ranges;
}

/**
 * Reads facts about files for one page, and records them for the cache. A menu of N titles on N pages would put N²
 * reads there. So the reads are gathered until the page is done, and recorded as ranges of the listings that they came
 * from, which all pages with the same menu share.
 */
export class FactReader {
  /** For each fact, the paths that this page has asked about, and the answers, which all pages of the build share. */
  readonly #read = new Map<Fact, { paths: Set<string>; answers: Map<string, string | undefined> }>();
  readonly #listings = new Map<readonly string[], ListQuery>();

  constructor(private readonly context: RenderContext<SourceTree>) {}

  list(query: ListQuery): readonly string[] {
    const paths = this.context.derive(listing, ...query);
    this.#listings.set(paths, query);
    return paths;
  }

  json(path: string, name: Fact): string | undefined {
    let read = this.#read.get(name);
    if (!read) {
      const answers = this.context.memo(`answers to ${name}`, () => new Map<string, string | undefined>());
      this.#read.set(name, (read = { paths: new Set(), answers }));
    }
    read.paths.add(path);
    if (!read.answers.has(path)) read.answers.set(path, this.context.peek(fact, path, name));
    return read.answers.get(path);
  }

  keysRead(): string[] {
    return [...this.#read.keys()].flatMap((name) => /^metadata\.(.*)/s.exec(name)?.[1] ?? []);
  }

  /** Must run when the page is done, and also when it has failed. */
  record(): void {
    const { context } = this;
    const longestFirst = [...this.#listings].sort(([left], [right]) => right.length - left.length);
    for (const [name, { paths }] of this.#read) {
      for (const [listed, query] of longestFirst) {
        const ranges = paths.size > FEW ? takeRanges(listed, paths) : [];
        if (ranges.length > 0) context.derive(listedFacts, query, name, ranges);
      }
      for (const path of paths) {
        try {
          context.derive(fact, path, name);
        } catch (thrown) {
          // The render has met this fault already, and with a place.
          rethrowUnlessDiagnostic(thrown);
        }
      }
    }
  }
}
