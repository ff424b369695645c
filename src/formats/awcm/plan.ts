import { rethrowUnlessDiagnostic, diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { COMPONENT_OUTPUT, META_FOLDER } from '../../engine/contract/components.js';
import type { Context } from '../../engine/contract/context.js';
import type { Copy, Job, Plan, PlanContext } from '../../engine/contract/format.js';
import { textOfCopy } from '../../engine/sources/stray-syntax.js';
import { withoutPrivateFiles } from '../../engine/sources/withheld.js';
import { baseName, pathBelow } from '../../system/files/paths.js';
import { type Config, configCopyTest, readConfig } from './config.js';
import { entriesIn, type Entry } from './content.js';
import { GROUP_KINDS, placeToEdit, readGroups, SITEMAP_FILE } from './data-files.js';
import { CONTENT_FOLDER } from './detect.js';
import type { Listing } from './listings.js';
import { type Navigation, reportLookalikes, withPages } from './navigation.js';
import { factsOf, isPage, type Named } from './pages.js';
import { type PageJob, type PageSource, readSource } from './render.js';
import { themeFolder, useTheme } from './themes.js';

type AwcmPlanContext = PlanContext<PageJob, Navigation>;

const LIKE_PAGE = /\.(?:t?html?|hmtl|htlm|html\.txt)$/i;
const DATA_FILE = /\.(?:json|ya?ml)$/;

/** The source of each file of the site. `_meta/` wins over `content/`. */
function siteFiles(context: AwcmPlanContext): Entry[] {
  const sources = new Map(entriesIn(context, CONTENT_FOLDER).map(({ path, source }) => [path, source]));
  const inMeta = new Set([...entriesIn(context, META_FOLDER).map(({ source }) => source), ...context.generated.keys()]);
  for (const source of [...inMeta].sort()) {
    if (DATA_FILE.test(source) || source.startsWith(`${COMPONENT_OUTPUT}/`)) continue;
    const path = pathBelow(META_FOLDER, source);
    const replaced = sources.get(path);
    if (replaced !== undefined) {
      const component = context.generated.get(source)?.component;
      const writer = component === undefined ? '' : `, which ${baseName(component)} writes`;
      const message = `This file is not published: its place is taken by ${source}${writer}. Rename or remove one.`;
      context.report(diagnostic('page-replaced', message, { file: replaced }));
    }
    sources.set(path, source);
  }
  return [...sources].map(([path, source]) => ({ path, source }));
}

function reportIfMeantAsPage(context: Context, { source }: Entry): void {
  const text = LIKE_PAGE.test(source) ? textOfCopy(source, context)?.text : undefined;
  if (text === undefined || !/<title\b/i.test(text)) return;
  const message =
    'This file is copied as it is, without the theme. End its name in .html, in lower case, to make it a page.';
  context.report(diagnostic('copied-page', message, { file: source }));
}

function jobFor(context: AwcmPlanContext, { path, source: file }: Entry, config: Config): Job<PageJob> {
  const { component, data, text } = context.generated.get(file) ?? {};
  const listing = data as Listing | undefined;
  let origin: Location = { file: component ?? file };
  // A built-in component has no file to point to. What can be wrong in a sitemap came through its data file.
  if (listing) origin = listing.kind === 'sitemap' ? placeToEdit(context, { file: SITEMAP_FILE }) : origin;
  const content: PageSource | Listing = listing ?? { kind: 'file', file, component, text };
  return { page: path, origin, data: { path, content, config } };
}

/** The theme that a page names, if it can be read. If not, its job reports why. */
async function themeOf(
  context: AwcmPlanContext,
  { content }: PageJob,
): Promise<[folder: string, named: Named] | undefined> {
  if (content.kind !== 'file') return undefined;
  try {
    const { theme } = await factsOf(context, readSource(context, content));
    return theme && [themeFolder(context, theme), theme];
  } catch (thrown) {
    rethrowUnlessDiagnostic(thrown);
    return undefined;
  }
}

export async function plan(context: AwcmPlanContext): Promise<Plan<PageJob, Navigation>> {
  const config = readConfig(context);
  const themes = new Map([[themeFolder(context, config.theme), config.theme]]);
  const shared: Navigation = {};
  for (const kind of GROUP_KINDS) {
    const groups = readGroups(context, kind);
    if (!groups) continue;
    shared[kind] = withPages(kind, groups, (warning) => context.report(warning));
    reportLookalikes(kind, groups, context);
  }

  const jobs: Job<PageJob>[] = [];
  // As in AWCM, a later file wins: what components wrote to output/, then content, then the themes' files.
  const copies = new Map<string, Copy>(
    entriesIn(context, COMPONENT_OUTPUT).map(({ path, source }) => [path, { path, source }]),
  );
  for (const entry of siteFiles(context)) {
    copies.delete(entry.path);
    if (isPage(entry.path)) jobs.push(jobFor(context, entry, config));
    else {
      copies.set(entry.path, entry);
      reportIfMeantAsPage(context, entry);
    }
  }
  for (const { data } of jobs) {
    const theme = await themeOf(context, data);
    if (theme && !themes.has(theme[0])) themes.set(...theme);
  }
  for (const [folder, named] of themes) {
    for (const copy of useTheme(context, folder, named)) copies.set(copy.path, copy);
  }
  return { jobs, shared, copies: withoutPrivateFiles([...copies.values()], context, configCopyTest(context)) };
}
