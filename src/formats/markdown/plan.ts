import type { Context } from '../../engine/contract/context.js';
import type { Job, Plan, PlanContext } from '../../engine/contract/format.js';
import { outputConflict } from '../../engine/jobs/output-conflict.js';
import { PAGE_FILE } from './detect.js';
import { jobOf, type PageJob } from '../../site/pages/render.js';
import { themeFiles } from '../../site/theme/theme.js';
import { clonesOf } from './clones.js';
import { FEED, feed, sitemaps } from '../../site/feeds.js';
import { HOME, madeUpPage, NOT_FOUND, type Page, type Site } from '../../site/model.js';
import { Inheritance, pageOf, type PageSource, readSources } from './pages.js';
import { type RedirectJob, redirectJobs } from '../../site/pages/redirects.js';
import { addTerms } from '../../site/navigation/taxonomies.js';
import { growTree } from '../../site/navigation/tree.js';
import { loadParsers } from '../../site/data/data.js';
import { type Field, placeOf } from '../../site/data/fields.js';
import { findFiles } from './files.js';
import { Keys } from '../../site/data/keys.js';

export type MarkdownJob =
  PageJob | RedirectJob | { readonly kind: 'text'; readonly path: string; readonly text: string };

/** A fault here ends the plan, since every link to a clone would seem broken on top of it. */
function withClones(source: PageSource, context: Context): (PageSource & { row?: Field })[] {
  const clone = source.fields.get('clone');
  return clone ? clonesOf(source, clone, context) : [source];
}

async function writtenPages(
  sources: readonly PageSource[],
  context: Context,
): Promise<{ pages: Map<string, Page>; bySource: Map<string, Page>; drafts: Set<string> }> {
  const made = { pages: new Map<string, Page>(), bySource: new Map<string, Page>(), drafts: new Set<string>() };
  const withDrafts = context.setting('site')?.drafts ?? false;
  for (const source of sources.flatMap((one) => withClones(one, context))) {
    const { path, fields, body, row } = source;
    if (new Keys(fields, context).flag('draft') && !withDrafts) {
      made.drafts.add(body.source.path).add(path);
      continue;
    }
    const page = Object.assign(await pageOf(source, context), row && { row, origin: placeOf(row) });
    const rival = made.pages.get(path)?.origin;
    if (rival) context.report(outputConflict(path, rival, page.origin));
    else made.pages.set(path, page);
    if (!made.bySource.has(body.source.path)) made.bySource.set(body.source.path, page);
  }
  return made;
}

/** Whole HTML is copied, which keeps its encoding too. */
function isCopied({ body }: Page): boolean {
  return body?.kind === 'document' && body.start === 0 && !body.isTemplate;
}

export async function plan(context: PlanContext<MarkdownJob, Site>): Promise<Plan<MarkdownJob, Site>> {
  const { files, leftOut, metaFiles, ignored } = findFiles(context);
  await loadParsers(context);
  const inheritance = new Inheritance(context, metaFiles);
  const { sources, unmade } = await readSources(
    files.filter(({ path }) => PAGE_FILE.test(path)),
    inheritance,
    context,
  );
  const { pages, bySource, drafts } = await writtenPages(sources, context);
  const copies = files.filter(({ path }) => !PAGE_FILE.test(path));
  const failed = new Map(unmade.map(({ origin, page }) => [origin.file, page]));
  const known = { pages, bySource, drafts, ignored, unmade: failed, checkout: context.checkout };
  if (pages.size === 0) {
    return { jobs: [], shared: { ...known, copies: new Set(), taxonomies: {} }, copies, unmade, leftOut };
  }

  growTree(pages, (folder) => inheritance.ofFolder(folder), context);
  const topNames = new Set(
    [...pages.keys(), ...copies.map(({ path }) => path)].map((path) => path.split('/', 1).join().toLowerCase()),
  );
  const taxonomies = addTerms(pages, topNames, context);
  // Pages serves only the one at the top of the whole site.
  if (!pages.has(NOT_FOUND) && context.mount === '') {
    pages.set(NOT_FOUND, { ...madeUpPage(NOT_FOUND, 'Page not found', '404'), parent: pages.get(HOME) });
  }

  // A file of the site replaces a made-up one of its name.
  const copied = new Set(copies.map(({ path }) => path));
  const atom = feed(pages, context);
  const texts = [
    ...themeFiles(),
    ...sitemaps(pages.values(), context),
    ...(atom === undefined ? [] : [[FEED, atom] as const]),
  ].filter(([path]) => !copied.has(path));
  for (const [path] of texts) copied.add(path);

  const site: Site = { ...known, taxonomies, copies: copied, feed: atom && FEED };
  const jobs: Job<MarkdownJob>[] = [];
  for (const page of pages.values()) {
    const { path, body, origin } = page;
    if (body && isCopied(page)) copies.push({ path, source: body.source.path, within: body.within });
    else jobs.push({ page: path, origin, data: jobOf(page) });
  }
  for (const [path, text] of texts) {
    jobs.push({ page: path, origin: { file: path }, data: { kind: 'text', path, text } });
  }
  return { jobs: jobs.concat(redirectJobs(site, context)), shared: site, copies, unmade, leftOut };
}
