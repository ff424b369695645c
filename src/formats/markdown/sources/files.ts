import type { Ignore } from 'ignore';
import { COMPONENT_NAME } from '../../../engine/components.js';
import type { Context } from '../../../engine/context.js';
import type { Copy, PlanContext } from '../../../engine/format.js';
import { isHidden, isLitter, isPagekilnFile } from '../../../engine/publishable.js';
import { baseName, joinPath, leavesFolder, parentPath } from '../../../system/paths.js';

export const LAYOUT_FOLDER = '_layouts';
export const DATA_FOLDER = '_data';

const NEVER_PUBLISHED = /(?:^|\/)node_modules(?:\/|$)|\.(?:meta|crl)$/i;

/** The rules of one `.gitignore`. A path of the site becomes one of that file by losing `strip` and gaining `prefix`. */
interface Rules {
  readonly matcher: Ignore;
  readonly strip: number;
  readonly prefix: string;
}

async function matcherOf(lines: string | readonly string[]): Promise<Ignore> {
  return (await import('ignore')).default({ ignoreCase: false, allowRelativePaths: true }).add(lines);
}

/** `rules` run from the outermost file in, and the last that has a say wins. */
function isIgnored(rules: readonly Rules[], path: string): boolean {
  let verdict = false;
  for (const { matcher, strip, prefix } of rules) {
    const { ignored, unignored } = matcher.test(prefix + path.slice(strip));
    if (ignored || unignored) verdict = ignored;
  }
  return verdict;
}

async function rulesIn(context: Context, folder: string, prefix = ''): Promise<Rules[]> {
  const within = leavesFolder(folder) ? context.workspace : '';
  const file = joinPath(folder, '.gitignore');
  if (context.find(file, within).kind !== 'file') return [];
  const strip = folder === '' || within ? 0 : folder.length + 1;
  return [{ matcher: await matcherOf(context.read(file, { within }).text), strip, prefix }];
}

/** Those of the repository's folders above the site. Rules that ignore the whole site are not meant for it. */
async function outerRules(context: PlanContext): Promise<Rules[]> {
  const names = context.checkout.prefix.split('/').filter(Boolean);
  const rules: Rules[] = [];
  for (const index of names.keys()) {
    const below = names.slice(index);
    rules.push(...(await rulesIn(context, below.map(() => '..').join('/'), `${below.join('/')}/`)));
  }
  return rules.filter((one) => !isIgnored([one], ''));
}

export interface SiteFiles {
  /** All that may be published, pages included. */
  readonly files: Copy[];
  readonly leftOut: string[];
  /** The `.meta` files. */
  readonly metaFiles: string[];
  /** What git ignores. It is in no other checkout, so nothing may depend on it. */
  readonly ignored: Set<string>;
}

export async function findFiles(context: PlanContext): Promise<SiteFiles> {
  const found: SiteFiles = { files: [], leftOut: [], metaFiles: [], ignored: new Set() };
  const { exclude } = context.setting('site') ?? {};
  const excluded = exclude && (await matcherOf(exclude));
  const hasComponents = context
    .list('components')
    .some(({ kind, path }) => kind === 'file' && COMPONENT_NAME.test(baseName(path)));
  const steersBuild = (path: string): boolean =>
    path === 'components' ? hasComponents : isPagekilnFile(path) || path === LAYOUT_FOLDER || path === DATA_FOLDER;

  async function visit(folder: string, outer: readonly Rules[], isForced: boolean): Promise<void> {
    const rules = [...outer, ...(await rulesIn(context, folder))];
    for (const entry of context.list(folder)) {
      const { path, kind } = entry;
      const spelled = kind === 'folder' ? `${path}/` : path;
      if (path.endsWith('.meta')) found.metaFiles.push(path);
      if (NEVER_PUBLISHED.test(path) || steersBuild(path) || excluded?.ignores(spelled)) continue;
      const matches = isForced || isIgnored(rules, spelled);
      if (matches && !context.checkout.forced.has(path)) found.ignored.add(path);
      else if (isHidden(path)) found.leftOut.push(...(isLitter(path) ? [] : [path]));
      else if (kind !== 'folder') {
        // A README is often a link to the one at the top of the repository.
        found.files.push({ path, source: path, within: kind === 'outside' ? context.workspace : '' });
      } else if (!loops(path)) await visit(path, rules, matches);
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

  await visit('', await outerRules(context), false);
  return found;
}

/** Whether the name alone keeps a file of the repository from being published. */
export function isPrivate(path: string): boolean {
  return NEVER_PUBLISHED.test(path) || path.split('/').some((name) => name !== '..' && isHidden(name));
}
