import { caught, type Location } from '../../diagnostics/diagnostic.js';
import type { Copy, Job, Plan, PlanContext } from '../../engine/contract/format.js';
import { type Meta, MetaFiles, reportUnmatchedMetaFiles } from '../../engine/sources/meta-files.js';
import { isLitter, isPagekilnFile } from '../../engine/sources/publishable.js';
import { withoutPrivateFiles } from '../../engine/sources/withheld.js';
import { isBelow } from '../../system/files/paths.js';
import { FileTypes, outputName } from './file-types.js';
import { SPELLINGS } from './keys.js';
import { findLayout, fromRoot, type ProjectLayout, templateFolders } from './layout.js';
import { isMetaOrBackup } from './listing.js';
import { checkCopy } from './slips.js';
import type { KeysRead, PageJob, SourceTree } from './source-tree.js';

/** The folders that `templates` keys name, which are not published. One that holds the pages using it is an exception. */
function otherTemplateFolders(layout: ProjectLayout, planned: SourceTree['planned'], context: PlanContext): string[] {
  const folders = new Set<string>();
  for (const [path, meta] of planned) {
    const written: unknown = meta.get('templates')?.node.value;
    for (const candidate of typeof written === 'string' ? templateFolders(layout, written) : []) {
      const folder = context.find(candidate).path;
      if (!isBelow(folder, path)) folders.add(folder);
    }
  }
  return [...folders];
}

function sourcesOf({ root, templates }: ProjectLayout, context: PlanContext): string[] {
  const isWanted = (path: string): boolean => !isLitter(path) && !isPagekilnFile(path);
  return context
    .walk(root, '', (folder) => isWanted(folder) && folder !== templates && !context.stat(folder).isLink)
    .map(({ path }) => path)
    .filter(isWanted);
}

export function plan(context: PlanContext<PageJob, SourceTree, KeysRead>): Plan<PageJob, SourceTree> {
  const layout = findLayout(context);
  const types = new FileTypes(context.setting('heckweasel')?.processors);
  const metaFiles = new MetaFiles(layout.root, SPELLINGS);
  const planned = new Map<string, Meta>();
  const unmade: { page: string; origin: Location }[] = [];
  const files = sourcesOf(layout, context);
  reportUnmatchedMetaFiles(files, context);
  for (const file of files.filter((path) => !isMetaOrBackup(path))) {
    try {
      planned.set(file, metaFiles.of(context, file));
    } catch (thrown) {
      context.report(caught(thrown, { file }));
      unmade.push({ page: outputName(fromRoot(layout, file), types.stepsFor(file, new Map())), origin: { file } });
    }
  }

  const jobs: Job<PageJob>[] = [];
  const copies: Copy[] = [];
  const unpublished = otherTemplateFolders(layout, planned, context);
  for (const [source, meta] of planned) {
    if (unpublished.some((folder) => isBelow(folder, source))) continue;
    const steps = types.stepsFor(source, meta, (warning) => context.report(warning));
    const page = outputName(fromRoot(layout, source), steps);
    if (steps.length === 0) copies.push({ path: page, source });
    else jobs.push({ page, origin: { file: source }, data: { source, layout } });
  }
  const pages = new Set(jobs.map(({ data }) => data.source));
  const published = withoutPrivateFiles(copies, context);
  for (const { source } of published) {
    const meta = planned.get(source);
    if (!meta?.get('type') && !meta?.get('pragma')) checkCopy(source, (path) => pages.has(path), context);
  }
  return { jobs, copies: published, unmade, shared: { layout, types, metaFiles, planned } };
}
