// Makes the whole site out of what a format has found: it drops drafts, reads each page, adds navigation, listings, tags,
// redirects and the theme's files, and lists one job for each page.
import { caught } from '../diagnostics/diagnostic.js';
import type { Job, Plan, PlanContext } from '../engine/contract/format.js';
import { outputConflict } from '../engine/jobs/output-conflict.js';
import type { Syntax } from '../languages/markdown/syntax.js';
import { addressOf } from '../steps/addresses.js';
import { FEED } from '../steps/feed.js';
import { NO_FIELDS } from './data/fields.js';
import {
  HOME,
  generatedPage,
  NOT_FOUND,
  type Page,
  type PageSource,
  type SiteModel,
  type SiteSources,
} from './model.js';
import { assignLanguages, linkTranslations, siteLanguageOf } from './navigation/languages.js';
import { buildMenus } from './navigation/menu.js';
import { siteNameOf } from './navigation/site-name.js';
import { addTerms } from './navigation/taxonomies.js';
import { buildTree } from './navigation/tree.js';
import { infoOf, isInFeed, pageOf } from './pages/page.js';
import { type RedirectJob, redirectJobs } from './pages/redirects.js';
import { jobOf, type PageJob } from './pages/render.js';
import { copiesOfDrafts, isDraft } from './sources/drafts.js';
import { wordsOf } from './theme/languages/words.js';
import { provenanceOf } from './theme/provenance.js';
import { themeFiles } from './theme/theme.js';

export type SiteJob = PageJob | RedirectJob | { readonly kind: 'text'; readonly path: string; readonly text: string };

/** The pages that have a source, and what became of the other sources. */
interface WrittenPages {
  readonly pages: Map<string, Page>;
  readonly bySource: Map<string, Page>;
  readonly drafts: Set<PageSource>;
  readonly unmade: Pick<Job, 'page' | 'origin'>[];
}

async function writtenPages(
  sources: SiteSources,
  syntax: readonly Syntax[],
  context: PlanContext,
): Promise<WrittenPages> {
  const made: WrittenPages = {
    pages: new Map(),
    bySource: new Map(),
    drafts: new Set(),
    unmade: [...(sources.unmade ?? [])],
  };
  const withDrafts = context.setting('site')?.drafts ?? false;
  for (const source of sources.pages) {
    const { path, fields, body } = source;
    const file = body.source.path;
    if (!withDrafts && isDraft(fields, context)) {
      made.drafts.add(source);
      continue;
    }
    try {
      const page = await pageOf(source, syntax, context);
      const first = made.pages.get(path);
      if (first) context.report(outputConflict(path, first.origin, page.origin));
      else made.pages.set(path, page);
      if (!made.bySource.has(file)) made.bySource.set(file, page);
    } catch (thrown) {
      context.report(caught(thrown, { file }));
      made.unmade.push({ page: path, origin: { file } });
    }
  }
  return made;
}

/** Whole HTML is copied, which keeps its encoding too. */
function isCopied({ body }: Page): boolean {
  return body?.kind === 'document' && body.start === 0 && !body.isTemplate;
}

export async function planSite(
  sources: SiteSources,
  syntax: readonly Syntax[],
  context: PlanContext,
): Promise<Plan<SiteJob, SiteModel>> {
  const { leftOut, fieldsOfFolder = () => NO_FIELDS } = sources;
  const { pages, bySource, drafts, unmade } = await writtenPages(sources, syntax, context);
  const withheld = await copiesOfDrafts(sources, drafts, syntax, context);
  const copies = (sources.copies ?? []).filter(({ source }) => !withheld.has(source));
  const known: Omit<SiteModel, 'copies' | 'taxonomies' | 'homes' | 'menus' | 'name'> = {
    pages,
    bySource,
    unmade: new Map(unmade.map(({ origin, page }) => [origin.file, page])),
    drafts: new Set([...(sources.drafts ?? []), ...[...drafts].flatMap(({ path, body }) => [path, body.source.path])]),
    copiesOfDrafts: withheld,
    ignored: sources.ignored ?? new Set(),
    privateFiles: sources.privateFiles ?? new Set(),
    symlinks: sources.symlinks ?? new Map(),
    isReadOnGitHub: sources.isReadOnGitHub ?? false,
    language: siteLanguageOf(context),
    checkout: context.checkout,
  };
  if (pages.size === 0) {
    const shared = { ...known, copies: new Set<string>(), taxonomies: {}, homes: [], menus: [], name: '' };
    return { jobs: [], shared, copies, unmade, leftOut };
  }

  assignLanguages(pages, context);
  const homes = buildTree(pages, fieldsOfFolder, known.symlinks, context);
  linkTranslations(pages);
  const words = wordsOf(context, known.language);
  const name = siteNameOf(homes, homes[0]?.part?.kind === 'blog' ? words.blog : words.documentation, context);
  for (const page of pages.values()) page.title ||= name;
  const topNames = new Set(
    [...pages.keys(), ...copies.map(({ path }) => path)].map((path) => path.split('/', 1).join().toLowerCase()),
  );
  const taxonomies = addTerms(pages, topNames, context);
  // GitHub Pages serves only the 404 page at the top of the whole site.
  if (!pages.has(NOT_FOUND) && context.mount === '') {
    pages.set(NOT_FOUND, { ...generatedPage(NOT_FOUND, words.not_found, '404'), parent: pages.get(HOME) });
  }

  // A file of the site replaces the theme's file of that name.
  const copied = new Set(copies.map(({ path }) => path));
  const texts = themeFiles().filter(([path]) => !copied.has(path));
  for (const [path] of texts) copied.add(path);
  const hasFeed = addressOf('', context) !== undefined && [...pages.values()].some(isInFeed);
  const linkable = { ...known, taxonomies, homes, menus: [], name, copies: copied, feed: hasFeed ? FEED : undefined };
  const site: SiteModel = { ...linkable, menus: buildMenus(linkable, sources.navigations ?? [], context) };

  const jobs: Job<SiteJob>[] = [];
  const provenance = await provenanceOf(site, context);
  for (const page of pages.values()) {
    const { path, body, origin } = page;
    if (body && isCopied(page)) {
      copies.push({ path, source: body.source.path, within: body.within, info: infoOf(page) });
    } else jobs.push({ page: path, origin, data: jobOf(page, provenance(page)) });
  }
  for (const [path, text] of texts) {
    jobs.push({ page: path, origin: { file: path }, data: { kind: 'text', path, text } });
  }
  const { description, author } = context.setting('site') ?? {};
  const info = { title: name, description, author };
  return { jobs: jobs.concat(redirectJobs(site, context)), shared: site, copies, info, unmade, leftOut };
}
