import { existsSync } from 'node:fs';
import path from 'node:path';
import { repositoryOf } from '../system/files/git.js';
import { contains, realPath, relativePath } from '../system/files/paths.js';

/** The checkouts that hold `folder`, innermost first. */
function checkoutsAround(folder: string): string[] {
  const checkout = repositoryOf(folder);
  if (checkout === undefined) return [];
  const parent = path.dirname(checkout);
  return [checkout, ...(parent === checkout ? [] : checkoutsAround(parent))];
}

/**
 * The folder from which GitHub counts the paths of annotations and of SARIF: the top of the repository that the workflow
 * runs in. Its checkout may be a subfolder of the workspace, and may hold submodules and other checkouts.
 */
export function repositoryTop(source: string): string {
  const checkouts = checkoutsAround(source);
  const workspace = process.env.GITHUB_WORKSPACE && realPath(process.env.GITHUB_WORKSPACE);
  if (workspace && contains(workspace, source)) {
    return checkouts.findLast((checkout) => contains(workspace, checkout)) ?? workspace;
  }
  // Away from a runner, a submodule counts as part of its parent when the command is run from there.
  const working = process.cwd();
  const parent = checkouts.find((checkout) => contains(checkout, working));
  if (parent !== undefined && existsSync(path.join(parent, '.gitmodules'))) return parent;
  return checkouts[0] ?? (contains(working, source) ? working : source);
}

/** Returns what turns a diagnostic's `file` into a path from the top of the repository. */
export function repositoryPaths(source: string): (file: string) => string {
  const top = repositoryTop(source);
  const known = new Map<string, string>();
  return (file) => {
    let found = known.get(file);
    if (found === undefined) {
      // To git a symbolic link is one line of text, so a finding belongs on the file behind it.
      const written = path.join(source, file);
      const real = realPath(written);
      known.set(file, (found = relativePath(top, contains(source, real) ? real : written)));
    }
    return found;
  };
}
