// The foot of a page says where its source can be edited, and when that last changed. Both go into the page's job, so a
// commit renders only the pages whose day it changes.
import type { PlanContext } from '../../engine/contract/format.js';
import { encodePath } from '../../languages/html/text.js';
import { daysOfLastCommits, defaultBranchOf, headOfFullHistory } from '../../system/files/commits.js';
import { joinPath, parentPath } from '../../system/files/paths.js';
import { repositoryOf } from '../links/targets.js';
import type { Page, SiteModel } from '../model.js';
import { isAtOrBelow } from '../sources/names.js';

export interface Provenance {
  readonly editUrl?: string;
  /** Such as `2026-03-14`. */
  readonly lastChange?: string;
}

/** Each page's source, from the top of the repository. A clone has none, since its text comes from two files. */
function sourceFiles({ pages, checkout, symlinks }: SiteModel): Map<Page, string> {
  const isInSubmodule = (folder: string): boolean =>
    folder !== '' && (checkout.excludesAt(folder) !== undefined || isInSubmodule(parentPath(folder)));
  const files = new Map<Page, string>();
  for (const page of pages.values()) {
    if (!page.body || page.row) continue;
    const written = joinPath(checkout.prefix, page.body.source.path);
    const file = symlinks.size > 0 ? checkout.realPath(written) : written;
    if (!checkout.isRepository || (!isInSubmodule(parentPath(file)) && checkout.isTracked(file))) files.set(page, file);
  }
  return files;
}

/** An address with `{path}` in it. */
function editPattern(site: SiteModel, context: PlanContext): string | undefined {
  const written = context.setting('site')?.editUrl;
  if (written !== undefined) return written || undefined;
  const repository = repositoryOf(site, context);
  if (repository === undefined) return undefined;
  const { checkout } = site;
  const branch = repository === checkout.address ? defaultBranchOf(checkout.top) : undefined;
  // GitHub's editor needs the name of a branch. Its view of the file does not, and has a button for the editor.
  return `${repository}/${branch === undefined ? 'blob/HEAD' : `edit/${encodePath(branch)}`}/{path}`;
}

/** The history is read once for each commit, and then comes from the cache. */
async function commitDays(
  { checkout }: SiteModel,
  files: readonly string[],
  context: PlanContext,
): Promise<Map<string, string>> {
  const { top, prefix, isRepository } = checkout;
  const head = isRepository && files.length > 0 ? headOfFullHistory(top) : undefined;
  if (head === undefined) return new Map();
  const linked = files.filter((file) => !isAtOrBelow(prefix, file)).map((file) => parentPath(file) || file);
  const paths = [prefix || '.', ...new Set(linked)];
  const days = await context.remember(['last commits', head, ...paths], () =>
    Buffer.from(JSON.stringify([...daysOfLastCommits(top, paths)])),
  );
  return new Map(JSON.parse(days.toString()) as [string, string][]);
}

export async function provenanceOf(site: SiteModel, context: PlanContext): Promise<(page: Page) => Provenance> {
  const pattern = editPattern(site, context);
  const isDated = context.setting('site')?.lastChange ?? true;
  const files = pattern !== undefined || isDated ? sourceFiles(site) : new Map<Page, string>();
  const days = isDated ? await commitDays(site, [...files.values()], context) : undefined;
  return (page) => {
    const file = files.get(page);
    // What a template shows may have changed later than its own file.
    const committed = file === undefined || page.body?.isTemplate ? undefined : days?.get(file);
    return {
      editUrl: file === undefined ? undefined : pattern?.replaceAll('{path}', () => encodePath(file)),
      lastChange: isDated ? (page.updated?.slice(0, 10) ?? committed) : undefined,
    };
  };
}
