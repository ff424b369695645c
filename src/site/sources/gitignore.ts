// Paths here count from the top of the repository, or from the source folder where there is none.
import ignore, { type Ignore } from 'ignore';
import type { Context } from '../../engine/contract/context.js';
import { joinPath, pathBelow } from '../../system/files/paths.js';

/** One `.gitignore`. */
export interface Rules {
  readonly folder: string;
  readonly matcher: Ignore;
}

export function matcherOf(lines: string | readonly string[]): Ignore {
  return ignore({ ignoreCase: false, allowRelativePaths: true }).add(lines);
}

/** `rules` run from the outermost file in, and the last that has a say wins. A folder's path ends in a slash. */
export function matches(rules: readonly Rules[], path: string): boolean {
  let verdict = false;
  for (const { folder, matcher } of rules) {
    const { ignored, unignored } = matcher.test(pathBelow(folder, path));
    if (ignored || unignored) verdict = ignored;
  }
  return verdict;
}

/** `fromSource` is the same folder as the context spells it. */
export function rulesIn(context: Context, folder: string, fromSource = joinPath(context.workspace, folder)): Rules[] {
  const file = joinPath(fromSource, '.gitignore');
  const within = context.workspace;
  return context.find(file, within).kind === 'file'
    ? [{ folder, matcher: matcherOf(context.read(file, { within }).text) }]
    : [];
}

/** The rules of all the folders above a path. */
export function rulesAbove(context: Context, path: string): Rules[] {
  const names = path === '' ? [] : path.split('/');
  return names.flatMap((_, depth) => rulesIn(context, names.slice(0, depth).join('/')));
}

/** The rules that reach a site from above. Those that ignore the whole site are not meant for it. */
export function outerRules(context: Context, site: string): Rules[] {
  return rulesAbove(context, site).filter((rules) => !matches([rules], `${site}/`));
}
