import { DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Context, Derivation } from '../../engine/contract/context.js';
import { fileProblem } from '../../engine/sources/file-problem.js';
import type { Copy } from '../../engine/contract/format.js';
import { isPagekilnFile } from '../../engine/sources/publishable.js';
import { baseName, joinPath, pathBelow } from '../../system/files/paths.js';
import { hasBackwardRange, hasWildcards, shellMatcher } from '../../system/text/wildcards.js';
import { inWorkspace } from './paths.js';

const LEFT_OUT_OF_FOLDERS = /\.(?:svn|pip)$/;

function matcher(pattern: string): (name: string) => boolean {
  if (hasBackwardRange(pattern)) {
    fail('invalid-argument', `The pattern ${quote(pattern)} has a range that runs backwards. Correct it.`);
  }
  return shellMatcher(pattern);
}

/** A name that exists is taken literally, whatever characters it holds. */
function matches(pattern: string, context: Context): string[] {
  const { within } = inWorkspace(context);
  const exists = (path: string): boolean => context.find(path, within).kind !== 'missing';
  if (!hasWildcards(pattern)) return [pattern];
  let paths = [''];
  for (const segment of pattern.split('/')) {
    paths = paths.flatMap((folder) => {
      if (exists(joinPath(folder, segment))) return [joinPath(folder, segment)];
      if (!hasWildcards(segment)) return [];
      const names = context.list(folder, within).map(({ path }) => baseName(path));
      const found = names.filter(matcher(segment)).map((name) => joinPath(folder, name));
      return found.filter((path) => !isPagekilnFile(path));
    });
  }
  return paths.length > 0 ? paths : fail('missing-file', `No file matches ${quote(pattern)}. Correct the pattern.`);
}

/** The files that `pipp:file` publishes for a pattern. Each keeps the spelling that the pattern gives it. */
export function copiesFor(pattern: string, context: Context): Copy[] {
  const { within } = inWorkspace(context);
  const isWanted = (path: string): boolean => !LEFT_OUT_OF_FOLDERS.test(path) && !isPagekilnFile(path);
  return matches(pattern, context).flatMap((path) => {
    const found = context.find(path, within);
    if (found.kind === 'file') return [{ path, source: found.path, within }];
    if (found.kind !== 'folder') throw new DiagnosticError(fileProblem(found, context, { within }));
    return context
      .walk(found.path, within, isWanted)
      .filter((file) => isWanted(file.path))
      .map(({ path: source }) => ({ path: joinPath(path, pathBelow(found.path, source)), source, within }));
  });
}

/** Fails if there is nothing to copy. A page depends only on that, so a new file that matches does not rebuild it. */
export const patternMatches: Derivation<unknown, [pattern: string], true> = {
  name: 'pattern-matches',
  compute(_shared, context, pattern) {
    copiesFor(pattern, context);
    return true;
  },
};
