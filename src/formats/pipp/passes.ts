import { type Diagnostic, diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import { fileProblem } from '../../engine/sources/file-problem.js';
import type { Job, PlanContext } from '../../engine/contract/format.js';
import { STYLESHEET, TOP_PAGE } from './detect.js';
import { selfAndAncestors } from './inheritance.js';
import { type MapEntry, inOrder, type PageJob, type PageSummary, type Pass, type PippJob } from './model.js';
import { inWorkspace, isPage, outputOf } from './paths.js';
import { digestOf, exportsOf } from './site-map.js';

export type PippPlanContext = PlanContext<PippJob, Pass, PageSummary>;

const MAX_PASSES = 10;
/** Pages that each list the next one twice would double the hierarchy at every level. */
const MAX_REPEATS = 10_000;
const LISTED_CHANGES = 5;

const topEntry = (): MapEntry => ({ src: TOP_PAGE, id: TOP_PAGE, at: { file: TOP_PAGE }, children: [] });

/**
 * Each pass has its own record in the cache. So a warm build goes through the same maps as a cold one, and renders only
 * what changed in each. The jobs of the last pass are also those of the plan, so they are not rendered once more. Most
 * sites end with the second pass, which therefore has no variant.
 */
export function jobFor({ src, id, parent }: MapEntry, { number }: Pass): Job<PageJob> {
  return {
    page: outputOf(src),
    origin: { file: src },
    data: { src, parent: parent?.id, ...(number === 1 && { summaryOnly: true }) },
    variant: number === 2 && id === src ? undefined : `${number} ${id}`,
  };
}

/** One pass: it follows `child` calls from the top page, a level at a time. */
class PassRun {
  readonly top = topEntry();
  /** Listings that lead to no page. */
  readonly faults: Diagnostic[] = [];
  readonly pass: Pass;
  readonly #listings = new Map<string, number>();
  #repeats = 0;

  constructor(
    readonly context: PippPlanContext,
    number: number,
    map: MapEntry,
  ) {
    this.pass = { number, map, entries: new Map() };
  }

  async run(): Promise<this> {
    const { context, pass } = this;
    for (let level = [this.top]; level.length > 0;) {
      const summaries = await context.run(
        level.map((entry) => jobFor(entry, pass)),
        pass,
      );
      level = level.flatMap((entry, index) => this.#complete(entry, summaries[index]));
    }
    return this;
  }

  /** Returns the children that are to be transformed. */
  #complete(entry: MapEntry, summary: PageSummary | undefined): MapEntry[] {
    entry.summary = summary;
    this.pass.entries.set(entry.id, entry);
    return (summary?.children ?? []).flatMap(({ src, at, exports }) => {
      const isBuilt = !exports && isPage(src);
      const id = isBuilt ? this.#nextId(src, at) : src;
      const child: MapEntry = { src, id, parent: entry, at, children: [], fileExports: exports };
      entry.children.push(child);
      const fault = isBuilt && this.#faultOf(child);
      if (fault) this.faults.push(fault);
      return isBuilt && !fault ? child : [];
    });
  }

  #nextId(src: string, at: MapEntry['at']): string {
    const earlier = this.#listings.get(src) ?? 0;
    this.#listings.set(src, earlier + 1);
    if (earlier > 0 && ++this.#repeats > MAX_REPEATS) {
      fail('limit-exceeded', `Pages are listed again more than ${MAX_REPEATS} times. List each page once.`, at);
    }
    return earlier === 0 ? src : `${src}\0${earlier}`;
  }

  #faultOf({ src, parent, at }: MapEntry): Diagnostic | undefined {
    const { context } = this;
    const ancestors = selfAndAncestors(parent)
      .map((ancestor) => ancestor.src)
      .reverse();
    if (ancestors.includes(src)) {
      const cycle = [...ancestors.slice(ancestors.indexOf(src)), src].join(' -> ');
      return diagnostic('include-cycle', `A page is its own ancestor: ${cycle}. Remove this listing.`, at);
    }
    if (ancestors.length >= context.limits.nesting) {
      const cause = `Pages nest more than ${context.limits.nesting} deep.`;
      return diagnostic('include-cycle', `${cause} Flatten the hierarchy, or raise limits.nesting.`, at);
    }
    const found = context.find(src, context.workspace);
    return found.kind === 'file' ? undefined : fileProblem(found, context, { ...inWorkspace(context), at });
  }
}

/** What each page contributes to the map, by a name for the message. */
function contributions(top: MapEntry): Map<string, { file: string; value: string }> {
  const all = new Map<string, { file: string; value: string }>();
  for (const entry of inOrder(top).filter(({ summary }) => summary)) {
    const add = (what: string, value: string): void => {
      const key = `${what} of ${entry.src}`;
      all.set(key, { file: entry.src, value: `${all.get(key)?.value ?? ''}\0${value}` });
    };
    for (const [name, value] of exportsOf(entry)) add(`the export ${quote(name)}`, value);
    for (const child of entry.children) add('the children', JSON.stringify([child.src, child.fileExports]));
    for (const href of entry.summary?.links ?? []) add('the links', href);
  }
  return all;
}

function unstable({ pass, top }: PassRun): never {
  const [before, after] = [contributions(pass.map), contributions(top)];
  const changed = [...new Map([...before, ...after])].filter(
    ([key]) => before.get(key)?.value !== after.get(key)?.value,
  );
  const names = changed.slice(0, LISTED_CHANGES).map(([key]) => key);
  if (changed.length > names.length) names.push(`${changed.length - names.length} more`);
  return fail(
    'unstable-site-map',
    `The site map still changes after ${MAX_PASSES} passes: ${names.join(', ') || 'the order of exports'}. ` +
      'Look for a view whose result goes back into the map.',
    { file: changed[0]?.[1].file ?? STYLESHEET },
  );
}

/** Transforms the site, starting from an empty map, until it gives the map that its views were shown. */
export async function transformUntilStable(context: PippPlanContext): Promise<PassRun> {
  let run = await new PassRun(context, 1, topEntry()).run();
  for (let number = 2; number <= MAX_PASSES; number++) {
    const { top, pass } = (run = await new PassRun(context, number, run.top).run());
    const withLinks = inOrder(top).some(({ summary }) => summary?.showedLinks);
    if (digestOf(top, withLinks) === digestOf(pass.map, withLinks)) return run;
  }
  return unstable(run);
}
