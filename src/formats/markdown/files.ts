import { COMPONENT_NAME, COMPONENTS_FOLDER } from '../../engine/contract/components.js';
import type { Copy, PlanContext } from '../../engine/contract/format.js';
import { isLitter, isPagekilnFile } from '../../engine/sources/publishable.js';
import { isHidden } from '../../system/files/hidden-files.js';
import { DATA_FOLDER, LAYOUT_FOLDER, NEVER_PUBLISHED } from '../../site/sources/names.js';
import { baseName, joinPath, parentPath } from '../../system/files/paths.js';
import { matcherOf, matches, outerRules, type Rules, rulesIn } from '../../site/sources/gitignore.js';

export interface SiteFiles {
  /** All that may be published, pages included. */
  readonly files: Copy[];
  readonly leftOut: string[];
  /** The `.meta` files. */
  readonly metaFiles: string[];
  /** What git ignores. It is in no other checkout, so nothing may depend on it. */
  readonly ignored: Set<string>;
}

export function findFiles(context: PlanContext): SiteFiles {
  const { checkout } = context;
  const found: SiteFiles = { files: [], leftOut: [], metaFiles: [], ignored: new Set() };
  const { exclude } = context.setting('site') ?? {};
  const excluded = exclude && matcherOf(exclude);
  const hasComponents = context
    .list(COMPONENTS_FOLDER)
    .some(({ kind, path }) => kind === 'file' && COMPONENT_NAME.test(baseName(path)));
  const steersBuild = (path: string): boolean =>
    path === COMPONENTS_FOLDER ? hasComponents : isPagekilnFile(path) || path === LAYOUT_FOLDER || path === DATA_FOLDER;

  function visit(folder: string, outer: readonly Rules[], isInIgnored: boolean): void {
    const rules = [...outer, ...rulesIn(context, joinPath(checkout.prefix, folder), folder)];
    for (const entry of context.list(folder)) {
      const { path, kind } = entry;
      const slash = kind === 'folder' ? '/' : '';
      if (path.endsWith('.meta')) found.metaFiles.push(path);
      if (NEVER_PUBLISHED.test(path) || steersBuild(path) || excluded?.ignores(path + slash)) continue;
      const inRepository = joinPath(checkout.prefix, path);
      const isMatched = isInIgnored || matches(rules, inRepository + slash);
      if (isMatched && !checkout.forced.has(inRepository)) found.ignored.add(path);
      else if (isHidden(path)) found.leftOut.push(...(isLitter(path) ? [] : [path]));
      else if (kind !== 'folder') {
        // A README is often a link to the one at the top of the repository.
        found.files.push({ path, source: path, within: kind === 'outside' ? context.workspace : '' });
      } else if (!loops(path)) visit(path, rules, isMatched);
    }
  }

  /** Whether a folder is a link to one above it, which has the same entries. */
  function loops(path: string): boolean {
    if (!context.stat(path).isLink) return false;
    const names = (folder: string): string =>
      context
        .list(folder)
        .map((entry) => baseName(entry.path))
        .join('/');
    for (let above = parentPath(path); ; above = parentPath(above)) {
      if (names(above) === names(path)) return true;
      if (above === '') return false;
    }
  }

  visit('', outerRules(context, checkout.prefix), false);
  return found;
}
