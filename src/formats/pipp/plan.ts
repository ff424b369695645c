import { diagnostic, formatLocation } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import type { Copy, Job, Plan } from '../../engine/contract/format.js';
import { foldName } from '../../system/files/paths.js';
import { checkAcrossPages } from './checks/exports.js';
import { STYLESHEET, TOP_PAGE } from './detect.js';
import { copiesFor } from './file-patterns.js';
import { type MapEntry, inOrder, type PageSummary, type Pass, type PippJob, type GeneratedFile } from './model.js';
import { jobFor, transformUntilStable, type PippPlanContext } from './passes.js';
import { inWorkspace, isPage, outputOf } from './paths.js';

/** The last listing of each page, since that one decides its output. */
function lastListings(entries: readonly MapEntry[], context: Context): MapEntry[] {
  const bySource = new Map<string, MapEntry>();
  for (const entry of entries) {
    const { src, at } = entry;
    const other = bySource.get(src)?.at;
    if (other) {
      const message = `${quote(src)} is also listed at ${formatLocation(other)}. This listing decides its output. Keep one.`;
      context.report(diagnostic('repeated-page', message, at, { related: [other], subject: src }));
    }
    bySource.set(src, entry);
  }
  return [...bySource.values()];
}

/** Generated files are jobs of their own: several pages may ask for one, and no earlier pass needs their bytes. */
function generatedFileJobs(
  summaries: readonly PageSummary[],
  context: Context,
): Job<{ generatedFiles: GeneratedFile[] }>[] {
  const byPath = new Map<string, PageSummary['generatedFiles'][number]>();
  for (const file of summaries.flatMap(({ generatedFiles }) => generatedFiles)) {
    const { path, recipe, at } = file;
    const other = byPath.get(path);
    if (other && JSON.stringify(other.recipe) !== JSON.stringify(recipe)) {
      const way = recipe.kind === 'title' ? 'Reword one heading' : 'Use one size, or a copy of the image';
      const message = `${quote(path)} replaces a different image of that name, from ${formatLocation(other.at)}. ${way}.`;
      context.report(diagnostic('image-name-clash', message, at, { related: [other.at], subject: path }));
    }
    byPath.set(path, file);
  }
  // Names that differ only in letter case cannot be two jobs.
  const jobs = new Map<string, Job<{ generatedFiles: GeneratedFile[] }>>();
  for (const { path, recipe, at } of byPath.values()) {
    const job = jobs.get(foldName(path)) ?? { page: path, origin: at, data: { generatedFiles: [] } };
    job.data.generatedFiles.push({ path, recipe });
    jobs.set(foldName(path), job);
  }
  return [...jobs.values()];
}

/** What is generated takes the place of a source file with its name. */
function copiesBeside(generated: ReadonlySet<string>, summaries: readonly PageSummary[], context: Context): Copy[] {
  const patterns = new Set(summaries.flatMap(({ copies }) => copies));
  return [...patterns]
    .flatMap((pattern) => copiesFor(pattern, context))
    .filter(({ path, source }) => {
      if (!generated.has(path)) return true;
      const message = `${quote(path)} is generated, so this file is not published. Rename or remove it.`;
      context.report(diagnostic('shadowed-file', message, { file: source }));
      return false;
    });
}

/** A page that failed may have had more children. Any page file could be one, so links to them are not blamed. */
function unreachedPages(context: Context): Pick<Job, 'page' | 'origin'>[] {
  return context
    .walk('')
    .filter(({ kind, path }) => kind === 'file' && isPage(path))
    .map(({ path }) => ({ page: outputOf(path), origin: { file: path } }));
}

export async function plan(context: PippPlanContext): Promise<Plan<PippJob, Pass>> {
  for (const file of [STYLESHEET, TOP_PAGE]) context.readBytes(file, inWorkspace(context));
  const { top, pass, faults } = await transformUntilStable(context);
  for (const fault of faults) context.report(fault);

  const entries = inOrder(top);
  const built = entries.filter(({ id }, index) => pass.entries.get(id) === entries[index]);
  const summaries = built.flatMap(({ summary }) => summary ?? []);
  const pages = lastListings(built, context).map((entry) => jobFor(entry, pass));
  const generatedFiles = generatedFileJobs(summaries, context);
  const generated = new Set([
    ...pages.map(({ page }) => page),
    ...generatedFiles.flatMap(({ data }) => data.generatedFiles.map(({ path }) => path)),
  ]);
  const unbuilt = entries
    .filter(({ src, summary, fileExports }) => isPage(src) && !summary && !fileExports)
    .map(({ src, at }) => ({ page: outputOf(src), origin: at }));
  const hasFailed = built.some(({ summary }) => !summary || summary.failed);
  if (!hasFailed && unbuilt.length === 0) {
    for (const finding of checkAcrossPages(entries, context)) context.report(finding);
  }
  return {
    jobs: [...pages, ...generatedFiles],
    shared: pass,
    copies: copiesBeside(generated, summaries, context),
    unmade: [...unbuilt, ...(hasFailed ? unreachedPages(context) : [])],
  };
}
